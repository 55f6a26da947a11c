package gsmmap

import (
	"slices"

	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

const (
	// maxPending bounds the unanswered invocations of one dialogue.
	maxPending = 16
	// invocationWait is how long an accepted dialogue may stay without an invocation.
	invocationWait = timerM
)

// responder is the responding side of a dialogue (15.2.2, 15.5.3).
type responder struct {
	p        *Provider
	dialogue tcap.Dialogue
	context  Context
	open     OpenInfo
	pending  []pendingInvocation
	timer    sched.Timer // runs while the peer owes an invocation
	inform   []byte      // the argument that is to follow the next reply

	// receiving holds replies back until the whole message has been read.
	receiving bool
	// What is queued: the outcome of an invocation, or the rejection of an unknown one.
	replied, unknown bool

	called sccp.Address
}

type pendingInvocation struct {
	serial uint64
	id     tcap.InvokeID
}

// admit takes the indications that belong to no dialogue of ours yet.
func (p *Provider) admit(d tcap.Dialogue, in *tcap.Indication) {
	if in.Primitive != tcap.TCBegin {
		return
	}
	if p.closed {
		d.Release()
		return
	}
	called := d.Local()
	if own := p.cfg.Address; !own.GlobalTitle.Digits.IsZero() && !called.GlobalTitle.Digits.IsZero() {
		// An answer carries our own title, not the MSISDN or SC address that was called (6.1.3.11).
		own.SSN = called.SSN
		d.SetLocal(own)
	}
	served := p.servedContext(in.Dialogue.Context)
	if served == nil {
		p.refuse(d, in.Dialogue.Context)
		return
	}
	var pdu DialoguePDU
	if info := in.Dialogue.UserInformation; len(info) > 0 {
		if err := pdu.Parse(info); err != nil || pdu.Open == nil && pdu != (DialoguePDU{}) {
			p.cfg.Log.Warn("aborted a MAP dialogue: its user information is no MAP-OPEN", "calling", d.Peer().String(), "error", err)
			p.abort(d, DialoguePDU{ProviderAbort: &ProviderAbortInfo{InvalidPDU}})
			return
		}
	}
	r := p.responders.get()
	*r = responder{p: p, dialogue: d, called: called, context: served.Context, pending: r.pending[:0], inform: r.inform[:0]}
	if pdu.Open != nil {
		r.open = *pdu.Open
	}
	d.SetHandler(r)
	r.receive(in)
}

// refuse offers the highest version that is served of the proposed context, and
// otherwise repeats its name (5.2.1, 7.3.1).
func (p *Provider) refuse(d tcap.Dialogue, name tcap.OID) {
	proposed, _ := ContextOf(name)
	if proposed.Version == V1 {
		p.cfg.Log.Warn("aborted a MAP dialogue: version 1 must have no dialogue portion", "calling", d.Peer().String())
		p.abort(d, DialoguePDU{ProviderAbort: &ProviderAbortInfo{AbnormalDialogue}})
		return
	}
	var offer servedContext
	served := make([]string, len(p.served))
	for i, c := range p.served {
		if served[i] = c.String(); c.Family == proposed.Family && c.Version > offer.Version {
			offer = c
		}
	}
	p.cfg.Log.Warn("refused a MAP dialogue: its application context is not served here",
		"calling", d.Peer().String(), "context", name.String(), "served", served)
	p.logUnsent(d.Refuse(tcap.ContextNotSupported, offer.name))
}

// Indicate implements tcap.Handler.
func (r *responder) Indicate(d tcap.Dialogue, in *tcap.Indication) {
	switch {
	case in.Primitive == tcap.TCContinue:
		r.receive(in)
	case in.Primitive.Final() || in.Primitive == tcap.TCNotice:
		d.Release()
		r.release()
	}
}

func (r *responder) receive(in *tcap.Indication) {
	r.receiving = true
	for i := 0; i < len(in.Components) && r.dialogue.IsOpen(); i++ {
		switch c := &in.Components[i]; {
		case c.Type == tcap.Invoke:
			r.takeInvoke(c)
		case c.Local:
			r.replied = true // TCAP has queued the Reject
		}
	}
	r.receiving = false
	if r.dialogue.IsOpen() && len(r.pending) == 0 && !r.replied {
		// An empty Begin is accepted, and unknown operations are rejected, in a Continue (15.1).
		if !r.timer.Running() {
			r.p.loop.Start(&r.timer, invocationWait, r)
		}
		if in.Primitive == tcap.TCBegin || r.unknown {
			r.proceed()
		}
		return
	}
	r.timer.Stop()
	r.settle()
}

// takeInvoke is where every incoming invocation passes.
func (r *responder) takeInvoke(c *tcap.Component) {
	p := r.p
	code, ok := localCode(c.Code)
	op, known := OperationByCode(r.context, OpCode(code))
	switch {
	case slices.ContainsFunc(r.pending, func(v pendingInvocation) bool { return v.id == c.InvokeID }):
		r.reject(c, tcap.DuplicateInvokeID, nil)
		return
	case !ok || !known || p.services[op.index].perform == nil:
		r.reject(c, tcap.UnrecognizedOperation, nil)
		return
	case len(r.pending) == maxPending:
		r.reject(c, tcap.InvokeResourceLimitation, nil)
		return
	}
	s := &p.services[op.index]
	if err := s.argIn.Parse(c.Parameter, r.context.Version); err != nil {
		r.reject(c, tcap.MistypedArgument, err)
		return
	}
	p.serial++
	if op.Unconfirmed {
		r.replied = true
	} else {
		r.pending = append(r.pending, pendingInvocation{p.serial, c.InvokeID})
	}
	call := Invocation{responder: r, serial: p.serial, op: op, version: r.context.Version}
	if p.cfg.Incoming != nil {
		p.cfg.Incoming(call, s.argIn)
	} else {
		s.perform(call, s.argIn)
	}
}

func (r *responder) reject(c *tcap.Component, problem tcap.Problem, cause error) {
	r.p.cfg.Log.Warn("rejected a MAP invocation", "calling", r.dialogue.Peer().String(),
		"context", r.context.String(), "code", c.Code.String(), "problem", problem.String(), "error", cause)
	r.p.logUnsent(r.dialogue.Reject(c.InvokeID, problem))
	if problem == tcap.UnrecognizedOperation {
		r.unknown = true
	} else {
		r.replied = true
	}
}

// settle sends the queued replies, in an End if no more are to come.
func (r *responder) settle() {
	switch {
	case r.receiving:
	case !r.dialogue.IsOpen():
		r.release()
	case len(r.pending) == 0:
		r.p.logUnsent(r.dialogue.End())
		r.release()
	case r.replied:
		r.proceed()
	}
}

func (r *responder) proceed() {
	r.replied, r.unknown = false, false
	if err := r.dialogue.Continue(); err != nil {
		r.p.logUnsent(err)
		r.abort(UserAbortInfo{ResourceUnavailable: Some(ShortTermResourceLimitation)})
	}
}

// Expire gives up on a peer that opened a dialogue and invoked nothing.
func (r *responder) Expire() {
	r.p.cfg.Log.Warn("aborted a MAP dialogue: no operation followed its opening",
		"calling", r.dialogue.Peer().String(), "waited", invocationWait)
	r.abort(UserAbortInfo{UserSpecificReason: true})
}

func (r *responder) abort(reason UserAbortInfo) {
	r.p.abort(r.dialogue, DialoguePDU{UserAbort: &reason})
	r.pending = r.pending[:0]
	r.settle()
}

func (r *responder) release() {
	r.timer.Stop()
	r.pending = r.pending[:0]
	r.p.responders.put(r)
}
