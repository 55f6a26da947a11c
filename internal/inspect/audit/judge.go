package audit

import (
	"fmt"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/recent"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

// judge applies the rules to messages in the order in which they were seen.
type judge struct {
	variant mtp3.Variant
	// whole says that no message of a dialogue is missing or cut, and that variant is right.
	whole  bool
	report func(finding)

	gaps       int // counts the places where a message may be missing
	segments   *sccp.Reassembler
	dialogues  dialogues
	deliveries deliveries
	refusals   recent.Map[offer, refusal]
}

// Evidence is a message as it was seen.
type Evidence struct {
	Frame, Line int
	Time        time.Time
	From, To    string
	Layer       dissect.Layer
	Data        []byte
}

// Place says where in its file the message is. It is empty for a lone message.
func (e *Evidence) Place() string {
	switch {
	case e.Frame != 0:
		return fmt.Sprint("frame ", e.Frame)
	case e.Line != 0:
		return fmt.Sprint("line ", e.Line)
	}
	return ""
}

// message is one sighting of a message, and what has been read of it.
type message struct {
	Evidence
	hop   string // who sent it on this link
	event int    // its index, among traced events
	ours  bool   // smslab sent it
	doubt string // why its outermost layer may not be what it is taken for, until that has been read

	addressed       bool // it has the following
	calling, called party
	dialogue        *dialogue
	initiator       bool // its sender began the dialogue
	first           bool // it is the first from its sender in the dialogue

	outcome outcome
	why     error // of unreadable
	broken  []ID
}

// outcome says how far the rules applied to a message.
type outcome uint8

const (
	ignored    outcome = iota // management, another user part, or a segment
	unreadable                // through no known fault of its sender
	repeated                  // seen before, on this link or another
	judged                    // as far as TCAP and the dialogue
	judgedSMS                 // in full
)

// finding is a broken rule.
type finding struct {
	rule    Rule
	detail  string
	at      *message
	earlier *Evidence // what else shows it
	// provoked says that smslab broke a rule earlier in the dialogue.
	provoked bool
}

// onHop tells whether the blame is with the sender on this link, and not with the originator.
func (f *finding) onHop() bool { return f.rule == m3uaWellFormed || f.rule == dataStream }

func (m *message) finding(rule Rule, format string, args ...any) finding {
	f := finding{rule: rule, detail: fmt.Sprintf(format, args...), at: m}
	if d := m.dialogue; d != nil {
		f.earlier, f.provoked = d.opening, d.provoked
	}
	return f
}

// accuse reports that m breaks a rule, once for each rule, unless m may be misread.
func (j *judge) accuse(m *message, rule Rule, format string, args ...any) {
	if slices.Contains(m.broken, rule.ID) {
		return
	}
	f := m.finding(rule, format, args...)
	if m.doubt != "" {
		j.giveUp(m, fmt.Errorf("%s: %s", f.detail, m.doubt))
		return
	}
	m.broken = append(m.broken, rule.ID)
	j.report(f)
}

// giveUp notes a message that cannot be judged. It may have been part of any dialogue.
func (j *judge) giveUp(m *message, why error) {
	m.outcome, m.why = unreadable, why
	j.gaps++
}

// malformed reports a message that cannot be read, and may have been part of any dialogue.
func (j *judge) malformed(m *message, rule Rule, err error) {
	m.outcome = max(m.outcome, judged)
	j.gaps++
	j.accuse(m, rule, "%v", err)
}
