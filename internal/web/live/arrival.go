package live

import (
	"bytes"
	"slices"

	"github.com/smslab/smslab/internal/follow"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/web/assets"
)

// arrival is what the page says of whether a message has arrived.
type arrival int

const (
	plain arrival = iota // it arrived, or events are missing that would tell
	underway
	lost
)

// watched is a message that was drawn before it had arrived. Its arrow is corrected as more becomes known.
type watched struct {
	message trace.Message
	arrival arrival
	index   int // in the timeline's messages
	seq     uint64
	tags    []string
}

func (l *ladder) arrivalOf(m *trace.Message) arrival {
	switch {
	case !m.Lost, m.Seen.Before(l.blind):
		return plain
	case l.known.Sub(m.Seen) < follow.Patience:
		return underway
	}
	return lost
}

func (w *watched) arrow() arrow {
	m := w.message
	m.Lost = w.arrival == lost
	return arrow{Message: assets.NewMessage(&m), Subscribers: w.tags, Underway: w.arrival == underway, Replaces: w.seq}
}

// show draws a new message.
func (l *ladder) show(m *trace.Message, index int) {
	w := watched{message: *m, arrival: l.arrivalOf(m), index: index, tags: l.tags.Of(m)}
	l.keep(w.arrow())
	if w.arrival != plain {
		w.seq = l.last
		l.watched = append(l.watched, w)
	}
}

// review corrects the arrows of messages that have moved on, arrived, or been away too long.
func (l *ladder) review(messages []trace.Message) {
	for i := range l.watched {
		w := &l.watched[i]
		m := &messages[w.index]
		now := l.arrivalOf(m)
		stillLost := w.arrival == lost && m.Lost // a later gap in the events does not undo that
		if m.Seen.Equal(w.message.Seen) && m.Lost && (now == w.arrival || stillLost) {
			continue
		}
		w.message, w.arrival = *m, now
		l.keep(w.arrow())
	}
	l.watched = slices.DeleteFunc(l.watched, func(w watched) bool { return w.arrival == plain })
}

// carryOver finds the watched messages in a new timeline, and gives up on those that it lacks.
func (l *ladder) carryOver(messages []trace.Message) {
	for i := range l.watched {
		w := &l.watched[i]
		w.index = slices.IndexFunc(messages, func(m trace.Message) bool {
			return m.Time.Equal(w.message.Time) && bytes.Equal(m.Raw, w.message.Raw) && m.String() == w.message.String()
		})
		if w.index < 0 && w.arrival == underway {
			w.arrival = plain
			l.keep(w.arrow())
		}
	}
	l.watched = slices.DeleteFunc(l.watched, func(w watched) bool { return w.index < 0 })
}
