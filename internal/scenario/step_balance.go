package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() { stepKinds["balance"] = stepKind{parse: parseBalance} }

func parseBalance(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var args struct {
		Subscriber *yamlx.Node `json:"subscriber"`
		Set        uint32      `json:"set"`
	}
	if err := decodeStep(n, &args, "balance: {subscriber: a, set: 10}", "subscriber", "set"); err != nil {
		return action{}, err
	}
	if err := needSCF(n, cfg); err != nil {
		return action{}, err
	}
	name, err := subscriberOf(args.Subscriber, cfg)
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.SetBalance(ctx, name, args.Set) }, cfg.AccountKeeper(name)), err
}

func needSCF(n *yamlx.Node, cfg *lab.Config) error {
	if cfg.First(lab.SCF) == "" {
		return n.Errorf("balances are kept by an scf, and the lab has none: add one under lab.elements")
	}
	return nil
}
