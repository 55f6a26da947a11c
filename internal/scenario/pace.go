package scenario

import (
	"maps"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/ring"
	"github.com/smslab/smslab/sigtran/tcap"
)

// The latest samples count, so that a slow start is soon forgotten.
const (
	roundTripSamples = 8
	delaySamples     = 16
)

// pace is how fast the external nodes have been seen to act.
type pace struct {
	roundTrips ring.Queue[time.Duration] // from a message to its answer
	delays     ring.Queue[time.Duration] // from a cause to a new dialogue
}

func (p *pace) noteRoundTrip(d time.Duration) { p.roundTrips.PushLatest(d, roundTripSamples) }

func (p *pace) isCold() bool { return p.roundTrips.Len() == 0 }

func longest(samples *ring.Queue[time.Duration]) (most time.Duration) {
	for d := range samples.All() {
		most = max(most, *d)
	}
	return most
}

// reaction is the slowest of late, and half as much again.
func (p *pace) reaction() time.Duration {
	return min(max(longest(&p.roundTrips), longest(&p.delays))*3/2, defaultTimeout)
}

// allowance is added to a timeout, for a node that is far away or slow.
func (p *pace) allowance() time.Duration { return 2 * p.reaction() }

// noteDelays measures how long external nodes took to begin the dialogues that a scenario
// expected. After a wait step, a timer may have been the cause.
func (r *Runner) noteDelays() {
	if r.has("wait") {
		return
	}
	for _, i := range slices.Sorted(maps.Keys(r.takenBy)) {
		m := &r.messages[i]
		if i > 0 && r.directory.External(m.From) && m.Transaction.Type == tcap.Begin {
			if delay := m.Time.Sub(r.messages[i-1].Time); delay < defaultTimeout {
				r.session.pace.delays.PushLatest(delay, delaySamples)
			}
		}
	}
}
