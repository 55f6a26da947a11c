package gsmmap

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/sigtran/tcap"
)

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
		if q.more && err == nil {
			q.keep(result)
			return
		}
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
		if routing, ok := result.(*RoutingInfoForSMRes); ok {
			q.noteListed(routing.MWDSet)
		}
		return result, nil
	default: // an error
	}
	code, ok := ber.OctetCode(reply.Code.Local())
	if !ok || !ErrorCode(code).Known() {
		return nil, q.reject(tcap.UnrecognizedError, fmt.Errorf("%v is not the code of a short message error", reply.Code))
	}
	failure := ErrorCode(code).NewParameter()
	if err := failure.Parse(bytes.Clone(reply.Parameter), q.context.Version); err != nil {
		return nil, q.reject(tcap.MistypedErrorParameter, err)
	}
	if absent, ok := failure.(*AbsentSubscriberParam); ok && slices.Contains(q.op.Errors, AbsentSubscriberSM) {
		q.noteListed(absent.MWDSet)
		failure = new(AbsentSubscriberSMParam)
	}
	return nil, failure
}

// noteListed gives version 1's mwd-Set the form of later versions.
func (q *requester) noteListed(mwdSet bool) {
	if mwdSet && q.op.informed && !q.informed {
		q.informed, q.inform = true, InformServiceCentreArg{MWStatus: &MWStatus{MNRF: true}}
	}
}

func (q *requester) reject(problem tcap.Problem, cause error) error {
	_ = q.dialogue.Reject(q.id, problem) // fails after an End, when nobody is left to tell
	return &RejectError{Problem: problem, Local: true, Err: cause}
}
