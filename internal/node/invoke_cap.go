package node

import (
	"errors"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/script/invoke"
)

// invokeCAP begins a dialogue and answers with the gsmSCF's instructions. No short message
// follows, so the dialogue is aborted if the gsmSCF goes on to wait for its fate.
func (n *Node) invokeCAP(in *invoke.Invocation, answered chan<- control.Answer) error {
	instructions := field.NewGroup("")
	d, err := n.stack.cap.OpenFrom(in.To.Calling, in.To.Called, in.CAPContext, gsmcap.HandlerFunc(func(d *gsmcap.Dialogue, m *gsmcap.Message) {
		final := m.Ended || m.Err != nil
		for _, call := range m.Invokes {
			op := call.Arg.Op()
			instructions.Remove(op.String())
			instructions.Add(field.Of(op.String(), call.Arg))
			final = final || op == gsmcap.ContinueSMS || op == gsmcap.ConnectSMS || op == gsmcap.ReleaseSMS
		}
		if final {
			d.Abort(gsmcap.NoReasonGiven)
			answered <- capAnswer(instructions, m.Err)
		}
	}))
	if err != nil {
		return err
	}
	d.ReportSilence()
	return d.Send(in.CAP)
}

func capAnswer(fields *field.Node, err error) control.Answer {
	a := control.Answer{Outcome: control.OutcomeResult}
	if failure, ok := errors.AsType[gsmcap.Error](err); ok {
		a.Outcome, a.Error, fields = control.OutcomeError, failure.Code.String(), field.Of("", failure.Parameter())
	} else if err != nil {
		return control.Answer{Outcome: control.OutcomeFailure, Error: err.Error()}
	}
	a.Fields, _ = fields.MarshalJSON() // it never fails
	return a
}
