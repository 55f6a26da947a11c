// Package follow reads the traffic of a lab that is up, beside whoever else uses it.
package follow

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
)

// Reader follows the trace of one element.
type Reader struct {
	name   string
	client *control.Client
	seq    uint64 // of the last event taken; 0 to read from the start
	time   time.Time
	since  time.Time
}

// ReadersOf returns a reader for each element that smslab plays.
func ReadersOf(fleet *control.Fleet) (readers []*Reader) {
	for _, name := range fleet.Lab().Own() {
		if c, err := fleet.Element(name); err == nil {
			readers = append(readers, &Reader{name: name, client: c})
		}
	}
	return readers
}

// Since is the time before which the element had dropped its events.
func (r *Reader) Since() time.Time { return r.since }

// read returns the events since the last call and up to a time, and whether some were lost.
func (r *Reader) read(ctx context.Context, until time.Time) (events []trace.Event, lost bool, err error) {
	// The last event is asked for again. If it is not there, the element was reset, has
	// overflowed, or has restarted and counts from 1: then only the time tells what is new.
	events, err = r.client.Events(ctx, max(r.seq, 1)-1)
	if err != nil {
		return nil, false, err
	}
	if len(events) > 0 && events[0].Seq == r.seq && events[0].Time.Equal(r.time) {
		events = events[1:]
	} else {
		if r.seq > 1 {
			lost = len(events) > 0 && events[0].Seq > r.seq+1
			events, err = r.client.Events(ctx, 0)
			if err != nil {
				return nil, false, err
			}
		}
		if len(events) > 0 && events[0].Seq > r.seq+1 {
			r.since = events[0].Time
		}
		r.seq = 0
		events = slices.DeleteFunc(events, func(e trace.Event) bool { return !e.Time.After(r.time) })
	}
	events = slices.DeleteFunc(events, func(e trace.Event) bool { return e.Time.After(until) })
	if n := len(events); n > 0 {
		r.seq, r.time = events[n-1].Seq, events[n-1].Time
	}
	return events, lost, nil
}

// ReadAll returns, in order, the new events of the elements that answer. It leaves what
// happens meanwhile to the next call, so that no effect comes before its cause.
func ReadAll(ctx context.Context, readers []*Reader) (all []trace.Event, anyLost bool, anyErr error) {
	var wg sync.WaitGroup
	var mu sync.Mutex
	now := time.Now().Round(0)
	for _, r := range readers {
		wg.Go(func() {
			events, lost, err := r.read(ctx, now)
			mu.Lock()
			defer mu.Unlock()
			all, anyLost = append(all, events...), anyLost || lost
			if err != nil {
				anyErr = err
			}
		})
	}
	wg.Wait()
	slices.SortStableFunc(all, func(a, b trace.Event) int { return a.Time.Compare(b.Time) })
	return all, anyLost, anyErr
}
