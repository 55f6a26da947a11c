package vmsc

import (
	"cmp"
	"encoding/binary"
	"errors"
	"time"

	"github.com/smslab/smslab/internal/network/subscription"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/rp"
)

const defaultTssf = 10 * time.Second

var (
	errTssf          = errors.New("the gsmSCF gave no instruction within Tssf")
	errNoInstruction = errors.New("the gsmSCF ended the dialogue without an instruction")
	errNoCAP         = errors.New("the node has no CAP")
)

// ssfState is a state of the smsSSF, with Waiting_for_Instructions split by where the message is.
type ssfState uint8

const (
	ssfIdle ssfState = iota
	ssfAtTrigger
	ssfMonitoring
	ssfAtEvent
)

// suspended is a message that waits at its trigger.
type suspended interface {
	// connect makes all of the changes, or none and returns the error.
	connect(*gsmcap.ConnectSMSArg) gsmcap.ErrorCode
	proceed(*ssf)
	release(rp.Cause)
}

// ssf is the smsSSF of one message (TS 29.078 12).
type ssf struct {
	vmsc     *VMSC
	visitor  *visitor
	csi      gsmmap.SMSCSI
	message  suspended
	state    ssfState
	dialogue *gsmcap.Dialogue
	tssf     sched.Timer
	// armed has the message's two event detection points: failure, then success.
	armed  [2]gsmcap.SMSEvent
	answer func()  // passes on the outcome that waits at an event
	charge *Charge // kept by the VLR record once it has data
}

// trigger suspends a message and asks the gsmSCF. arg has the fields that come from the message.
func (v *VMSC) trigger(s *visitor, d subscription.Directions, message suspended, arg *gsmcap.InitialDPSMSArg) {
	f := &ssf{vmsc: v, visitor: s, message: message, state: ssfAtTrigger}
	context, failure, success := gsmcap.CAP3SMS, gsmcap.OSMSFailure, gsmcap.OSMSSubmission
	if d == subscription.MO {
		s.camel.mo, f.csi, arg.EventType = f, s.camel.MO, gsmcap.CollectedInfo
	} else {
		s.camel.mt, f.csi, arg.EventType = f, s.camel.MT, gsmcap.DeliveryRequested
		context, failure, success = gsmcap.CAP4SMS, gsmcap.TSMSFailure, gsmcap.TSMSDelivery
	}
	f.armed = [2]gsmcap.SMSEvent{{EventType: failure, MonitorMode: gsmcap.Transparent}, {EventType: success, MonitorMode: gsmcap.Transparent}}

	// The time keeps a reference from coming again after a restart.
	now := v.env.Loop.Now()
	v.lastReference = max(v.lastReference+1, uint64(now.UnixMicro()))
	arg.ServiceKey, arg.IMSI, arg.Time = f.csi.ServiceKey, s.IMSI, gsmcap.NewTimeAndTimezone(now)
	arg.SMSReferenceNumber = binary.BigEndian.AppendUint64(nil, v.lastReference)
	v.locate(s, arg)
	f.charge = &Charge{Direction: d, ServiceKey: arg.ServiceKey, Reference: arg.SMSReferenceNumber}

	err := errNoCAP
	if v.env.CAP != nil {
		f.dialogue, err = v.env.CAP.Open(sccp.E164(f.csi.SCF.Digits, gsmcap.SSN), context, f)
	}
	if err == nil {
		err = f.dialogue.Send(arg)
	}
	if err != nil {
		f.giveUp(err)
		return
	}
	v.controlled[f] = struct{}{}
	f.await(cmp.Or(v.cfg.Tssf, defaultTssf))
}

func (f *ssf) await(d time.Duration) { f.vmsc.env.Loop.Start(&f.tssf, d, f) }

func (f *ssf) waiting() bool { return f.state == ssfAtTrigger || f.state == ssfAtEvent }

// Expire is Tssf (10.2.1.4).
func (f *ssf) Expire() {
	f.dialogue.Abort(gsmcap.ApplicationTimerExpired)
	f.giveUp(errTssf)
}

// idle ends the relationship, and the dialogue if it is still open (14.1.2.1.3).
func (f *ssf) idle() {
	f.state = ssfIdle
	f.tssf.Stop()
	delete(f.vmsc.controlled, f)
	if f.dialogue != nil && f.dialogue.IsOpen() {
		f.logUnsent(f.dialogue.End())
	}
}

// giveUp goes on without the gsmSCF. Default handling can stop only a message that has not left.
func (f *ssf) giveUp(why error) {
	f.vmsc.log.Warn("CAMEL control ended early", "subscriber", f.visitor.name(), "scf", f.csi.SCF, "error", why)
	state := f.state
	f.idle()
	switch {
	case state == ssfAtEvent:
		f.answer()
	case state != ssfAtTrigger:
	case f.csi.Default.Releases():
		f.message.release(rp.CauseTransferRejected)
	default:
		f.message.proceed(f)
	}
}

// Receive takes a message of the gsmSCF. The short message moves only when all of it has been read.
func (f *ssf) Receive(d *gsmcap.Dialogue, m *gsmcap.Message) {
	// A Reject of ours goes in a Continue, and the gsmSCF decides what follows (14.1.2.2.4).
	if rejected, _ := errors.AsType[gsmcap.Rejected](m.Err); m.Err != nil && !rejected.Local {
		d.Abort(gsmcap.AbnormalProcessing) // 14.1.2.2.3
		f.giveUp(m.Err)
		return
	}
	var then func()
	for _, invoke := range m.Invokes {
		next, refusal := f.perform(invoke.Arg)
		if refusal != 0 {
			f.refuse(invoke, refusal)
			break // the rest is discarded (14.1.1.2)
		}
		if next != nil {
			then = next
		}
	}
	switch over := m.Ended || !d.IsOpen(); {
	case f.waiting() && over:
		f.giveUp(cmp.Or(m.Err, errNoInstruction))
	case f.state == ssfIdle || over:
		f.idle()
	}
	if then != nil {
		then()
	}
}

// refuse leaves the state as it is (10.1.12.7). An operation of class 4 has no error to return.
func (f *ssf) refuse(invoke gsmcap.Invoke, code gsmcap.ErrorCode) {
	op := invoke.Arg.Op()
	f.vmsc.log.Warn("refused an instruction of the gsmSCF", "subscriber", f.visitor.name(), "operation", op, "error", code)
	if op.HasErrors() && f.dialogue.IsOpen() {
		f.logUnsent(errors.Join(f.dialogue.Fail(invoke.ID, gsmcap.Error{Code: code}), f.dialogue.Send()))
	}
}

func (f *ssf) logUnsent(err error) {
	if err != nil {
		f.vmsc.log.Warn("cannot send to the gsmSCF", "subscriber", f.visitor.name(), "error", err)
	}
}

// reached is an event detection point (12.3). answer passes the outcome on: at once, or
// when the gsmSCF has said to continue.
func (f *ssf) reached(report *gsmcap.EventReportSMSArg, answer func()) {
	if f.state == ssfMonitoring && *f.mode(report.EventType) == gsmcap.Interrupted {
		f.state, f.answer, report.MessageType = ssfAtEvent, answer, gsmcap.Request
		f.await(cmp.Or(f.vmsc.cfg.Tssf, defaultTssf))
		if err := f.dialogue.Send(report); err != nil {
			f.giveUp(err)
		}
		return
	}
	f.notify(report)
	answer()
}

// notify reports an event, if it is armed, and waits for nothing.
func (f *ssf) notify(report *gsmcap.EventReportSMSArg) {
	if f.state != ssfIdle && *f.mode(report.EventType) != gsmcap.Transparent {
		report.MessageType = gsmcap.Notification
		f.logUnsent(f.dialogue.Send(report))
		f.dialogue.Release() // the prearranged end (14.1.2.1.3)
	}
	f.idle()
}

// abandon ends the control of a message whose sender has gone (12.5.2.2, 14.1.2.2.4).
func (f *ssf) abandon(failure *gsmcap.EventReportSMSArg) {
	if f.state != ssfIdle && *f.mode(failure.EventType) == gsmcap.Transparent {
		f.dialogue.Abort(gsmcap.NoReasonGiven)
	}
	f.notify(failure)
}
