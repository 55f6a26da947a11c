package scenario

import (
	"context"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() {
	stepKinds["attach"] = switchStep((*control.Fleet).Attach)
	stepKinds["detach"] = switchStep((*control.Fleet).Detach)
	stepKinds["purge"] = switchStep((*control.Fleet).Purge)
	stepKinds["radio"] = stepKind{parse: parseRadio}
	stepKinds["move"] = stepKind{parse: parseMove}
}

// place is a subscriber, and perhaps one of their serving nodes.
type place struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	At         *yamlx.Node `json:"at"`
}

func (p place) resolve(cfg *lab.Config) (out control.Place, err error) {
	if out.Subscriber, err = subscriberOf(p.Subscriber, cfg); err != nil || p.At == nil {
		return out, err
	}
	if nodes := cfg.Names(lab.VMSC, lab.SGSN); !slices.Contains(nodes, p.At.Text) {
		return out, p.At.Errorf("%w", suggest.Unknown("serving node", p.At.Text, nodes))
	}
	out.At = p.At.Text
	return out, nil
}

// nodesOf lists the serving nodes that an action on a place reaches.
func nodesOf(p control.Place, cfg *lab.Config) []string {
	if p.At != "" {
		return []string{p.At}
	}
	return hostsOf(p.Subscriber, cfg)
}

// switchStep is a step that takes a subscriber's name, or a place.
func switchStep(act func(*control.Fleet, context.Context, control.Place) error) stepKind {
	return stepKind{parse: func(n *yamlx.Node, cfg *lab.Config) (action, error) {
		p := place{Subscriber: n}
		if n.Kind > yamlx.Scalar {
			if err := decodeStep(n, &p, "attach: {subscriber: b, at: sgsn}", "subscriber"); err != nil {
				return action{}, err
			}
		}
		where, err := p.resolve(cfg)
		return acting(func(ctx context.Context, r *runner) error { return act(r.fleet, ctx, where) }, nodesOf(where, cfg)...), err
	}}
}

func parseRadio(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var s struct {
		place
		Condition mobile.Radio `json:"condition"`
	}
	if err := decodeStep(n, &s, "radio: {subscriber: b, condition: no-coverage}", "subscriber", "condition"); err != nil {
		return action{}, err
	}
	where, err := s.resolve(cfg)
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.SetRadio(ctx, where, s.Condition) }, nodesOf(where, cfg)...), err
}

func parseMove(n *yamlx.Node, cfg *lab.Config) (action, error) {
	var s struct {
		Subscriber *yamlx.Node `json:"subscriber"`
		To         *yamlx.Node `json:"to"`
	}
	if err := decodeStep(n, &s, "move: {subscriber: b, to: vmsc2}", "subscriber", "to"); err != nil {
		return action{}, err
	}
	where, err := place{s.Subscriber, s.To}.resolve(cfg)
	return acting(func(ctx context.Context, r *runner) error { return r.fleet.Move(ctx, where.Subscriber, where.At) }, append(hostsOf(where.Subscriber, cfg), where.At)...), err
}
