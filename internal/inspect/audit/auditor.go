package audit

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	maxExamples = 3
	maxFindings = 1000 // after which further nodes are counted together
	otherNodes  = "other nodes"
	unknownNode = "unknown node"
)

// Report is what an audit found.
type Report struct {
	Messages int `json:"messages"` // the sum of the next four
	Judged   int `json:"judged"`
	// Repeated were seen before, on the same link or another.
	Repeated int `json:"repeated"`
	// Ignored are management, other protocols, returned messages and segments before the last.
	Ignored int `json:"ignored"`
	// Unreadable are so through no known fault of their sender.
	Unreadable      int    `json:"unreadable"`
	FirstUnreadable string `json:"first_unreadable,omitzero"`
	// SMS counts the judged messages that belong to the short message service.
	SMS        int       `json:"sms"`
	Violations int       `json:"violations"`
	Findings   []Finding `json:"findings"`
}

// Finding is how often one node broke one rule.
type Finding struct {
	Node string `json:"node"`
	Rule
	Count    int       `json:"count"`
	Examples []Example `json:"examples"` // the first ones
}

// Example is one violation.
type Example struct {
	Frame  int       `json:"frame,omitzero"`
	Line   int       `json:"line,omitzero"`
	Time   time.Time `json:"time,omitzero"`
	Detail string    `json:"detail"`
	// Evidence ends with the message that breaks the rule.
	Evidence []Evidence `json:"-"`
}

// String is the place, if it has one, and what was wrong.
func (e Example) String() string { return placed(&Evidence{Frame: e.Frame, Line: e.Line}, e.Detail) }

func placed(at *Evidence, text string) string {
	if at.Place() == "" {
		return text
	}
	return at.Place() + ": " + text
}

// Auditor judges the messages of a capture or of hex, in bounded memory. It may be asked
// for its report while it is added to.
type Auditor struct {
	mu     sync.Mutex
	judge  judge
	report Report
	places map[findingKey]int // in report.Findings
}

type findingKey struct {
	node string
	rule ID
}

// New returns an Auditor for a network of that variant.
func New(variant mtp3.Variant) *Auditor {
	a := &Auditor{places: map[findingKey]int{}}
	a.judge = judge{variant: variant, report: a.count, segments: new(sccp.Reassembler)}
	return a
}

// Add judges the next message.
func (a *Auditor) Add(in *observed.Input) {
	a.mu.Lock()
	defer a.mu.Unlock()
	m := &message{Evidence: Evidence{Frame: in.Frame, Line: in.Line, Time: in.Time, Layer: dissect.Layer(in.Layer), Data: in.Data}}
	if in.Src.IsValid() {
		m.hop = in.Src.String()
	}
	a.judge.input(m, in)
	r := &a.report
	r.Messages++
	switch m.outcome {
	case ignored:
		r.Ignored++
	case repeated:
		r.Repeated++
	case unreadable:
		r.Unreadable++
		r.FirstUnreadable = cmp.Or(r.FirstUnreadable, placed(&m.Evidence, m.why.Error()))
	case judgedSMS:
		r.SMS++
		r.Judged++
	case judged:
		r.Judged++
	}
}

func (j *judge) input(m *message, in *observed.Input) {
	if in.Guessed {
		m.doubt = "the layer was guessed: give --layer, and --direction for a TPDU, to have the message judged"
	}
	if in.Gap {
		j.gaps++
		// In TCP, what looks like a header may then be the middle of a message.
		m.doubt = "the capture lacks the packets before it"
	}
	misread := j.otherVariant(&in.Message)
	switch {
	case in.Err != nil:
		j.giveUp(m, in.Err)
	case in.Cut:
		j.giveUp(m, errCut)
	case misread != nil:
		j.giveUp(m, misread)
	case hasCarrier(in):
		j.carried(m, in)
	case isANSITCAP(in): // another protocol
	case in.Layer == observed.MTP3:
		j.mtp3(m, &in.Message)
	case m.Layer == dissect.M3UA:
		j.m3ua(m, in.Stream)
	case m.Layer == dissect.SCCP:
		j.sccp(m, &mtp3.Transfer{Data: m.Data})
	case m.Layer == dissect.TCAP:
		j.tcap(m, m.Data)
	case m.Layer == dissect.RP:
		j.rp(m)
	case m.Layer == dissect.TPDU:
		j.tpdu(m, m.Data, in.Direction, tpdu.InUnknown)
	}
}

func (j *judge) mtp3(m *message, captured *observed.Message) {
	t, err := captured.Transfer(j.variant)
	if err != nil {
		j.giveUp(m, err)
		return
	}
	// Nothing says how long the routing label is, so SCCP may not start where it seems to.
	m.Layer, m.Data, m.doubt = dissect.SCCP, t.Data, "the routing label may belong to another SS7 variant: see --variant"
	j.transfer(m, &t)
}

func (a *Auditor) count(f finding) {
	r, m := &a.report, f.at
	key := findingKey{cmp.Or(m.From, m.hop, unknownNode), f.rule.ID}
	if f.onHop() {
		key.node = cmp.Or(m.hop, unknownNode)
	}
	if _, listed := a.places[key]; !listed && len(r.Findings) >= maxFindings {
		key.node = otherNodes
	}
	if _, listed := a.places[key]; !listed {
		a.places[key] = len(r.Findings)
		r.Findings = append(r.Findings, Finding{Node: key.node, Rule: f.rule})
	}
	found := &r.Findings[a.places[key]]
	found.Count++
	r.Violations++
	if len(found.Examples) == maxExamples {
		return
	}
	example := Example{Frame: m.Frame, Line: m.Line, Time: m.Time.UTC(), Detail: f.detail}
	if f.earlier != nil && !bytes.Equal(f.earlier.Data, m.Data) {
		example.Evidence = append(example.Evidence, *f.earlier)
	}
	own := m.Evidence
	own.From, own.Data = key.node, bytes.Clone(m.Data)
	example.Evidence = append(example.Evidence, own)
	found.Examples = append(found.Examples, example)
}

// Finish decides what is still open, and returns the report by node and rule.
func (a *Auditor) Finish() *Report {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.judge.finish()
	r := a.report
	r.Findings = append([]Finding{}, r.Findings...)
	slices.SortFunc(r.Findings, func(a, b Finding) int { return cmp.Or(cmp.Compare(a.Node, b.Node), cmp.Compare(a.ID, b.ID)) })
	return &r
}

// Incomplete says why a report with no violation is no pass, or is nil.
func (r *Report) Incomplete() error {
	switch {
	case r.Unreadable > 0:
		return fmt.Errorf("could not read %d of %d messages; the first: %s", r.Unreadable, r.Messages, r.FirstUnreadable)
	case r.Judged == 0:
		return errors.New("nothing could be judged: the input has no whole MAP message, RP message or TPDU. smslab decode shows what it has")
	}
	return nil
}
