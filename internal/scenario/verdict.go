package scenario

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario/report"
)

// failure is an assertion that does not hold.
type failure struct{ report.Failure }

func (f *failure) Error() string { return f.Message }

// unjudged is why smslab has no evidence for a verdict.
type unjudged struct{ error }

func (u unjudged) Unwrap() error { return u.error }

// CannotJudge is the error of a step that says nothing of the system that is judged.
func CannotJudge(format string, args ...any) error { return unjudged{fmt.Errorf(format, args...)} }

// isLabError tells whether an error is the lab's own, and says nothing of the system that is judged.
func isLabError(err error) bool {
	return errors.As(err, new(unjudged)) || errors.As(err, new(*control.UnreachableError)) ||
		errors.As(err, new(*control.GapError)) || errors.Is(err, control.ErrNotControlled)
}

// verify looks at what the outcome of the steps rests on. It returns that outcome, or why
// it cannot be trusted.
func (r *Runner) verify(ctx context.Context, outcome error) error {
	if isLabError(outcome) || !r.lab.HasExternal() {
		return outcome
	}
	if err := r.finish(ctx); err != nil && (outcome == nil || !errors.Is(err, errStuck)) {
		return err
	}
	if f, failed := errors.AsType[*failure](outcome); failed {
		if gap := r.missingWay(f); gap != nil {
			return CannotJudge("%v", gap)
		}
	}
	return outcome
}

// missingWay finds the gap in the lab's links that explains a failure, if there is one.
func (r *Runner) missingWay(f *failure) *lab.NoWay {
	for _, gap := range r.lab.NoWays() {
		silent := !slices.ContainsFunc(r.messages, func(m trace.Message) bool { return m.From == gap.From && m.To == gap.To && !m.Lost })
		ends := []string{gap.From, gap.To}
		if silent && (f.Missing == nil && f.Marked == nil || f.Missing != nil && (slices.Contains(ends, f.Missing.From) || slices.Contains(ends, f.Missing.To))) {
			return &gap
		}
	}
	return nil
}

// conclude gives a result its verdict and its evidence. at is the step that err came from.
func (r *Runner) conclude(result *report.Result, at step, err error) {
	result.Directory, result.Crossings = r.directory, r.crossings()
	result.Messages, result.Evidence = r.messages, slices.Sorted(maps.Keys(r.takenBy))
	result.Steps, r.begun = r.begun, nil
	if err == nil {
		return
	}
	if at.item != nil {
		result.Steps[len(result.Steps)-1].Stopped = true
	}
	result.Status = report.Failed
	result.Failure = &report.Failure{Line: cmp.Or(at.line, r.Line), Message: strings.TrimPrefix(at.name+": "+err.Error(), ": ")}
	if isLabError(err) {
		result.Status = report.Errored
		result.Reason, _, _ = strings.Cut(err.Error(), "\n")
	} else if f, ok := errors.AsType[*failure](err); ok {
		result.Failure = &f.Failure
	}
	result.Failure.File = r.File
}
