package trace

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
)

const (
	ladderWidth = 96 // leaves a report room to indent within 100 columns
	margin      = 11 // the mark and the time, before the first lane
	lanesWidth  = 36
	minNote     = 30
	maxName     = 16

	passMark = '●' // on the lane of a relay
	lossMark = 'X'
)

// Ladder draws messages as text: a lane for each end and each box, an arrow for each message,
// and its name and main fields to the right, where no text can disturb the lanes.
// The messages whose indexes are in marked get a mark in the margin.
func Ladder(messages []Message, marked ...int) string {
	return Directory(nil).Ladder(messages, marked...)
}

// Ladder is like the function, and groups the lanes by network if the lab has several.
func (d Directory) Ladder(messages []Message, marked ...int) string {
	if len(messages) == 0 {
		return ""
	}
	l := newLadder(messages)
	l.dir, l.networks = d, d.networksOf(messages)
	pitch := pitchOf(len(l.lanes))
	if slices.ContainsFunc(l.lanes, func(lane string) bool { return l.networks[lane] != "" }) {
		l.group(messages)
		l.networkHeader(pitch)
	} else {
		l.header("ms", pitch)
	}
	for i := range messages {
		l.row(&messages[i], messages[i].Time.Sub(messages[0].Time), slices.Contains(marked, i))
	}
	return l.String()
}

// pitchOf is the distance between lanes.
func pitchOf(lanes int) int { return min(max(lanesWidth/max(lanes-1, 1), 3), 8) }

type ladder struct {
	strings.Builder
	lanes    []string
	places   []int // the column of each lane, which the header decides
	dir      Directory
	networks map[string]string // by lane
}

func newLadder(messages []Message) *ladder {
	var lanes, relays []string
	network := map[string]bool{}
	for _, m := range messages {
		for _, name := range []string{m.From, m.To} {
			if !slices.Contains(lanes, name) {
				lanes = append(lanes, name)
			}
			network[name] = network[name] || m.Kind != RP && (m.Kind != CBCH || name == m.From)
		}
		for _, name := range m.Relays() {
			if !slices.Contains(relays, name) {
				relays = append(relays, name)
			}
		}
	}
	lanes = slices.DeleteFunc(lanes, func(name string) bool { return slices.Contains(relays, name) })
	// Handsets stand together on the left, the rest in order of appearance.
	handsets := slices.DeleteFunc(slices.Clone(lanes), func(name string) bool { return network[name] })
	rest := slices.DeleteFunc(lanes, func(name string) bool { return !network[name] })
	l := &ladder{lanes: append(handsets, rest...)}
	for _, relay := range relays {
		l.lanes = placeRelay(l.lanes, relay, messages)
	}
	l.places = make([]int, len(l.lanes))
	return l
}

// header centres each name over its lane, on the first line that has room.
func (l *ladder) header(unit string, pitch int) {
	lines := []string{fmt.Sprintf("%8s", unit)}
	for i, name := range l.lanes {
		name = clip(field.Escape(name), maxName)
		l.places[i] = i * pitch
		start := margin + l.places[i] - (columns(name)-1)/2
		row := slices.IndexFunc(lines, func(line string) bool { return columns(line) < start })
		if row < 0 {
			row, lines = len(lines), append(lines, "")
		}
		lines[row] += strings.Repeat(" ", start-columns(lines[row])) + name
	}
	for _, line := range slices.Backward(lines) {
		l.WriteString(line + "\n")
	}
}

func (l *ladder) row(m *Message, at time.Duration, marked bool) {
	mark := " "
	if marked {
		mark = "*"
	}
	idle := l.idle()
	ms := float64(at) / float64(time.Millisecond)
	stamp := fmt.Sprintf("%.1f", ms)
	if len(stamp) > 7 {
		stamp = fmt.Sprintf("%.0fs", at.Seconds())
	}
	notes := []string{field.Escape(m.Label())}
	if m.Lost {
		notes = append(notes, "("+field.Escape(m.Loss())+")")
	}
	notes = wrap(append(notes, m.Details()...), max(ladderWidth-margin-len(idle)-1, minNote))
	arrows := l.arrows(m)
	left := fmt.Sprintf("%s%7s   ", mark, stamp)
	for i := range max(len(arrows), len(notes)) {
		lanes, note := string(idle), ""
		if i < len(arrows) {
			lanes = arrows[i]
		}
		if i < len(notes) {
			note = notes[i]
		}
		l.WriteString(strings.TrimRight(left+lanes+" "+note, " ") + "\n")
		left = strings.Repeat(" ", margin)
	}
}

func (l *ladder) idle() []rune {
	cells := []rune(strings.Repeat(" ", l.places[len(l.places)-1]+2)) // one more for the last lane's own steps
	for _, place := range l.places {
		cells[place] = '│'
	}
	return cells
}

func (l *ladder) column(lane string) int { return l.places[slices.Index(l.lanes, lane)] }

// arrows draws m on one line, and on one more for each time that it turns back at a relay.
func (l *ladder) arrows(m *Message) (lines []string) {
	way := []int{l.column(m.From)}
	for _, relay := range m.Relays() {
		way = append(way, l.column(relay))
	}
	lostAtRelay := m.Lost && len(way) > 1
	if !lostAtRelay {
		way = append(way, l.column(m.To))
	}
	if len(way) == 2 && way[0] == way[1] {
		return []string{l.loop(m)}
	}
	all := legs(way)
	for i, leg := range all {
		cells := l.idle()
		from, to := leg[0], leg[len(leg)-1]
		step, tail, head := 1, '├', '>'
		if to < from {
			step, tail, head = -1, '┤', '<'
		}
		cells[from] = tail
		for at := from + step; at != to; at += step {
			cells[at] = '─'
		}
		for _, relay := range leg[1 : len(leg)-1] {
			cells[relay] = passMark
		}
		switch {
		case i < len(all)-1:
			cells[to] = passMark
		case lostAtRelay:
			cells[to] = lossMark
		case m.Lost:
			cells[to-2*step], cells[to-step] = lossMark, ' '
		default:
			cells[to-step] = head
		}
		lines = append(lines, string(cells))
	}
	return lines
}

// loop draws what stays within one lane.
func (l *ladder) loop(m *Message) string {
	cells, from := l.idle(), l.column(m.From)
	switch {
	case m.Lost:
		cells[from] = lossMark
	case m.Kind == Internal && m.Error != "":
		cells[from], cells[from+1] = '├', '╯'
	case m.Kind == Internal:
		cells[from], cells[from+1] = '├', '╮'
	default:
		cells[from] = 'o'
	}
	return string(cells)
}
