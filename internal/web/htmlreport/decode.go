package htmlreport

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/smslab/smslab/internal/inspect/decode"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/plural"
	"github.com/smslab/smslab/internal/web/assets"
)

// Dialogues with an error and those without each have these bounds, so that a flood of
// one kind leaves room for the other.
const (
	maxGroups = 1000
	maxPacked = 8 << 20
)

// Capture gathers the page of `smslab decode`. Its zero value is ready, and it may be
// written while it is added to.
type Capture struct {
	mu            sync.Mutex
	bodies        packer
	clean, failed keptGroups
	taken         map[string]bool
	summary       summary
}

type keptGroups struct {
	kept          []keptGroup
	size, leftOut int
}

type keptGroup struct {
	section
	order int
}

func (s *keptGroups) all() int { return len(s.kept) + s.leftOut }

// Add takes a dialogue, or a message that belongs to none.
func (c *Capture) Add(g *decode.Group) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.taken == nil {
		c.taken, c.summary = map[string]bool{}, summary{}
	}
	c.summary.add(g)
	s, into := section{Verdict: report.Passed, Facts: []string{field.Escape(g.Title)}}, &c.clean
	for i := range g.Messages {
		if m := &g.Messages[i]; assets.OutcomeOf(m) == assets.Error && into != &c.failed {
			s.Remark, into = field.Escape(cmp.Or(m.Problem, m.Label())), &c.failed
		}
	}
	if g.Err != nil {
		s.Remark, into = field.Escape(g.Err.Error()), &c.failed
	}
	if len(into.kept) >= maxGroups || into.size >= maxPacked {
		into.leftOut++
		return
	}
	if into == &c.failed {
		s.Verdict = report.Failed
	}
	s.Aside = g.Place
	s.ID = slug(cmp.Or(g.Place, "message"), c.taken)
	s.Body = c.bodies.pack(s.describe(g))
	into.kept, into.size = append(into.kept, keptGroup{s, g.Order}), into.size+len(s.Body)+len(s.Words)
}

// describe names s after g, and returns its body.
func (s *section) describe(g *decode.Group) *body {
	b := &body{Notes: escapeAll(slices.Concat(g.Routing, g.Long))}
	if len(g.Messages) == 0 {
		b.Detail = &assets.Message{Problem: s.Remark, Fields: assets.FieldsOf(g.Tree), Hex: hex.EncodeToString(g.Raw)}
		var layers []string
		for _, layer := range b.Detail.Fields {
			layers = append(layers, layer.Name)
		}
		s.Name, s.Words = cmp.Or(strings.Join(layers, ", "), unreadable), g.Tree.Child("tpdu").Get("text")
		return b
	}
	words := slices.Clone(g.Routing) // so that a number finds its deliveries
	for i := range min(len(g.Messages), maxLadder) {
		m := assets.NewMessage(&g.Messages[i])
		b.Messages, words = append(b.Messages, m), append(words, m.Label, m.Note)
		if m.Problem != "" {
			words = append(words, unreadable)
		}
	}
	if len(g.Messages) > maxLadder {
		b.Notes = append(b.Notes, fmt.Sprintf("These are the first %d of %d messages.", maxLadder, len(g.Messages)))
	}
	// A dialogue may open with no component.
	named := b.Messages[max(0, slices.IndexFunc(b.Messages, func(m assets.Message) bool { return m.Label != "begin" && m.Label != "continue" }))]
	b.Titles = titlesOf(g.Messages)
	end := func(address string) string { return strings.TrimSpace(b.Titles[address] + " " + address) }
	s.Name = fmt.Sprintf("%s  %s → %s  %s", named.Label, end(named.From), end(named.To), named.Note)
	slices.Sort(words)
	s.Words = strings.Join(slices.Compact(words), " ")
	if g.Unfinished {
		s.Remark = cmp.Or(s.Remark, "no end seen")
	}
	return b
}

// Write writes the page. input names what was read, and stopped is the command's error.
func (c *Capture) Write(w io.Writer, input string, stopped error) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	p := page{Command: "decode", Subject: field.Escape(input), Failed: c.failed.all() > 0, Operations: c.summary.list()}
	kept := slices.Concat(c.failed.kept, c.clean.kept)
	slices.SortStableFunc(kept, func(a, b keptGroup) int { return a.order - b.order })
	for _, k := range kept {
		p.Sections = append(p.Sections, k.section)
	}
	p.Headline = fmt.Sprintf("%s, %d with an error", plural.Count(c.failed.all()+c.clean.all(), "exchange"), c.failed.all())
	if c.failed.leftOut+c.clean.leftOut > 0 {
		p.Notes = []string{fmt.Sprintf("To stay fast, this page leaves out the last %d entries with an error and the last %d without. --ladder and --json print them all.",
			c.failed.leftOut, c.clean.leftOut)}
	}
	return p.failuresFirst().write(w, stopped)
}
