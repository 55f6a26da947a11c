package node

import (
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/elements"
	"github.com/smslab/smslab/internal/elements/scf"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

type scfRole struct {
	baseRole
	scf *scf.SCF
}

func (r *scfRole) start(env elements.Env, cfg *lab.Config) (err error) {
	own := cfg.Elements[r.node.name]
	config := scf.Config{Balances: map[bcd.Digits]uint32{}}
	for id, balance := range own.Balances {
		account, err := cfg.Account(id)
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
	r.scf, err = scf.New(env, config)
	return err
}

func ruleOf(in lab.Rule, cfg *lab.Config) (r scf.Rule, err error) {
	r = scf.Rule{
		Prefix: in.Destination.Digits, Price: in.Price, Charging: in.Charging, ResetTimer: time.Duration(in.ResetTimer), Delay: time.Duration(in.Delay),
		Report: in.Report != "", Interrupt: in.Report == lab.ReportInterrupt,
	}
	switch in.Event {
	case lab.RuleMO:
		r.Direction = subscription.MO
	case lab.RuleMT:
		r.Direction = subscription.MT
	}
	if in.ServiceKey != nil {
		r.ServiceKey = optional.Some(*in.ServiceKey)
	}
	if in.Bar != nil {
		r.Bar = *in.Bar
	}
	if in.Subscriber != "" {
		r.Subscriber, err = cfg.Account(in.Subscriber)
	}
	if in.Redirect != nil && err == nil {
		var sc lab.Number
		if r.Destination, r.Calling, sc, err = in.Redirect.Addresses(cfg); !sc.IsZero() {
			r.SC = gsmmap.International(sc.Digits)
		}
	}
	return r, err
}

func (r *scfRole) stop() {
	if r.scf != nil {
		r.scf.Close()
	}
}

func (r *scfRole) routes(t *routeTable) {
	t.add("GET /v1/balances", "listBalances", "List the prepaid balances",
		listing(r.listBalances))
	t.add("GET /v1/balances/{subscriber}", "getBalance", "Read a prepaid balance",
		inLoop(r.node, r.getBalance))
	t.add("PUT /v1/balances/{subscriber}", "setBalance", "Set a prepaid balance",
		inLoop(r.node, r.setBalance).needs("balance"))
}

func (r *scfRole) listBalances(*http.Request) (all []control.Balance, _ error) {
	r.node.loop.Do(func() {
		for id, balance := range r.scf.Accounts.All() {
			all = append(all, control.Balance{Subscriber: id.String(), Balance: balance})
		}
	})
	slices.SortFunc(all, func(a, b control.Balance) int { return strings.Compare(a.Subscriber, b.Subscriber) })
	return all, nil
}

func (r *scfRole) getBalance(req *http.Request, _ none) (control.Balance, error) {
	id, err := r.node.lab.Account(req.PathValue("subscriber"))
	if err != nil {
		return control.Balance{}, notFound("%v", err)
	}
	return control.Balance{Subscriber: id.String(), Balance: r.scf.Accounts.Balance(id)}, nil
}

func (r *scfRole) setBalance(req *http.Request, in control.BalanceChange) (control.Balance, error) {
	id, err := r.node.lab.Account(req.PathValue("subscriber"))
	switch {
	case err != nil:
		return control.Balance{}, notFound("%v", err)
	case in.Balance == nil:
		return control.Balance{}, errors.New(`"balance" is missing: send a body like {"balance": 10}`)
	}
	return control.Balance{Subscriber: id.String(), Balance: *in.Balance}, r.scf.Accounts.Set(id, *in.Balance)
}
