package scenario

import (
	"context"
	"errors"
	"time"

	"github.com/smslab/smslab/internal/control"
)

// stepLimit ends a step whose lab never falls idle, or whose element does not answer.
const stepLimit = time.Minute

var errStuck = cannotJudge("the lab did not fall idle")

// runner is the state of one scenario as it plays.
type runner struct {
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

	sme sme
	// shared says that others act on the lab, so it may change while it seems idle.
	shared bool
}

func (n *Session) newRunner(s *Scenario, fleet *control.Fleet) *runner {
	r := &runner{Scenario: s, session: n, fleet: fleet, takenBy: map[int]int{}, saved: variables{}, asserted: true}
	r.evidence = newEvidence(s.lab)
	r.sme.news = make(chan struct{}, 1)
	return r
}

// close ends the SMPP sessions. They close whatever the answer, and the verdict stands.
func (r *runner) close(ctx context.Context) { _ = r.unbind(ctx, "") }

// act starts a new run of actions, unless one has not been asserted about yet.
func (r *runner) act(line int) {
	if r.asserted {
		r.actedAt, r.acted, r.next, r.asserted, r.gap = line, len(r.messages), len(r.messages), false, nil
	}
}

// playSteps returns the step at which it stopped, and why.
func (r *runner) playSteps(ctx context.Context, steps []step) (step, error) {
	for _, st := range steps {
		err := r.bounded(ctx, st.lasts, func(ctx context.Context) error { return r.playStep(ctx, st) })
		if err == nil {
			continue
		}
		if _, failed := errors.AsType[*failure](err); !failed {
			r.salvage(ctx)
		}
		return st, err
	}
	return step{}, nil
}

func (r *runner) playStep(ctx context.Context, st step) error {
	if err := r.catchUp(ctx, st.awaits); err != nil {
		return err
	}
	if st.asserts {
		r.asserted = true
		return st.play(ctx, r)
	}
	r.act(st.line)
	if err := st.play(ctx, r); err != nil {
		return err
	}
	r.moved = time.Now()
	if r.lab.HasExternal() { // the next step knows how long to wait
		return nil
	}
	return r.settle(ctx)
}

// bounded runs work for no longer than a step may take, beyond the time that it takes on purpose.
func (r *runner) bounded(ctx context.Context, extra time.Duration, work func(context.Context) error) error {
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

// salvage reads the trace of the elements that still answer, for the ladder.
func (r *runner) salvage(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	_, _ = r.collect(ctx) // the step's own error is the one to report
}
