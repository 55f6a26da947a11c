package scenario

import (
	"cmp"
	"fmt"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/scenario/report"
)

// explainMissing shows the most telling message: one that came too early, one that
// differs a little, or one that an earlier line has used up.
func (r *Runner) explainMissing(line *pattern) error {
	p := r.likeliest(line)
	f := &failure{report.Failure{Line: line.line, Expected: line.String(), Message: "the expected message did not come"}}
	f.Missing = &report.Missing{From: cmp.Or(p.from, "any"), To: cmp.Or(p.to, "any"), Label: p.label(), Before: r.next}
	if r.lab.HasExternal() {
		f.Message += fmt.Sprintf(" within %v", r.timeout)
	}
	show := func(i int) error {
		f.Got, f.Marked = r.messages[i].String(), []int{i}
		_, f.Fields = p.compare(r.asNamedBy(p, i))
		if problem := r.messages[i].Problem; problem != "" {
			f.Got += "\n  " + problem
		}
		return f
	}
	early := r.next - 1
	for early >= 0 && r.match(p, early) == nil {
		early--
	}
	takenAt, taken := r.takenBy[early]
	nearest, likeness := r.nearest(p)
	switch {
	case early >= r.acted && !taken:
		f.Message = fmt.Sprintf("the expected message came out of order, before the one on line %d", r.takenBy[r.next-1])
	case likeness >= sameOperation+2*sameEnd && (p.kind == trace.Invoke) == (r.messages[nearest].Kind == trace.Invoke):
		switch m := &r.messages[nearest]; {
		case m.Lost && likeness == sameHead && !p.endsAtRelay(m):
			f.Message = "the expected message was sent, but did not arrive: it was last seen at " + m.LastSeenAt()
		case isMalformed(m) && !p.malformed:
			f.Message = "the expected message came malformed"
		case likeness == sameHead:
			f.Message = "the expected message came with other values"
		case p.isFrom(m) && p.isTo(m):
			f.Message = "the expected message came with another outcome"
		}
		f.Missing = nil
		return show(nearest)
	case taken:
		f.Message = fmt.Sprintf("the expected message did not come again after line %d matched it", takenAt)
	case early >= 0 && r.actedAt == 0:
		f.Message = "the expected message came only before the latest assertion of earlier steps"
	case early >= 0:
		f.Message = fmt.Sprintf("the expected message came only before the step on line %d", r.actedAt)
	case nearest >= 0:
		return show(nearest)
	default:
		f.Got = "no similar message"
		return f
	}
	return show(early)
}

// nearest finds the message most like p among those that the latest actions caused and
// no expectation took. It must share the operation or both ends; else the index is -1.
func (r *Runner) nearest(p *pattern) (index, likeness int) {
	index, fewest := -1, 0
	for i := r.acted; i < len(r.messages); i++ {
		m := r.asNamedBy(p, i)
		l, mismatches := p.compare(m)
		_, taken := r.takenBy[i]
		related := p.operation != "" && p.operation == m.Operation || p.operation == "" && p.kind == m.Kind || p.from == m.From && p.to == m.To
		// Of equals, the first that is still to come is the one that the line meant.
		better := l > likeness || l == likeness && (len(mismatches) < fewest || len(mismatches) == fewest && index < r.next)
		if related && !taken && !r.onlyNegotiates(i) && better {
			index, likeness, fewest = i, l, len(mismatches)
		}
	}
	return index, likeness
}

// likeliest picks of a line's alternatives the one that came nearest to a message.
func (r *Runner) likeliest(line *pattern) *pattern {
	best, most := line.alternatives()[0], -1
	for _, p := range line.alternatives() {
		if _, likeness := r.nearest(p); likeness > most {
			best, most = p, likeness
		}
	}
	return best
}
