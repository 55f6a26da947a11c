package vmsc

import (
	"time"

	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/sms/rp"
)

// perform carries out one operation of the gsmSCF, and returns what the message is to do
// next, if anything, or the error. Each needs a message that waits (TS 29.078 12).
func (f *ssf) perform(arg gsmcap.Arg) (then func(), refusal gsmcap.ErrorCode) {
	if !f.waiting() {
		return nil, gsmcap.UnexpectedComponentSequence
	}
	switch arg := arg.(type) {
	case *gsmcap.RequestReportSMSEventArg:
		return nil, f.arm(arg.Events)
	case *gsmcap.FurnishChargingInformationSMSArg:
		return nil, f.furnish(arg)
	case *gsmcap.ResetTimerSMSArg:
		if arg.TimerID != gsmcap.Tssf {
			return nil, gsmcap.UnexpectedDataValue
		}
		f.await(time.Duration(arg.TimerValue) * time.Second)
		return nil, 0
	case *gsmcap.ContinueSMSArg:
		return f.resume(), 0
	case *gsmcap.ConnectSMSArg:
		if f.state != ssfAtTrigger {
			break
		}
		if refusal := f.message.connect(arg); refusal != 0 {
			return nil, refusal
		}
		return f.resume(), 0
	case *gsmcap.ReleaseSMSArg:
		if f.state != ssfAtTrigger {
			break
		}
		f.state = ssfIdle
		cause := arg.Cause & 0x7F // without the extension bit
		if cause == 0 {
			cause = rp.CauseTransferRejected // there is no such cause, and it would read as success
		}
		return func() { f.message.release(cause) }, 0
	}
	return nil, gsmcap.UnexpectedComponentSequence
}

// resume leaves Waiting_for_Instructions. No event can follow the first.
func (f *ssf) resume() (then func()) {
	f.tssf.Stop()
	atEvent := f.state == ssfAtEvent
	f.state = ssfIdle
	if atEvent {
		return f.answer
	}
	if f.armed[0].MonitorMode != gsmcap.Transparent || f.armed[1].MonitorMode != gsmcap.Transparent {
		f.state = ssfMonitoring
	}
	return func() { f.message.proceed(f) }
}

// mode is how an event is reported, or nil if the message has no such event.
func (f *ssf) mode(event gsmcap.EventType) *gsmcap.MonitorMode {
	for i := range f.armed {
		if f.armed[i].EventType == event {
			return &f.armed[i].MonitorMode
		}
	}
	return nil
}

// arm takes all of the events or none (12.7).
func (f *ssf) arm(events []gsmcap.SMSEvent) gsmcap.ErrorCode {
	for _, e := range events {
		if f.mode(e.EventType) == nil || e.MonitorMode > gsmcap.Transparent {
			return gsmcap.UnexpectedDataValue
		}
	}
	for _, e := range events {
		*f.mode(e.EventType) = e.MonitorMode
	}
	return 0
}

// furnish writes the logical SMS record (12.4). What is appended beyond its size is dropped.
func (f *ssf) furnish(arg *gsmcap.FurnishChargingInformationSMSArg) gsmcap.ErrorCode {
	switch {
	case arg.Mode > gsmcap.Append:
		return gsmcap.UnexpectedDataValue
	case len(arg.FreeFormatData) == 0:
		return gsmcap.MissingParameter
	}
	data := f.charge.Data
	if data == nil {
		f.visitor.camel.charges.PushLatest(f.charge, maxCharges)
	}
	if arg.Mode == gsmcap.Overwrite {
		data = nil
	}
	data = append(data, arg.FreeFormatData...)
	f.charge.Data = data[:min(len(data), gsmcap.MaxFreeFormatData)]
	return 0
}
