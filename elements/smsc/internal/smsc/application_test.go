package smsc

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

var (
	shop   = tpdu.International(bcd.MustParse("8001"))
	routes = []Route{{bcd.MustParse("8"), "other"}, {bcd.MustParse("800"), "shop"}}
)

func (r *rig) order(request Request, text string) (id uint64) {
	r.t.Helper()
	request.From, request.To, request.Content.Text = shop, b, text
	r.try(nil, func(app *Application) (err error) { id, err = app.Submit(&request); return err })
	return id
}

func (r *rig) try(want error, f func(*Application) error) {
	r.t.Helper()
	var err error
	if r.loop.Do(func() { err = f(r.Application("shop")) }); !errors.Is(err, want) {
		r.t.Fatalf("got %v, want %v", err, want)
	}
}

// pull takes all that waits for the shop, checks it, and settles it.
func (r *rig) pull(want string, outcome Outcome) {
	r.t.Helper()
	var got []string
	r.loop.Do(func() {
		var ids []uint64
		app := r.Application("shop")
		for d, ok := app.Pull(); ok; d, ok = app.Pull() {
			note := d.UserData.Text()
			if s := d.Receipt; s != nil {
				note = fmt.Sprintf("%d %v %d/%d %d", s.ID, s.State, s.Delivered, s.Parts, s.MAPError)
			}
			got, ids = append(got, note), append(ids, d.ID)
		}
		for _, id := range ids {
			app.Settle(id, outcome)
		}
	})
	if strings.Join(got, ", ") != want {
		r.t.Fatalf("pulled %q, want %q", got, want)
	}
}

func (r *rig) wantState(id uint64, want State) {
	r.t.Helper()
	if s, err := r.Application("shop").Query(id); err != nil || s.State != want || s.Done.IsZero() != (want == Pending) {
		r.t.Fatalf("message %d is %+v, %v; want %v", id, s, err, want)
	}
}

func TestOneReceiptForAllParts(t *testing.T) {
	r := newRig(t, Config{})
	arrivals := 0
	r.Application("shop").OnArrival(func() { arrivals++ })
	id := r.order(Request{Receipts: OnFailure | OnDelay}, strings.Repeat("x", 400))
	r.answer(0)
	r.answer(network.AbsentSubscriber)
	r.pull("1 pending 1/3 0", Taken)
	r.try(ErrEnded, func(app *Application) error { return app.Replace(id, Request{}) })
	r.alert(b)
	r.loop.Do(func() {
		r.replies[0].Reply(&network.Report{Cause: network.IllegalSubscriber, MAPError: gsmmap.ErrorCode(9)})
	})
	r.replies = r.replies[1:]
	r.wantState(id, Pending)
	r.answer(0)
	r.pull("1 failed 2/3 9", Taken)
	r.wantState(id, Failed)

	r.order(Request{Receipts: OnFailure}, "fine")
	r.answer(0)
	if r.pull("", Taken); arrivals != 2 {
		t.Errorf("%d arrivals, want 2", arrivals)
	}
	if _, err := r.Application("other").Query(id); !errors.Is(err, ErrNotHeld) {
		t.Errorf("another application's query: %v", err)
	}
}

func TestScheduleReplaceAndCancel(t *testing.T) {
	r := newRig(t, Config{})
	later := Request{Schedule: r.loop.Now().Add(time.Hour), Receipts: OnFailure, Service: "news"}
	first, second := r.order(later, "first"), r.order(later, "second")
	now := r.order(Request{}, "now")
	r.want("now")
	r.try(ErrInFlight, func(app *Application) error { return app.Cancel(now) })
	r.answer(0)
	r.try(ErrEnded, func(app *Application) error { return app.Cancel(now) })
	r.try(nil, func(app *Application) error {
		return app.Replace(second, Request{Content: network.Content{Text: strings.Repeat("x", 200)}, Receipts: OnFailure})
	})
	r.try(nil, func(app *Application) error { return app.Cancel(second) })
	r.pull("2 deleted 0/2 0", Taken)
	if later.ReplaceIfPresent = true; r.order(later, "newer") != first {
		t.Error("the replacement has another ID")
	}
	r.advance(59 * time.Minute)
	r.want("")
	r.advance(2 * time.Minute)
	r.want("newer")
	r.try(ErrSchedule, func(app *Application) error {
		_, err := app.Submit(&Request{To: b, Schedule: r.loop.Now().Add(time.Hour), Expires: r.loop.Now().Add(time.Minute)})
		return err
	})
	r.answer(network.AbsentSubscriber)
	r.loop.Do(func() { r.Application("shop").CancelAll(shop, b, "") })
	r.wantState(first, Deleted)
}

func TestAnApplicationsQueue(t *testing.T) {
	r := newRig(t, Config{Routes: routes, Validity: time.Hour})
	r.submit(shop, "one", "two")
	r.want("")
	r.pull("one, two", Returned)
	r.pull("one, two", Busy)
	r.submit(shop, "three")
	r.pull("three", Rejected)
	r.advance(busyPause)
	r.pull("one, two", Taken)
	r.submit(shop, "four")
	r.advance(time.Hour)
	r.pull("", Taken)
	r.wantMessages("three failed 1 0, one delivered 3 0, two delivered 3 0, four expired 0 0")

	r.Application("shop").backlog = maxBacklog
	r.try(ErrFull, func(*Application) error { _, err := r.Submit(a, shop, network.Content{}); return err })
	r.try(ErrFull, func(app *Application) error { _, err := app.Submit(&Request{To: b, Receipts: OnSuccess}); return err })
	r.submit(b, "others go on")
	r.want("others go on")
}

func TestQuickRetriesAfterABreakdown(t *testing.T) {
	r := newRig(t, Config{})
	r.submit(b, "x")
	r.want("x")
	for _, pause := range append(quickRetries[:], 5*time.Minute, 15*time.Minute) {
		r.answer(network.SystemFailure)
		r.advance(pause - 5*time.Second)
		r.want("")
		r.advance(5 * time.Second)
		r.want("x!")
	}
}

func TestPromisedReceiptsCountTowardsTheLimit(t *testing.T) {
	r, _, restart := durableRig(t)
	submit := func(want error) {
		t.Helper()
		r.try(want, func(app *Application) error {
			_, err := app.Submit(&Request{To: b, Receipts: OnFailure})
			return err
		})
	}
	submit(nil)
	restart()
	r.Application("shop").backlog = maxBacklog - 2
	submit(nil)
	submit(ErrFull)
	plain := r.order(Request{}, "no receipt")
	r.try(ErrFull, func(app *Application) error { return app.Replace(plain, Request{Receipts: OnSuccess}) })
	r.replies = r.replies[len(r.replies)-1:]
	r.answer(0) // it needs no receipt after all
	submit(nil)
	submit(ErrFull)
}

func TestReplacingFollowsChangesToWhatWaits(t *testing.T) {
	r := newRig(t, Config{})
	const typeOne, typeTwo tpdu.PID = 0x41, 0x42
	r.order(Request{}, "in flight")
	r.order(Request{Service: "s", Content: network.Content{PID: typeOne}}, "one")
	r.order(Request{Service: "s", ReplaceIfPresent: true, Content: network.Content{PID: typeTwo}}, "two")
	r.order(Request{Content: network.Content{PID: typeOne}}, "three")
	r.order(Request{Content: network.Content{PID: typeTwo}}, "four")
	r.order(Request{Service: "s", ReplaceIfPresent: true}, "five")
	r.wantMessages("two replaced 0 0, in flight pending 1 0, three pending 0 0, four pending 0 0, five pending 0 0")
}
