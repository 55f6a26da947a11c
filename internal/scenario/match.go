package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/scenario/report"
)

func (p *pattern) label() string {
	m := trace.Message{Kind: cmp.Or(p.kind, trace.RP), Operation: p.operation, Error: strings.Join(p.causes, "|")}
	if p.malformed && p.kind != trace.Malformed {
		return m.Label() + " " + string(trace.Malformed)
	}
	return m.Label()
}

func (p *pattern) head() string {
	return fmt.Sprintf("%s -> %s: %s", cmp.Or(p.from, "any"), cmp.Or(p.to, "any"), p.label())
}

func (p *pattern) String() string {
	if p.anyOf != nil {
		var each []string
		for i := range p.anyOf {
			each = append(each, p.anyOf[i].String())
		}
		return strings.Join(each, "\nor ")
	}
	s := p.head()
	for _, f := range p.fields {
		s += fmt.Sprintf("\n  %s: %s", f.path, field.Escape(f.text))
	}
	return s
}

// match returns the alternative of a line that the message at an index satisfies, or nil.
func (r *Runner) match(line *pattern, i int) *pattern {
	if r.onlyNegotiates(i) {
		return nil
	}
	for _, p := range line.alternatives() {
		m := r.asNamedBy(p, i)
		if p.operation != "" && p.operation != m.Operation {
			continue
		}
		if _, mismatches := p.compare(m); len(mismatches) == 0 {
			return p
		}
	}
	return nil
}

// An end that is an STP or a box stands for the messages that pass it.
func (p *pattern) isFrom(m *trace.Message) bool {
	return p.from == "" || p.from == m.From || m.Passed(p.from) || isSS7(m) && slices.Contains(p.fromRoles, m.From)
}

func (p *pattern) isTo(m *trace.Message) bool {
	return p.to == "" || p.to == m.To || p.endsAtRelay(m) || isSS7(m) && slices.Contains(p.toRoles, m.To)
}

func (p *pattern) endsAtRelay(m *trace.Message) bool { return m.Passed(p.to) }

func isSS7(m *trace.Message) bool { return m.Transaction.Type != 0 }

// isMalformed does not count what SCCP returns: an echo may be cut short.
func isMalformed(m *trace.Message) bool {
	return m.Kind == trace.Malformed || m.Problem != "" && m.Kind != trace.Returned
}

// Weights of the parts of a message's first line, when looking for the nearest.
const (
	sameEnd       = 2
	sameKind      = 3
	sameOperation = 8
	sameCause     = 1
	sameHead      = 2*sameEnd + sameKind + sameOperation + sameCause
)

// compare weighs how much of m's first line fits, and lists all that differs.
func (p *pattern) compare(m *trace.Message) (likeness int, mismatches []report.Mismatch) {
	part := func(name, want, got string, same bool, weight int) {
		if want == "" || same {
			likeness += weight
		} else {
			mismatches = append(mismatches, report.Mismatch{Field: name, Expected: want, Got: cmp.Or(got, field.Absent)})
		}
	}
	part("from", p.from, m.From, p.isFrom(m), sameEnd)
	part("to", p.to, m.To, p.isTo(m), sameEnd)
	if m.Lost && !p.endsAtRelay(m) {
		part("arrival", "at "+m.To, "lost at "+m.LastSeenAt(), false, 0)
	}
	if malformed := isMalformed(m); malformed != p.malformed {
		part("malformed", strconv.FormatBool(p.malformed), strconv.FormatBool(malformed), false, 0)
	}
	kindFits := p.kind == "" || p.kind == m.Kind || p.kind == trace.Malformed && isMalformed(m)
	if p.operation == "" {
		part("kind", string(p.kind), string(m.Kind), kindFits, sameKind+sameOperation)
	} else {
		part("operation", p.operation, m.Operation, p.operation == m.Operation, sameOperation)
		part("kind", string(p.kind), string(m.Kind), kindFits, sameKind)
	}
	if causes := strings.Join(p.causes, "|"); p.kind == trace.SMPP && p.causes != nil {
		part("status", cmp.Or(causes, smpp.StatusOK.String()), m.Error, p.hasCause(m), sameCause)
	} else if p.kind == trace.Internal {
		part("outcome", cmp.Or(causes, field.Absent), m.Error, p.hasCause(m), sameCause)
	} else {
		part("error", causes, m.Error, p.hasCause(m), sameCause)
	}
	if p.operation != "" && p.operation != m.Operation || !kindFits {
		return likeness, mismatches // its fields are others
	}
	for _, f := range p.fields {
		found := slices.DeleteFunc(m.Fields.Find(f.path), func(n *field.Node) bool { return n.Unread })
		switch {
		case len(found) == 0 && isMalformed(m): // it may be there, beyond where reading stopped
			mismatches = append(mismatches, report.Mismatch{Field: f.path, Expected: f.text, Got: "(not read)"})
		case !f.holds(found):
			mismatches = append(mismatches, report.Mismatch{Field: f.path, Expected: f.beside(found), Got: field.Describe(found)})
		}
	}
	return likeness, mismatches
}

func (p *pattern) hasCause(m *trace.Message) bool {
	return slices.ContainsFunc(p.causes, func(cause string) bool {
		return field.SameName(cause, m.Error) || p.kind == trace.Internal && cause == "error" && strings.HasPrefix(m.Error, "error ") ||
			p.kind == trace.Reject && field.SameName("invoke:"+cause, m.Error)
	})
}
