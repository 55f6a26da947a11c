package scenario

import (
	"context"
	"errors"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/scenario/report"
)

// stepLimit ends a step whose lab never falls idle, or whose element does not answer.
const stepLimit = time.Minute

var errStuck = CannotJudge("the lab did not become idle")

// Runner is the state of one scenario as it plays.
type Runner struct {
	*Scenario
	session *Session
	fleet   *control.Fleet
	evidence

	// Assertions are about the latest run of actions: actedAt is the line of its first
	// step, and acted the index of the first message that came after that.
	actedAt, acted int
	asserted       bool        // no action has come since the start or the latest assertion
	next           int         // index of the first message that expect may still take
	takenBy        map[int]int // for each message that expect took, the expectation's line
	saved          variables
	begun          []report.Step

	parties  []Party
	recorded recording
	// shared says that others act on the lab, so it may change while it seems idle.
	shared bool
}

func (n *Session) newRunner(s *Scenario, fleet *control.Fleet) *Runner {
	r := &Runner{Scenario: s, session: n, fleet: fleet, takenBy: map[int]int{}, saved: variables{}, asserted: true}
	r.evidence = newEvidence(s.lab)
	r.recorded.news = make(chan struct{}, 1)
	return r
}

// Fleet acts on the elements that smslab plays.
func (r *Runner) Fleet() *control.Fleet { return r.fleet }

// AnswerLimit is how long a step may wait for an element's answer.
func (r *Runner) AnswerLimit(external bool) time.Duration {
	if external {
		return r.patience()
	}
	return stepLimit
}

// act starts a new run of actions, unless one has not been asserted about yet.
func (r *Runner) act(line int) {
	if r.asserted {
		r.actedAt = line
		r.acted = len(r.messages)
		r.next = len(r.messages)
		r.asserted = false
		r.gap = nil
	}
}

// playSteps returns the step at which it stopped, and why.
func (r *Runner) playSteps(ctx context.Context, steps []step) (step, error) {
	for _, st := range steps {
		err := r.bounded(ctx, st.lasts, func(ctx context.Context) error { return r.playStep(ctx, st) })
		if err == nil {
			continue
		}
		if _, failed := errors.AsType[*failure](err); !failed {
			r.collectAfterError(ctx)
		}
		return st, err
	}
	return step{}, nil
}

func (r *Runner) playStep(ctx context.Context, st step) error {
	err := r.catchUp(ctx, st.awaits)
	r.begun = append(r.begun, report.Step{Line: st.line, Text: outlineOf(st.item), Before: len(r.messages)})
	if err != nil {
		return err
	}
	if st.asserts {
		r.asserted = true
		return st.Play(ctx, r)
	}
	r.act(st.line)
	if err := st.Play(ctx, r); err != nil {
		return err
	}
	r.moved = time.Now()
	if r.lab.HasExternal() { // the next step knows how long to wait
		return nil
	}
	return r.settle(ctx)
}

// bounded runs work for no longer than a step may take, beyond the time that it takes on purpose.
func (r *Runner) bounded(ctx context.Context, extra time.Duration, work func(context.Context) error) error {
	limited, cancel := context.WithTimeoutCause(ctx, stepLimit+maxExtensions*r.patience()+extra, errStuck)
	defer cancel()
	err := work(limited)
	switch {
	case err == nil || limited.Err() == nil:
		return err
	case ctx.Err() != nil: // an element has died, or the user has had enough
		return unjudged{context.Cause(ctx)}
	}
	return errStuck
}

// collectAfterError reads the trace of the elements that still answer, for the ladder.
func (r *Runner) collectAfterError(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	_, _ = r.collect(ctx) // the step's own error is the one to report
}
