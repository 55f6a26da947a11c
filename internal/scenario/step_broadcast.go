package scenario

import (
	"cmp"
	"context"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() { stepKinds["broadcast"] = stepKind{parse: parseBroadcast} }

func parseBroadcast(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var b control.BroadcastRequest
	if err := decodeStep(n, &b, "broadcast: {id: 50, text: Hello}"); err != nil {
		return action{}, err
	}
	if key, err := b.Check(cfg); err != nil {
		return action{}, cmp.Or(n.Get(key), n).Errorf("%s: %w", key, err)
	}
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.StartBroadcast(ctx, b) }, cmp.Or(b.CBC, cfg.First(lab.CBC))), nil
}
