package gsmmap

import (
	"slices"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/sigtran/tcap"
)

// InvokeWithin invokes op inside the dialogue of an invocation that is still to be
// answered, as an HLR inserts subscriber data during a location update (19.1.1).
// The peer's handler of op serves it. Otherwise it is like Invoke; if the dialogue
// ends first, done gets ErrNoAnswer.
func InvokeWithin[Arg, Res any](call Invocation, op Op[Arg, Res], arg *Arg, done func(Answer[Res])) {
	r := call.responder
	if r == nil || r.p.closed {
		return
	}
	scratch := r.p.services[op.index].argOut
	*any(scratch).(*Arg) = *arg
	q := r.p.newRequester(op.Operation, typedCallback[Res](done))
	q.to = Destination{}
	q.context.Version = call.version
	if !call.Alive() || r.host != nil {
		q.finishLater(ErrNoAnswer)
		return
	}
	q.dialogue, q.context = r.dialogue, r.context
	err := q.encode(scratch)
	if err == nil {
		err = q.queue(op.Timer)
	}
	if err != nil {
		q.dialogue = tcap.Dialogue{}
		q.finishLater(err)
		return
	}
	r.asked, r.replied = append(r.asked, q), true
	r.settle()
}

// Outer returns a copy of our own argument, such as an *UpdateLocationArg, if the
// peer made c inside the dialogue of that invocation and c is Alive. Otherwise it
// is nil.
func (c Invocation) Outer() Parameter {
	if !c.Alive() || c.responder.host == nil {
		return nil
	}
	q := c.responder.host
	arg := q.op.NewArg()
	if arg.Parse(slices.Clone(q.arg), q.context.Version) != nil {
		return nil
	}
	return arg
}

// takeAsked removes and returns the first of our invocations that matches.
func (r *responder) takeAsked(match func(*requester) bool) *requester {
	i := slices.IndexFunc(r.asked, match)
	if i < 0 {
		return nil
	}
	q := r.asked[i]
	r.asked = slices.Delete(r.asked, i, i+1)
	return q
}

// takeReply ends the invocation of ours that c answers, if there is one.
func (r *responder) takeReply(c *tcap.Component) {
	if q := r.takeAsked(func(q *requester) bool { return q.answeredBy(c) }); q != nil {
		q.finish(q.read(c))
	}
}

// serveWithin gives c to a handler, if its operation may come inside q's dialogue.
func (q *requester) serveWithin(c *tcap.Component) bool {
	code, ok := ber.OctetCode(c.Code.Local())
	op, known := OperationByCode(q.context, OpCode(code))
	if !ok || !known || !slices.Contains(op.within, q.context.Family) || q.p.services[op.index].perform == nil {
		return false
	}
	if q.guest == nil {
		q.guest = q.p.newResponder(q.dialogue, q.context, q.dialogue.Local())
		q.guest.host = q
	}
	q.guest.receiving = true
	q.guest.takeInvoke(c, op)
	return true
}

// dismissLater ends q after its guest has aborted the dialogue.
func (q *requester) dismissLater() {
	q.timer.Stop()
	q.finishLater(errAbortedHere)
}
