package smsc

import (
	"errors"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/tpdu"
)

// restart puts a service centre that knows only the store in place of the old one.
func (r *rig) restart(store network.Store) (err error) {
	r.attempts, r.replies = nil, nil
	r.loop.Do(func() {
		r.Close()
		r.SMSC = New(network.Env{Loop: r.loop, Store: store}, r.cfg)
		if err = r.Restore(); err != nil {
			r.Close()
		}
	})
	return err
}

func durableRig(t *testing.T) (*rig, network.MemoryStore, func()) {
	r, store := newRig(t, Config{Routes: routes}), network.MemoryStore{}
	restart := func() {
		t.Helper()
		if err := r.restart(store); err != nil {
			t.Fatal(err)
		}
	}
	restart()
	return r, store, restart
}

// repeat submits the same message with TP-RD each time.
func (r *rig) repeat(want network.Cause) {
	r.t.Helper()
	content := network.Content{Text: "once", RejectDuplicates: true}
	parts, _ := content.Split(new(uint16))
	submit := content.Submit(b, 7, parts[0])
	octets, _ := submit.Append(nil)
	var got network.Cause
	r.loop.Do(func() {
		r.ForwardMO(&network.MOData{MSISDN: network.MAPAddress(a), TPDU: octets}, network.ReplyFunc(func(report *network.Report) { got = report.Cause }))
	})
	if got != want {
		r.t.Fatalf("cause %v, want %v", got, want)
	}
}

func TestEverythingSurvivesARestart(t *testing.T) {
	r, store, restart := durableRig(t)
	done := r.order(Request{Receipts: OnSuccess}, "done")
	r.answer(0)
	held := r.order(Request{Receipts: OnSuccess}, "held")
	r.order(Request{Schedule: r.loop.Now().Add(time.Hour)}, "later")
	r.submit(b, "next")
	r.submit(shop, "question")
	r.Application("shop").Pull()

	restart()
	r.want("held+!")
	r.wantState(done, Delivered)
	r.wantState(held, Pending)
	r.answer(0)
	r.answer(0)
	r.want("next")
	r.pull("1 delivered 1/1 0, question, 3 delivered 1/1 0", Taken)
	r.advance(time.Hour + time.Second)
	r.want("later")
	r.answer(0)
	if n := len(store[messagesTable]); n != 0 {
		t.Errorf("%d messages are left in the store", n)
	}

	restart()
	r.want("")
	if id := r.order(Request{}, "new"); id != 8 {
		t.Errorf("the next ID is %d, want 8", id)
	}
}

func TestTheOriginalSurvivesARestart(t *testing.T) {
	r, _, restart := durableRig(t)
	first := r.order(Request{}, "first")
	original := Original{From: Party{5, 0, "Shop"}, To: Party{2, 1, "07700900102"}, Reference: optional.Some[uint16](0), Coding: 3, HasHeader: true, Batch: first}
	r.order(Request{Original: original, Receipts: OnSuccess}, "second")
	r.answer(0)
	r.answer(0)
	restart()
	r.loop.Do(func() {
		app := r.Application("shop")
		if all := app.QueryAll(first); len(all) != 2 || all[1].Original != original {
			t.Errorf("the batch is %+v", all)
		}
		if d, ok := app.Pull(); !ok || d.Receipt.Original != original {
			t.Errorf("the receipt is %+v", d.Receipt)
		}
	})
}

func TestRepeatOfADeliveredMessage(t *testing.T) {
	r, _, restart := durableRig(t)
	r.repeat(0)
	r.answer(0)
	r.repeat(causeOf(tpdu.FailureDuplicate))
	restart()
	r.repeat(causeOf(tpdu.FailureDuplicate))
	r.advance(repeatWindow)
	r.repeat(0)
}

func TestDamagedRecordsAreRefused(t *testing.T) {
	r, store, _ := durableRig(t)
	r.order(Request{Receipts: OnSuccess}, "done")
	r.answer(0)
	r.repeat(0)
	for table, records := range store {
		for key, whole := range records {
			damaged := [][]byte{append([]byte{recordVersion + 1}, whole[1:]...)}
			for n := range whole {
				damaged = append(damaged, whole[:n])
			}
			for _, records[key] = range damaged {
				if err := r.restart(store); !errors.Is(err, errRecord) {
					t.Fatalf("%s with %x: %v", table, records[key], err)
				}
			}
			records[key] = whole
		}
	}
}
