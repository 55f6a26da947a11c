package vmsc

import (
	"testing"
	"time"

	gsmmap "github.com/smslab/smslab/map"
)

func TestAFailedLocationUpdateIsRepeated(t *testing.T) {
	const week = 7 * 24 * time.Hour
	for name, c := range map[string]struct {
		refusal    gsmmap.UserError
		failures   int
		switchOff  bool
		wait       time.Duration
		updates    int
		registered bool
	}{
		"short outage":  {refusal: gsmmap.SystemFailure, failures: 1, wait: 15 * time.Second, updates: 2, registered: true},
		"first round":   {refusal: gsmmap.SystemFailure, failures: 5, wait: 6 * time.Minute, updates: 4},
		"long outage":   {refusal: gsmmap.SystemFailure, failures: 5, wait: week, updates: 6, registered: true},
		"endless fault": {refusal: gsmmap.SystemFailure, failures: 1000, wait: week, updates: 40},
		"rejected":      {refusal: gsmmap.UnknownSubscriber, failures: 1, wait: week, updates: 1},
		"switched off":  {refusal: gsmmap.SystemFailure, failures: 1, switchOff: true, wait: week, updates: 1},
	} {
		r, updates := newRig(t, 0), 0
		gsmmap.Handle(r.peer, gsmmap.UpdateLocation, func(call gsmmap.Call[gsmmap.UpdateLocationRes], _ *gsmmap.UpdateLocationArg) {
			updates++
			if updates <= c.failures {
				call.Error(c.refusal)
			} else {
				call.Result(&gsmmap.UpdateLocationRes{HLRNumber: sc})
			}
		})
		r.vmsc.cfg.Number = title
		r.net.Do(r.Unregister)
		r.net.Do(r.Attach)
		if c.switchOff {
			r.net.Do(r.Detach)
		}
		r.net.Advance(c.wait)
		if updates != c.updates || r.Status().Registered != c.registered {
			t.Errorf("%s: %d updates, and the status is %+v", name, updates, r.Status())
		}
	}
}
