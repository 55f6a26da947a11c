package scenario

import (
	"context"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/scenario/report"
)

// Session plays scenarios one after another, and keeps what they show of external nodes:
// their pace, and their features. The zero value is ready.
type Session struct {
	// LinkTimeout is how long to wait for a link that has gone down since the lab started.
	// It is spent once, not for each scenario.
	LinkTimeout time.Duration

	pace     pace
	findings map[need]finding
	// violations are from probes and preparations. They count against the next scenario that is played.
	violations  []report.Violation
	brokenRules []string // by all such so far
	linkDown    bool     // when the latest scenario was to start
}

// Run is [Session.Run] for a single scenario.
func Run(ctx context.Context, s *Scenario, fleet *control.Fleet) (report.Result, []trace.Event) {
	return new(Session).Run(ctx, s, fleet)
}

// Run resets the fleet to the scenario's lab and plays its steps, up to the first that
// fails. The events are everything that the elements traced, in order.
func (n *Session) Run(ctx context.Context, s *Scenario, fleet *control.Fleet) (report.Result, []trace.Event) {
	result := s.newResult()
	if s.Skipped() {
		return result, nil
	}
	start := time.Now()
	lacking, err := n.unmet(ctx, s, fleet)
	if lacking != "" {
		result.Status, result.Reason = report.Skipped, lacking
		return result, nil
	}
	r := n.newRunner(s, fleet)
	defer r.close(ctx)
	at := step{name: "preparing the lab", line: s.Line}
	if err == nil {
		err = r.prepare(ctx)
	}
	if err == nil {
		at, err = r.playSteps(ctx, s.steps)
		err = r.verify(ctx, err)
	}
	r.conclude(&result, at, err)
	r.audit(&result)
	result.Duration = time.Since(start)
	return result, r.timeline.Events()
}

func (s *Scenario) newResult() report.Result {
	result := report.Result{Name: s.Name, File: s.File, Tags: s.Tags, Spec: s.Spec, Source: s.source, Status: report.Passed}
	if s.Skipped() {
		result.Status, result.Reason = report.Skipped, s.skip
	}
	return result
}
