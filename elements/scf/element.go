package scf

import (
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/scf/internal/scf"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/subscription"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

type element struct {
	node *node.Node
	scf  *scf.SCF
}

func (e *element) Start(env network.Env, cfg *lab.Config) (err error) {
	own := lab.KeysOf[keys](cfg.Elements[e.node.Name()])
	config := scf.Config{Balances: map[bcd.Digits]uint32{}}
	for id, balance := range own.Balances {
		account, err := accountOf(id, cfg)
		if err != nil {
			return err
		}
		config.Balances[account] = balance
	}
	for _, written := range own.Rules {
		rule, err := ruleOf(written, cfg)
		if err != nil {
			return err
		}
		config.Rules = append(config.Rules, rule)
	}
	e.scf, err = scf.New(env, config)
	return err
}

func ruleOf(in rule, cfg *lab.Config) (r scf.Rule, err error) {
	r = scf.Rule{
		Prefix: in.Destination.Digits, Price: in.Price, Charging: in.Charging, ResetTimer: time.Duration(in.ResetTimer), Delay: time.Duration(in.Delay),
		Report: in.Report != "", Interrupt: in.Report == reportInterrupt,
	}
	switch in.Event {
	case ruleMO:
		r.Direction = subscription.MO
	case ruleMT:
		r.Direction = subscription.MT
	}
	if in.ServiceKey != nil {
		r.ServiceKey = optional.Some(*in.ServiceKey)
	}
	if in.Bar != nil {
		r.Bar = *in.Bar
	}
	if in.Subscriber != "" {
		r.Subscriber, err = accountOf(in.Subscriber, cfg)
	}
	if in.Redirect != nil && err == nil {
		var sc lab.Number
		r.Destination, r.Calling, sc, err = in.Redirect.addresses(cfg)
		if !sc.IsZero() {
			r.SC = gsmmap.International(sc.Digits)
		}
	}
	return r, err
}

func (e *element) Stop() {
	if e.scf != nil {
		e.scf.Close()
	}
}
