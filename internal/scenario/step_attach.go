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

func attachSteps() []Step {
	return []Step{
		switchStep("attach", "Switches a handset on (IMSI attach).", (*control.Fleet).Attach),
		switchStep("detach", "Switches a handset off (IMSI detach). The HLR is not told.", (*control.Fleet).Detach),
		switchStep("purge", "Switches a handset off. The serving node deletes its record and sends PurgeMS to the HLR.", (*control.Fleet).Purge),
		WithKeys(Form{
			Name:        "radio",
			Description: "Sets the radio condition of a handset, which decides how paging and delivery end.",
			Example:     "radio: {subscriber: b, condition: no-coverage}",
			Required:    []string{"subscriber", "condition"},
		}, parseRadio),
		WithKeys(Form{
			Name:        "move",
			Description: "Moves a handset, with its messages and status reports, to another serving node. That node registers the handset if it is on. A move to an SGSN adds that delivery path.",
			Example:     "move: {subscriber: b, to: vmsc2}",
			Required:    []string{"subscriber", "to"},
		}, parseMove),
	}
}

// place is a subscriber, and perhaps one of their serving nodes.
type place struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	At         *yamlx.Node `json:"at"`
}

func (p place) resolve(cfg *lab.Config) (out control.Place, err error) {
	out.Subscriber, err = SubscriberOf(p.Subscriber, cfg)
	if err != nil || p.At == nil {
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
func switchStep(name, description string, act func(*control.Fleet, context.Context, control.Place) error) Step {
	form := Form{Name: name, Description: description, Example: name + ": {subscriber: b, at: sgsn}", Required: []string{"subscriber"}, Short: "subscriber"}
	return WithKeys(form, func(p place, _ *yamlx.Node, cfg *lab.Config) (Action, error) {
		where, err := p.resolve(cfg)
		return Acting(func(ctx context.Context, r *Runner) error { return act(r.fleet, ctx, where) }, nodesOf(where, cfg)...), err
	})
}

type radioKeys struct {
	place
	Condition mobile.Radio `json:"condition"`
}

func parseRadio(s radioKeys, _ *yamlx.Node, cfg *lab.Config) (Action, error) {
	where, err := s.resolve(cfg)
	return Acting(func(ctx context.Context, r *Runner) error { return r.fleet.SetRadio(ctx, where, s.Condition) }, nodesOf(where, cfg)...), err
}

type moveKeys struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	To         *yamlx.Node `json:"to"`
}

func parseMove(s moveKeys, _ *yamlx.Node, cfg *lab.Config) (Action, error) {
	where, err := place{s.Subscriber, s.To}.resolve(cfg)
	return Acting(func(ctx context.Context, r *Runner) error { return r.fleet.Move(ctx, where.Subscriber, where.At) }, append(hostsOf(where.Subscriber, cfg), where.At)...), err
}
