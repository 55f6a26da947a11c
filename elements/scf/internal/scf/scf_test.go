package scf

import (
	"math"
	"testing"

	"github.com/smslab/smslab/bcd"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
)

var imsi = bcd.MustParse("001010000000101")

func TestARequestNeedsATriggerAndASubscriber(t *testing.T) {
	for _, c := range []struct {
		arg  gsmcap.InitialDPSMSArg
		want gsmcap.ErrorCode
	}{
		{gsmcap.InitialDPSMSArg{IMSI: imsi}, gsmcap.MissingParameter},
		{gsmcap.InitialDPSMSArg{EventType: gsmcap.CollectedInfo}, gsmcap.MissingParameter},
		{gsmcap.InitialDPSMSArg{EventType: gsmcap.OSMSFailure, IMSI: imsi}, gsmcap.UnexpectedDataValue},
		{gsmcap.InitialDPSMSArg{EventType: gsmcap.DeliveryRequested, IMSI: imsi}, 0},
	} {
		if _, got := messageOf(&c.arg); got != c.want {
			t.Errorf("%+v: got %v, want %v", c.arg, got, c.want)
		}
	}
}

func TestAnAccountIsFoundByIMSIAndNeverWraps(t *testing.T) {
	a := Accounts{balances: map[bcd.Digits]uint32{imsi: 3}}
	m := &message{msisdn: bcd.MustParse("447700900101"), imsi: imsi}
	for _, want := range []bool{true, false} {
		if id, paid := a.charge(m, 2); paid != want || id != imsi || a.Balance(imsi) != 1 {
			t.Errorf("paid %v from %v, leaving %d", paid, id, a.Balance(imsi))
		}
	}
	if a.refund(imsi, math.MaxUint32); a.Balance(imsi) != math.MaxUint32 {
		t.Errorf("a refund left %d", a.Balance(imsi))
	}
	if _, paid := a.charge(&message{imsi: bcd.MustParse("001010000000102")}, 1); paid || len(a.balances) != 1 {
		t.Errorf("a stranger paid, or got an account: %v", a.balances)
	}
}
