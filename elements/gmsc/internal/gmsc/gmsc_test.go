package gmsc

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/test/maptest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/tpdu"
)

var (
	sc     = gsmmap.MustParseAddress("+447700900000")
	hlr    = gsmmap.MustParseAddress("+447700900001")
	msc    = gsmmap.MustParseAddress("+447700900002")
	msisdn = gsmmap.MustParseAddress("+447700900102")
	imsi   = bcd.MustParse("001010000000102")

	ack, refusal = []byte{0, 0}, []byte{0, 0xD3, 0}
)

// script is how the HLR and the MSC behave, and what they saw.
type script struct {
	inform                            *gsmmap.InformServiceCentreArg
	routingErr, forwardErr, reportErr gsmmap.UserError
	silent                            bool

	forwarded [][]byte
	reported  []string
}

func (s *script) start(t *testing.T) (*maptest.Network, *GMSC) {
	net := maptest.New(t)
	h := net.Provider(hlr, sccp.HLR)
	net.Route(msisdn, hlr)
	gsmmap.Handle(h, gsmmap.SendRoutingInfoForSM, func(call gsmmap.Call[gsmmap.RoutingInfoForSMRes], _ *gsmmap.RoutingInfoForSMArg) {
		if s.inform != nil {
			call.Inform(s.inform)
		}
		answer(call, &gsmmap.RoutingInfoForSMRes{IMSI: imsi, LocationInfo: gsmmap.LocationInfoWithLMSI{NetworkNodeNumber: msc}}, s.routingErr)
	})
	gsmmap.Handle(h, gsmmap.ReportSMDeliveryStatus, func(call gsmmap.Call[gsmmap.ReportSMDeliveryStatusRes], arg *gsmmap.ReportSMDeliveryStatusArg) {
		s.reported = append(s.reported, strings.TrimSpace(arg.Outcome.String()+" "+arg.Diagnostic.String()))
		answer(call, nil, s.reportErr)
	})
	gsmmap.Handle(net.Provider(msc, sccp.MSC), gsmmap.MTForwardSM, func(call gsmmap.Call[gsmmap.ForwardSMRes], arg *gsmmap.MTForwardSMArg) {
		if arg.DA.IMSI != imsi || arg.OA.ServiceCentreAddress != sc {
			t.Errorf("forwarded %+v", arg)
		}
		if s.forwarded = append(s.forwarded, bytes.Clone(arg.UI)); !s.silent {
			answer(call, &gsmmap.ForwardSMRes{UI: ack}, s.forwardErr)
		}
	})
	return net, New(network.Env{Loop: net.Loop, MAP: net.Provider(gsmmap.MustParseAddress("+447700900003"), sccp.MSC)}, Config{})
}

func answer[Res any](call gsmmap.Call[Res], res *Res, err gsmmap.UserError) {
	if err != nil {
		call.Error(err)
	} else {
		call.Result(res)
	}
}

func collect(reports *[]network.Report) network.ReplyFunc {
	return func(r *network.Report) {
		kept := *r
		kept.TPDU = append([]byte(nil), r.TPDU...)
		*reports = append(*reports, kept)
	}
}

func TestAttempt(t *testing.T) {
	detached, unpaged := optional.Some(gsmmap.AbsentIMSIDetached), optional.Some(gsmmap.AbsentNoPagingResponseMSC)
	absent := &gsmmap.AbsentSubscriberSMParam{Diagnostic: detached}
	full := &gsmmap.SMDeliveryFailureParam{Cause: gsmmap.CauseMemoryCapacityExceeded, DiagnosticInfo: refusal}
	inform := func(s gsmmap.MWStatus, why optional.Number[gsmmap.AbsentDiagnostic]) *gsmmap.InformServiceCentreArg {
		return &gsmmap.InformServiceCentreArg{MWStatus: &s, Diagnostic: why}
	}
	flagged, fullFlagged := inform(gsmmap.MWStatus{MNRF: true}, detached), inform(gsmmap.MWStatus{MCEF: true}, optional.Number[gsmmap.AbsentDiagnostic]{})
	waits := network.Report{Cause: network.AbsentSubscriber, Absence: detached, MWSet: true}
	waitsForRoom := network.Report{Cause: network.MemoryCapacityExceeded, MWSet: true, TPDU: refusal}

	for name, c := range map[string]struct {
		script
		want     network.Report
		reported string
	}{
		"delivered":               {script{}, network.Report{TPDU: ack}, ""},
		"delivered despite MNRF":  {script{inform: flagged}, network.Report{TPDU: ack}, "successfulTransfer"},
		"delivered despite MCEF":  {script{inform: fullFlagged}, network.Report{TPDU: ack}, "successfulTransfer"},
		"unknown":                 {script{routingErr: gsmmap.UnknownSubscriber}, network.Report{Cause: network.UnknownSubscriber}, ""},
		"absent at the HLR":       {script{routingErr: absent, inform: flagged}, waits, ""},
		"absent":                  {script{forwardErr: absent}, waits, "absentSubscriber 1"},
		"absent as known":         {script{forwardErr: absent, inform: flagged}, waits, ""},
		"absent otherwise":        {script{forwardErr: absent, inform: inform(gsmmap.MWStatus{MNRF: true}, unpaged)}, waits, "absentSubscriber 1"},
		"absent and not listed":   {script{forwardErr: absent, inform: inform(gsmmap.MWStatus{MNRF: true, SCAddressNotIncluded: true}, detached)}, waits, "absentSubscriber 1"},
		"absent with a full list": {script{forwardErr: absent, reportErr: gsmmap.MessageWaitingListFull}, network.Report{Cause: network.AbsentSubscriber, Absence: detached}, "absentSubscriber 1"},
		"unidentified":            {script{forwardErr: gsmmap.UnidentifiedSubscriber}, network.Report{Cause: network.AbsentSubscriber, Absence: optional.Some(gsmmap.AbsentUnidentifiedMSC), MWSet: true}, "absentSubscriber 9"},
		"full":                    {script{forwardErr: full}, waitsForRoom, "memoryCapacityExceeded"},
		"full as known":           {script{forwardErr: full, inform: fullFlagged}, waitsForRoom, ""},
		"full, thought absent":    {script{forwardErr: full, inform: flagged}, waitsForRoom, "memoryCapacityExceeded"},
		"busy":                    {script{forwardErr: gsmmap.SubscriberBusyForMTSMS}, network.Report{Cause: network.MSBusy}, ""},
		"unexpected data":         {script{forwardErr: gsmmap.UnexpectedDataValue}, network.Report{Cause: network.SystemFailure}, ""},
		"no answer":               {script{silent: true}, network.Report{Cause: network.SystemFailure}, ""},
	} {
		t.Run(name, func(t *testing.T) {
			net, g := c.start(t)
			var got []network.Report
			net.Do(func() {
				message := []byte{4, 5, 6}
				g.ForwardMT(&network.MTData{SC: sc, MSISDN: msisdn, TPDU: message}, collect(&got))
				clear(message)
			})
			net.Advance(time.Hour)
			for _, err := range []gsmmap.UserError{c.routingErr, c.forwardErr} {
				if err != nil {
					c.want.MAPError = err.Code()
				}
			}
			if diff := cmp.Diff([]network.Report{c.want}, got, cmp.Comparer(func(a, b gsmmap.Address) bool { return a == b })); diff != "" {
				t.Error(diff)
			}
			if reported := strings.Join(c.script.reported, ", "); reported != c.reported {
				t.Errorf("reported %q, want %q", reported, c.reported)
			}
			if c.routingErr == nil && !cmp.Equal(c.forwarded, [][]byte{{4, 5, 6}}) {
				t.Errorf("forwarded %x", c.forwarded)
			}
		})
	}
}

func TestDeliverSendsPartsUntilOneFails(t *testing.T) {
	for _, c := range []struct {
		script
		more  []bool
		cause network.Cause
	}{
		{script{}, []bool{true, true, false}, 0},
		{script{forwardErr: gsmmap.IllegalEquipment}, []bool{true}, network.IllegalEquipment},
	} {
		net, g := c.start(t)
		var got []network.Report
		net.Do(func() {
			to := network.SMSAddress(msisdn)
			if err := g.Deliver(sc, to, to, network.Content{Text: strings.Repeat("x", 400)}, collect(&got)); err != nil {
				t.Fatal(err)
			}
		})
		var more []bool
		for _, octets := range c.forwarded {
			var d tpdu.Deliver
			if err := d.Parse(octets); err != nil {
				t.Fatal(err)
			}
			more = append(more, !d.NoMoreMessages)
		}
		if !slices.Equal(more, c.more) || len(got) != 1 || got[0].Cause != c.cause {
			t.Errorf("more to send %v, reports %+v; want %v, %v", more, got, c.more, c.cause)
		}
	}
}
