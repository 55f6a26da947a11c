package smslabtest

import (
	"testing"

	"github.com/smslab/smslab/internal/scenario/report"
)

func TestAnErrorSaysThatNothingWasJudged(t *testing.T) {
	const said = "smslab could not judge: events were lost\\x1b\n"
	r := report.Result{Status: report.Errored, Reason: "events were lost\x1b"}
	if got := explain(r, nil); got != said {
		t.Errorf("with no step: %q", got)
	}
	r.Failure = &report.Failure{File: inline, Line: 1, Message: r.Reason}
	if got := explain(r, []byte("- detach: b")); got != said+"inline:1: the scenario stopped here\n\n   1 | - detach: b\n" {
		t.Errorf("with a step: %q", got)
	}
}
