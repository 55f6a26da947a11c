package htmlreport

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/decode"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/web/assets"
)

// maxNames bounds the operations of a capture that are counted apart, and the errors of each.
const maxNames = 100

// Names in the summary that are not a message's own.
const (
	otherNames  = "(others)"
	noOperation = "(no operation)"
	unreadable  = "unreadable"
)

// operation sums up the messages of one operation in a capture.
type operation struct {
	Name     string  `json:"name"`
	Requests uint64  `json:"requests"`
	Results  uint64  `json:"results"`
	Failed   uint64  `json:"failed"`
	Errors   []tally `json:"errors,omitzero"`

	errors map[string]uint64
}

// summary counts all of a capture, also what its page leaves out.
type summary map[string]*operation

// bounded is the key under which a name is counted.
func bounded[V any](counted map[string]V, name string) string {
	if _, known := counted[name]; !known && len(counted) >= maxNames {
		return otherNames
	}
	return name
}

func (s summary) of(name string) *operation {
	name = bounded(s, cmp.Or(name, noOperation))
	if s[name] == nil {
		s[name] = &operation{Name: field.Escape(name), errors: map[string]uint64{}}
	}
	return s[name]
}

func (op *operation) fail(cause string) {
	op.Failed++
	op.errors[bounded(op.errors, cause)]++
}

func (s summary) add(g *decode.Group) {
	if g.Err != nil {
		s.of("").fail(unreadable)
	}
	for i := range g.Messages {
		m := &g.Messages[i]
		name := strings.TrimSuffix(m.Operation, "_resp")
		switch outcome := assets.OutcomeOf(m); {
		case outcome == assets.Error:
			s.of(name).fail(causeOf(m))
		case name == "": // it only opens or ends its dialogue
		case outcome == assets.Result:
			s.of(name).Results++
		default:
			s.of(name).Requests++
		}
	}
}

func causeOf(m *trace.Message) string {
	switch {
	case m.Problem != "" || m.Kind == trace.Malformed:
		return unreadable
	case m.Kind == trace.Error || m.Kind == trace.SMPP:
		return cmp.Or(m.Error, string(trace.Error))
	}
	return strings.TrimSpace(string(m.Kind) + " " + m.Error)
}

// list has the most frequent first.
func (s summary) list() (all []operation) {
	for _, name := range slices.Sorted(maps.Keys(s)) {
		op := *s[name]
		op.Errors = tallies(op.errors)
		all = append(all, op)
	}
	slices.SortStableFunc(all, func(a, b operation) int { return cmp.Compare(b.Requests, a.Requests) })
	return all
}
