package scf

import (
	"context"
	"net/http"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func (module) Check() scenario.Check {
	return scenario.Check{New: func() scenario.Question { return new(balanceState) }}
}

type balanceState struct {
	Balance *uint32 `json:"balance"`
}

func (balanceState) Validate(n *yamlx.Node, cfg *lab.Config) error { return needSCF(n, cfg) }

func (balanceState) Sources(subscriber string, cfg *lab.Config) []string {
	return []string{scfOf(subscriber, cfg)}
}

func (w balanceState) Compare(ctx context.Context, fleet *control.Fleet, subscriber string, d *scenario.Differences) error {
	var got account
	err := callAccount(ctx, fleet, http.MethodGet, subscriber, nil, &got)
	if err != nil {
		return err
	}
	scenario.CompareValue(d, "balance", w.Balance, got.Balance)
	return nil
}
