package tcap

import (
	"testing"
	"time"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/internal/test/testenv"
)

// rejects checks that the provider indicated a reject, and sends it with the next message.
func (r *rig) rejects(d Dialogue, reject Component, before ...Component) {
	r.Helper()
	reject.Type, reject.Local = Reject, true
	r.hears(Indication{Primitive: TCContinue, Components: append(before, reject)})
	reject.Local = false
	r.ok(d.Continue())
	r.sends(Message{Type: Continue, OTID: d.ID(), DTID: peerID, Components: []Component{reject}})
}

func TestRepliesByClass(t *testing.T) {
	result := Component{Type: ReturnResultLast, InvokeID: 1}
	failure := Component{Type: ReturnError, InvokeID: 1, Code: LocalCode(1)}
	for class, problems := range map[Class][2]Problem{
		Class1: {}, Class2: {ReturnResultUnexpected, 0}, Class3: {0, ReturnErrorUnexpected}, Class4: {ReturnResultUnexpected, ReturnErrorUnexpected},
	} {
		for i, reply := range []Component{result, failure} {
			play(t, Config{}, func(r *rig) {
				d := r.established(Request{Class: class, Timeout: time.Second})
				if r.receive(continuing(d, reply)); problems[i] == 0 {
					r.hears(Indication{Primitive: TCContinue, Components: []Component{reply}})
				} else {
					r.rejects(d, Component{InvokeID: 1, Problem: problems[i]})
				}
				r.loop.Advance(time.Second)
				r.receive(continuing(d, reply))
				r.rejects(d, Component{InvokeID: 1, Problem: []Problem{ResultUnrecognizedInvokeID, ErrorUnrecognizedInvokeID}[i]})
			})
		}
	}
}

func TestInvokeTimers(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		d := r.established(Request{Timeout: 3 * time.Second}, Request{Class: Class2, Timeout: 2 * time.Second},
			Request{Class: Class3, Timeout: time.Second}, Request{Class: Class4, Timeout: time.Second}, Request{Timeout: time.Second})
		d.Cancel(5)
		r.loop.Advance(time.Second - 1)
		r.quiet()
		r.loop.Advance(time.Minute)
		for _, id := range []InvokeID{3, 2, 1} {
			r.hears(Indication{Primitive: TCLCancel, InvokeID: id})
		}
		r.ok(d.Abort())
		r.sends(Message{Type: Abort, DTID: peerID})
	})
}

func TestWhatEndsAnInvocation(t *testing.T) {
	for _, c := range []struct {
		Component
		ends bool
	}{
		{Component{Type: ReturnResultNotLast, InvokeID: 1}, false},
		{Component{Type: Invoke, InvokeID: 9, LinkedID: new(InvokeID(1)), Code: invoke.Code}, false},
		{Component{Type: Reject, InvokeID: 1, Problem: MistypedResult}, false},
		{Component{Type: Reject, InvokeID: 1, Problem: UnrecognizedOperation}, true},
		{Component{Type: Reject, InvokeID: 1, Problem: MistypedComponent}, true},
	} {
		play(t, Config{}, func(r *rig) {
			d := r.established(Request{Timeout: time.Second})
			r.receive(continuing(d, c.Component))
			r.hears(Indication{Primitive: TCContinue, Components: []Component{c.Component}})
			if r.loop.Advance(time.Second); !c.ends {
				r.hears(Indication{Primitive: TCLCancel, InvokeID: 1})
			}
		})
	}
}

func TestHeldInvokeIsTimedAndThenDropped(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		d := r.open(OID{})
		d.SetNextInvokeID(0)
		r.invoke(d, Request{Timeout: time.Second})
		r.invoke(d, Request{Timeout: 2 * time.Second})
		r.ok(d.BeginEmpty())
		r.sends(Message{Type: Begin, OTID: d.ID()})
		r.loop.Advance(time.Second)
		r.hears(Indication{Primitive: TCLCancel, InvokeID: 0})
		r.receive(continuing(d))
		r.hears(Indication{Primitive: TCContinue})
		r.ok(d.Continue())
		r.sends(Message{Type: Continue, OTID: d.ID(), DTID: peerID, Components: []Component{invoke}})
		r.loop.Advance(2*time.Second - 1)
		r.quiet()
		r.loop.Advance(1)
		r.hears(Indication{Primitive: TCLCancel, InvokeID: 1})
	})
}

func TestInvokeIDsRunOutAndComeBack(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		d := r.established()
		for range 256 {
			r.invoke(d, Request{})
			r.ok(d.Continue())
		}
		r.sent = nil
		_, err := d.Invoke(Request{Code: invoke.Code})
		r.is(err, ErrTooManyInvokes)
		r.ok(d.Reject(-7, MistypedResult))
		same(t, r.invoke(d, Request{}), -7)
	})
}

func withComponents(d Dialogue, components []byte) []byte {
	m := continuing(d)
	return m.appendWith(nil, components)
}

func TestFaultyComponents(t *testing.T) {
	good := Component{Type: Invoke, InvokeID: 5, Code: LocalCode(1)}
	const goodHex = "a106 020105 020101"
	for hex, want := range map[string]Component{
		"a503 020101" + goodHex:             {NotDerivable: true, Problem: UnrecognizedComponent},
		"a103 020107" + goodHex:             {InvokeID: 7, Problem: MistypedComponent},
		"a105 0500 020101":                  {NotDerivable: true, Problem: MistypedComponent},
		"a206 020107 040100":                {InvokeID: 7, Problem: MistypedComponent},
		"a108 020107 020101 3005" + goodHex: {InvokeID: 7, Problem: BadlyStructuredComponent},
		"a17f 020107":                       {NotDerivable: true, Problem: BadlyStructuredComponent},
		"a109 020107 800163 020101":         {InvokeID: 7, Problem: UnrecognizedLinkedID},
	} {
		play(t, Config{}, func(r *rig) {
			d := r.established()
			r.receiveBytes(withComponents(d, testenv.Hex(t, goodHex+hex)))
			r.rejects(d, want, good)
		})
	}
	play(t, Config{}, func(r *rig) {
		d := r.established()
		r.receiveBytes(withComponents(d, testenv.Hex(t, "a403 020107")))
		r.hears(Indication{Primitive: TCContinue, Components: []Component{{Type: Reject, InvokeID: 7, Problem: MistypedComponent, Local: true}}})
		r.ok(d.End())
		r.sends(Message{Type: End, DTID: peerID})
	})
}

func TestRejectsDoNotPileUp(t *testing.T) {
	play(t, Config{}, func(r *rig) {
		d := r.established()
		d.SetHandler(HandlerFunc(func(Dialogue, *Indication) {}))
		for range maxQueued {
			r.receiveBytes(withComponents(d, ber.AppendNull(nil, ber.Null)))
		}
		if n := len(d.t.components); n > maxQueued {
			t.Errorf("%d octets are queued", n)
		}
	})
}
