package gsmmap

import (
	"bytes"
	"cmp"
	"fmt"
	"time"

	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

// informWait is how long an answer that came in a Continue is held back for an
// InformServiceCentre that may follow it: the shortest timer s (17.1.2).
const informWait = 3 * time.Second

// requester is the initiating side of a dialogue, with its one outstanding
// invocation (15.2.1, 15.5.1). After InvokeWithin it is that invocation alone.
type requester struct {
	request

	// What a dialogue in a lower version starts from.
	to  Destination
	arg []byte

	// These are large and seldom used, so they keep the values of an earlier request until they count.
	first  addressing             // while more is set
	held   tcap.Component         // the reply, while timer runs, unless the dialogue is kept
	inform InformServiceCentreArg // once informed is set
}

// request is the part of a requester that starts from zero.
type request struct {
	p        *Provider
	dialogue tcap.Dialogue
	op       *Operation
	id       tcap.InvokeID
	context  Context
	done     callback

	fixed    bool // the version must not change
	accepted bool // the peer has answered the Begin
	withheld bool // the invocation waits for that
	more     bool // the dialogue is to outlast the result
	informed bool

	kept  uint64     // the serial of its Dialogue, while no invocation is outstanding
	guest *responder // serves what the peer invokes
	timer sched.Timer
}

func (p *Provider) newRequester(op *Operation, done callback) *requester {
	q := p.requesters.get()
	q.request = request{p: p, op: op, done: done}
	q.arg = q.arg[:0]
	return q
}

// invoke is where every outgoing invocation passes.
func (p *Provider) invoke(op *Operation, to *Destination, arg Parameter, done callback) {
	if p.closed {
		return
	}
	q := p.newRequester(op, done)
	q.to = *to
	var err error
	if p.cfg.Outgoing != nil {
		err = p.cfg.Outgoing(op, &q.to, arg)
	}
	kept := q.to.Dialogue
	if mt, ok := arg.(*MTForwardSMArg); ok && err == nil && kept.IsOpen() {
		timeout := q.to.Timeout
		q.release()
		kept.requester.resume(mt, timeout, done)
		return
	}
	kept.Close()
	_, raw := arg.(*Raw)
	q.fixed = raw || q.to.Version != 0
	if err == nil {
		err = q.begin(cmp.Or(q.to.Version, p.highest(op)), arg)
	}
	q.begun(err)
}

// begun ends an invocation that can get no answer.
func (q *requester) begun(err error) {
	if err != nil || q.op.In(q.context.Version).Unconfirmed {
		q.dialogue.Release()
		q.finishLater(err)
	}
}

func (q *requester) begin(v Version, arg Parameter) (err error) {
	p, to := q.p, &q.to
	q.context = q.op.contextIn(v)
	if q.op.In(v) == nil || !q.fixed && v < lowestVersion(arg) {
		return &VersionError{q.op, v}
	}
	if err = q.encode(arg); err != nil {
		return err
	}
	name := p.services[q.op.index].contexts[v]
	if q.op == forwardSM.Operation && v == V2 && terminated(q.arg) {
		q.context.Family = ShortMsgMTRelay
		name = q.context.OID()
	}
	calling := to.Calling
	if calling == (sccp.Address{}) {
		calling = p.cfg.Address
	}
	calling.SSN = cmp.Or(to.CallingSSN, calling.SSN)
	p.bind(calling.SSN)
	if q.dialogue, err = p.tcap.Open(calling, to.Called, name); err != nil {
		return err
	}
	q.dialogue.SetHandler(q)
	if to.Open != (OpenInfo{}) && v > V1 {
		pdu := DialoguePDU{Open: &to.Open}
		if p.buf, err = pdu.Append(p.buf[:0]); err != nil {
			return err
		}
		q.dialogue.SetUserInformation(p.buf)
	}
	if err = q.queue(cmp.Or(to.Timeout, q.op.Timer)); err != nil {
		return err
	}
	if q.withheld = q.needsHandshake(); q.withheld {
		return q.dialogue.BeginEmpty()
	}
	return q.dialogue.Begin()
}

func (q *requester) encode(arg Parameter) (err error) {
	v := q.context.Version
	if mt, ok := arg.(*MTForwardSMArg); ok {
		if q.more = mt.MoreMessagesToSend && v > V1; q.more {
			q.first = addressing{mt.DA, mt.OA}
		}
		// Without a MAP-OPEN the IMSI cannot travel beside the LMSI, so it takes its place.
		if imsi := q.to.Open.DestinationReference.Digits; v == V1 && mt.DA.LMSI.Present && !imsi.IsZero() {
			mt.DA = SMRPDA{IMSI: imsi}
		}
	}
	q.arg, err = arg.Append(q.arg[:0], v)
	return err
}

// queue puts the invocation in the dialogue's next message.
func (q *requester) queue(timeout time.Duration) (err error) {
	code := cmp.Or(q.op.In(q.context.Version), q.op).Code
	q.id, err = q.dialogue.Invoke(tcap.Request{Code: tcap.LocalCode(int32(code)), Timeout: timeout, Parameter: q.arg})
	return err
}

// finishLater ends an invocation from within the call that made it.
func (q *requester) finishLater(err error) {
	q.p.loop.Defer(func() {
		switch {
		case q.p.closed:
		case err != nil:
			q.finish(nil, err)
		default:
			q.finish(q.op.NewResult(), nil)
		}
	})
}

// finish tells the user. The dialogue is over by then, so nothing more can come.
func (q *requester) finish(result Parameter, err error) {
	q.p.services[q.op.index].invoked.ended(err)
	q.timer.Stop()
	q.dismissGuest()
	o := outcome{result: result, err: err, version: q.context.Version}
	if q.informed {
		o.inform = &q.inform
	}
	q.done.call(o)
	q.release()
}

func (q *requester) dismissGuest() {
	if q.guest != nil {
		q.guest.release()
		q.guest = nil
	}
}

func (q *requester) release() {
	q.timer.Stop()
	q.dismissGuest()
	q.done, q.kept, q.dialogue = nil, 0, tcap.Dialogue{}
	q.p.requesters.put(q)
}

// Indicate implements tcap.Handler.
func (q *requester) Indicate(d tcap.Dialogue, in *tcap.Indication) {
	switch {
	case q.kept != 0:
		if in.Primitive != tcap.TCContinue {
			d.Release()
			q.release()
		}
	case in.Primitive == tcap.TCContinue || in.Primitive == tcap.TCEnd:
		q.receive(in)
	case q.timer.Running():
		q.Expire()
	case in.Primitive == tcap.TCLCancel:
		q.p.abort(d, DialoguePDU{UserAbort: &UserAbortInfo{ProcedureCancellation: optional.Some(RemoteOperationsFailure)}})
		q.finish(nil, ErrTimeout)
	case in.Primitive == tcap.TCNotice:
		err := &sccp.Error{Called: d.Peer(), Cause: in.ReturnCause, Err: fmt.Errorf("the message came back: %v", in.ReturnCause)}
		d.Release()
		q.finish(nil, err)
	default:
		q.fallBack(in)
	}
}

// receive reads the whole message before it acts, since an InformServiceCentre may
// stand on either side of the reply, and even share its invoke id.
func (q *requester) receive(in *tcap.Indication) {
	if in.Dialogue.Type == tcap.AARE && !q.proposed(in.Dialogue.Context) {
		reason := DialoguePDU{ProviderAbort: &ProviderAbortInfo{AbnormalDialogue}}
		q.p.abort(q.dialogue, reason)
		q.finish(nil, &AbortError{Reason: reason})
		return
	}
	q.accepted = true
	var reply *tcap.Component
	if q.timer.Running() {
		reply = &q.held
	}
	rejected := false
	for i := range in.Components {
		switch c := &in.Components[i]; {
		case c.Type == tcap.Invoke:
			rejected = !q.takeInvoke(c) || rejected
		case reply == nil && q.answeredBy(c):
			reply = c
		case c.Local:
			rejected = true
		}
	}
	open := in.Primitive == tcap.TCContinue
	switch {
	case q.guest != nil && q.guest.aborted:
		q.finish(nil, errAbortedHere)
		return
	case reply != nil && (!open || !q.op.informed || q.informed || q.context.Version == V1 || reply.Type == tcap.Reject):
		q.conclude(reply)
		return
	case !open:
		q.finish(nil, ErrNoAnswer)
		return
	case reply != nil && !q.timer.Running():
		q.held = *reply
		q.held.Parameter = bytes.Clone(reply.Parameter)
		q.p.loop.Start(&q.timer, informWait, q)
	}
	send := rejected || q.withheld
	if g := q.guest; g != nil {
		send = send || g.replied
		g.receiving, g.replied = false, false
	}
	if q.withheld = false; !send {
		return
	}
	if err := q.dialogue.Continue(); err != nil {
		q.fail(err, UserAbortInfo{ResourceUnavailable: optional.Some(ShortTermResourceLimitation)})
	}
}

// fail aborts the dialogue and ends the invocation.
func (q *requester) fail(err error, reason UserAbortInfo) {
	q.p.abort(q.dialogue, DialoguePDU{UserAbort: &reason})
	q.finish(nil, err)
}

func (q *requester) proposed(name tcap.OID) bool {
	if q.op == forwardSM.Operation {
		return name == q.context.OID()
	}
	return name == q.p.services[q.op.index].contexts[q.context.Version]
}

// Expire gives up waiting for an InformServiceCentre, or for a further message.
func (q *requester) Expire() {
	if q.kept != 0 {
		Dialogue{q, q.kept}.Close()
	} else {
		q.conclude(&q.held)
	}
}

// takeInvoke keeps an InformServiceCentre, serves what belongs in the dialogue, and
// queues the rejection of anything else.
func (q *requester) takeInvoke(c *tcap.Component) bool {
	if q.serveWithin(c) {
		return true
	}
	problem := tcap.UnrecognizedOperation
	if q.op.informed && c.Code == tcap.LocalCode(int32(InformServiceCentre.Code)) {
		err := q.inform.Parse(c.Parameter, q.context.Version)
		if q.informed = err == nil; q.informed {
			return true
		}
		q.p.cfg.Log.Warn("rejected an informServiceCentre that cannot be read", "error", err)
		problem = tcap.MistypedArgument
	}
	_ = q.dialogue.Reject(c.InvokeID, problem) // fails after an End, when nobody is left to tell
	return false
}
