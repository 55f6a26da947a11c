package follow

import (
	"bytes"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
)

// Patience is how long a message may be out of sight before it is drawn as lost.
const Patience = 2 * time.Second

const (
	// A timeline keeps all that it is given, so it is replaced when it has this much. The new
	// one first reads the latest quarter again, to know the dialogues that are under way.
	windowEvents = 8192
	windowBytes  = 8 << 20
	overlapShare = 4
)

// window turns an endless stream of events into messages. It gives each once and in order,
// when it is known whether the message has arrived.
type window struct {
	dir      trace.Directory
	timeline *trace.Timeline
	events   int
	bytes    int
	latest   time.Time
	blind    time.Time // before this, events may be missing
	taken    int       // of the timeline's messages
	held     []int     // those of the taken that wait for their arrival, or behind one that does
	give     func(trace.Message)
}

func newWindow(dir trace.Directory, give func(trace.Message)) *window {
	return &window{dir: dir, timeline: trace.NewTimeline(dir), give: give}
}

// add takes events in order of time, which are all that happened up to known.
func (w *window) add(events []trace.Event, known time.Time) {
	for _, e := range events {
		// An element that was away brings old events, which must not rewrite what has been given.
		if e.Time.Before(w.latest) {
			e.Time = w.latest
		}
		w.put(e)
		if w.events >= windowEvents || w.bytes >= windowBytes {
			w.release(e.Time)
			w.renew()
		}
	}
	w.release(known)
}

func (w *window) put(e trace.Event) {
	w.timeline.Add(e)
	w.events++
	w.bytes += len(e.Data)
	w.latest = e.Time
}

func (w *window) release(known time.Time) {
	messages := w.timeline.Current()
	for ; w.taken < len(messages); w.taken++ {
		w.held = append(w.held, w.taken)
	}
	for len(w.held) > 0 {
		m := messages[w.held[0]]
		m.Lost = m.Lost && !m.Seen.Before(w.blind)
		if m.Lost && known.Sub(m.Seen) < Patience {
			return
		}
		w.held = w.held[1:]
		w.give(m)
	}
}

// flush gives what is held, without saying that any of it is lost.
func (w *window) flush() {
	w.blind = w.latest.Add(1)
	w.release(w.latest)
}

// renew starts a timeline from the latest events, and finds the held messages in it.
func (w *window) renew() {
	old, events := w.timeline.Current(), w.timeline.Events()
	first := len(events)
	for size := 0; first > 0 && len(events)-first < windowEvents/overlapShare && size < windowBytes/overlapShare; {
		first--
		size += len(events[first].Data)
	}
	w.timeline, w.events, w.bytes = trace.NewTimeline(w.dir), 0, 0
	for _, e := range events[first:] {
		w.put(e)
	}
	kept, held, next := w.timeline.Current(), w.held, 0
	w.held, w.taken = nil, len(kept)
	for _, index := range held {
		m := old[index]
		at := slices.IndexFunc(kept[next:], func(k trace.Message) bool { return k.Time.Equal(m.Time) && bytes.Equal(k.Raw, m.Raw) })
		if at < 0 { // too much has happened since to wait any longer
			m.Lost = false
			w.give(m)
			continue
		}
		w.held = append(w.held, next+at)
		next += at + 1
	}
}
