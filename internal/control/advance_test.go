package control

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/lab"
)

func TestAStopKeepsTheOrderOfElements(t *testing.T) {
	for _, c := range []struct {
		timers            []lab.Duration
		left, slack, want time.Duration
	}{
		{nil, 100, 10, 100},
		{[]lab.Duration{50, 20}, 100, 0, 20},
		{[]lab.Duration{50, 20}, 100, 10, 30},
		{[]lab.Duration{20, 50, 25}, 100, 10, 25},
		{[]lab.Duration{20}, 22, 10, 22},
	} {
		var f Fleet
		for _, next := range c.timers {
			f.members = append(f.members, &member{status: Status{NextTimer: &next}})
		}
		got := f.nextStop(c.left, c.slack)
		if got != c.want {
			t.Errorf("%+v gives %d", c, got)
		}
	}
}

func TestAnAdvanceThatIsCutShortBlamesNoElement(t *testing.T) {
	late := errors.New("time is up")
	ctx, cancel := context.WithCancelCause(t.Context())
	defer cancel(nil)
	var clockCalls atomic.Int32
	element := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/v1/clock" && clockCalls.Add(1) == 4 {
			cancel(late)
		}
		fmt.Fprint(w, `{"name": "smsc", "next_timer": "1h"}`)
	}))
	defer element.Close()
	f := Fleet{lab: new(lab.Config), members: []*member{{Client: NewClient("smsc", element.Listener.Addr().String(), nil)}}}
	defer f.Close()
	err := f.Advance(ctx, 73*time.Hour)
	if !errors.Is(err, late) || err.Error() != "the clock has moved 2h0m0s of 73h0m0s: time is up" || clockCalls.Load() != 5 {
		t.Errorf("%v, after %d calls of the clock", err, clockCalls.Load())
	}
}
