package scenario

import (
	"context"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() {
	stepKinds["advance"] = stepKind{parse: parseAdvance}
	stepKinds["wait"] = stepKind{parse: parseWait}
}

func parseAdvance(n *yamlx.Node, _ *lab.Config) (action, error) {
	var d time.Duration
	err := yamlx.Decode(n, &d)
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.Advance(ctx, d) }), err
}

// parseWait reads a step that lets time pass for every node. Only our own clocks can jump.
func parseWait(n *yamlx.Node, cfg *lab.Config) (action, error) {
	if !cfg.HasExternal() {
		return parseAdvance(n, cfg)
	}
	var d time.Duration
	err := yamlx.Decode(n, &d)
	return action{lasts: d, play: func(ctx context.Context, _ *runner) error { return control.Sleep(ctx, d) }}, err
}
