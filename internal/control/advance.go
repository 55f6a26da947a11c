package control

import (
	"context"
	"fmt"
	"time"

	"github.com/smslab/smslab/internal/lab"
)

const (
	// Each stop of an advance costs several requests to every element. So after exactStops, timers may
	// fire late, together: by firstSlack, which doubles with each further exactStops, up to maxSlack.
	exactStops = 500
	firstSlack = time.Second
	maxSlack   = time.Minute
	// releaseTimeout is how long an element may take to show that it is well, after an advance has failed.
	releaseTimeout = 2 * time.Second
)

// Advance moves every clock forward by d. It goes from one due timer to the next and
// lets the lab settle at each, so that timers fire in order across elements.
// If it fails, it leaves no timers held at the elements that answer.
func (f *Fleet) Advance(ctx context.Context, d time.Duration) error {
	moved, err := f.advance(ctx, d)
	if err == nil {
		return nil
	}
	release, cancel := context.WithTimeout(context.WithoutCancel(ctx), releaseTimeout)
	defer cancel()
	silent := f.ReleaseTimers(release)
	switch {
	case ctx.Err() == nil:
		return err
	case silent != nil:
		return silent
	}
	// The requests that ctx cut short say nothing against their elements.
	return fmt.Errorf("the clock has moved %v of %v: %w", moved.Round(time.Second), d, context.Cause(ctx))
}

func (f *Fleet) advance(ctx context.Context, d time.Duration) (moved time.Duration, err error) {
	var slack time.Duration
	f.counts.steady = false // as in Settle
	for stops := 1; ; stops++ {
		err = f.settleAfterPoll(ctx)
		if err != nil || moved >= d {
			return moved, err
		}
		step := f.nextStop(d-moved, slack)
		err = f.setClock(ctx, Clock{Advance: lab.Duration(step), Hold: true})
		if err != nil {
			return moved, err
		}
		moved += step
		err = f.setClock(ctx, Clock{})
		if err != nil {
			return moved, err
		}
		if stops%exactStops == 0 {
			slack = min(max(2*slack, firstSlack), maxSlack)
		}
	}
}

// nextStop is how far the clocks can go: up to slack beyond the earliest timer, but never
// beyond left, or the earliest timer of another element.
func (f *Fleet) nextStop(left, slack time.Duration) time.Duration {
	first, second := left, left
	for _, m := range f.members {
		if m.status.NextTimer != nil {
			next := time.Duration(*m.status.NextTimer)
			first, second = min(first, next), min(second, max(first, next))
		}
	}
	return first + min(slack, second-first)
}
