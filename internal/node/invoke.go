package node

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// maxAnswerWait outlasts every operation's timer. A reset drops a dialogue without a word.
const maxAnswerWait = 2 * time.Minute

func (n *Node) postInvoke(req *http.Request, r control.Invoke) (_ control.Answer, err error) {
	answered := make(chan control.Answer, 1)
	n.loop.Do(func() { err = n.invoke(&r, answered) })
	if err != nil || !r.Wait {
		return control.Answer{Outcome: control.OutcomeSent}, err
	}
	ctx, cancel := context.WithTimeout(req.Context(), maxAnswerWait)
	defer cancel()
	select {
	case a := <-answered:
		return a, nil
	case <-ctx.Done():
		return control.Answer{Outcome: control.OutcomeFailure, Error: "the element was reset, or its clock is held"}, nil
	}
}

func (n *Node) invoke(r *control.Invoke, answered chan<- control.Answer) error {
	in, err := r.Prepare(n.lab, n.name)
	switch {
	case err != nil:
		return field.Unplaced(err)
	case in.CAP != nil:
		return n.invokeCAP(&in, answered)
	case in.Operation != nil:
		n.stack.mapp.Invoke(in.Operation, in.To, in.Arg, func(result gsmmap.Parameter, err error) {
			if err != nil {
				n.log.Info("an invocation failed", "operation", in.Operation.Name, "error", err)
			}
			answered <- answerOf(result, err)
		})
		return nil
	case r.Wait:
		return errors.New("wait: a raw TCAP message opens no dialogue here: read its answer from /v1/events")
	}
	return n.stack.sccp.Send(&sccp.Unitdata{Called: in.To.Called, Calling: in.To.Calling, ReturnOnError: true, Data: in.TCAP})
}

func answerOf(result gsmmap.Parameter, err error) control.Answer {
	a := control.Answer{Outcome: control.OutcomeResult}
	if failure, ok := errors.AsType[gsmmap.UserError](err); ok {
		a.Outcome, a.Error, result = control.OutcomeError, failure.Code().String(), failure
	} else if err != nil {
		return control.Answer{Outcome: control.OutcomeFailure, Error: err.Error()}
	}
	a.Fields, _ = field.Of("", result).MarshalJSON() // it never fails
	return a
}
