package scenario

import (
	"cmp"
	"context"
	"errors"
	"time"
)

const (
	// maxExtensions is how many times over new messages can prolong an assertion's wait.
	maxExtensions = 4
	// firstAnswerLimit is for a node that has not answered yet, and may still be loading its code.
	firstAnswerLimit = 15 * time.Second
	// sharedPoll is how often a state is read again that others may change without a message.
	sharedPoll = 100 * time.Millisecond
)

// patience is how long a message from an external node may take.
func (r *Runner) patience() time.Duration { return r.timeout + r.session.pace.allowance() }

// catchUp brings the evidence up to date before a step. A lab that is all ours is idle
// already. eager says that the step will itself wait for what it needs.
func (r *Runner) catchUp(ctx context.Context, eager bool) error {
	switch {
	case r.lab.HasExternal() && eager:
		return r.awaitAnswers(ctx, 0)
	case r.lab.HasExternal():
		return r.awaitAnswers(ctx, r.quiet())
	case r.shared:
		return r.settle(ctx)
	}
	return nil
}

// quiet is how long an external node may take to start something of its own accord.
func (r *Runner) quiet() time.Duration { return r.lab.Quiet() + r.session.pace.reaction() }

// settle waits for a lab that is all ours to fall idle, and reads what has passed.
func (r *Runner) settle(ctx context.Context) error {
	for moved := true; moved; {
		err := r.fleet.Settle(ctx)
		if err == nil {
			moved, err = r.settleParties(ctx)
		}
		if err != nil {
			return err
		}
	}
	read := r.fleet.SettledEvents
	if r.shared || len(r.parties) > 0 { // they act between the fleet's polls
		read = r.fleet.Events
	}
	_, err := r.addRead(read(ctx))
	return err
}

// awaitAnswers waits until external nodes owe no answer, or it is overdue, and until
// nothing has moved for quiet.
func (r *Runner) awaitAnswers(ctx context.Context, quiet time.Duration) error {
	for {
		if _, err := r.settleParties(ctx); err != nil {
			return err
		}
		if err := r.collectAll(ctx); err != nil {
			return err
		}
		left := max(time.Until(r.moved.Add(quiet)), time.Until(r.answersDue()))
		if left <= 0 {
			return nil
		}
		if err := r.fleet.AwaitEvents(ctx, left, r.recorded.news); err != nil {
			return err
		}
	}
}

// answersDue is when the last of the awaited messages is overdue.
func (r *Runner) answersDue() (due time.Time) {
	for _, i := range r.dialogues.Awaited {
		m, limit := &r.messages[i], r.patience()
		if r.session.pace.isCold() && r.timeout >= defaultTimeout && r.directory.External(m.To) {
			limit = max(limit, firstAnswerLimit)
		}
		if at := m.Seen.Add(limit); at.After(due) {
			due = at
		}
	}
	return due
}

// await tries an assertion until it holds. A lab that is all ours is idle after every
// action and can change no more, so one try decides. Otherwise it waits for as long as
// messages keep coming, within bounds.
func (r *Runner) await(ctx context.Context, try func() error) error {
	start := time.Now()
	for {
		err := try()
		if _, failed := errors.AsType[*failure](err); !failed || !r.shared && !r.lab.HasExternal() {
			return err
		}
		left := min(time.Until(r.moved.Add(r.patience())), time.Until(start.Add(maxExtensions*r.patience())))
		if r.shared {
			left = min(time.Until(start.Add(r.patience())), sharedPoll)
		}
		if left <= 0 {
			return cmp.Or(r.gap, err)
		}
		if err := r.fleet.AwaitEvents(ctx, left, r.recorded.news); err != nil {
			return err
		}
		if err := r.catchUp(ctx, true); err != nil {
			return err
		}
	}
}
