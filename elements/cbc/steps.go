package cbc

import (
	"cmp"
	"context"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func (module) Steps() []scenario.Step {
	return []scenario.Step{
		scenario.WithKeys(scenario.Form{
			Name:        "broadcast",
			Description: "Makes the CBC write, replace, kill or query a cell broadcast message, or query or reset cells.",
			Example:     "broadcast: {id: 50, text: Hello}",
		}, parseBroadcast),
	}
}

func parseBroadcast(b control.BroadcastRequest, n *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
	if key, err := b.Check(cfg); err != nil {
		return scenario.Action{}, cmp.Or(n.Get(key), n).Errorf("%s: %w", key, err)
	}
	return scenario.Acting(func(ctx context.Context, r *scenario.Runner) error { return r.Fleet().StartBroadcast(ctx, b) }, cmp.Or(b.CBC, cfg.First(lab.CBC))), nil
}
