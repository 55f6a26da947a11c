package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/width"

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

// Details picks the fields that tell one message of a kind from another.
func (m *Message) Details() []string {
	var notes []string
	add := func(prefix string, n *field.Node) {
		for n != nil && n.Kind == field.Group && len(n.Children) == 1 {
			n = n.Children[0]
		}
		if n != nil {
			notes = append(notes, prefix+n.Inline())
		}
	}
	if m.Kind == Invoke && (m.Version == 1 || m.Version == 2) {
		notes = append(notes, fmt.Sprintf("v%d", m.Version))
	}
	tpdu := cmp.Or(m.Fields.Child("tpdu"), m.Fields.Child("smpp"))
	if state := tpdu.First("receipt.stat"); state != nil {
		add("", state)
	} else if text := tpdu.Child("text"); text != nil || tpdu.Child("data") != nil {
		if part := tpdu.Get("concat.seq"); part != "" {
			notes = append(notes, part+"/"+tpdu.Get("concat.total"))
		}
		if text == nil {
			notes = append(notes, fmt.Sprintf("%d octets", len(tpdu.Child("data").Value)/2))
		} else {
			notes = append(notes, `"`+clip(field.Escape(text.Value), 24)+`"`)
		}
	} else if number := cmp.Or(m.Fields.First("msisdn"), m.Fields.First("rp-msisdn")); number != nil {
		add("", number)
	} else {
		add("imsi ", m.Fields.Child("map").Child("imsi"))
	}
	for _, name := range []string{"sm-DeliveryOutcome", "alertReason", "sm-EnumeratedDeliveryFailureCause"} {
		add("", m.Fields.Child("map").First(name))
	}
	notes = append(notes, capNotes(m.Fields.Child("cap"))...)
	if status := m.Fields.First("mw-Status"); status != nil {
		for _, flag := range status.Children {
			if flag.Matches("true") {
				notes = append(notes, flag.Name)
			}
		}
	}
	notes = append(notes, broadcastDetails(m)...)
	if m.Problem != "" {
		notes = append(notes, strings.Fields(field.Escape(m.problemNote()))...)
	}
	return notes
}

func (m *Message) problemNote() string {
	if m.Kind == Malformed { // its label says so
		return m.Problem
	}
	return "malformed: " + m.Problem
}

// wrap fills lines of room columns with notes. It breaks the first note, the
// label, at its spaces, and keeps each other note whole.
func wrap(notes []string, room int) []string {
	lines := []string{""}
	for _, note := range append(strings.Fields(notes[0]), notes[1:]...) {
		last := &lines[len(lines)-1]
		switch {
		case *last == "":
			*last = clip(note, room)
		case columns(*last)+1+columns(note) <= room:
			*last += " " + note
		default:
			lines = append(lines, "  "+clip(note, room-2))
		}
	}
	return lines
}

// clip shortens s to n columns.
func clip(s string, n int) string {
	if columns(s) <= n {
		return s
	}
	used := 0
	for i, r := range s {
		used += runeColumns(r)
		if used >= n {
			return s[:i] + "…"
		}
	}
	return s
}

func columns(s string) int {
	n := 0
	for _, r := range s {
		n += runeColumns(r)
	}
	return n
}

func runeColumns(r rune) int {
	switch kind := width.LookupRune(r).Kind(); {
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return 2
	}
	return 1
}
