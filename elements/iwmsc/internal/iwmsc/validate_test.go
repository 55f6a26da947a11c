package iwmsc

import (
	"errors"
	"testing"

	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

func TestWhichAlertsAreRefused(t *testing.T) {
	type alert = gsmmap.AlertServiceCentreArg
	dummy := gsmmap.International(network.DummyMSISDN)
	for _, c := range []struct {
		arg  alert
		want error
	}{
		{alert{MSISDN: msisdn, MaximumUEAvailabilityTime: optional.Some[gsmmap.Time](1)}, nil},
		{alert{MSISDN: dummy, IMSI: msisdn.Digits}, nil},
		{alert{MSISDN: dummy, CorrelationID: gsmmap.CorrelationID{SIPURIB: "sip:b@example.org"}}, nil},
		{alert{MSISDN: dummy}, gsmmap.DataMissing},
		{alert{MSISDN: msisdn, AlertEvent: optional.Some[gsmmap.AlertEvent](0)}, gsmmap.UnexpectedDataValue},
		{alert{MSISDN: msisdn, NewMSCNumber: title}, gsmmap.UnexpectedDataValue},
	} {
		c.arg.ServiceCentreAddress = title
		if got := alertError(&c.arg); !errors.Is(got, c.want) {
			t.Errorf("%+v: got %v, want %v", c.arg, got, c.want)
		}
	}
}

func TestACorrelationIDNeedsTheOutcomeOfAFailure(t *testing.T) {
	for outcome, want := range map[optional.Number[gsmmap.DeliveryOutcome]]error{
		{}: gsmmap.UnexpectedDataValue,
		optional.Some(gsmmap.OutcomeSuccessfulTransfer): gsmmap.UnexpectedDataValue,
		optional.Some(gsmmap.OutcomeAbsentSubscriber):   nil,
	} {
		got := messageError(&gsmmap.MOForwardSMArg{
			DA: gsmmap.SMRPDA{ServiceCentreAddress: title}, OA: gsmmap.SMRPOA{MSISDN: msisdn},
			CorrelationID: gsmmap.CorrelationID{SIPURIB: "sip:b@example.org"}, DeliveryOutcome: outcome,
		})
		if !errors.Is(got, want) {
			t.Errorf("outcome %q: got %v, want %v", outcome, got, want)
		}
	}
}
