package hlr

import (
	"context"
	"net/http"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func (module) Steps() []scenario.Step {
	return []scenario.Step{
		scenario.WithKeys(scenario.Form{
			Name:        "provision",
			Description: "Changes or removes a subscription in the HLR. The HLR tells the serving nodes with insertSubscriberData, deleteSubscriberData or cancelLocation.",
			Example:     provisionExample,
			Required:    []string{"subscriber"},
		}, parseProvision),
	}
}

const provisionExample = "provision: {subscriber: b, barred: [mo]}"

type provisionKeys struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	Remove     bool        `json:"remove"`
	subscriptionChange
}

func parseProvision(args provisionKeys, n *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
	changes := len(n.Pairs) - 1
	if n.Get("remove") != nil {
		changes--
	}
	switch {
	case args.Remove && changes > 0:
		return scenario.Action{}, n.Errorf("a subscription that is removed cannot be changed as well")
	case !args.Remove && changes == 0:
		return scenario.Action{}, n.Errorf("the step changes nothing: write it like `%s`", provisionExample)
	}
	if _, err := args.CAMEL.Resolve(cfg); err != nil {
		return scenario.Action{}, n.Get("camel").Errorf("camel: %w", err)
	}
	key, err := lab.CheckDirections(args.Teleservices, args.OperatorBarred)
	if err != nil {
		return scenario.Action{}, n.Get(key).Errorf("%s: %w", key, err)
	}
	name, err := scenario.SubscriberOf(args.Subscriber, cfg)
	return scenario.Acting(func(ctx context.Context, r *scenario.Runner) error {
		if args.Remove {
			return r.Fleet().CallSubscription(ctx, http.MethodDelete, name, nil, nil)
		}
		return r.Fleet().CallSubscription(ctx, http.MethodPatch, name, args.subscriptionChange, nil)
	}, homeOf(name, cfg)), err
}

// homeOf names a subscriber's HLR.
func homeOf(name string, cfg *lab.Config) string {
	if s := cfg.Subscriber(name); s != nil {
		return cfg.Home(s)
	}
	return cfg.First(lab.HLR)
}
