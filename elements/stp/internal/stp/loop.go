package stp

import (
	"hash/maphash"
	"time"

	"github.com/smslab/smslab/sigtran/mtp3"
)

const (
	maxPasses = 100
	// maxLap is below the pause between status tests, the only messages that are repeated unchanged.
	maxLap = 4 * time.Second
)

var seed = maphash.MakeSeed()

// loopDetector ends routing loops. Neither MTP nor a UDT has a hop counter, so the only
// sign of one is that the same octets come again and again.
type loopDetector [4096]struct {
	hash   uint64
	passes int
	last   time.Duration // since 1970; set from the second pass, to spare other messages the clock
}

// isLooping counts a pass of t, and tells whether it is one too many.
func (s *loopDetector) isLooping(t *mtp3.Transfer, now func() time.Time) bool {
	// Not the SLS, which a neighbour may rotate.
	hash := maphash.Bytes(seed, t.Data) ^ uint64(t.OPC)<<32 ^ uint64(t.DPC)
	slot := &s[hash%uint64(len(s))]
	if slot.hash != hash {
		// Other traffic wears a count down and does not wipe it, so a loop ends under load too.
		slot.passes--
		if slot.passes < 1 {
			slot.hash, slot.passes = hash, 1
		}
		return false
	}
	at := time.Duration(now().UnixNano())
	if at-slot.last > maxLap {
		slot.passes = 1
	}
	slot.last = at
	slot.passes++
	if slot.passes <= maxPasses {
		return false
	}
	slot.passes = 0
	return true
}
