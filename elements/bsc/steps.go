package bsc

import (
	"context"
	"net/http"
	"net/url"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func (module) Steps() []scenario.Step {
	return []scenario.Step{
		scenario.WithKeys(scenario.Form{
			Name:        "cell",
			Description: "Makes a cell fail, or restarts it.",
			Example:     "cell: {name: cell1, up: false}",
			Required:    []string{"name", "up"},
		}, parseCell),
		scenario.WithKeys(scenario.Form{
			Name:        "camp",
			Description: "Moves a handset to another cell, for cell broadcast.",
			Example:     "camp: {subscriber: b, cell: cell3}",
			Required:    []string{"subscriber", "cell"},
		}, parseCamp),
	}
}

type cellKeys struct {
	Name *yamlx.Node `json:"name"`
	Up   bool        `json:"up"`
}

func parseCell(s cellKeys, _ *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
	return scenario.Acting(func(ctx context.Context, r *scenario.Runner) error { return setCell(ctx, r.Fleet(), s.Name.Text, s.Up) }, bscOf(s.Name.Text, cfg)), knownCell(s.Name, cfg)
}

func setCell(ctx context.Context, fleet *control.Fleet, cell string, up bool) error {
	c, err := fleet.Element(bscOf(cell, fleet.Lab()))
	if err != nil {
		return err
	}
	return c.Call(ctx, http.MethodPut, "/v1/cells/"+url.PathEscape(cell), cellSwitch{&up}, nil)
}

type campKeys struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	Cell       *yamlx.Node `json:"cell"`
}

func parseCamp(s campKeys, _ *yamlx.Node, cfg *lab.Config) (scenario.Action, error) {
	name, err := scenario.SubscriberOf(s.Subscriber, cfg)
	if err != nil {
		return scenario.Action{}, err
	}
	return scenario.Acting(func(ctx context.Context, r *scenario.Runner) error { return r.Fleet().Camp(ctx, name, s.Cell.Text) }, bscOf(s.Cell.Text, cfg)), knownCell(s.Cell, cfg)
}

func knownCell(n *yamlx.Node, cfg *lab.Config) error {
	switch cells := cfg.CellNames(cfg.Names(lab.BSC)...); {
	case len(cells) == 0:
		return n.Errorf("the lab has no cells: add `lab: {elements: {bsc: {role: bsc}}}`")
	case !slices.Contains(cells, n.Text):
		return n.Errorf("%w", suggest.Unknown("cell", n.Text, cells))
	}
	return nil
}

func bscOf(cell string, cfg *lab.Config) string {
	name, _ := cfg.FindCell(cell)
	return name
}
