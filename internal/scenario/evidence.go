package scenario

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
)

// maxEvents bounds what one scenario can make the runner hold.
const maxEvents = 1 << 19

// evidence is what the elements have reported.
type evidence struct {
	directory trace.Directory
	timeline  *trace.Timeline
	events    int
	messages  []trace.Message
	dialogues trace.Dialogues
	moved     time.Time // when a message was last seen, or an action ended
	// gap says that events of the latest actions are missing. Only a shared lab goes on after that.
	gap error
}

func newEvidence(cfg *lab.Config) evidence {
	directory := cfg.Directory()
	return evidence{directory: directory, timeline: trace.NewTimeline(directory)}
}

// collect reads the elements' new events, and tells whether there were any.
func (r *Runner) collect(ctx context.Context) (news bool, err error) {
	return r.addRead(r.fleet.Events(ctx))
}

// addRead is collect for the outcome of a read.
func (r *Runner) addRead(events []trace.Event, err error) (news bool, _ error) {
	own, ownErr := r.recorded.take()
	events = append(events, own...)
	err = cmp.Or(err, ownErr)
	r.events += len(events)
	if r.events > maxEvents && !r.shared {
		return false, CannotJudge("the scenario caused more than %d events: split it, or use smslab load", maxEvents)
	}
	if len(events) > 0 {
		r.add(events)
	}
	if r.shared && errors.As(err, new(*control.GapError)) {
		r.gap, err = err, nil
	}
	return len(events) > 0, err
}

func (r *Runner) add(events []trace.Event) {
	r.timeline.Add(events...)
	r.messages = r.timeline.Current()
	if !r.lab.HasExternal() && r.versions != anyVersion {
		return
	}
	known := len(r.dialogues.RoundTrips)
	r.dialogues = trace.DialoguesOf(r.messages, r.directory)
	for _, roundTrip := range r.dialogues.RoundTrips[min(known, len(r.dialogues.RoundTrips)):] {
		r.session.pace.noteRoundTrip(roundTrip)
	}
	for i := range r.messages {
		if seen := r.messages[i].Seen; seen.After(r.moved) {
			r.moved = seen
		}
	}
}

// collectAll reads until no element has more. Then nothing can still come that is older
// than what has been read, so the messages keep their places.
func (r *Runner) collectAll(ctx context.Context) error {
	for {
		news, err := r.collect(ctx)
		if err != nil || !news {
			return err
		}
	}
}
