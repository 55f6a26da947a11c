package scenario

import (
	"context"
	"fmt"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Serial is one scenario whose steps come a few at a time, on a lab that others act on in
// between. What they did counts as an action.
type Serial struct {
	runner  *Runner
	timeout time.Duration
}

// NewSerial starts from the fleet's state as it is. Assertions keep trying for timeout.
func NewSerial(fleet *control.Fleet, timeout time.Duration) *Serial {
	r := new(Session).newRunner(&Scenario{lab: fleet.Lab(), timeout: timeout}, fleet)
	r.shared = true
	return &Serial{r, timeout}
}

// Play plays a YAML list of steps. An error is a mistake in them.
func (c *Serial) Play(ctx context.Context, file string, text []byte) (report.Result, error) {
	docs, err := yamlx.Parse(file, text)
	if err != nil {
		return report.Result{}, err
	}
	if len(docs) != 1 || docs[0].Kind == yamlx.Map {
		return report.Result{}, fmt.Errorf("%s: write one list of steps, like `- detach: b`, with no name and no key steps", file)
	}
	r := c.runner
	s := &Scenario{File: file, lab: r.fleet.Lab(), base: r.fleet.Lab(), timeout: c.timeout}
	var found yamlx.Mistakes
	s.steps = parseSteps(docs[0], withAnyNumber(s.lab), withLab(variables{}, s.lab), &found)
	if found.Err() != nil {
		return report.Result{}, found.Err()
	}
	s.skip = s.stepBeyondReach()
	result, start := s.newResult(), time.Now()
	if s.Skipped() {
		return result, nil
	}
	r.Scenario, r.moved = s, start
	r.act(0)
	at, err := r.playSteps(ctx, s.steps)
	if err == nil { // the caller may look at once at what the last action has caused
		err = r.bounded(ctx, 0, func(ctx context.Context) error { return r.catchUp(ctx, r.asserted) })
	} else if down, _ := r.fleet.LinksDown(ctx); len(down) > 0 && s.lab.HasExternal() { // the failure stands without it
		err = CannotJudge("%v; the link %v", err, down[0])
	}
	r.conclude(&result, at, err)
	result.Duration = time.Since(start)
	return result, nil
}

// Close ends the SMPP sessions that steps have opened.
func (c *Serial) Close(ctx context.Context) { c.runner.close(ctx) }

// withAnyNumber lets steps name any number, since others may have added subscribers. With an
// external node the lab must tell whose a number is, for that decides whether a step can be played.
func withAnyNumber(cfg *lab.Config) *lab.Config {
	open := *cfg
	open.AnyNumber = cfg.AnyNumber || !cfg.HasExternal()
	return &open
}
