package newrole

import (
	"context"
	"net/http"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func (module) Steps() []scenario.Step {
	form := scenario.Form{
		Name:        "count",
		Description: "Sets the count of alerts.",
		Example:     "count: {alerts: 0}",
		Required:    []string{"alerts"},
		Short:       "alerts",
	}
	return []scenario.Step{scenario.WithKeys(form, parseCount)}
}

func parseCount(c count, n *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
	return scenario.Acting(func(ctx context.Context, r *scenario.Runner) error {
		return call(ctx, r.Fleet(), http.MethodPut, c, nil)
	}, cfg.First(role)), needCounter(n, cfg)
}

func (module) Check() scenario.Check {
	return scenario.Check{Subject: "the counter's state", New: func() scenario.Question { return new(wantedCount) }}
}

type wantedCount struct {
	Alerts *int `json:"alerts"`
}

func (wantedCount) Validate(n *yamlx.Node, cfg *lab.Config) error { return needCounter(n, cfg) }

func (wantedCount) Sources(_ string, cfg *lab.Config) []string { return []string{cfg.First(role)} }

func (w wantedCount) Compare(ctx context.Context, fleet *control.Fleet, _ string, d *scenario.Differences) error {
	var got count
	err := call(ctx, fleet, http.MethodGet, nil, &got)
	if err != nil {
		return err
	}
	scenario.CompareValue(d, "alerts", w.Alerts, got.Alerts)
	return nil
}

func needCounter(n *yamlx.Node, cfg *lab.Config) error {
	if cfg.First(role) == "" {
		return n.Errorf("the lab has no counter: add one under lab.elements")
	}
	return nil
}

func call(ctx context.Context, fleet *control.Fleet, method string, body, reply any) error {
	client, err := fleet.Role(role)
	if err != nil {
		return err
	}
	return client.Call(ctx, method, "/v1/count", body, reply)
}
