package tcap

import (
	"bytes"
	"encoding/json"
	"errors"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
)

func address(digits string, ssn sccp.SSN) sccp.Address {
	d, _ := bcd.Parse(digits)
	return sccp.E164(d, ssn)
}

var (
	here  = address("447700900003", sccp.MSC)
	there = address("447700900001", sccp.HLR)
	route = sccp.Origin{OPC: 1, DPC: 3, Via: 7}
)

// rig is one provider, with the test as its peer and as its user.
type rig struct {
	*testing.T
	*Provider
	user     sccp.User
	fail     error
	sent     []sccp.Unitdata
	heard    []Indication
	dialogue Dialogue // of the last indication
}

// network is the rig as the provider's SCCP.
type network struct {
	*sccp.Layer
	r *rig
}

func (n network) Bind(_ sccp.SSN, user sccp.User) { n.r.user = user }

func (n network) Send(u *sccp.Unitdata) error {
	if n.r.fail == nil {
		kept := *u
		kept.Data = bytes.Clone(u.Data)
		n.r.sent = append(n.r.sent, kept)
	}
	return n.r.fail
}

// play runs f inside the loop, where the clock moves only by Advance.
func play(t *testing.T, cfg Config, f func(r *rig)) {
	loop := sched.New()
	defer loop.Close()
	r := &rig{T: t}
	r.Provider = New(loop, network{sccp.New(loop, sccp.Config{}, nil), r}, cfg)
	loop.Do(func() {
		r.Bind(here.SSN, r)
		f(r)
		r.quiet()
		if _, timers := loop.NextDue(); timers != (r.Dialogues() > 0) {
			t.Errorf("%d dialogues are open, and timers running is %v", r.Dialogues(), timers)
		}
	})
}

func (r *rig) Indicate(d Dialogue, in *Indication) {
	var kept Indication
	text, _ := json.Marshal(in)
	r.ok(json.Unmarshal(text, &kept))
	r.heard, r.dialogue = append(r.heard, kept), d
}

func (r *rig) ok(err error) {
	r.Helper()
	r.is(err, nil)
}

func (r *rig) is(err, want error) {
	r.Helper()
	if !errors.Is(err, want) {
		r.Fatalf("got error %v, want %v", err, want)
	}
}

func (r *rig) receiveBytes(b []byte) {
	r.user.Unitdata(&sccp.Unitdata{Called: here, Calling: there, Origin: route, SequenceControl: 9, Data: b})
}

func (r *rig) receive(m Message) { r.receiveBytes(encoded(r, m)) }

// sends checks the oldest message that has not been checked yet.
func (r *rig) sends(want Message) sccp.Unitdata {
	r.Helper()
	if len(r.sent) == 0 {
		r.Fatalf("sent no %v", want.Type)
	}
	u := r.sent[0]
	r.sent = r.sent[1:]
	same(r, parsed(r, u.Data), want)
	return u
}

// hears does the same for indications.
func (r *rig) hears(want Indication) {
	r.Helper()
	if len(r.heard) == 0 {
		r.Fatalf("no %v came", want.Primitive)
	}
	if len(r.heard[0].Components) == 0 {
		r.heard[0].Components = nil
	}
	same(r, r.heard[0], want)
	r.heard = r.heard[1:]
}

func (r *rig) quiet() {
	r.Helper()
	if len(r.sent)+len(r.heard) > 0 {
		r.Fatalf("also sent %+v and indicated %+v", r.sent, r.heard)
	}
}

func (r *rig) open(context OID) Dialogue {
	r.Helper()
	d, err := r.Open(here, there, context)
	r.ok(err)
	return d
}

func (r *rig) invoke(d Dialogue, req Request) InvokeID {
	r.Helper()
	req.Code, req.Parameter = invoke.Code, argument
	id, err := d.Invoke(req)
	r.ok(err)
	return id
}

// begun returns a dialogue whose Begin has gone, with invoke ids from 1.
func (r *rig) begun(context OID, requests ...Request) Dialogue {
	r.Helper()
	d := r.open(context)
	for _, req := range requests {
		r.invoke(d, req)
	}
	r.ok(d.Begin())
	r.sent = nil
	return d
}

// established returns a dialogue, with no dialogue portion, that the peer has answered.
func (r *rig) established(requests ...Request) Dialogue {
	r.Helper()
	d := r.begun(OID{}, requests...)
	r.receive(continuing(d))
	r.hears(Indication{Primitive: TCContinue})
	return d
}

func continuing(d Dialogue, components ...Component) Message {
	return Message{Type: Continue, OTID: peerID, DTID: d.ID(), Components: components}
}

func pAbort(cause PAbortCause) Message { return Message{Type: Abort, DTID: peerID, PAbortCause: cause} }

func aborted(cause PAbortCause) Indication { return Indication{Primitive: TCPAbort, Cause: cause} }
