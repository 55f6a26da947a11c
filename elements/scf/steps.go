package scf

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
			Name:        "balance",
			Description: "Sets a subscriber's prepaid balance at the gsmSCF.",
			Example:     "balance: {subscriber: a, set: 10}",
			Required:    []string{"subscriber", "set"},
		}, parseBalance),
	}
}

type balanceKeys struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	Set        uint32      `json:"set"`
}

func parseBalance(args balanceKeys, n *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
	if err := needSCF(n, cfg); err != nil {
		return scenario.Action{}, err
	}
	name, err := scenario.SubscriberOf(args.Subscriber, cfg)
	return scenario.Acting(func(ctx context.Context, r *scenario.Runner) error {
		return callAccount(ctx, r.Fleet(), http.MethodPut, name, balanceChange{&args.Set}, nil)
	}, scfOf(name, cfg)), err
}

func needSCF(n *yamlx.Node, cfg *lab.Config) error {
	if cfg.First(Role) == "" {
		return n.Errorf("balances are kept by an scf, and the lab has none: add one under lab.elements")
	}
	return nil
}
