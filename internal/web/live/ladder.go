package live

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strconv"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/follow"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/ring"
	"github.com/smslab/smslab/internal/web/assets"
)

const (
	pollWait   = 20 * time.Second
	lookPeriod = 150 * time.Millisecond

	maxHistory = 500 // messages

	maxHistoryBytes = 4 << 20

	// A timeline keeps all that it is given, so it is replaced when it has this much. The new
	// one first reads the latest eighth again, to know the dialogues that are under way.
	maxEvents     = 2048
	maxEventBytes = 2 << 20
	overlapShare  = 8
)

// ladder is the latest messages of a lab. The request that has the turn fetches news for all.
type ladder struct {
	turn    turn
	dir     trace.Directory
	readers []*follow.Reader
	looked  time.Time
	known   time.Time // the events are read up to here
	blind   time.Time // before this, events may be missing

	timeline *trace.Timeline
	taken    int // of the timeline's messages
	tags     *follow.Tagger
	watched  []watched

	history ring.Queue[json.RawMessage]
	bytes   int
	last    uint64 // the seq of the latest message
	gap     uint64 // messages were lost before this seq
}

// arrow is a message with what the page needs to follow and filter it.
type arrow struct {
	assets.Message
	Seq         uint64   `json:"seq"`
	Subscribers []string `json:"subscribers"`
	Underway    bool     `json:"underway,omitzero"`
	Replaces    uint64   `json:"replaces,omitzero"` // the seq of the arrow that this one corrects
}

type news struct {
	Next     uint64            `json:"next"`
	Missed   bool              `json:"missed"`
	Messages []json.RawMessage `json:"messages"`
}

func newLadder(fleet *control.Fleet) *ladder {
	dir := fleet.Lab().Directory()
	return &ladder{turn: make(turn, 1), dir: dir, readers: follow.ReadersOf(fleet), timeline: trace.NewTimeline(dir), tags: follow.NewTagger(fleet.Lab()), last: 1}
}

// poll waits for the messages after a seq. A new page, which asks after 0, is answered at once.
func (l *ladder) poll(r *http.Request) (news, error) {
	after, err := strconv.ParseUint(cmp.Or(r.FormValue("after"), "0"), 10, 64)
	if err != nil {
		return news{}, errors.New("after: give the value of next from the last response, or 0")
	}
	for end := time.Now().Add(pollWait); ; {
		if err := l.turn.take(r.Context()); err != nil {
			return news{}, err
		}
		if after == 0 || time.Since(l.looked) >= lookPeriod {
			l.look(r.Context())
		}
		n := l.after(after)
		l.turn.give()
		if n.Next != after || time.Now().After(end) {
			return n, nil
		}
		select {
		case <-time.After(lookPeriod):
		case <-r.Context().Done():
			return n, nil
		}
	}
}

// after gives the latest messages to a browser that is far behind, or was watching an earlier lab.
func (l *ladder) after(seq uint64) news {
	n := news{Next: l.last, Messages: []json.RawMessage{}}
	if seq > l.last {
		seq, n.Missed = 0, true
	}
	due := l.last - max(seq, 1)
	count := int(min(due, uint64(l.history.Len())))
	n.Missed = n.Missed || uint64(count) < due || seq < l.gap
	for i := l.history.Len() - count; i < l.history.Len(); i++ {
		n.Messages = append(n.Messages, *l.history.At(i))
	}
	return n
}

func (l *ladder) look(ctx context.Context) {
	// A browser that leaves must not cost the others one element's share of the events.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), elementTimeout)
	defer cancel()
	l.known = time.Now()
	events, lost, _ := follow.ReadAll(ctx, l.readers) // the state shows which element is away
	l.looked = time.Now()
	for _, r := range l.readers {
		if r.Since().After(l.blind) {
			l.blind = r.Since()
		}
	}
	l.add(events, lost)
}

func (l *ladder) add(events []trace.Event, lost bool) {
	recent := tail(events, 1)
	if lost || len(recent) < len(events) {
		l.gap = l.last + 1
	}
	if len(recent) < len(events) && len(recent) > 0 && recent[0].Time.After(l.blind) {
		l.blind = recent[0].Time
	}
	if len(recent) == 0 && len(l.watched) == 0 {
		return
	}
	if old := l.timeline.Events(); len(recent) > 0 && len(tail(old, 1)) < len(old) {
		l.timeline = trace.NewTimeline(l.dir)
		l.timeline.Add(tail(old, overlapShare)...)
		kept := l.timeline.Messages()
		l.taken = len(kept)
		l.carryOver(kept)
	}
	// An element that was away brings old events, which must not rewrite what has been shown.
	if old := l.timeline.Events(); len(old) > 0 {
		for i, floor := 0, old[len(old)-1].Time; i < len(recent) && recent[i].Time.Before(floor); i++ {
			recent[i].Time = floor
		}
	}
	l.timeline.Add(recent...)
	messages := l.timeline.Messages()
	l.review(messages)
	for i := l.taken; i < len(messages); i++ {
		l.show(&messages[i], i)
	}
	l.taken = len(messages)
}

func (l *ladder) keep(a arrow) {
	l.last++
	a.Seq = l.last
	b, _ := json.Marshal(a) // it has nothing that can fail
	l.history.Push(b)
	l.bytes += len(b)
	for l.history.Len() > maxHistory || l.bytes > maxHistoryBytes {
		l.bytes -= len(l.history.Pop())
	}
}

// tail is the latest events that fit in a share of a timeline.
func tail(events []trace.Event, share int) []trace.Event {
	i, size := len(events), 0
	for ; i > 0 && len(events)-i < maxEvents/share; i-- {
		size += len(events[i-1].Data)
		if size > maxEventBytes/share {
			break
		}
	}
	return events[i:]
}
