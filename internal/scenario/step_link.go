package scenario

import (
	"context"
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() {
	stepKinds["link"] = stepKind{parse: parseLink}
	stepKinds["restart"] = stepKind{parse: parseRestart}
}

func parseLink(n *yamlx.Node, cfg *lab.Config) (action, error) {
	const example = "link: {from: gmsc, to: hlr, up: false}"
	var s struct {
		From string `json:"from"`
		To   string `json:"to"`
		Up   bool   `json:"up"`
	}
	if err := decodeStep(n, &s, example, "from", "to", "up"); err != nil {
		return action{}, err
	}
	var link *lab.Link
	var known []string
	for _, l := range cfg.Connections() {
		if known = append(known, l.From+" to "+l.To); l.Other(s.From) == s.To {
			link = &l
		}
	}
	if link == nil {
		return action{}, n.Errorf("%w", suggest.Unknown("link", s.From+" to "+s.To, known))
	}
	end := link.From // either end can cut it
	if !own(cfg, end) {
		end = link.To
	}
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.SetLink(ctx, *link, !s.Up) }, end), nil
}

func parseRestart(n *yamlx.Node, cfg *lab.Config) (action, error) {
	name, err := elementOf(n, cfg)
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.Restart(ctx, name) }, name), err
}

// elementOf reads the name of one of the lab's elements.
func elementOf(n *yamlx.Node, cfg *lab.Config) (string, error) {
	if !slices.Contains(cfg.Names(), n.Text) {
		return "", n.Errorf("%w", suggest.Unknown("element", n.Text, cfg.Names()))
	}
	return n.Text, nil
}
