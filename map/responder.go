package gsmmap

import (
	"slices"

	"github.com/smslab/smslab/optional"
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
	response

	called  sccp.Address
	pending []pendingInvocation
	inform  []byte       // the argument that is to follow the next reply
	asked   []*requester // our own invocations in the dialogue
	first   addressing   // of an earlier dialogue, until addressed is set
}

// response is the part of a responder that starts from zero.
type response struct {
	p        *Provider
	dialogue tcap.Dialogue
	context  Context
	open     OpenInfo
	timer    sched.Timer // runs while the peer owes an invocation

	// receiving holds replies back until the whole message has been read.
	receiving bool
	// What is queued: the outcome of an invocation, or the rejection of an unknown one.
	replied, unknown bool

	// more says that the peer announced a further message, which may leave out first.
	more      bool
	addressed bool
	listed    bool // inform says that the service centre is listed
	mute      bool // the invocation is one that is never answered

	// host is set where the dialogue is ours, and only its invocations are the peer's.
	host    *requester
	aborted bool
}

type pendingInvocation struct {
	serial      uint64
	id          tcap.InvokeID
	more, twice bool
}

// Indicate implements tcap.Handler.
func (r *responder) Indicate(d tcap.Dialogue, in *tcap.Indication) {
	switch {
	case in.Primitive == tcap.TCContinue:
		r.receive(in)
	case in.Primitive == tcap.TCLCancel:
		if q := r.takeAsked(func(q *requester) bool { return q.id == in.InvokeID }); q != nil {
			q.finish(nil, ErrTimeout)
		}
	case in.Primitive.Final() || in.Primitive == tcap.TCNotice:
		d.Release()
		r.release()
	}
}

func (r *responder) receive(in *tcap.Indication) {
	r.receiving = true
	for i := 0; i < len(in.Components) && r.dialogue.IsOpen(); i++ {
		switch c := &in.Components[i]; c.Type {
		case tcap.Invoke:
			op := r.p.servedOperation(r.context, c)
			if op != nil && op.forwards && r.p.cfg.DemandHandshake && in.Primitive == tcap.TCBegin {
				r.p.cfg.Log.Warn("aborted a MAP dialogue: a short message came in its Begin, and this node demands the handshake",
					"calling", r.dialogue.Peer().String())
				r.abort(UserAbortInfo{UserSpecificReason: true})
				break
			}
			r.takeInvoke(c, op)
		default:
			r.replied = r.replied || c.Local // TCAP has queued the Reject
			r.takeReply(c)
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

// takeInvoke is where every incoming invocation passes. op is nil if it is not served.
func (r *responder) takeInvoke(c *tcap.Component, op *Operation) {
	p := r.p
	switch {
	case slices.ContainsFunc(r.pending, func(v pendingInvocation) bool { return v.id == c.InvokeID }):
		r.reject(c, tcap.DuplicateInvokeID, nil)
		return
	case op == nil:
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
	mt, _ := s.argIn.(*MTForwardSMArg)
	if mt != nil {
		r.noteAddresses(mt)
	}
	if op.Unconfirmed {
		r.replied = true
	} else {
		// The handler of a newer operation answers even where the older one is unconfirmed.
		r.mute = op.older != nil && op.In(r.context.Version).Unconfirmed
		r.pending = append(r.pending, pendingInvocation{serial: p.serial, id: c.InvokeID, more: mt != nil && mt.MoreMessagesToSend})
	}
	call := Invocation{responder: r, serial: p.serial, op: op, version: r.context.Version}
	switch {
	case mt != nil && p.cfg.DemandHandshake && r.spoofed(mt):
		call.Error(UnexpectedDataValue)
	case p.cfg.Incoming != nil:
		p.cfg.Incoming(call, s.argIn)
	default:
		s.perform(call, s.argIn)
	}
}

// noteAddresses keeps the addresses of a first message, and gives them to later ones.
func (r *responder) noteAddresses(arg *MTForwardSMArg) {
	arg.MoreMessagesToSend = arg.MoreMessagesToSend && r.context.Version > V1
	if r.addressed {
		r.first.fill(arg)
	} else if arg.MoreMessagesToSend {
		r.first = addressing{arg.DA, arg.OA}
		r.addressed = arg.DA != (SMRPDA{})
	}
}

func (r *responder) reject(c *tcap.Component, problem tcap.Problem, cause error) {
	r.p.cfg.Log.Warn("rejected a MAP invocation", "calling", r.dialogue.Peer().String(),
		"context", r.context.String(), "code", c.Code.String(), "problem", problem.String(), "error", cause)
	r.p.logUnsent(r.dialogue.Reject(c.InvokeID, problem))
	r.more = false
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
	case r.host != nil:
		if r.aborted {
			r.host.dismissLater()
		} else if r.replied {
			r.proceed()
		}
	case !r.dialogue.IsOpen():
		r.release()
	case len(r.pending) == 0 && r.mute:
		r.dialogue.Release() // the prearranged end
		r.release()
	case len(r.pending) == 0 && r.more:
		r.p.loop.Start(&r.timer, invocationWait, r)
		r.proceed()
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
		r.abort(UserAbortInfo{ResourceUnavailable: optional.Some(ShortTermResourceLimitation)})
	}
}

// Expire gives up on a peer that opened or kept a dialogue and invoked nothing.
func (r *responder) Expire() {
	r.p.cfg.Log.Warn("aborted a MAP dialogue: the operation that it waited for did not come",
		"calling", r.dialogue.Peer().String(), "waited", invocationWait)
	r.abort(UserAbortInfo{UserSpecificReason: true})
}

func (r *responder) abort(reason UserAbortInfo) {
	r.aborted = r.dialogue.IsOpen()
	r.p.abort(r.dialogue, DialoguePDU{UserAbort: &reason})
	r.pending = r.pending[:0]
	r.settle()
}

func (r *responder) release() {
	r.timer.Stop()
	for _, q := range r.asked {
		q.finishLater(ErrNoAnswer)
	}
	r.pending, r.asked = r.pending[:0], r.asked[:0]
	r.p.responders.put(r)
}
