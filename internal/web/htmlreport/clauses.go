package htmlreport

import (
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/scenario/report"
)

type feature struct {
	Element     string `json:"element"`
	Name        string `json:"name"`
	Description string `json:"description"`
	Offered     bool   `json:"offered"`
	Source      string `json:"source"`
}

type clause struct {
	Name     string        `json:"name"`
	Verdict  report.Status `json:"verdict"`
	Findings []finding     `json:"findings"`
}

type finding struct {
	ID       string        `json:"id"` // of the scenario's section
	Name     string        `json:"name"`
	Verdict  report.Status `json:"verdict"`
	Evidence string        `json:"evidence,omitzero"`
	Replay   string        `json:"replay,omitzero"`
}

func featuresOf(run *report.Run) (all []feature) {
	for _, f := range run.Features {
		all = append(all, feature{field.Escape(f.Element), field.Escape(f.Name), field.Escape(f.Description), f.Offered, f.Source()})
	}
	return all
}

// clausesOf takes the sections in the order of the run's results.
func clausesOf(run *report.Run, sections []section) (all []clause) {
	for _, c := range run.Clauses() {
		out := clause{Name: field.Escape(c.Name), Verdict: c.Status}
		for _, f := range c.Findings {
			s := &sections[f.Index]
			out.Findings = append(out.Findings, finding{s.ID, s.Name, f.Status, strings.Join(f.Evidence, "\n"), field.Escape(f.Replay)})
		}
		all = append(all, out)
	}
	return all
}
