package node

import (
	"errors"
	"net/http"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// maxAnswerWait ends the wait where the clock is held.
const maxAnswerWait = 2 * time.Minute

func (n *Node) postInvoke(req *http.Request, r control.Invoke) (answer control.Answer, err error) {
	answered := make(chan control.Answer, 1)
	if !r.Wait {
		n.loop.Do(func() { err = n.invoke(&r, answered) })
		return control.Answer{Outcome: control.OutcomeSent}, err
	}
	answer, err = Await(n, req, maxAnswerWait, func() (<-chan control.Answer, error) {
		return answered, n.invoke(&r, answered)
	})
	if Interrupted(err) || errors.Is(err, ErrNoOutcome) {
		return control.Answer{Outcome: control.OutcomeFailure, Error: err.Error()}, nil
	}
	return answer, err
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
