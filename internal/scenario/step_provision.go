package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() { stepKinds["provision"] = stepKind{parse: parseProvision} }

func parseProvision(n *yamlx.Node, cfg *lab.Config) (action, error) {
	const example = "provision: {subscriber: b, barred: [mo]}"
	var args struct {
		Subscriber *yamlx.Node `json:"subscriber"`
		Remove     bool        `json:"remove"`
		control.SubscriptionChange
	}
	if err := decodeStep(n, &args, example, "subscriber"); err != nil {
		return action{}, err
	}
	changes := len(n.Pairs) - 1
	if n.Get("remove") != nil {
		changes--
	}
	switch {
	case args.Remove && changes > 0:
		return action{}, n.Errorf("a subscription that is removed cannot be changed as well")
	case !args.Remove && changes == 0:
		return action{}, n.Errorf("the step changes nothing: write it like `%s`", example)
	}
	if _, err := args.CAMEL.Resolve(cfg); err != nil {
		return action{}, n.Get("camel").Errorf("camel: %w", err)
	}
	name, err := subscriberOf(args.Subscriber, cfg)
	return acting(func(ctx context.Context, r *runner) error {
		if args.Remove {
			return r.fleet.RemoveSubscription(ctx, name)
		}
		return r.fleet.ChangeSubscription(ctx, name, args.SubscriptionChange)
	}, homeOf(name, cfg)), err
}
