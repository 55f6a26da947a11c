package hlr

import (
	"reflect"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
)

// durableRig starts an HLR on disk, with more subscribers in its lab.
func durableRig(t *testing.T, disk network.Store, more ...Subscriber) *rig {
	r := newRig(t, Config{}, msc.Digits)
	r.env.Store = disk
	r.net.Do(func() {
		for _, s := range more {
			if err := r.Provision(s); err != nil {
				t.Fatal(err)
			}
		}
		if err := r.Restore(); err != nil {
			t.Fatal(err)
		}
	})
	return r
}

func TestOnlyChangesAreStoredAndTheyWinOverTheLab(t *testing.T) {
	gone := Subscriber{MSISDN: bcd.MustParse("447700900103"), IMSI: bcd.MustParse("001010000000103")}
	added := Subscriber{MSISDN: bcd.MustParse("447700900104"), IMSI: bcd.MustParse("001010000000104"), Services: subscription.Services{Barred: subscription.MO}}
	later := Subscriber{MSISDN: bcd.MustParse("447700900105"), IMSI: bcd.MustParse("001010000000105")}
	clashing := Subscriber{MSISDN: added.MSISDN, IMSI: bcd.MustParse("001010000000106")}
	disk := network.MemoryStore{}
	r := durableRig(t, disk, gone)
	if r.route(sc1, false); len(disk) != 0 {
		t.Errorf("with nothing changed, the store has %v", disk)
	}
	r.report(sc1, gsmmap.OutcomeAbsentSubscriber)
	r.report(sc2, gsmmap.OutcomeMemoryCapacityExceeded)
	r.report(sc2, gsmmap.OutcomeAbsentSubscriber)
	r.net.Do(func() {
		if r.Remove(gone.IMSI) != nil || r.Provision(added) != nil {
			t.Error("provisioning failed")
		}
	})
	again := durableRig(t, disk, gone, later, clashing)
	again.want(true, true, sc1, sc2)
	for _, id := range []bcd.Digits{imsi, gone.IMSI, added.MSISDN, clashing.IMSI} {
		want, _ := r.Subscriber(id)
		if got, _ := again.Subscriber(id); !reflect.DeepEqual(got, want) {
			t.Errorf("%v is %+v, want %+v", id, got, want)
		}
	}
	if _, ok := again.Subscriber(later.IMSI); !ok || again.Len() != 3 {
		t.Errorf("the lab's new subscriber: %v, of %d", ok, again.Len())
	}
}

func TestAnOwedAlertIsSentAfterARestartUntilItIsTaken(t *testing.T) {
	disk := network.MemoryStore{}
	durableRig(t, disk).store.owe(pack(imsi), centre{address: sc1}, true)
	r := durableRig(t, disk)
	r.alertErr = gsmmap.SystemFailure
	r.net.Advance(owedPause)
	r.wantAlerts(sc1)
	r.alertErr = nil
	r.net.Advance(owedPause)
	r.wantAlerts(sc1)
	if r.net.Advance(owedPause); len(disk[alertTable]) != 0 {
		t.Error("it is still owed")
	}
	r.wantAlerts()
}

// FuzzRestore damages a record. It is refused, or each subscriber is found by their numbers afterwards.
func FuzzRestore(f *testing.F) {
	seeds := newRig(f, Config{}, msc.Digits)
	disk := network.MemoryStore{}
	seeds.store.disk = disk
	seeds.report(sc1, gsmmap.OutcomeAbsentSubscriber)
	f.Add(disk[subscriberTable][string(keyOf(pack(imsi)))])
	f.Add(appendSaved(appendSaved([]byte{camelVersion}, savedCAMEL{MO: savedCSI{ServiceKey: 1}}), savedRecord{MSISDN: pack(msisdn.Digits)}))
	f.Add(appendSaved([]byte{recordVersion}, savedRecord{}))
	f.Fuzz(func(t *testing.T, value []byte) {
		r := newRig(t, Config{}, msc.Digits)
		r.env.Store = network.MemoryStore{subscriberTable: {string(keyOf(pack(imsi))): value}}
		var err error
		r.net.Do(func() { err = r.Restore() })
		if err != nil || r.Len() == 0 {
			return
		}
		r.route(sc2, false)
		s, _ := r.Subscriber(imsi)
		byNumber, _ := r.Subscriber(s.MSISDN)
		if s.IMSI != imsi || s.MSISDN.IsZero() || byNumber.IMSI != imsi {
			t.Errorf("by IMSI it is %+v, and by MSISDN %+v", s, byNumber)
		}
	})
}
