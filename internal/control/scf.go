package control

import (
	"context"
	"fmt"
	"net/http"
	"net/url"

	"github.com/smslab/smslab/internal/lab"
)

// Balance is a prepaid account at an scf, at GET and PUT /v1/balances/{subscriber}.
type Balance struct {
	Subscriber string `json:"subscriber"` // the digits of an MSISDN or an IMSI
	Balance    uint32 `json:"balance"`
}

// BalanceChange is the body of PUT /v1/balances/{subscriber}.
type BalanceChange struct {
	Balance *uint32 `json:"balance"`
}

// Balance returns what a subscriber has left.
func (f *Fleet) Balance(ctx context.Context, id string) (b Balance, err error) {
	err = f.callAccount(ctx, http.MethodGet, id, nil, &b)
	return b, err
}

// SetBalance opens or changes a subscriber's account.
func (f *Fleet) SetBalance(ctx context.Context, id string, balance uint32) error {
	return f.callAccount(ctx, http.MethodPut, id, BalanceChange{&balance}, nil)
}

func (f *Fleet) callAccount(ctx context.Context, method, id string, body, reply any) error {
	if _, err := f.lab.Account(id); err != nil {
		return err
	}
	keeper := f.lab.AccountKeeper(id)
	if keeper == "" {
		return fmt.Errorf("the lab has no %s", lab.SCF)
	}
	c, err := f.Element(keeper)
	if err != nil {
		return err
	}
	return c.Call(ctx, method, "/v1/balances/"+url.PathEscape(id), body, reply)
}
