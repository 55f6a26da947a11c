package report

import (
	"fmt"
	"time"
)

// Run is all that the reports of one run are made from.
type Run struct {
	Results  []Result
	NotRun   int // scenarios that were chosen, but the run stopped before them
	Elapsed  time.Duration
	Features []Feature
}

// Summary counts the verdicts of a run.
type Summary struct {
	Passed  int `json:"passed"`
	Failed  int `json:"failed"`
	Skipped int `json:"skipped"`
	Errors  int `json:"errors"`
	NotRun  int `json:"not_run"`
}

// Summary counts the run's verdicts.
func (run *Run) Summary() Summary {
	s := Summary{NotRun: run.NotRun}
	for _, r := range run.Results {
		switch r.Status {
		case Passed:
			s.Passed++
		case Skipped:
			s.Skipped++
		case Errored:
			s.Errors++
		default:
			s.Failed++
		}
	}
	return s
}

// String always begins "N passed, N failed", which scripts look for.
func (s Summary) String() string {
	text := fmt.Sprintf("%d passed, %d failed", s.Passed, s.Failed)
	if s.Skipped > 0 {
		text += fmt.Sprintf(", %d skipped", s.Skipped)
	}
	if s.Errors == 1 {
		text += ", 1 error"
	} else if s.Errors > 1 {
		text += fmt.Sprintf(", %d errors", s.Errors)
	}
	if s.NotRun > 0 {
		text += fmt.Sprintf(", %d not run", s.NotRun)
	}
	return text
}
