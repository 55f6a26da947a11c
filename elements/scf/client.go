package scf

import (
	"context"
	"net/url"

	"github.com/smslab/smslab/internal/control"
)

// account is a prepaid account, at GET and PUT /v1/balances/{subscriber}.
type account struct {
	Subscriber string `json:"subscriber"` // the digits of an MSISDN or an IMSI
	Balance    uint32 `json:"balance"`
}

// balanceChange is the body of PUT /v1/balances/{subscriber}.
type balanceChange struct {
	Balance *uint32 `json:"balance"`
}

func (account) SchemaName() string       { return "control.Balance" }
func (balanceChange) SchemaName() string { return "control.BalanceChange" }

// callAccount sends a request about a subscriber's account to the gsmSCF that keeps it.
func callAccount(ctx context.Context, fleet *control.Fleet, method, subscriber string, body, reply any) error {
	c, err := fleet.Element(scfOf(subscriber, fleet.Lab()))
	if err != nil {
		return err
	}
	return c.Call(ctx, method, "/v1/balances/"+url.PathEscape(subscriber), body, reply)
}
