package htmlreport

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/plural"
	"github.com/smslab/smslab/internal/web/assets"
)

// maxLadder is how many messages one ladder has.
const maxLadder = 2000

// maxViolations is how many violations one scenario lists.
const maxViolations = 100

// failure is a report.Failure placed in a ladder. Its indexes are of body.Messages.
type failure struct {
	Place    string            `json:"place"`
	Message  string            `json:"message"`
	Expected string            `json:"expected,omitzero"`
	Got      string            `json:"got,omitzero"`
	Fields   []report.Mismatch `json:"fields,omitzero"`
	Marks    []mark            `json:"marks,omitzero"`
	After    int               `json:"after"` // the message that it stands under, or -1
}

type mark struct {
	Index int    `json:"index"`
	Word  string `json:"word"`
}

var verdictOrder = map[report.Status]int{report.Errored: 1, report.Skipped: 2, report.Passed: 3}

// WriteRun writes the page of `smslab run`. stopped, if not nil, is the error that ended the run.
func WriteRun(w io.Writer, run *report.Run, stopped error) error {
	sum, results := run.Summary(), run.Results
	p := page{
		Command: "run", Headline: sum.String(), Failed: sum.Failed > 0, Unjudged: sum.Errors > 0,
		Subject: plural.Count(len(results), "scenario") + " in " + duration(run.Elapsed), Features: featuresOf(run),
	}
	var bodies packer
	taken := map[string]bool{}
	for i := range results {
		r := &results[i]
		s := section{
			ID: slug(r.Name, taken), Name: field.Escape(r.Name), Verdict: r.Status, Remark: field.Escape(r.Reason),
			Facts: escapeAll(append([]string{r.File}, r.Spec...)), Tags: escapeAll(r.Tags), Body: bodies.pack(scenarioBody(r)),
		}
		if r.Status != report.Skipped {
			s.Aside = duration(r.Duration)
		}
		if f := r.Failure; f != nil && r.Status != report.Errored {
			first, _, _ := strings.Cut(f.Message, "\n")
			s.Remark = place(f) + ": " + field.Escape(first)
		}
		p.Sections = append(p.Sections, s)
	}
	if clauses := clausesOf(run, p.Sections); len(clauses) > 0 {
		p.Clauses = bodies.pack(clauses)
	}
	return p.failuresFirst().write(w, stopped)
}

func (p *page) failuresFirst() *page {
	slices.SortStableFunc(p.Sections, func(a, b section) int { return verdictOrder[a.Verdict] - verdictOrder[b.Verdict] })
	return p
}

func duration(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprint(d.Milliseconds(), " ms")
	}
	return fmt.Sprintf("%.1f s", d.Seconds())
}

// slug makes of a name an id that is not taken, and is the same in the next run.
func slug(name string, taken map[string]bool) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	base := cmp.Or(strings.Join(words, "-"), "scenario")
	id := base
	for n := 2; taken[id]; n++ {
		id = fmt.Sprint(base, "-", n)
	}
	taken[id] = true
	return id
}

func place(f *report.Failure) string {
	if f.Line == 0 {
		return field.Escape(f.File)
	}
	return fmt.Sprint(field.Escape(f.File), ":", f.Line)
}

// focus is the index of the message at which a failure is told.
func focus(f *report.Failure, messages int) int {
	switch {
	case f.Missing != nil:
		return f.Missing.Before
	case len(f.Marked) > 0:
		return f.Marked[0]
	}
	return messages - 1 // a check or an action is about the state after all
}

// scenarioBody keeps of a long ladder the start, or else what is around the failure.
func scenarioBody(r *report.Result) *body {
	b := body{Replay: field.Escape(r.Replay), Roles: map[string]string{}, Crossings: crossingsOf(r), Source: sourceOf(r)}
	for _, node := range r.Directory {
		b.Roles[field.Escape(node.Name)] = node.Role
		if node.Network == "" {
			continue
		}
		if b.Networks == nil {
			b.Networks = map[string]string{}
		}
		b.Networks[field.Escape(node.Name)] = field.Escape(node.Network)
	}
	for _, v := range r.Violations[:min(len(r.Violations), maxViolations)] {
		b.Violations = append(b.Violations, v.String())
	}
	if more := len(r.Violations) - maxViolations; more > 0 {
		b.Violations = append(b.Violations, fmt.Sprintf("and %d more, which --json lists", more))
	}
	first, all := 0, len(r.Messages)
	if r.Failure != nil {
		first = max(0, min(focus(r.Failure, all)-maxLadder/2, all-maxLadder))
	}
	end := min(all, first+maxLadder)
	for i := first; i < end; i++ {
		b.Messages = append(b.Messages, assets.NewMessage(&r.Messages[i]))
	}
	b.Steps = stepsOf(r, first, end)
	if end-first < all {
		b.Notes = []string{fmt.Sprintf("These are messages %d to %d of %d. --pcap and --json have them all.", first+1, end, all)}
	}
	if r.Failure != nil {
		b.place(r, first, focus(r.Failure, all)-first)
	}
	return &b
}

func (b *body) place(r *report.Result, first, at int) {
	f := r.Failure
	out := &failure{Place: place(f), Message: escapeLines(f.Message), Expected: escapeLines(f.Expected), Got: escapeLines(f.Got), After: at}
	for _, m := range f.Fields {
		out.Fields = append(out.Fields, report.Mismatch{Field: field.Escape(m.Field), Expected: field.Escape(m.Expected), Got: field.Escape(m.Got)})
	}
	word := "wrong"
	if m := f.Missing; m != nil {
		ghost := assets.Message{From: field.Escape(m.From), To: field.Escape(m.To), Label: field.Escape(m.Label), Outcome: assets.Missing}
		b.Messages, out.Marks, word = slices.Insert(b.Messages, at, ghost), []mark{{at, "missing"}}, "nearest"
		for i := range b.Steps {
			if b.Steps[i].Before > at {
				b.Steps[i].Before++
			}
		}
	} else if r.Status == report.Errored {
		word = "not judged"
	} else if len(f.Fields) == 0 && len(r.Violations) > 0 && (r.StepsHeld || f.Expected == "") {
		word = "violation"
	} else if len(f.Fields) == 0 {
		word = "unwanted"
	}
	for _, i := range f.Marked {
		i -= first
		if f.Missing != nil && i >= at {
			i++
		}
		if i >= 0 && i < len(b.Messages) {
			out.Marks = append(out.Marks, mark{i, word})
		}
	}
	b.Failure = out
}
