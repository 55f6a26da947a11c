package vmsc

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/test/storetest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/tpdu"
)

// restart replaces the node by one that has only the store.
func (r *rig) restart(store network.Store) {
	r.t.Helper()
	r.must(r.tryRestart(store))
}

func (r *rig) tryRestart(store network.Store) (err error) {
	old, env := r.vmsc, r.vmsc.env
	env.Store, r.calls, r.seen = store, nil, nil
	r.net.Do(func() {
		old.Close()
		old.env.MAP.Close()
	})
	env.MAP = r.net.Provider(title, sccp.MSC, sccp.VLR)
	r.net.Do(func() {
		v := New(env, old.cfg)
		r.Handset, _ = v.AddHandset(owner)
		err = v.Restore()
	})
	return err
}

func durableRig(t testing.TB, keptParts int) (*rig, network.MemoryStore) {
	r, store := newRig(t, keptParts), network.MemoryStore{}
	r.restart(store)
	return r, store
}

func (r *rig) describe() string {
	b, err := json.Marshal([]any{r.Export(), r.Inbox(), r.Displayed(), r.Reports()})
	if err != nil {
		r.t.Fatal(err)
	}
	return string(b)
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) encode(m interface{ Append([]byte) ([]byte, error) }) []byte {
	b, err := m.Append(nil)
	r.must(err)
	return b
}

// use leaves something in each of a handset's lists, and returns the part that a long message lacks.
func (r *rig) use() []byte {
	parts := r.parts(long, 9)
	r.deliver(delivered, r.parts("gone", 0)[0], parts[2], parts[0],
		r.encode(&tpdu.Deliver{OA: friend, RP: true, UserData: tpdu.UserData{DCS: 0x10}}), r.encode(&tpdu.StatusReport{MR: 7, RA: friend}))
	r.net.Do(func() {
		r.must(errors.Join(r.DeletePart(1), r.Mark(3, mobile.Read)))
		_, err := r.Write(mobile.Unsent, sc, r.encode(&tpdu.Submit{DA: friend}))
		r.must(err)
		r.SetMemory(9)
	})
	r.send("taken")
	r.answer(nil)
	r.send("refused")
	r.answer(gsmmap.FacilityNotSupported)
	return parts[1]
}

func TestEverythingSurvivesARestartAndAMove(t *testing.T) {
	r, store := durableRig(t, 0)
	missing := r.use()
	want := r.describe()
	for _, what := range []string{"restart", "move", "restart"} {
		if what == "restart" {
			r.restart(store)
		} else {
			r.net.Do(func() {
				left := r.Leave()
				if n := len(store[partTable]) + len(store[sentTable]) + len(store[reportTable]); n != 0 {
					t.Errorf("%d records stay behind", n)
				}
				b, _ := json.Marshal(left.Snapshot)
				arriving := MovingHandset{Subscriber: owner}
				r.must(errors.Join(json.Unmarshal(b, &arriving.Snapshot), r.vmsc.Arrive(arriving)))
				r.visitor.registered = true
				r.Attach()
			})
		}
		if got := r.describe(); got != want {
			t.Fatalf("after a %s:\n got %s\nwant %s", what, got, want)
		}
	}
	r.deliver(delivered, missing)
	r.wantInbox("2:3/3 ac")
	if len(r.Displayed()) != 1 || len(r.Reports()) != 1 || len(r.Sent()) != 2 {
		t.Errorf("got %s", r.describe())
	}
}

func TestTheStoreHoldsOnlyWhatChangedAndIsKept(t *testing.T) {
	r, store := durableRig(t, 2)
	if len(store) != 0 {
		t.Fatalf("the starting state was stored: %v", store)
	}
	r.deliver(delivered, r.parts(long, 1)...)
	for range maxReports + 3 {
		r.deliver(delivered, r.encode(&tpdu.StatusReport{RA: friend}))
	}
	r.restart(store)
	r.deliver(delivered, r.encode(&tpdu.StatusReport{RA: friend}))
	if s := r.Status(); s.Stored != 3 || s.Forgotten != 1 || len(store[partTable]) != 2 || len(store[reportTable]) != maxReports {
		t.Errorf("%+v, with %d parts and %d reports", s, len(store[partTable]), len(store[reportTable]))
	}
}

func TestWhatWasOwedIsSentAfterARestart(t *testing.T) {
	for want, owe := range map[string]func(*rig){
		"ms-Present": func(r *rig) {
			r.net.Do(r.Detach)
			r.deliver(absent, r.parts("hi", 0)...)
			r.net.Do(r.Attach)
		},
		"<smma memoryAvailable": func(r *rig) {
			r.net.Do(func() { r.SetMemory(0) })
			r.deliver(full, r.parts("hi", 0)...)
			r.net.Do(func() { r.SetMemory(1) })
		},
	} {
		r, store := durableRig(t, 0)
		owe(r)
		r.restart(store)
		r.net.Advance(firstResume)
		r.want(want)
		r.answer(gsmmap.SystemFailure)
		r.seen = nil
		r.net.Advance(2 * firstResume)
		r.want(want)
		r.answer(nil)
		r.restart(store)
		r.net.Advance(time.Hour)
		r.want("")
	}
}

func TestARestartReportsAnOpenSubmissionAsFailed(t *testing.T) {
	r, store := durableRig(t, 0)
	r.send(long)
	r.answer(nil)
	r.restart(store)
	r.send("next")
	if s := r.Sent(); len(s) != 2 || !errors.Is(s[0].Err, errInterrupted) || s[0].Accepted != 1 || s[1].ID != 2 || s[1].MR != 2 {
		t.Errorf("got %+v", s)
	}
}

func TestARecordCutShortIsRefused(t *testing.T) {
	r, store := durableRig(t, 0)
	r.use()
	for table, records := range store {
		for key, value := range records {
			for n := range value {
				records[key] = value[:n]
				if _, err := r.vmsc.readTables(); !errors.Is(err, errRecord) {
					t.Fatalf("%s, %d of %d octets: %v", table, n, len(value), err)
				}
			}
			records[key] = value
		}
	}
}

func TestIndexesAreReusedAndAFreedOneIsAnnounced(t *testing.T) {
	r := newRig(t, 0)
	_, _, next := r.Arrivals(0)
	r.net.Do(func() { r.SetMemory(3) })
	r.deliver(delivered, r.parts(long, 1)...)
	padded := append(r.parts("x", 0)[0], 0xFF)
	r.deliver(full, padded)
	if _, err := r.Write(mobile.Read, sc, padded); !errors.Is(err, ErrMemoryFull) || r.Mark(1, mobile.Sent) == nil || !errors.Is(r.DeletePart(4), ErrNoPart) {
		t.Errorf("a write to a full memory gave %v, or a bad change was taken", err)
	}
	r.seen = nil
	r.net.Do(func() { r.must(r.DeletePart(2)) })
	r.want("<smma memoryAvailable")
	r.deliver(delivered, padded)
	<-next
	list, last, _ := r.Arrivals(3)
	if p := r.Parts()[1]; !bytes.Equal(p.TPDU, padded) || p.SC != sc || last != 4 || len(list) != 1 || list[0].Index != 2 {
		t.Errorf("stored %+v, and announced %+v", p, list)
	}
}

func TestASubmissionWaitsForTheLocationUpdateUnderWay(t *testing.T) {
	r, store := durableRig(t, 0)
	var update gsmmap.Call[gsmmap.UpdateLocationRes]
	gsmmap.Handle(r.peer, gsmmap.UpdateLocation, func(call gsmmap.Call[gsmmap.UpdateLocationRes], _ *gsmmap.UpdateLocationArg) {
		r.seen, update = append(r.seen, "update"), call
	})
	r.vmsc.cfg.Number = title
	r.net.Do(r.Unregister)
	r.net.Do(r.Attach)
	r.restart(store)
	r.net.Advance(firstResume)
	r.send("hi")
	r.want("update <data")
	r.net.Do(r.Detach)
	r.deliver(absent, r.parts("hi", 0)...)
	r.net.Do(func() { update.Result(&gsmmap.UpdateLocationRes{HLRNumber: sc}) })
	if s := r.Status(); !s.Registered || !s.MNRF {
		t.Errorf("a delivery missed during the update left %+v", s)
	}
}

func TestPaging(t *testing.T) {
	for radio, want := range map[mobile.Radio]string{
		mobile.OtherArea:  "Page error absentSubscriber,Search ,Search result stored=1 mnrf=false",
		mobile.NoCoverage: "Page error absentSubscriber,Search ,Search error absentSubscriber stored=0 mnrf=true",
		mobile.Busy:       "Page error busySubscriber stored=0 mnrf=false",
	} {
		r := newRig(t, 0)
		var steps []string
		r.vmsc.env.Step = func(name, outcome string) {
			if name != sendInfoForMT {
				steps = append(steps, name+" "+outcome)
			}
		}
		r.net.Do(func() { r.SetRadio(radio) })
		r.forward(owner.IMSI, r.parts("hi", 0)[0])
		r.net.Advance(2 * pagingTimeout)
		if got := fmt.Sprintf("%s stored=%d mnrf=%t", strings.Join(steps[1:], ","), r.Status().Stored, r.Status().MNRF); got != want {
			t.Errorf("%v: got %q, want %q", radio, got, want)
		}
	}
}

// FuzzRestore damages a record. It is refused, or the handset can be read and can move to another node.
func FuzzRestore(f *testing.F) {
	seeds, whole := durableRig(f, 0)
	seeds.use()
	for i, record := range storetest.Records(whole) {
		f.Add(uint8(i), whole[record.Table][record.Key])
	}
	f.Fuzz(func(t *testing.T, which uint8, value []byte) {
		r, store := newRig(t, 0), network.MemoryStore{}
		for table, records := range whole {
			store[table] = maps.Clone(records)
		}
		storetest.Overwrite(store, which, value)
		if r.tryRestart(store) != nil {
			return
		}
		r.forward(owner.IMSI, r.parts("next", 0)[0])
		r.net.Do(func() {
			inbox := len(r.Inbox())
			r.must(r.Import(r.Export()))
			if len(r.Inbox()) != inbox {
				t.Errorf("%d messages became %d", inbox, len(r.Inbox()))
			}
		})
	})
}
