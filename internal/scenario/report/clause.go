package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/text/lazy"
)

// maxEvidence is how many lines a finding has. The scenario's own result has the rest.
const maxEvidence = 20

// Clause is what a run found of one clause of a standard.
type Clause struct {
	Name     string    `json:"clause"`
	Status   Status    `json:"status"` // the gravest of its findings
	Findings []Finding `json:"scenarios"`
}

// Finding is what one scenario says of one clause.
type Finding struct {
	Index  int    `json:"index"` // in Run.Results
	Name   string `json:"name"`
	Status Status `json:"status"`
	// Evidence is lines for a person, with control characters written as escapes.
	Evidence []string `json:"evidence"`
	Replay   string   `json:"replay,omitzero"`
}

// gravity has a skip below a pass, since a scenario that was not played says nothing.
var gravity = map[Status]int{Skipped: 0, Passed: 1, Errored: 2, Failed: 3}

// Clauses lists the clauses that the scenarios cite or that a violation broke, in natural order.
func (run *Run) Clauses() []Clause {
	findings := map[string][]Finding{}
	for i := range run.Results {
		r := &run.Results[i]
		for name, f := range r.findings() {
			f.Index, f.Name, f.Replay = i, r.Name, r.Replay
			findings[name] = append(findings[name], f)
		}
	}
	clauses := []Clause{}
	for _, name := range slices.SortedFunc(maps.Keys(findings), compareNaturally) {
		all := findings[name]
		slices.SortStableFunc(all, func(a, b Finding) int { return gravity[b.Status] - gravity[a.Status] })
		clauses = append(clauses, Clause{Name: name, Status: all[0].Status, Findings: all})
	}
	return clauses
}

// findings gives r's verdict and evidence by clause.
func (r *Result) findings() map[string]Finding {
	found := map[string]Finding{}
	for _, name := range r.Spec {
		found[name] = r.stepsFinding()
	}
	for _, v := range r.Violations {
		f := found[v.Clause]
		if f.Status != Failed {
			f = Finding{Status: Failed}
		}
		f.Evidence = append(f.Evidence, v.String())
		found[v.Clause] = f
	}
	delete(found, "")
	for name, f := range found {
		if more := len(f.Evidence) - maxEvidence; more > 0 {
			f.Evidence = append(f.Evidence[:maxEvidence], fmt.Sprintf("and %d more", more))
			found[name] = f
		}
	}
	return found
}

// stepsFinding is what r says of the clauses that it cites.
func (r *Result) stepsFinding() Finding {
	f := Finding{Status: r.Status, Evidence: []string{}}
	if r.StepsHeld {
		f.Status = Passed
	}
	if f.Status != Passed {
		for line := range strings.Lines(r.cause()) {
			f.Evidence = append(f.Evidence, strings.TrimSuffix(line, "\n"))
		}
		return f
	}
	for _, i := range slices.Compact(slices.Sorted(slices.Values(r.Evidence))) {
		if i >= 0 && i < len(r.Messages) {
			m := &r.Messages[i]
			words := append([]string{field.Escape(m.String())}, m.Details()...)
			f.Evidence = append(f.Evidence, strings.Join(words, " "))
		}
	}
	return f
}

var digitsOrOthers = lazy.Regexp(`[0-9]+|[^0-9]+`)

// compareNaturally compares numbers by value, so that 9.2.3.9 comes before 9.2.3.10.
func compareNaturally(a, b string) int {
	byParts := slices.CompareFunc(digitsOrOthers().FindAllString(a, -1), digitsOrOthers().FindAllString(b, -1), compareParts)
	return cmp.Or(byParts, strings.Compare(a, b))
}

func compareParts(a, b string) int {
	isNumber := func(part string) bool { return part[0] >= '0' && part[0] <= '9' }
	if !isNumber(a) || !isNumber(b) {
		return strings.Compare(a, b)
	}
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}
