package scf

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/node"
)

func (e *element) Routes(t *node.RouteTable) {
	t.Add("GET /v1/balances", "listBalances", "List the prepaid balances",
		node.Listing(e.listBalances))
	t.Add("GET /v1/balances/{subscriber}", "getBalance", "Read a prepaid balance",
		node.InLoop(e.node, e.getBalance))
	t.Add("PUT /v1/balances/{subscriber}", "setBalance", "Set a prepaid balance",
		node.InLoop(e.node, e.setBalance).Needs("balance"))
}

func (e *element) listBalances(*http.Request) (all []account, _ error) {
	e.node.Loop().Do(func() {
		for id, balance := range e.scf.Accounts.All() {
			all = append(all, account{Subscriber: id.String(), Balance: balance})
		}
	})
	slices.SortFunc(all, func(a, b account) int { return strings.Compare(a.Subscriber, b.Subscriber) })
	return all, nil
}

func (e *element) getBalance(req *http.Request, _ node.None) (account, error) {
	id, err := accountOf(req.PathValue("subscriber"), e.node.Lab())
	if err != nil {
		return account{}, node.NotFound("%v", err)
	}
	return account{Subscriber: id.String(), Balance: e.scf.Accounts.Balance(id)}, nil
}

func (e *element) setBalance(req *http.Request, in balanceChange) (account, error) {
	id, err := accountOf(req.PathValue("subscriber"), e.node.Lab())
	switch {
	case err != nil:
		return account{}, node.NotFound("%v", err)
	case in.Balance == nil:
		return account{}, errors.New(`"balance" is missing: send a body like {"balance": 10}`)
	}
	return account{Subscriber: id.String(), Balance: *in.Balance}, e.scf.Accounts.Set(id, *in.Balance)
}
