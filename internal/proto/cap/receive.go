package gsmcap

import (
	"bytes"

	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

// Bounds on what waits out a delay.
const (
	maxDelayedDialogues = 100_000
	maxHeldMessages     = 16
)

// receiver is a Dialogue as TCAP sees it.
type receiver Dialogue

// screened is a message with the verdict on one of its invocations.
type screened struct {
	Message
	Verdict
	id tcap.InvokeID
}

func (r *receiver) Indicate(tc tcap.Dialogue, in *tcap.Indication) {
	d := (*Dialogue)(r)
	if d.p.closed || d.over || in.Primitive == tcap.TCLCancel && !d.reportSilence {
		return
	}
	s := &screened{Message: Message{Ended: in.Primitive.Final()}}
	switch in.Primitive {
	case tcap.TCUAbort:
		aborted := Aborted{Reason: AbortReasonOf(in.Dialogue.UserInformation), Cause: "by the peer"}
		if in.Dialogue.Type == tcap.AARE {
			aborted.Cause = in.Dialogue.Diagnostic.String()
		}
		s.Err = aborted
	case tcap.TCPAbort:
		s.Err = Aborted{Cause: in.Cause.String()}
	case tcap.TCLCancel:
		s.Err = ErrSilence
	case tcap.TCNotice:
		tc.Release()
		s.Err, s.Ended = Aborted{Cause: in.ReturnCause.String()}, true
	case tcap.TCBegin, tcap.TCContinue, tcap.TCEnd, tcap.TCUni: // the components say it all
	}
	for i := range in.Components {
		if err := d.read(&in.Components[i], &s.Message); s.Err == nil {
			s.Err = err
		}
		if s.Err != nil && !d.scf {
			break // what follows a faulty component is discarded (14.1.1.2)
		}
	}
	if in.Primitive == tcap.TCBegin && !d.begin(&s.Message) {
		return
	}
	if d.p.cfg.Screen != nil && d.initial != nil {
		for _, invoke := range s.Invokes {
			if s.id, s.Verdict = invoke.ID, d.p.cfg.Screen(invoke.Arg.Op(), d.initial); s.Verdict != (Verdict{}) {
				break
			}
		}
	}
	if s.Delay == 0 && d.held == nil {
		d.settle(s)
	} else {
		d.hold(s)
	}
}

// read adds an invocation to m, or tells what the component says is wrong.
func (d *Dialogue) read(c *tcap.Component, m *Message) error {
	switch c.Type {
	case tcap.Invoke:
		op, ok := OperationOf(c.Code)
		if !ok || op.ToSCF() != d.scf {
			return d.reject(c, tcap.UnrecognizedOperation, nil)
		}
		arg := op.NewArg()
		if err := arg.Parse(bytes.Clone(c.Parameter)); err != nil {
			return d.reject(c, tcap.MistypedArgument, err)
		}
		m.Invokes = append(m.Invokes, Invoke{c.InvokeID, arg})
		return nil
	case tcap.ReturnError:
		code, ok := c.Code.Local()
		if !ok || code != int32(uint8(code)) {
			return d.reject(c, tcap.UnrecognizedError, nil)
		}
		e := Error{Code: ErrorCode(code)}
		_ = e.Parse(c.Parameter) // the code alone decides what happens next
		return e
	case tcap.Reject:
		d.rejecting = d.rejecting || c.Local
		return Rejected{Problem: c.Problem, Local: c.Local}
	default:
		return d.reject(c, tcap.ReturnResultUnexpected, nil)
	}
}

func (d *Dialogue) reject(c *tcap.Component, problem tcap.Problem, why error) error {
	d.p.cfg.Log.Warn("rejected a CAP component", "peer", d.tc.Peer().String(), "code", c.Code.String(), "problem", problem.String(), "error", why)
	d.rejecting = d.tc.Reject(c.InvokeID, problem) == nil
	return Rejected{Problem: problem, Local: true}
}

// begin ends a dialogue that does not start with initialDPSMS alone (14.1.2.1.3).
func (d *Dialogue) begin(m *Message) bool {
	if len(m.Invokes) == 1 && m.Err == nil {
		d.initial, _ = m.Invokes[0].Arg.(*InitialDPSMSArg)
		d.initialID = m.Invokes[0].ID
	}
	switch {
	case d.initial != nil:
		return true
	case d.rejecting:
		d.p.logUnsent(d.End())
	default:
		d.p.cfg.Log.Warn("aborted a CAP dialogue: it must begin with one initialDPSMS", "calling", d.peer().String())
		d.Abort(NotAllowedProcedures)
	}
	return false
}

func (d *Dialogue) hold(s *screened) {
	if len(d.held) == maxHeldMessages || d.held == nil && len(d.p.delayed) == maxDelayedDialogues {
		d.p.cfg.Log.Warn("aborted a CAP dialogue: too many messages are being delayed")
		d.settle(&screened{Verdict: Verdict{Abort: true}})
		return
	}
	if d.held = append(d.held, *s); len(d.held) == 1 {
		d.p.delayed[d] = struct{}{}
		d.p.loop.Start(&d.timer, s.Delay, sched.Func(d.resume))
	}
}

// resume settles the message that has waited, and those behind it up to the next delay.
func (d *Dialogue) resume() {
	for len(d.held) > 0 {
		if d.settle(&d.held[0]); d.over {
			return
		}
		if d.held = d.held[1:]; len(d.held) > 0 && d.held[0].Delay > 0 {
			d.p.loop.Start(&d.timer, d.held[0].Delay, sched.Func(d.resume))
			return
		}
	}
	d.held = nil
	delete(d.p.delayed, d)
}

// settle carries out the verdict on a message.
func (d *Dialogue) settle(s *screened) {
	switch {
	case s.Silence:
		d.Release()
	case s.Abort:
		d.Abort(NoReasonGiven)
	case s.Reject != 0:
		_ = d.tc.Reject(s.id, s.Reject) // the peer may have ended the dialogue meanwhile
		_ = d.End()
	case s.Error != nil:
		_ = d.Fail(s.id, *s.Error)
		_ = d.End()
	default:
		d.deliver(&s.Message)
		return
	}
	if d.handler != nil {
		d.handler.Receive(d, &Message{Err: Aborted{Cause: "by a fault"}, Ended: true})
	}
}

func (d *Dialogue) deliver(m *Message) {
	if m.Ended {
		d.finish()
	}
	if d.scf && !d.accepted {
		d.accepted = true
		d.handler = d.p.accept(d, d.initial)
		return
	}
	if d.handler != nil {
		d.handler.Receive(d, m)
	}
	if d.rejecting && d.IsOpen() {
		d.p.logUnsent(d.Send())
	}
}
