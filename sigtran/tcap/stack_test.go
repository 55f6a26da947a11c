package tcap

import (
	"testing"
	"time"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
)

// link holds what one SCCP sends until flush hands it to the other.
type link struct {
	to    *sccp.Layer
	queue [4]mtp3.Transfer
	n     int
}

func (l *link) Send(t *mtp3.Transfer) error {
	data := append(l.queue[l.n].Data[:0], t.Data...)
	l.queue[l.n] = *t
	l.queue[l.n].Data = data
	l.n++
	return nil
}

func (l *link) flush() {
	for i := range l.n {
		l.to.Receive(&l.queue[i])
	}
	l.n = 0
}

// pair is two providers on real SCCP. The server answers an invoke with its own parameter.
type pair struct {
	client    *Provider
	out, back link
	results   int
}

func withPair(t testing.TB, variant mtp3.Variant, f func(*pair)) {
	loop, p := sched.New(), new(pair)
	defer loop.Close()
	p.back.to = sccp.New(loop, sccp.Config{PointCode: 3, Variant: variant, Routes: []sccp.Route{{DPC: 1, SSN: sccp.HLR}}}, &p.out)
	p.out.to = sccp.New(loop, sccp.Config{PointCode: 1, Variant: variant}, &p.back)
	p.client = New(loop, p.back.to, Config{})
	p.client.Bind(here.SSN, HandlerFunc(func(_ Dialogue, in *Indication) {
		if in.Primitive == TCEnd && in.Components[0].Type == ReturnResultLast {
			p.results++
		}
	}))
	New(loop, p.out.to, Config{}).Bind(there.SSN, HandlerFunc(func(d Dialogue, in *Indication) {
		c := &in.Components[0]
		if d.Result(c.InvokeID, c.Code, c.Parameter) != nil || d.End() != nil {
			t.Error("cannot answer")
		}
	}))
	loop.Do(func() { f(p) })
}

func (p *pair) prepare(peer sccp.Address, parameter []byte) Dialogue {
	d, _ := p.client.Open(here, peer, gatewayV3)
	_, _ = d.Invoke(Request{Code: invoke.Code, Timeout: time.Minute, Parameter: parameter})
	return d
}

func (p *pair) exchange() {
	_ = p.prepare(there, argument).Begin()
	p.out.flush()
	p.back.flush()
}

func TestFitsAgreesWithSCCP(t *testing.T) {
	short := sccp.Address{RouteOnSSN: true, PointCode: 1, SSN: sccp.HLR}
	national, noSSN := short, there
	national.National, noSSN.SSN = true, 0
	for peer, variant := range map[sccp.Address]mtp3.Variant{there: mtp3.ITU, short: mtp3.ITU, noSSN: mtp3.ITU, national: mtp3.ANSI} {
		withPair(t, variant, func(p *pair) {
			for size := 100; size < 300; size++ {
				d := p.prepare(peer, ber.Append(nil, ber.OctetString, make([]byte, size)))
				fits := d.Fits()
				if err := d.Begin(); err != nil || fits != (p.out.n == 1) {
					t.Fatalf("%d octets to %v: Fits is %v, but %d messages went (%v)", size, peer, fits, p.out.n, err)
				}
				p.out.flush()
				p.back.flush()
			}
			same(t, p.results, 200)
		})
	}
}

func TestDialogueDoesNotAllocate(t *testing.T) {
	withPair(t, mtp3.ITU, func(p *pair) {
		if n := testing.AllocsPerRun(100, p.exchange); n != 0 || p.results != 101 {
			t.Errorf("%v allocations, %d results", n, p.results)
		}
	})
}

// BenchmarkDialogue is both ends of a Begin and its End, with SCCP.
func BenchmarkDialogue(b *testing.B) {
	withPair(b, mtp3.ITU, func(p *pair) {
		for b.Loop() {
			p.exchange()
		}
		same(b, p.results, b.N)
	})
}
