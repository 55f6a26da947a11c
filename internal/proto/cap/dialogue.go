package gsmcap

import (
	"time"

	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

// operationTimer is how long an error can be returned: the longest short timer (7.1.1).
const operationTimer = 20 * time.Second

// Message is what one TCAP message brought. The handler may keep all of it.
type Message struct {
	// Invokes are well-formed, in order, and of operations that this end performs.
	Invokes []Invoke
	// Err is the first thing that went wrong: an Error or Rejected for one of this end's
	// invocations, Rejected for one of the peer's that could not be read, or Aborted.
	// Unless Ended is set, the dialogue goes on until the handler ends or aborts it.
	Err error
	// Ended says that the dialogue is over, and no more messages will come.
	Ended bool
}

// Invoke is an invocation by the peer.
type Invoke struct {
	ID  tcap.InvokeID
	Arg Arg
}

// Handler gets the messages of a dialogue, never from within a call that it made and
// never after it has ended the dialogue itself.
type Handler interface {
	Receive(d *Dialogue, m *Message)
}

// HandlerFunc makes a function a Handler.
type HandlerFunc func(d *Dialogue, m *Message)

// Receive calls f.
func (f HandlerFunc) Receive(d *Dialogue, m *Message) { f(d, m) }

// Dialogue is one end of the control of one short message. It may be kept for any time:
// once it is over, what would be sent gives tcap.ErrClosed.
//
// Invoke and Fail queue components; Send and End send them in one message.
type Dialogue struct {
	p       *Provider
	tc      tcap.Dialogue
	context Context
	handler Handler

	// At the gsmSCF, what began the dialogue.
	initial   *InitialDPSMSArg
	initialID tcap.InvokeID

	scf, begun, accepted, over bool
	reportSilence              bool
	rejecting                  bool // a Reject is queued

	held  []screened // behind a delay, of which the first is being waited for
	timer sched.Timer
}

// peer is the other end's address.
func (d *Dialogue) peer() sccp.Address { return d.tc.Peer() }

// IsOpen tells whether something can still be sent.
func (d *Dialogue) IsOpen() bool { return d.tc.IsOpen() }

// ReportSilence gives the handler ErrSilence when the timer of an invocation runs out, which
// otherwise means success. It is for a user that runs no Tssf.
func (d *Dialogue) ReportSilence() { d.reportSilence = true }

// Invoke queues invocations. It stops at the first that cannot be encoded.
func (d *Dialogue) Invoke(args ...Arg) (err error) {
	for _, arg := range args {
		if d.p.buf, err = arg.Append(d.p.buf[:0]); err != nil {
			return err
		}
		r := tcap.Request{Code: tcap.LocalCode(int32(arg.Op())), Class: tcap.Class4, Timeout: operationTimer, Parameter: d.p.buf}
		if arg.Op().HasErrors() {
			r.Class = tcap.Class2
		}
		if _, err = d.tc.Invoke(r); err != nil {
			return err
		}
	}
	return nil
}

// Fail queues the error of the peer's invocation id.
func (d *Dialogue) Fail(id tcap.InvokeID, e Error) error {
	d.p.buf = e.Append(d.p.buf[:0])
	return d.tc.Error(id, tcap.LocalCode(int32(e.Code)), d.p.buf)
}

// Refuse ends a gsmSCF's dialogue with an error of its initialDPSMS (14.1.2.2.3).
func (d *Dialogue) Refuse(e Error) error {
	if err := d.Fail(d.initialID, e); err != nil {
		d.Abort(AbnormalProcessing)
		return err
	}
	return d.End()
}

// Send sends what is queued, then args, in a Begin or a Continue. After an error the dialogue is over.
func (d *Dialogue) Send(args ...Arg) error {
	err := d.Invoke(args...)
	if err == nil && d.begun {
		err = d.tc.Continue()
	} else if err == nil {
		err = d.tc.Begin()
	}
	d.begun, d.rejecting = true, false
	if err != nil {
		d.Abort(AbnormalProcessing)
	}
	return err
}

// End sends what is queued, then args, in an End: the basic end. The dialogue is over even after an error.
func (d *Dialogue) End(args ...Arg) error {
	if err := d.Invoke(args...); err != nil {
		d.Abort(AbnormalProcessing)
		return err
	}
	d.finish()
	return d.tc.End()
}

// Release ends the dialogue and sends nothing: the prearranged end.
func (d *Dialogue) Release() {
	d.finish()
	d.tc.Release()
}

// Abort ends the dialogue, if it is not over. A gsmSCF that has not answered yet cannot be told.
func (d *Dialogue) Abort(why AbortReason) {
	if d.finish(); d.tc.IsOpen() {
		d.p.buf = why.appendExternal(d.p.buf[:0])
		d.tc.SetUserInformation(d.p.buf)
		d.p.logUnsent(d.tc.Abort())
	}
}

func (d *Dialogue) finish() {
	d.over = true
	if d.held != nil {
		d.held = nil
		d.timer.Stop()
		delete(d.p.delayed, d)
	}
}
