package control

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
)

// maxReadAhead is how many of an element's events may wait for Events before polls stop bringing more.
const maxReadAhead = 4096

// GapError reports events that an element dropped before they were read.
type GapError struct{ Element string }

func (e *GapError) Error() string {
	return fmt.Sprintf("%s had more events than it can keep, so some were not seen: send fewer messages between two assertions", e.Element)
}

func (f *Fleet) keepEvents(ctx context.Context, m *member) error {
	if !f.whole {
		return nil
	}
	return m.Call(ctx, http.MethodPut, "/v1/trace", Trace{On: new(true), Whole: true}, nil)
}

// Events returns what the elements have traced since the last call, element by element.
// After Settle, nothing earlier can still come. With a *GapError it has the rest.
func (f *Fleet) Events(ctx context.Context) ([]trace.Event, error) {
	err := f.poll(ctx, Poll{Events: true}, func(m *member) error { return m.readEvents(ctx) })
	events, gaps := f.takeEvents()
	return events, errors.Join(err, gaps)
}

// SettledEvents is Events for a caller that has done nothing to the lab since Settle, whose
// last poll may have brought them all.
func (f *Fleet) SettledEvents(ctx context.Context) ([]trace.Event, error) {
	if slices.ContainsFunc(f.members, func(m *member) bool { return !m.upToDate }) {
		return f.Events(ctx)
	}
	return f.takeEvents()
}

func (f *Fleet) takeEvents() (events []trace.Event, gaps error) {
	for _, m := range f.members {
		events = append(events, m.events...)
		if m.gap {
			gaps = errors.Join(gaps, &GapError{m.name})
		}
		m.events, m.gap = nil, false
	}
	return events, gaps
}

func (m *member) readEvents(ctx context.Context) error {
	events, err := m.Events(ctx, m.lastEvent)
	if len(events) == 0 {
		return err
	}
	var status Status
	if events[0].Seq != m.lastEvent+1 {
		status, err = m.Status(ctx)
	}
	m.keep(events, status.TraceAfter)
	return err
}

// keep notes a gap before the events, unless it ends at traceAfter: those before a reset are not missed.
func (m *member) keep(events []trace.Event, traceAfter uint64) {
	if len(events) == 0 {
		return
	}
	first := events[0].Seq
	m.gap = m.gap || first != m.lastEvent+1 && first > traceAfter+1
	m.events = append(m.events, events...)
	m.lastEvent = events[len(events)-1].Seq
}

// AwaitEvents returns when an element has an event that Events has not returned, when
// other has a value, or after limit. It costs nothing while it waits.
func (f *Fleet) AwaitEvents(ctx context.Context, limit time.Duration, other <-chan struct{}) error {
	if slices.ContainsFunc(f.members, func(m *member) bool { return len(m.events) > 0 }) {
		return context.Cause(ctx)
	}
	polling, stop := context.WithTimeout(ctx, limit)
	var polls sync.WaitGroup
	for _, m := range f.members {
		polls.Go(func() {
			// An element that fails ends the wait too, and Events then tells how.
			_ = m.AwaitEvent(polling, m.lastEvent)
			stop()
		})
	}
	select {
	case <-polling.Done():
	case <-other:
	}
	stop()
	polls.Wait()
	return context.Cause(ctx)
}
