package stp

import (
	"bytes"
	"encoding/binary"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/sigtran/mtp3"
)

// rig is an STP that counts what it passes on, by either way.
type rig struct {
	STP
	now    time.Time
	log    bytes.Buffer
	passed int
}

func newRig() *rig {
	r := &rig{now: time.Unix(1e9, 0)}
	r.STP = STP{
		PointCode: 9, Links: r, SCCP: func(*mtp3.Transfer) { r.passed++ },
		Now: func() time.Time { return r.now }, Log: slog.New(slog.NewTextHandler(&r.log, nil)),
	}
	return r
}

func (r *rig) Send(*mtp3.Transfer) error {
	r.passed++
	return nil
}

func (r *rig) passes(dpc mtp3.PointCode, message uint64) bool {
	before := r.passed
	r.Receive(&mtp3.Transfer{OPC: 8, DPC: dpc, SI: mtp3.SCCP, SLS: uint8(before), Data: binary.BigEndian.AppendUint64(nil, message)})
	return r.passed > before
}

func TestALoopEnds(t *testing.T) {
	for name, c := range map[string]struct {
		dpc          mtp3.PointCode
		others, most int // messages between two laps, and laps
	}{
		"on point code":   {77, 0, maxPasses},
		"on global title": {9, 0, maxPasses},
		"under load":      {9, 1000, 3 * maxPasses},
	} {
		r, laps, other := newRig(), 0, uint64(0)
		for ; laps <= c.most && r.passes(c.dpc, 0); laps++ {
			for range c.others {
				if other++; !r.passes(c.dpc, other) {
					t.Fatalf("%s: lost message %d", name, other)
				}
			}
		}
		if laps < maxPasses || laps > c.most || !strings.Contains(r.log.String(), "loop in the routes") {
			t.Errorf("%s: %d laps, and logged %q", name, laps, &r.log)
		}
	}
}

func TestAStatusTestIsNoLoop(t *testing.T) {
	r := newRig()
	for i := range 3 * maxPasses {
		if r.now = r.now.Add(5 * time.Second); !r.passes(1, 0) {
			t.Fatalf("lost test %d", i)
		}
	}
}

func BenchmarkReceive(b *testing.B) {
	r, t := newRig(), mtp3.Transfer{DPC: 1, Data: make([]byte, 150)}
	for i := uint64(0); b.Loop(); i++ {
		binary.BigEndian.PutUint64(t.Data, i)
		r.Receive(&t)
	}
}
