package scenario

import (
	"context"
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() {
	stepKinds["cell"] = stepKind{parse: parseCell}
	stepKinds["camp"] = stepKind{parse: parseCamp}
}

func parseCell(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var s struct {
		Name *yamlx.Node `json:"name"`
		Up   bool        `json:"up"`
	}
	if err := decodeStep(n, &s, "cell: {name: cell1, up: false}", "name", "up"); err != nil {
		return action{}, err
	}
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.SetCell(ctx, s.Name.Text, s.Up) }, stationOf(s.Name.Text, cfg)), knownCell(s.Name, cfg)
}

func parseCamp(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var s struct {
		Subscriber *yamlx.Node `json:"subscriber"`
		Cell       *yamlx.Node `json:"cell"`
	}
	if err := decodeStep(n, &s, "camp: {subscriber: b, cell: cell3}", "subscriber", "cell"); err != nil {
		return action{}, err
	}
	name, err := subscriberOf(s.Subscriber, cfg)
	if err != nil {
		return action{}, err
	}
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.Camp(ctx, name, s.Cell.Text) }, stationOf(s.Cell.Text, cfg)), knownCell(s.Cell, cfg)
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

func stationOf(cell string, cfg *lab.Config) string {
	name, _ := cfg.FindCell(cell)
	return name
}
