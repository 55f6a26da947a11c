package control

import (
	"context"
	"fmt"
	"net/http"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
)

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
	err := f.each(func(m *member) error { return m.readEvents(ctx) })
	var events []trace.Event
	for _, m := range f.members {
		events = append(events, m.events...)
	}
	return events, err
}

func (m *member) readEvents(ctx context.Context) (err error) {
	m.events, err = m.Events(ctx, m.lastEvent)
	if len(m.events) == 0 {
		return err
	}
	read, first := m.lastEvent, m.events[0].Seq
	m.lastEvent = m.events[len(m.events)-1].Seq
	if first == read+1 {
		return nil
	}
	status, err := m.Status(ctx) // those before a reset are not missed
	if err == nil && first > status.TraceAfter+1 {
		return &GapError{m.name}
	}
	return err
}

// AwaitEvents returns when an element has an event that Events has not returned, when
// other has a value, or after limit. It costs nothing while it waits.
func (f *Fleet) AwaitEvents(ctx context.Context, limit time.Duration, other <-chan struct{}) error {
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
