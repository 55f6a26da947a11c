package trace

import (
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
)

// The lanes of a live ladder that are no elements.
const (
	HandsetLane = "handset"
	otherLane   = "other"
)

const (
	clockFormat = "15:04:05.000"
	headerEvery = 40 // rows
	// With more lanes than fewLanes, each is drawn from its first message on.
	fewLanes = 9
)

// LiveLadder draws messages as they come, each on a line that says all without the lanes.
// All handsets share a lane, and so do the nodes that the lab does not have.
type LiveLadder struct {
	order []string
	drawn ladder
	rows  int
}

// NewLiveLadder takes the lanes from left to right: HandsetLane, SME and the elements.
func NewLiveLadder(lanes []string) *LiveLadder {
	l := &LiveLadder{order: append(slices.Clone(lanes), otherLane)}
	if len(lanes) <= fewLanes {
		l.drawn.lanes = slices.Clone(lanes)
	}
	return l
}

// Row draws m, under a header if one is due.
func (l *LiveLadder) Row(m *Message) string {
	shown := *m
	shown.From, shown.To = l.laneOf(m, m.From), l.laneOf(m, m.To)
	shown.Via = slices.DeleteFunc(slices.Clone(m.Via), func(h Hop) bool { return !slices.Contains(l.order, h.Name) })
	l.open(append(shown.Relays(), shown.From, shown.To))
	var out strings.Builder
	if l.rows%headerEvery == 0 {
		l.header(&out)
	}
	l.rows++
	stamp := m.Time.Local().Format(clockFormat)
	notes := []string{field.Escape(m.String())}
	if m.Lost {
		notes = append(notes, "("+field.Escape(m.Loss())+")")
	}
	notes = append(notes, m.Details()...)
	for _, arrow := range l.drawn.arrows(&shown) {
		row := fmt.Sprintf("%*s   %s %s", len(clockFormat), stamp, arrow, strings.Join(notes, " "))
		out.WriteString(strings.TrimRight(row, " ") + "\n")
		stamp, notes = "", nil
	}
	return out.String()
}

func (l *LiveLadder) laneOf(m *Message, end string) string {
	switch {
	case slices.Contains(l.order, end):
		return end
	case m.Kind == RP, m.Kind == CBCH && end == m.To:
		return HandsetLane
	case m.Kind == SMPP:
		return SME
	}
	return otherLane
}

// open adds the lanes that are not yet drawn.
func (l *LiveLadder) open(lanes []string) {
	for _, lane := range lanes {
		if !slices.Contains(l.drawn.lanes, lane) {
			l.drawn.lanes, l.rows = append(l.drawn.lanes, lane), 0
			slices.SortFunc(l.drawn.lanes, func(a, b string) int { return slices.Index(l.order, a) - slices.Index(l.order, b) })
		}
	}
}

func (l *LiveLadder) header(out *strings.Builder) {
	l.drawn.Reset()
	l.drawn.places = make([]int, len(l.drawn.lanes))
	l.drawn.header("time", pitchOf(len(l.drawn.lanes)))
	for line := range strings.Lines(l.drawn.String()) {
		out.WriteString(strings.Repeat(" ", len(clockFormat)+3-margin) + line)
	}
}
