package scenario

import (
	"cmp"
	"context"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func init() { stepKinds["check"] = stepKind{parse: parseCheck, asserts: true} }

// check is the state that a step asks for. A nil field is not asked about.
type check struct {
	Subscriber *yamlx.Node `json:"subscriber"`
	Balance    *uint32     `json:"balance"`
	hlrState
	handsetState
	receiverState
	centreState
	cbcState
}

func parseCheck(n *yamlx.Node, cfg *lab.Config) (action, error) {
	const example = "check: {subscriber: b, inbox: [{from: a, text: Hello}]}"
	var c check
	if err := decodeStep(n, &c, example); err != nil {
		return action{}, err
	}
	if err := cmp.Or(c.centreState.validate(cfg), c.cbcState.validate(n, cfg)); err != nil {
		return action{}, err
	}
	if err := needSCF(n, cfg); c.Balance != nil && err != nil {
		return action{}, err
	}
	personal := c.Balance != nil || c.hlrState != hlrState{} || c.handsetState != handsetState{} || c.receiverState != receiverState{}
	var name string
	var err error
	switch {
	case !personal && c.centreState == centreState{} && c.cbcState == cbcState{}:
		err = n.Errorf("the check asks for nothing: write it like `%s`", example)
	case c.Subscriber != nil:
		name, err = subscriberOf(c.Subscriber, cfg)
	case personal:
		err = n.Errorf(`"subscriber" is missing: write it like `+"`%s`", example)
	}
	return acting(func(ctx context.Context, r *runner) error {
		return r.await(ctx, func() error {
			d := &differences{lab: cfg, step: n}
			if err := c.compare(ctx, r.fleet, name, d); err != nil || len(d.fields) == 0 {
				return err
			}
			whose := "the service centre's state"
			if name != "" {
				whose = "the state of " + name
			} else if c.cbcState != (cbcState{}) {
				whose = "the broadcast centre's state"
			}
			return &failure{report.Failure{Line: d.line, Message: whose + " is not as expected", Fields: d.fields}}
		})
	}, c.sources(name, cfg)...), err
}

// sources lists the elements whose state the check reads.
func (c *check) sources(name string, cfg *lab.Config) (elements []string) {
	if c.hlrState != (hlrState{}) {
		elements = append(elements, homeOf(name, cfg))
	}
	if c.Balance != nil {
		elements = append(elements, cfg.AccountKeeper(name))
	}
	if c.handsetState != (handsetState{}) {
		elements = append(elements, hostsOf(name, cfg)...)
	}
	if c.receiverState != (receiverState{}) {
		elements = append(elements, stationOf(cfg.CellOf(cmp.Or(cfg.Subscribers[name], &lab.Subscriber{})), cfg))
	}
	if c.centreState != (centreState{}) {
		elements = append(elements, cmp.Or(c.centre(), cfg.First(lab.SMSC)))
	}
	if c.cbcState != (cbcState{}) {
		elements = append(elements, cmp.Or(c.name(), cfg.First(lab.CBC)))
	}
	return elements
}

// compare asks only the elements that the check is about, as the others may be external.
func (c *check) compare(ctx context.Context, fleet *control.Fleet, name string, d *differences) error {
	if c.hlrState != (hlrState{}) {
		s, err := fleet.Subscription(ctx, name)
		if err != nil {
			return err
		}
		c.hlrState.compare(s, d)
	}
	if c.Balance != nil {
		b, err := fleet.Balance(ctx, name)
		if err != nil {
			return err
		}
		compareValue(d, "balance", c.Balance, b.Balance)
	}
	if c.handsetState != (handsetState{}) {
		h, err := fleet.Handset(ctx, name)
		if err != nil {
			return err
		}
		c.handsetState.compare(h, d)
	}
	if err := c.receiverState.compare(ctx, fleet, name, d); err != nil {
		return err
	}
	if c.centreState != (centreState{}) {
		q, err := fleet.Queue(ctx, c.centre())
		if err != nil {
			return err
		}
		if name != "" {
			forOthers := func(m control.Stored) bool { return !d.sameAddress(name, m.To) }
			q.Waiting, q.Ended = slices.DeleteFunc(q.Waiting, forOthers), slices.DeleteFunc(q.Ended, forOthers)
		}
		compareList(d, "queue", c.Queue, q.Waiting)
		compareList(d, "ended", c.Ended, q.Ended)
	}
	return c.cbcState.compare(ctx, fleet, d)
}
