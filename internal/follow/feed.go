package follow

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
)

const (
	// An element that hangs must not hold up what the others have to say.
	elementTimeout = 3 * time.Second
	// A feed looks at a busy lab no more often than minPause, and at an idle one every maxPause.
	minPause = 10 * time.Millisecond
	maxPause = 500 * time.Millisecond
)

// Sighting is a message and whom it concerns.
type Sighting struct {
	trace.Message
	Subscribers []string `json:"subscribers"` // their names, numbers and IMSIs, as far as they are known
}

// Feed gives the messages of a lab as they pass. It goes on when elements are reset or restarted.
type Feed struct {
	Show func(*Sighting)
	Note func(string) // is told of resets, of elements that come and go, and of lost events

	sources []*source
	window  *window
	from    time.Time
}

// source is an element, and what the feed last knew of it.
type source struct {
	*Reader
	seen, traceAfter uint64
	known, away      bool

	// What the latest look found:
	events []trace.Event
	change change
}

type change struct{ left, returned, reset, lost bool }

// Run follows the lab until ctx ends. It starts with the messages that the elements still keep since from.
func (f *Feed) Run(ctx context.Context, fleet *control.Fleet, from time.Time) {
	tags := NewTagger(fleet.Lab())
	f.from = from
	f.window = newWindow(fleet.Lab().Directory(), func(m trace.Message) {
		s := Sighting{m, tags.Of(&m)}
		if !m.Time.Before(from) {
			f.Show(&s)
		}
	})
	for _, r := range ReadersOf(fleet) {
		f.sources = append(f.sources, &source{Reader: r})
	}
	for ctx.Err() == nil {
		f.look(ctx)
		f.await(ctx)
	}
	f.window.flush()
}

func (f *Feed) look(parent context.Context) {
	ctx, cancel := context.WithTimeout(parent, elementTimeout)
	defer cancel()
	now := time.Now().Round(0)
	var looks sync.WaitGroup
	for _, s := range f.sources {
		looks.Go(func() { s.look(ctx, now, f.from) })
	}
	looks.Wait()
	if parent.Err() != nil {
		return
	}
	var events []trace.Event
	for _, s := range f.sources {
		events = append(events, s.events...)
		s.events = nil
		if s.away || s.change.lost {
			f.window.blind = now
		}
	}
	// Of the past, a little is enough to know the dialogues that are under way.
	events = slices.DeleteFunc(events, func(e trace.Event) bool { return f.from.Sub(e.Time) > Patience })
	slices.SortStableFunc(events, func(a, b trace.Event) int { return a.Time.Compare(b.Time) })
	f.tell("connected to %s again", func(c change) bool { return c.returned })
	f.tell("saw a reset of %s", func(c change) bool { return c.reset })
	f.tell("lost events of %s, which were dropped before they could be read: messages may be missing here", func(c change) bool { return c.lost })
	f.window.add(events, now)
	f.tell("no answer from %s: waiting", func(c change) bool { return c.left })
}

// tell makes one note of all the elements that had a change.
func (f *Feed) tell(format string, had func(change) bool) {
	var names []string
	for _, s := range f.sources {
		if had(s.change) {
			names = append(names, s.name)
		}
	}
	if len(names) > 1 && len(names) == len(f.sources) {
		names = []string{"the lab"}
	}
	if len(names) > 0 {
		f.Note(fmt.Sprintf(format, strings.Join(names, ", ")))
	}
}

func (s *source) look(ctx context.Context, until, from time.Time) {
	var err error
	var status control.Status
	s.events, _, err = s.read(ctx, until)
	if err == nil {
		status, err = s.client.Status(ctx)
	}
	s.change = change{left: err != nil && !s.away, returned: err == nil && s.away}
	s.away = err != nil
	if len(s.events) > 0 {
		first := s.events[0]
		if first.Seq <= s.seen { // it has started again, and counts from 1
			s.seen = 0
		}
		// At the first look, what was dropped matters only if it was asked for.
		s.change.lost = first.Seq > s.seen+1 && (s.known || first.Time.After(from) && first.Seq > status.TraceAfter+1)
		s.seen = s.events[len(s.events)-1].Seq
	}
	if err != nil {
		return
	}
	if status.TraceAfter != s.traceAfter && status.TraceAfter > 0 {
		s.change.reset = s.known
		s.change.lost = s.change.lost || s.known && status.TraceAfter > s.seen
		s.seen = max(s.seen, status.TraceAfter)
	}
	s.traceAfter, s.known = status.TraceAfter, true
}

// await returns when an element has a new event, or after maxPause.
func (f *Feed) await(ctx context.Context) {
	_ = control.Sleep(ctx, minPause) // the caller sees that ctx has ended
	ctx, stop := context.WithTimeout(ctx, maxPause)
	defer stop()
	var polls sync.WaitGroup
	for _, s := range f.sources {
		polls.Go(func() {
			if s.client.AwaitEvent(ctx, s.seq) == nil {
				stop()
			}
		})
	}
	<-ctx.Done()
	polls.Wait()
}
