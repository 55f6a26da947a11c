package hlr

import (
	"testing"
	"unsafe"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
)

var (
	prepaid = gsmmap.SMSCSI{ServiceKey: 1, SCF: gsmmap.MustParseAddress("+447700900007"), Default: gsmmap.ReleaseTransaction}
	filter  = gsmmap.SMSCSI{ServiceKey: 2, SCF: gsmmap.MustParseAddress("+44770090008")}
)

func TestCAMELDoesNotGrowARecord(t *testing.T) {
	if size := unsafe.Sizeof(record{}); size > 80 {
		t.Errorf("a record takes %d octets, want at most 80", size)
	}
}

func TestCSIsSurviveARestart(t *testing.T) {
	disk, want := network.MemoryStore{}, subscription.CAMEL{MO: prepaid, MT: filter, SkipStatusReport: true}
	other := Subscriber{MSISDN: bcd.MustParse("447700900105"), IMSI: bcd.MustParse("001010000000105"), CAMEL: subscription.CAMEL{MO: filter}}
	r := durableRig(t, disk)
	r.report(sc1, gsmmap.OutcomeAbsentSubscriber)
	r.net.Do(func() {
		s, _ := r.Subscriber(imsi)
		if s.CAMEL = want; r.Change(s.Subscriber) != nil {
			t.Error("the change failed")
		}
	})
	if got, _ := durableRig(t, disk, other).Subscriber(imsi); got.CAMEL != want || len(got.Centres) != 1 {
		t.Errorf("restored %+v", got)
	}
}

func TestWhatANodeHearsOfAChangeOfCSIs(t *testing.T) {
	both := subscription.CAMEL{MO: prepaid, MT: filter, SkipDeliver: true}
	for _, c := range []struct {
		now            subscription.CAMEL
		mo, mt, insert bool
	}{
		{now: both},
		{now: subscription.CAMEL{}, mo: true, mt: true},
		{now: subscription.CAMEL{MO: prepaid}, mt: true},
		{now: subscription.CAMEL{MO: prepaid, MT: filter}, insert: true},
		{now: subscription.CAMEL{MT: prepaid}, mo: true, insert: true},
	} {
		withdrawn, insert := camelChange(both, c.now)
		if withdrawn.MO != c.mo || withdrawn.MT != c.mt || insert != c.insert {
			t.Errorf("to %+v: withdrew %+v, inserted %v", c.now, withdrawn, insert)
		}
		held := both
		if held.Withdraw(&gsmmap.DeleteSubscriberDataArg{WithdrawCSI: withdrawn}); insert {
			held.Apply(c.now.Info())
		}
		if held != c.now {
			t.Errorf("the node holds %+v, want %+v", held, c.now)
		}
	}
}

func TestProfilesThatNobodyHasAreFreed(t *testing.T) {
	r := newRig(t, Config{}, bcd.Digits{})
	kept := Subscriber{MSISDN: bcd.MustParse("447700900105"), IMSI: bcd.MustParse("001010000000105"), CAMEL: subscription.CAMEL{MT: filter}}
	r.must(func() error { return r.Provision(kept) })
	changing := Subscriber{MSISDN: msisdn.Digits, IMSI: imsi, CAMEL: subscription.CAMEL{MO: prepaid}}
	for key := range uint32(3 * minSweep) {
		changing.CAMEL.MO.ServiceKey = key
		r.must(func() error { return r.Change(changing) })
	}
	for _, want := range []Subscriber{kept, changing} {
		if got, _ := r.Subscriber(want.IMSI); got.CAMEL != want.CAMEL {
			t.Errorf("got %+v, want %+v", got.CAMEL, want.CAMEL)
		}
	}
	if n := len(r.store.profiles.list); n > minSweep {
		t.Errorf("%d profiles are kept for two subscribers", n)
	}
}
