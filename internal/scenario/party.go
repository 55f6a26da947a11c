package scenario

import (
	"context"
	"sync"

	"github.com/smslab/smslab/internal/wake"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
)

// Party is someone outside the network whom a role's steps play, such as an SMPP
// application. It lives from its first step to the end of the scenario.
type Party interface {
	// Settle takes what the lab has queued for it, and tells whether anything came since the last call.
	Settle(ctx context.Context) (moved bool, err error)
	Close(ctx context.Context)
}

// PartyOf returns the scenario's party of type P, which create makes at its first use.
func PartyOf[P Party](r *Runner, create func() P) P {
	for _, party := range r.parties {
		found, ok := party.(P)
		if ok {
			return found
		}
	}
	created := create()
	r.parties = append(r.parties, created)
	return created
}

func (r *Runner) settleParties(ctx context.Context) (moved bool, err error) {
	for _, party := range r.parties {
		partyMoved, err := party.Settle(ctx)
		if err != nil {
			return false, err
		}
		moved = moved || partyMoved
	}
	return moved, nil
}

func (r *Runner) close(ctx context.Context) {
	for _, party := range r.parties {
		party.Close(ctx)
	}
}

// maxRecorded bounds what an external node can make the runner hold between two looks.
const maxRecorded = 1 << 14

// recording is the events of the parties that have not been collected yet.
type recording struct {
	mu     sync.Mutex
	events []trace.Event
	gap    error         // there were more than maxRecorded
	news   chan struct{} // has a value when events has grown
}

// Record adds to the evidence a message that no element of ours reports. Any goroutine may call it.
func (r *Runner) Record(event trace.Event) {
	recorded := &r.recorded
	recorded.mu.Lock()
	defer recorded.mu.Unlock()
	if len(recorded.events) == maxRecorded {
		recorded.gap = &control.GapError{Element: event.Element}
	} else {
		recorded.events = append(recorded.events, event)
	}
	wake.Up(recorded.news)
}

func (r *recording) take() ([]trace.Event, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	events, gap := r.events, r.gap
	r.events, r.gap = nil, nil
	return events, gap
}
