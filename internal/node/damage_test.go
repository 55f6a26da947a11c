package node_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// damage returns a copy of b with one to three faults.
func damage(rng *rand.Rand, b []byte) []byte {
	b = slices.Clone(b)
	for range 1 + rng.IntN(3) {
		if len(b) < 2 {
			break
		}
		switch i := 1 + rng.IntN(len(b)-1); rng.IntN(6) {
		case 0:
			b = b[:i]
		case 1:
			b = slices.Delete(b, i-1, i)
		case 2:
			b = slices.Insert(b, i, byte(rng.Uint32()))
		case 3:
			b[i] = []byte{0, 0x7f, 0x80, 0x81, 0x84, 0xff}[rng.IntN(6)]
		default:
			b[rng.IntN(len(b))] ^= 1 << rng.IntN(8)
		}
	}
	return b
}

// sendDamaged sends one of the samples, with damage at one layer inside sound lower ones.
func (p *peer) sendDamaged(rng *rand.Rand) {
	samples := p.rig.samples[p.target]
	s := samples[rng.IntN(len(samples))]
	if !s.tcap.OTID.IsZero() {
		s.tcap.OTID = p.nextID()
	}
	if s.tcap.Type == tcap.Begin && !p.open.IsZero() && rng.IntN(8) == 0 {
		s.tcap.Type, s.tcap.DTID, s.tcap.Dialogue = tcap.Continue, p.open, tcap.DialoguePortion{}
	}
	layer := rng.IntN(7)
	if s.tcap.Components = slices.Clone(s.tcap.Components); len(s.tcap.Components) > 0 {
		c := &s.tcap.Components[0]
		switch n := len(c.Parameter); {
		case layer == 4 && n > 2 && n < 128: // MAP
			body := damage(rng, c.Parameter[2:])
			c.Parameter = append([]byte{c.Parameter[0], byte(len(body))}, body...)
		case (layer == 4 || layer == 5) && n > 2: // the later half, where a TPDU is, with lengths kept
			c.Parameter = slices.Clone(c.Parameter)
			tail := c.Parameter[n/2:]
			copy(tail, damage(rng, tail))
		case layer == 6: // a dialogue that is opened and forsaken
			s.tcap.Components = nil
		}
	}
	b, err := s.tcap.Append(nil)
	if err != nil {
		b, layer = s.sccp.Data, 3
	}
	switch layer {
	case 0:
		b = damage(rng, p.inM3UA(s, s.inSCCP(b)))
		if p.sendM3UA(b); len(b) > 2 && b[2] != 1 { // no longer of the transfer class
			p.activate()
		}
	case 1:
		p.sendM3UA(p.inM3UA(s, damage(rng, s.inSCCP(b))))
	case 2: // segments that are missing, repeated or out of order
		s.sccp.Type, s.sccp.HopCounter, s.sccp.Class = sccp.XUDT, 15, 1
		s.sccp.Segmentation = sccp.Segmentation{Present: true, First: rng.IntN(3) > 0, Remaining: uint8(rng.IntN(3)), Reference: rng.Uint32N(1 << (1 + rng.IntN(24)))}
		p.sendTCAP(s, b[:len(b)/2])
	case 3:
		p.sendTCAP(s, damage(rng, b))
	default:
		p.sendTCAP(s, b)
	}
}

func heap() int64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}

// flood sends damaged messages, and waits until the element has read them.
func (p *peer) flood(rng *rand.Rand, messages int) {
	for sent := range messages {
		p.sendDamaged(rng)
		if sent%100 == 99 {
			p.sync()
		}
		// An STP answers a heartbeat itself, and discards what the HLR behind it is too slow for.
		if p.target == "stp" && sent%1000 == 999 {
			p.ask()
		}
	}
	p.sync()
}

// holdings are what the process holds at rest.
type holdings struct {
	octets     int64
	goroutines int
}

// runTimers ends what the elements still wait for.
func (p *peer) runTimers() {
	for _, n := range p.rig.nodes {
		n.RunTimers(20 * time.Minute)
	}
	p.sync()
}

// rest lets the lab fall idle, and removes what it keeps for its user: the trace, and the
// messages that damage left valid.
func (p *peer) rest(t *testing.T) holdings {
	r := p.rig
	for range 3 {
		check(t, r.fleet.Settle(t.Context()))
		p.runTimers()
	}
	r.deleteMessages(t)
	check(t, r.fleet.Settle(t.Context()))
	open := r.nodes[p.target].Dialogues()
	if open > 0 {
		t.Errorf("%d dialogues are still open", open)
	}
	for _, n := range r.nodes {
		n.ClearTrace()
	}
	return holdings{heap(), runtime.NumGoroutine()}
}

func (r *rig) deleteMessages(t *testing.T) {
	smsc, err := r.fleet.Element("smsc")
	check(t, err)
	queue, err := r.fleet.QueueUpTo(t.Context(), "smsc", math.MaxInt32)
	check(t, err)
	for _, m := range queue.Waiting {
		_ = smsc.Call(t.Context(), http.MethodDelete, fmt.Sprint("/v1/messages/", m.ID), nil, nil) // it may have ended since
	}
	for name := range r.cfg.Subscribers {
		check(t, r.fleet.Delete(t.Context(), control.Place{Subscriber: name}, 0))
	}
}

// The large flood has times as many messages as the small one. So a leak costs times as much,
// and a pool or a cache costs the same. The test draws its line at half of what a leak costs.
const times = 10

// resolution is the least growth that means anything: idle HTTP connections come and go.
const resolution = 32 << 10

// compareFloods sends the large flood in waves like the small one, so that pools need not grow.
// With unbroken, it then sends it again in one piece, which fills them.
func compareFloods(t *testing.T, small int, unbroken bool) {
	for i, target := range targets {
		t.Run(target, func(t *testing.T) {
			r := newRig(t)
			p := r.dial(t, target)
			rng := rand.New(rand.NewPCG(1, uint64(i)))
			p.expectService()
			before := p.rest(t)
			start, linesBefore := time.Now(), r.lines.Load()
			send := func(waves, size int) (kept holdings, lines int64) {
				for range waves {
					p.flood(rng, size)
					p.expectService()
					p.runTimers()
				}
				kept = p.rest(t)
				p.expectService()
				if kept.goroutines > before.goroutines {
					t.Errorf("%d goroutines were left", kept.goroutines-before.goroutines)
				}
				return kept, r.lines.Load() - linesBefore
			}

			afterSmall, linesSmall := send(1, small)
			afterLarge, linesLarge := send(times-1, small)
			grownSmall, grownLarge := afterSmall.octets-before.octets, afterLarge.octets-before.octets
			t.Logf("%d messages left %d KiB and %d log lines; %d left %d KiB and %d lines",
				small, grownSmall>>10, linesSmall, times*small, grownLarge>>10, linesLarge)
			if grownLarge-grownSmall > max(grownSmall, resolution)*(times/2-1) {
				t.Error("the memory grows with the flood")
			}
			windows := 1 + int64(time.Since(start)/node.RepeatWindow)
			if linesLarge/windows > linesSmall*times/2 {
				t.Error("the log grows with the flood")
			}
			if !unbroken {
				return
			}
			afterUnbroken, _ := send(1, times*small)
			grownUnbroken := afterUnbroken.octets - before.octets
			t.Logf("%d more in one piece left %d KiB in all", times*small, grownUnbroken>>10)
			if afterUnbroken.octets > 2*afterSmall.octets {
				t.Errorf("the heap is %d KiB, more than twice that after the small flood: a pool has no bound", afterUnbroken.octets>>10)
			}
		})
	}
}

func TestDamagedMessages(t *testing.T) { compareFloods(t, 300, false) }

// FuzzElement gives a running element a message at one of three layers, and then a good one.
func FuzzElement(f *testing.F) {
	r := newRig(f)
	var peers []*peer
	for i, target := range targets {
		p := r.dial(f, target)
		peers = append(peers, p)
		for _, s := range r.samples[target] {
			f.Add(uint8(i), uint8(2), s.sccp.Data)
		}
		s := r.samples[target][0]
		f.Add(uint8(i), uint8(1), s.inSCCP(s.sccp.Data))
		f.Add(uint8(i), uint8(0), p.inM3UA(s, s.inSCCP(s.sccp.Data)))
	}
	f.Fuzz(func(t *testing.T, target, layer uint8, b []byte) {
		p := peers[int(target)%len(peers)]
		p.t = t
		s, n := r.good[p.target][0], r.nodes[p.target]
		switch b = b[:min(len(b), 8192)]; layer % 3 {
		case 0:
			p.sendM3UA(b)
			p.activate()
		case 1:
			p.sendM3UA(p.inM3UA(s, b))
		case 2:
			p.sendTCAP(s, b)
		}
		// The message may be a valid one that changes the subscriber, so any answer will do.
		p.ask()
		n.RunTimers(time.Hour)
		for _, n := range r.nodes {
			check(t, n.Reset())
		}
	})
}
