package vmsc

import (
	"fmt"
	"testing"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/tpdu"
)

var (
	scf     = gsmmap.MustParseAddress("+447700900007")
	other   = tpdu.International(bcd.MustParse("447700900199"))
	goOn    = &gsmcap.ContinueSMSArg{}
	lenient = gsmmap.SMSCSI{ServiceKey: 7, SCF: scf}
	strict  = gsmmap.SMSCSI{ServiceKey: 7, SCF: scf, Default: gsmmap.ReleaseTransaction}
)

// camelRig adds a gsmSCF that says what it is told to.
type camelRig struct {
	*rig
	dialogue *gsmcap.Dialogue
	initial  *gsmcap.InitialDPSMSArg
}

func newCAMELRig(t *testing.T, c subscription.CAMEL) *camelRig {
	r := &camelRig{rig: newRig(t, 0)}
	provider := func(number gsmmap.Address) *gsmcap.Provider {
		return gsmcap.NewProvider(r.net.Loop, r.net.TCAP(number), gsmcap.Config{Address: sccp.E164(number.Digits, gsmcap.SSN)})
	}
	r.vmsc.env.CAP, r.vmsc.cfg.Number = provider(gsmmap.MustParseAddress("+447700900012")), title
	provider(scf).Serve(func(d *gsmcap.Dialogue, arg *gsmcap.InitialDPSMSArg) gsmcap.Handler {
		r.dialogue, r.initial, r.seen = d, arg, append(r.seen, "idp")
		return r
	})
	r.SetCAMEL(c)
	return r
}

func (r *camelRig) Receive(_ *gsmcap.Dialogue, m *gsmcap.Message) {
	for _, invoke := range m.Invokes {
		e := invoke.Arg.(*gsmcap.EventReportSMSArg)
		note := fmt.Sprintf("%v/%v/%v", e.EventType, e.MessageType, e.MOCause)
		if e.MTCause.Present {
			note += fmt.Sprint(uint8(e.MTCause.Value))
		}
		r.seen = append(r.seen, note)
	}
	if m.Err != nil {
		r.seen = append(r.seen, m.Err.Error())
	} else if m.Ended {
		r.seen = append(r.seen, "end")
	}
}

func (r *camelRig) say(args ...gsmcap.Arg) {
	r.t.Helper()
	r.seen = nil
	r.net.Do(func() {
		if err := r.dialogue.Send(args...); err != nil {
			r.t.Error(err)
		}
	})
}

// offer sends mt-ForwardSM, whose answer is noted whenever it comes.
func (r *camelRig) offer() {
	r.net.Do(func() {
		arg := &gsmmap.MTForwardSMArg{DA: gsmmap.SMRPDA{IMSI: owner.IMSI}, OA: gsmmap.SMRPOA{ServiceCentreAddress: sc}, UI: r.parts("hi", 0)[0]}
		gsmmap.Invoke(r.peer, gsmmap.MTForwardSM, gsmmap.To(title, sccp.MSC), arg, func(a gsmmap.Answer[gsmmap.ForwardSMRes]) {
			r.seen = append(r.seen, fmt.Sprint("mt:", a.Err == nil))
		})
	})
}

func arm(mode gsmcap.MonitorMode, events ...gsmcap.EventType) gsmcap.Arg {
	arg := new(gsmcap.RequestReportSMSEventArg)
	for _, e := range events {
		arg.Events = append(arg.Events, gsmcap.SMSEvent{EventType: e, MonitorMode: mode})
	}
	return arg
}

func triggered(t *testing.T, csi gsmmap.SMSCSI) *camelRig {
	r := newCAMELRig(t, subscription.CAMEL{MO: csi})
	r.send("hi")
	r.want("<data idp")
	return r
}

func TestInitialDPDescribesTheMessageAndThePlace(t *testing.T) {
	r := triggered(t, lenient)
	a := r.initial
	got := fmt.Sprintln(a.ServiceKey, a.EventType, a.CallingPartyNumber, a.DestinationSubscriberNumber, a.IMSI, a.SMSCAddress,
		a.FirstOctet, a.PID, a.DCS, a.MSCAddress, a.LocationMSC.Area, a.LocationMSC.VLRNumber, a.LocationGPRS.IsZero())
	if want := "7 sms-CollectedInfo +447700900102 +447700900101 001010000000102 +447700900000 1 0 0 +447700900002 001-01-1 +447700900002 true\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
	r = newCAMELRig(t, subscription.CAMEL{MT: lenient})
	r.vmsc.cfg.SGSN = true
	r.vmsc.cfg.Locate = func(bcd.Digits) Location {
		return Location{MCC: "234", MNC: "015", LAC: optional.Some[uint16](9), RAC: optional.Some[uint8](0), Cell: optional.Some[uint16](20), ServiceArea: true}
	}
	r.offer()
	a, l := r.initial, r.initial.LocationGPRS
	got = fmt.Sprintln(a.EventType, a.CallingPartyNumber, a.CalledPartyNumber, a.SGSNNumber, l.Area, l.SAIPresent, l.RouteingArea, a.LocationMSC.IsZero())
	if want := "sms-DeliveryRequested +447700900101 +447700900102 +447700900002 234-015-9-20 true 234-015-9/0 true\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func TestConnectRedirectsAndReleaseRefuses(t *testing.T) {
	r := triggered(t, strict)
	name, _ := tpdu.Alphanumeric("Bank")
	r.say(&gsmcap.ConnectSMSArg{CallingPartysNumber: name})
	r.want("unexpectedDataValue")
	r.say(&gsmcap.ConnectSMSArg{DestinationSubscriberNumber: other})
	if r.want("end mo"); r.submitted[0].DA != other {
		t.Errorf("it went to %v", r.submitted[0].DA)
	}
	r = triggered(t, lenient)
	r.say(arm(gsmcap.NotifyAndContinue, gsmcap.OSMSFailure), &gsmcap.ReleaseSMSArg{Cause: 10})
	r.want(">error10 end")
}

func TestTssfAndDefaultHandling(t *testing.T) {
	r := triggered(t, strict)
	r.say(&gsmcap.ResetTimerSMSArg{TimerValue: 20})
	r.net.Advance(19 * time.Second)
	r.want("")
	r.net.Advance(time.Second)
	r.want(">error21 aborted: application-timer-expired")

	r = triggered(t, lenient)
	r.net.Advance(defaultTssf)
	r.want("mo")

	r = triggered(t, strict)
	r.net.Do(func() { _ = r.dialogue.End() })
	r.want(">error21")

	r = triggered(t, strict)
	r.net.Do(func() { _ = r.dialogue.Refuse(gsmcap.Error{Code: gsmcap.MissingCustomerRecord}) })
	r.want(">error21")
}

func TestAnInterruptedEventHoldsTheAnswer(t *testing.T) {
	r := triggered(t, strict)
	r.say(arm(gsmcap.Interrupted, gsmcap.OSMSSubmission), goOn)
	r.want("mo")
	r.say(&gsmcap.ResetTimerSMSArg{TimerValue: 1})
	r.want("unexpectedComponentSequence")
	r.answer(nil)
	r.want("o-smsSubmission/request/")
	r.say(&gsmcap.ConnectSMSArg{DestinationSubscriberNumber: other})
	r.want("unexpectedComponentSequence")
	r.say(&gsmcap.ReleaseSMSArg{Cause: 21})
	r.want("")
	r.net.Advance(defaultTssf) // the message has left, so it cannot be released
	r.want(">ack aborted: application-timer-expired")
}

func TestOnlyArmedEventsAreReported(t *testing.T) {
	r := triggered(t, strict)
	r.say(arm(gsmcap.NotifyAndContinue, gsmcap.TSMSFailure), goOn)
	r.want("unexpectedDataValue")
	r.say(arm(gsmcap.NotifyAndContinue, gsmcap.OSMSFailure), goOn)
	r.answer(gsmmap.FacilityNotSupported)
	r.want("mo >error69 o-smsFailure/notification/facilityNotSupported")

	r = triggered(t, strict)
	r.say(arm(gsmcap.Interrupted, gsmcap.OSMSFailure, gsmcap.OSMSSubmission), arm(gsmcap.Transparent, gsmcap.OSMSSubmission), goOn)
	r.answer(nil)
	r.want("mo >ack end")
}

func TestAHandsetThatGoesEndsTheControl(t *testing.T) {
	r := triggered(t, lenient)
	r.say(arm(gsmcap.Interrupted, gsmcap.OSMSFailure))
	r.net.Do(r.Detach)
	r.net.Advance(defaultTssf)
	if r.want("o-smsFailure/notification/releaseFromRadioInterface"); len(r.vmsc.controlled) != 0 {
		t.Error("the smsSSF is still held")
	}
}

func TestChargingDataAreOverwrittenOrAppended(t *testing.T) {
	r := triggered(t, strict)
	furnish := func(data string, mode gsmcap.AppendMode) gsmcap.Arg {
		return &gsmcap.FurnishChargingInformationSMSArg{FreeFormatData: []byte(data), Mode: mode}
	}
	r.say(furnish("a", gsmcap.Append), furnish("b", gsmcap.Overwrite), furnish("c", gsmcap.Append), goOn)
	if c := r.Charges(); len(c) != 1 || string(c[0].Data) != "bc" || c[0].Direction != subscription.MO {
		t.Errorf("charges %+v", c)
	}
}

func TestControlOfADelivery(t *testing.T) {
	r := newCAMELRig(t, subscription.CAMEL{MT: strict})
	r.offer()
	r.say(&gsmcap.ConnectSMSArg{DestinationSubscriberNumber: other})
	r.want("unexpectedParameter")
	r.say(arm(gsmcap.Interrupted, gsmcap.TSMSDelivery), &gsmcap.ConnectSMSArg{CallingPartysNumber: other})
	r.want(">data <ack t-smsDelivery/request/")
	r.say(goOn)
	if r.want("end mt:true"); r.Inbox()[0].From != other {
		t.Errorf("it came from %v", r.Inbox()[0].From)
	}

	r.net.Do(func() { r.SetMemory(1) })
	r.offer()
	r.say(arm(gsmcap.NotifyAndContinue, gsmcap.TSMSFailure), goOn)
	r.want(">data <error22 t-smsFailure/notification/22 mt:false")

	r.net.Do(r.Detach)
	r.offer()
	r.say(arm(gsmcap.NotifyAndContinue, gsmcap.TSMSFailure), goOn)
	r.want("t-smsFailure/notification/111 mt:false")

	r.offer()
	r.say(&gsmcap.ReleaseSMSArg{Cause: 21})
	r.want("end mt:false")
}

func TestOnlyTheSubscribedKindsTrigger(t *testing.T) {
	r := newCAMELRig(t, subscription.CAMEL{MT: strict, SkipDeliver: true})
	r.offer()
	r.send("hi")
	r.want(">data <ack mt:true <data mo")
}

func TestCSIsSurviveARestart(t *testing.T) {
	r, store := durableRig(t, 0)
	want := subscription.CAMEL{MO: strict, MT: lenient, SkipStatusReport: true}
	r.SetCAMEL(want)
	if r.restart(store); r.visitor.csis() != want {
		t.Errorf("restored %+v", r.visitor.csis())
	}
}
