package gsmmap_test

import (
	"errors"
	"log/slog"
	"math/rand/v2"
	"testing"
	"time"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

// Over a network that loses and damages messages, towards a handler that answers
// at any time, each invocation ends exactly once and nothing stays behind.
func TestEveryInvocationEndsOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	l := newLab(t)
	l.Tap = func(m *mtp3.Transfer) bool {
		const sccpHeader = 30
		if len(m.Data) > sccpHeader && random.IntN(3) == 0 {
			m.Data[sccpHeader+random.IntN(len(m.Data)-sccpHeader)] ^= 1 << random.IntN(8)
		}
		return random.IntN(10) > 0
	}
	quiet := gsmmap.Config{Log: slog.New(slog.DiscardHandler)}
	gmsc, hlr := l.node(gmscNumber, sccp.MSC, quiet), l.node(hlrNumber, sccp.HLR, quiet)
	var calls []routingCall
	answer := func(call routingCall) {
		switch random.IntN(5) {
		case 0:
			call.Abort()
		case 1:
			call.Inform(&waiting)
			call.Error(gsmmap.AbsentSubscriberSM)
		case 2, 3:
			call.Result(&routing)
		}
	}
	gsmmap.Handle(hlr, gsmmap.SendRoutingInfoForSM, func(call routingCall, _ *routingArg) {
		calls = append(calls, call)
		answer(call)
	})
	ended, results, timeouts := make([]int, 2000), 0, 0
	for i := range ended {
		l.Do(func() {
			gsmmap.Invoke(gmsc, gsmmap.SendRoutingInfoForSM, toHLR, &request, func(a routingAnswer) {
				if ended[i]++; a.Result != nil {
					results++
				} else if errors.Is(a.Err, gsmmap.ErrTimeout) {
					timeouts++
				}
			})
			if len(calls) > 0 {
				answer(calls[max(0, len(calls)-1-random.IntN(50))])
			}
		})
		l.Advance(time.Second)
	}
	l.Advance(time.Hour)
	l.wantIdle()
	for i, n := range ended {
		if n != 1 {
			t.Fatalf("invocation %d ended %d times", i, n)
		}
	}
	if results == 0 || timeouts == 0 {
		t.Errorf("%d results and %d timeouts", results, timeouts)
	}
}
