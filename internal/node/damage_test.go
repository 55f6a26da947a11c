package node_test

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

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

// rest runs the lab's timers out, and returns what the process then holds besides the trace.
func (p *peer) rest(t *testing.T) (octets int64, goroutines int) {
	r := p.rig
	for range 3 {
		check(t, r.fleet.Settle(t.Context()))
		for _, n := range r.nodes {
			n.RunTimers(20 * time.Minute)
		}
		p.sync()
	}
	check(t, r.fleet.Settle(t.Context()))
	if open := r.nodes[p.target].Dialogues(); open > 0 {
		t.Errorf("%d dialogues are still open", open)
	}
	for _, n := range r.nodes {
		n.ClearTrace()
	}
	return heap(), runtime.NumGoroutine()
}

func survivesDamage(t *testing.T, messages int) {
	for i, target := range targets {
		t.Run(target, func(t *testing.T) {
			r := newRig(t)
			p := r.dial(t, target)
			p.expectService()
			octets, goroutines := p.rest(t)
			lines, start := r.lines.Load(), time.Now()

			rng := rand.New(rand.NewPCG(1, uint64(i)))
			for sent := range messages {
				if p.sendDamaged(rng); sent%100 == 99 {
					p.sync()
				}
			}
			p.expectService()
			peak := heap()
			octetsAfter, goroutinesAfter := p.rest(t)
			p.expectService()
			lines = r.lines.Load() - lines
			t.Logf("heap in KiB: %d, %d after the flood, %d at rest; goroutines %d, then %d; %d log lines",
				octets>>10, peak>>10, octetsAfter>>10, goroutines, goroutinesAfter, lines)
			// Pools stay warm. Damage also leaves many a submission valid, and those are kept.
			allowed := int64(2 << 20)
			switch target {
			case "vmsc", "sgsn", "iwmsc":
				allowed = 5 << 20
			case "stp": // and the HLR behind it
				allowed *= 2
			}
			if octetsAfter-octets > allowed {
				t.Error("the memory was not given back")
			}
			if goroutinesAfter > goroutines {
				t.Error("goroutines were left")
			}
			if windows := 1 + int64(time.Since(start)/(10*time.Second)); lines > 500*windows {
				t.Error("the log was flooded")
			}
		})
	}
}

func TestDamagedMessages(t *testing.T) { survivesDamage(t, 2000) }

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
