package scenario

import (
	"context"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func advanceSteps() []Step {
	return []Step{
		Step{Form: Form{
			Name:        "advance",
			Description: "Moves every clock forward, and fires the timers that expire in order. The units are ms, s, m, h and d. After the first 500 timers, a timer may fire up to 1 minute late. Example: advance: 2h",
		}, Parse: parseAdvance},
		Step{Form: Form{
			Name:        "wait",
			Description: "Lets real time pass if the lab has an external node. In any other lab it is the same as advance. Example: wait: 5s",
		}, Parse: parseWait},
	}
}

func parseAdvance(n *yamlx.Node, _ *lab.Config) (Action, error) {
	var d time.Duration
	err := yamlx.Decode(n, &d)
	return Acting(func(ctx context.Context, r *Runner) error { return r.fleet.Advance(ctx, d) }), err
}

// parseWait reads a step that lets time pass for every node. Only our own clocks can jump.
func parseWait(n *yamlx.Node, cfg *lab.Config) (Action, error) {
	if !cfg.HasExternal() {
		return parseAdvance(n, cfg)
	}
	var d time.Duration
	err := yamlx.Decode(n, &d)
	return Action{lasts: d, Play: func(ctx context.Context, _ *Runner) error { return control.Sleep(ctx, d) }}, err
}
