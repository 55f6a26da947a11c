package scenario

import (
	"context"
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func linkSteps() []Step {
	return []Step{
		WithKeys(Form{
			Name:        "link",
			Description: "Takes an M3UA or CBSP link down, or restores it.",
			Example:     "link: {from: gmsc, to: hlr, up: false}",
			Required:    []string{"from", "to", "up"},
		}, parseLink),
		Step{Form: Form{
			Name:        "restart",
			Description: "Kills an element and starts it again with the lab's starting state. Example: restart: hlr",
		}, Parse: parseRestart},
	}
}

type linkKeys struct {
	From string `json:"from"`
	To   string `json:"to"`
	Up   bool   `json:"up"`
}

func parseLink(s linkKeys, n *yamlx.Node, cfg *lab.Config) (Action, error) {
	var link *lab.Link
	var known []string
	for _, l := range cfg.Connections() {
		known = append(known, l.From+" to "+l.To)
		if l.Other(s.From) == s.To {
			link = &l
		}
	}
	if link == nil {
		return Action{}, n.Errorf("%w", suggest.Unknown("link", s.From+" to "+s.To, known))
	}
	end := link.From // either end can cut it
	if !Own(cfg, end) {
		end = link.To
	}
	return Acting(func(ctx context.Context, r *Runner) error { return r.fleet.SetLink(ctx, *link, !s.Up) }, end), nil
}

func parseRestart(n *yamlx.Node, cfg *lab.Config) (Action, error) {
	name, err := elementOf(n, cfg)
	return Acting(func(ctx context.Context, r *Runner) error { return r.fleet.Restart(ctx, name) }, name), err
}

// elementOf reads the name of one of the lab's elements.
func elementOf(n *yamlx.Node, cfg *lab.Config) (string, error) {
	if !slices.Contains(cfg.Names(), n.Text) {
		return "", n.Errorf("%w", suggest.Unknown("element", n.Text, cfg.Names()))
	}
	return n.Text, nil
}
