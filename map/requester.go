package gsmmap

import (
	"bytes"
	"cmp"
	"fmt"
	"time"

	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

// informWait is how long an answer that came in a Continue is held back for an
// InformServiceCentre that may follow it: the shortest timer s (17.1.2).
const informWait = 3 * time.Second

// requester is the initiating side of a dialogue, with its one invocation (15.2.1, 15.5.1).
type requester struct {
	p        *Provider
	dialogue tcap.Dialogue
	op       *Operation
	id       tcap.InvokeID
	context  Context
	done     callback

	// held is the reply while timer runs.
	held  tcap.Component
	timer sched.Timer

	informed bool
	inform   InformServiceCentreArg
}

// invoke is where every outgoing invocation passes.
func (p *Provider) invoke(op *Operation, to *Destination, arg Parameter, done callback) {
	if p.closed {
		return
	}
	var err error
	if p.cfg.Outgoing != nil {
		p.to = *to
		err = p.cfg.Outgoing(op, &p.to, arg)
		*to = p.to
	}
	q := p.requesters.get()
	*q = requester{p: p, op: op, context: op.Context(), done: done}
	if err == nil {
		err = q.begin(to, arg)
	}
	if err != nil || op.Unconfirmed {
		q.dialogue.Release()
		q.finishLater(err)
	}
}

func (q *requester) begin(to *Destination, arg Parameter) (err error) {
	p := q.p
	calling := to.Calling
	if calling == (sccp.Address{}) {
		calling = p.cfg.Address
	}
	calling.SSN = cmp.Or(to.CallingSSN, calling.SSN)
	p.bind(calling.SSN)
	if q.dialogue, err = p.tcap.Open(calling, to.Called, p.services[q.op.index].context); err != nil {
		return err
	}
	q.dialogue.SetHandler(q)
	if to.Open != (OpenInfo{}) {
		pdu := DialoguePDU{Open: &to.Open}
		if p.buf, err = pdu.Append(p.buf[:0]); err != nil {
			return err
		}
		q.dialogue.SetUserInformation(p.buf)
	}
	if p.buf, err = arg.Append(p.buf[:0], q.context.Version); err != nil {
		return err
	}
	request := tcap.Request{Code: tcap.LocalCode(int32(q.op.Code)), Timeout: cmp.Or(to.Timeout, q.op.Timer), Parameter: p.buf}
	if q.id, err = q.dialogue.Invoke(request); err != nil {
		return err
	}
	return q.dialogue.Begin()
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
	q.timer.Stop()
	var inform *InformServiceCentreArg
	if q.informed {
		inform = &q.inform
	}
	q.done.call(result, err, inform, q.context.Version)
	q.done = nil
	q.p.requesters.put(q)
}

// Indicate implements tcap.Handler.
func (q *requester) Indicate(d tcap.Dialogue, in *tcap.Indication) {
	switch {
	case in.Primitive == tcap.TCContinue || in.Primitive == tcap.TCEnd:
		q.receive(in)
	case q.timer.Running():
		q.Expire()
	case in.Primitive == tcap.TCLCancel:
		q.p.abort(d, DialoguePDU{UserAbort: &UserAbortInfo{ProcedureCancellation: Some(RemoteOperationsFailure)}})
		q.finish(nil, ErrTimeout)
	case in.Primitive == tcap.TCNotice:
		err := &sccp.Error{Called: d.Peer(), Cause: in.ReturnCause, Err: fmt.Errorf("the message came back: %v", in.ReturnCause)}
		d.Release()
		q.finish(nil, err)
	default:
		q.finish(nil, q.abortError(in))
	}
}

func (q *requester) abortError(in *tcap.Indication) error {
	var reason DialoguePDU
	if reason.Parse(in.Dialogue.UserInformation) != nil {
		reason = DialoguePDU{}
	}
	if in.Dialogue.Type != tcap.AARE {
		return &AbortError{in.Cause, reason}
	}
	err := &RefusedError{Proposed: q.context, Diagnostic: in.Dialogue.Diagnostic}
	err.Offered, _ = ContextOf(in.Dialogue.Context)
	if refuse := reason.Refuse; refuse != nil {
		err.Reason, err.Offered = Some(refuse.Reason), cmp.Or(refuse.AlternativeContext, err.Offered)
	}
	return err
}

// receive reads the whole message before it acts, since an InformServiceCentre may
// stand on either side of the reply, and even share its invoke id.
func (q *requester) receive(in *tcap.Indication) {
	if in.Dialogue.Type == tcap.AARE && in.Dialogue.Context != q.p.services[q.op.index].context {
		reason := DialoguePDU{ProviderAbort: &ProviderAbortInfo{AbnormalDialogue}}
		q.p.abort(q.dialogue, reason)
		q.finish(nil, &AbortError{Reason: reason})
		return
	}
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
	case reply != nil && (!open || !q.op.informed || q.informed || reply.Type == tcap.Reject):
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
	if rejected {
		q.p.logUnsent(q.dialogue.Continue())
	}
}

// Expire gives up waiting for an InformServiceCentre.
func (q *requester) Expire() { q.conclude(&q.held) }

// takeInvoke keeps an InformServiceCentre, and queues the rejection of anything else.
func (q *requester) takeInvoke(c *tcap.Component) bool {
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

// answeredBy tells whether c ends the invocation. A Reject may instead bear one of
// the peer's own invoke ids.
func (q *requester) answeredBy(c *tcap.Component) bool {
	if c.Type != tcap.Reject {
		return c.Type != tcap.ReturnResultNotLast && c.InvokeID == q.id
	}
	of := c.Problem.Of()
	return (c.NotDerivable || c.InvokeID == q.id) && (of == 0 || (of == tcap.Invoke) != c.Local)
}

// conclude ends the dialogue, if the peer has not, and gives the user the reply.
func (q *requester) conclude(reply *tcap.Component) {
	result, err := q.read(reply)
	if q.dialogue.IsOpen() {
		q.p.logUnsent(q.dialogue.End())
	}
	q.finish(result, err)
}

// read passes on any error that it knows, even one that the operation does not
// list: peers mix those of different versions, and the user has a default.
func (q *requester) read(reply *tcap.Component) (Parameter, error) {
	switch reply.Type {
	case tcap.Reject:
		return nil, &RejectError{Problem: reply.Problem, Local: reply.Local}
	case tcap.ReturnResultLast:
		result := q.p.services[q.op.index].resultIn
		if err := result.Parse(reply.Parameter, q.context.Version); err != nil {
			return nil, q.reject(tcap.MistypedResult, err)
		}
		return result, nil
	}
	code, ok := localCode(reply.Code)
	if !ok || !ErrorCode(code).Known() {
		return nil, q.reject(tcap.UnrecognizedError, fmt.Errorf("%v is not the code of a short message error", reply.Code))
	}
	failure := ErrorCode(code).NewParameter()
	if err := failure.Parse(bytes.Clone(reply.Parameter), q.context.Version); err != nil {
		return nil, q.reject(tcap.MistypedErrorParameter, err)
	}
	return nil, failure
}

func (q *requester) reject(problem tcap.Problem, cause error) error {
	_ = q.dialogue.Reject(q.id, problem) // fails after an End, when nobody is left to tell
	return &RejectError{Problem: problem, Local: true, Err: cause}
}
