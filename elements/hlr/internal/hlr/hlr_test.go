package hlr

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/test/maptest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sccp"
)

var (
	title  = gsmmap.MustParseAddress("+447700900001")
	msc    = gsmmap.MustParseAddress("+447700900002")
	sc1    = gsmmap.MustParseAddress("+447700900010")
	sc2    = gsmmap.MustParseAddress("+447700900011")
	msisdn = gsmmap.MustParseAddress("+447700900102")
	imsi   = bcd.MustParse("001010000000102")

	detached = optional.Some(gsmmap.AbsentIMSIDetached)
)

// rig is an HLR with one subscriber, and one peer that plays everybody else.
type rig struct {
	*HLR
	t        testing.TB
	net      *maptest.Network
	peer     *gsmmap.Provider
	alerted  []gsmmap.Address
	alertErr gsmmap.UserError
}

func newRig(t testing.TB, cfg Config, serving bcd.Digits) *rig {
	r := &rig{t: t, net: maptest.New(t)}
	r.peer = r.net.Provider(msc, sccp.MSC)
	r.net.Route(sc1, msc)
	r.net.Route(sc2, msc)
	r.HLR = New(network.Env{Loop: r.net.Loop, MAP: r.net.Provider(title, sccp.HLR)}, cfg)
	if err := r.Provision(Subscriber{MSISDN: msisdn.Digits, IMSI: imsi, MSC: serving}); err != nil {
		t.Fatal(err)
	}
	gsmmap.Handle(r.peer, gsmmap.AlertServiceCentre, func(call gsmmap.Call[gsmmap.Empty], arg *gsmmap.AlertServiceCentreArg) {
		if arg.MSISDN != msisdn || call.Called().GlobalTitle.Digits != arg.ServiceCentreAddress.Digits {
			t.Errorf("alert %+v sent to %v", arg, call.Called())
		}
		r.alerted = append(r.alerted, arg.ServiceCentreAddress)
		if r.alertErr != nil {
			call.Error(r.alertErr)
		} else {
			call.Result(nil)
		}
	})
	return r
}

// outcome is an answer, copied out of its callback.
type outcome[Res any] struct {
	result   Res
	code     gsmmap.ErrorCode
	absence  optional.Number[gsmmap.AbsentDiagnostic]
	informed bool
	status   gsmmap.MWStatus
}

func ask[Arg, Res any](r *rig, op gsmmap.Op[Arg, Res], arg Arg) (o outcome[Res]) {
	r.net.Do(func() {
		gsmmap.Invoke(r.peer, op, gsmmap.To(title, sccp.HLR), &arg, func(a gsmmap.Answer[Res]) {
			if a.Err == nil {
				o.result = *a.Result
			} else if !errors.As(a.Err, &o.code) {
				r.t.Errorf("%s: %v", op.Name, a.Err)
			}
			if absent, ok := errors.AsType[*gsmmap.AbsentSubscriberSMParam](a.Err); ok {
				o.absence = absent.Diagnostic
			}
			if o.informed = a.Inform != nil; o.informed {
				o.status = *a.Inform.MWStatus
			}
		})
	})
	return o
}

func (r *rig) route(sc gsmmap.Address, priority bool) outcome[gsmmap.RoutingInfoForSMRes] {
	return ask(r, gsmmap.SendRoutingInfoForSM, gsmmap.RoutingInfoForSMArg{MSISDN: msisdn, ServiceCentreAddress: sc, Priority: priority})
}

func (r *rig) report(sc gsmmap.Address, o gsmmap.DeliveryOutcome) {
	if code := r.tryReport(sc, o); code != 0 {
		r.t.Errorf("reportSM-DeliveryStatus: %v", code)
	}
}

func (r *rig) tryReport(sc gsmmap.Address, o gsmmap.DeliveryOutcome) gsmmap.ErrorCode {
	arg := gsmmap.ReportSMDeliveryStatusArg{MSISDN: msisdn, ServiceCentreAddress: sc, Outcome: o}
	if o == gsmmap.OutcomeAbsentSubscriber {
		arg.Diagnostic = detached
	}
	return ask(r, gsmmap.ReportSMDeliveryStatus, arg).code
}

func (r *rig) ready(reason gsmmap.AlertReason) {
	if code := ask(r, gsmmap.ReadyForSM, gsmmap.ReadyForSMArg{IMSI: imsi, AlertReason: reason}).code; code != 0 {
		r.t.Errorf("readyForSM: %v", code)
	}
}

func (r *rig) want(mnrf, mcef bool, centres ...gsmmap.Address) {
	r.t.Helper()
	s, _ := r.Subscriber(imsi)
	if s.MNRF != mnrf || s.MCEF != mcef || s.MNRR.Present != mnrf || !slices.Equal(s.Centres, centres) {
		r.t.Errorf("waiting data is %+v, want MNRF %v, MCEF %v, %v", s, mnrf, mcef, centres)
	}
}

func (r *rig) wantAlerts(centres ...gsmmap.Address) {
	r.t.Helper()
	if !slices.Equal(r.alerted, centres) {
		r.t.Errorf("alerted %v, want %v", r.alerted, centres)
	}
	r.alerted = nil
}

func TestRoutesAReachableSubscriber(t *testing.T) {
	o := newRig(t, Config{}, msc.Digits).route(sc1, false)
	if o.code != 0 || o.informed || o.result.IMSI != imsi || o.result.LocationInfo.NetworkNodeNumber != msc {
		t.Errorf("got %+v", o)
	}
}

func TestUnknownSubscriber(t *testing.T) {
	r := newRig(t, Config{}, msc.Digits)
	for _, digits := range []string{"447700900199", "0447700900102", "*100#", "4477009001020000"} {
		other := gsmmap.International(bcd.MustParse(digits))
		got := []gsmmap.ErrorCode{
			ask(r, gsmmap.SendRoutingInfoForSM, gsmmap.RoutingInfoForSMArg{MSISDN: other, ServiceCentreAddress: sc1}).code,
			ask(r, gsmmap.ReportSMDeliveryStatus, gsmmap.ReportSMDeliveryStatusArg{MSISDN: other, ServiceCentreAddress: sc1}).code,
			ask(r, gsmmap.ReadyForSM, gsmmap.ReadyForSMArg{IMSI: other.Digits}).code,
		}
		if !slices.Equal(got, slices.Repeat([]gsmmap.ErrorCode{gsmmap.UnknownSubscriber}, 3)) {
			t.Errorf("%s: %v", digits, got)
		}
	}
}

func TestAbsenceBlocksAllButPriorityUntilPresent(t *testing.T) {
	r := newRig(t, Config{}, msc.Digits)
	r.report(sc1, gsmmap.OutcomeAbsentSubscriber)
	r.report(sc1, gsmmap.OutcomeAbsentSubscriber)
	r.want(true, false, sc1)
	if o := r.route(sc2, true); o.code != 0 || o.status != (gsmmap.MWStatus{SCAddressNotIncluded: true, MNRF: true}) {
		t.Errorf("with priority: %+v", o)
	}
	if o := r.route(sc2, false); o.code != gsmmap.AbsentSubscriberSM || o.absence != detached || o.status != (gsmmap.MWStatus{MNRF: true}) {
		t.Errorf("without priority: %+v", o)
	}
	r.want(true, false, sc1, sc2)
	r.ready(gsmmap.MSPresent)
	r.wantAlerts(sc1, sc2)
	r.want(false, false)
}

func TestFullMemoryHoldsBackTheAlertButNotRouting(t *testing.T) {
	r := newRig(t, Config{}, msc.Digits)
	r.report(sc1, gsmmap.OutcomeAbsentSubscriber)
	r.report(sc1, gsmmap.OutcomeMemoryCapacityExceeded)
	r.want(false, true, sc1)
	if o := r.route(sc1, false); o.code != 0 || o.status != (gsmmap.MWStatus{MCEF: true}) {
		t.Errorf("got %+v", o)
	}
	r.report(sc1, gsmmap.OutcomeAbsentSubscriber)
	r.ready(gsmmap.MSPresent)
	r.wantAlerts()
	r.want(false, true, sc1)
	r.ready(gsmmap.MemoryAvailable)
	r.wantAlerts(sc1)
	r.want(false, false)
}

func TestSuccessAlertsTheOtherCentres(t *testing.T) {
	r := newRig(t, Config{}, msc.Digits)
	r.report(sc1, gsmmap.OutcomeMemoryCapacityExceeded)
	r.report(sc2, gsmmap.OutcomeAbsentSubscriber)
	r.report(sc1, gsmmap.OutcomeSuccessfulTransfer)
	r.wantAlerts(sc2)
	r.want(false, false)
}

func TestFullList(t *testing.T) {
	r := newRig(t, Config{MaxWaitingSCs: 1}, msc.Digits)
	r.report(sc1, gsmmap.OutcomeAbsentSubscriber)
	if code := r.tryReport(sc2, gsmmap.OutcomeAbsentSubscriber); code != gsmmap.MessageWaitingListFull {
		t.Errorf("got %v", code)
	}
	if o := r.route(sc2, false); !o.status.SCAddressNotIncluded {
		t.Errorf("got %+v", o)
	}
	r.want(true, false, sc1)
}

func TestCentreThatMissedItsAlertStaysListed(t *testing.T) {
	r := newRig(t, Config{}, msc.Digits)
	r.alertErr = gsmmap.SystemFailure
	r.report(sc1, gsmmap.OutcomeAbsentSubscriber)
	r.ready(gsmmap.MSPresent)
	r.wantAlerts(sc1)
	r.want(false, false, sc1)
}

func TestNoServingMSCIsAbsenceEvenWithPriority(t *testing.T) {
	r := newRig(t, Config{}, bcd.Digits{})
	if o := r.route(sc1, true); o.code != gsmmap.AbsentSubscriberSM || o.absence != optional.Some(gsmmap.AbsentDeregisteredNonGPRS) {
		t.Errorf("got %+v", o)
	}
	// The reason is returned and not stored (TS 23.040 3.2.6, note 2).
	if s, _ := r.Subscriber(imsi); !s.MNRF || s.MNRR.Present || !slices.Equal(s.Centres, []gsmmap.Address{sc1}) {
		t.Errorf("waiting data is %+v, want MNRF, no MNRR, and %v", s, sc1)
	}
}

func TestProvisionRefusesBadNumbers(t *testing.T) {
	r := newRig(t, Config{}, msc.Digits)
	other := bcd.MustParse("12345")
	for want, s := range map[string]Subscriber{
		`MSISDN ""`:                {IMSI: other},
		`IMSI "1234567890123456"`:  {MSISDN: other, IMSI: bcd.MustParse("1234567890123456")},
		`MSC number "1*"`:          {MSISDN: other, IMSI: other, MSC: bcd.MustParse("1*")},
		"IMSI 12345 clashes":       {MSISDN: msisdn.Digits, IMSI: other},
		"with MSISDN 447700900102": {MSISDN: other, IMSI: imsi},
	} {
		if err := r.Provision(s); err == nil || !strings.Contains(err.Error(), want) || r.Len() != 1 {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestASubscriberTakesUnder200Octets(t *testing.T) {
	const n = 100_000
	heap := func() uint64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return m.HeapAlloc
	}
	r := newRig(t, Config{}, msc.Digits)
	before := heap()
	for i := range uint64(n) {
		if err := r.Provision(Subscriber{MSISDN: bcd.FromUint(999e9+i, 12), IMSI: bcd.FromUint(i, 15), MSC: msc.Digits}); err != nil {
			t.Fatal(err)
		}
	}
	each := (heap() - before) / n
	t.Logf("%d octets each", each)
	if each >= 200 {
		t.Error("too many")
	}
	if s, ok := r.Subscriber(bcd.FromUint(999e9+54321, 12)); !ok || s.IMSI.String() != "000000000054321" {
		t.Errorf("found %+v, %v", s, ok)
	}
}
