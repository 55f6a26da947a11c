package scf

import (
	"encoding/binary"
	"fmt"
	"iter"
	"maps"
	"math"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
)

const (
	balancesTable = "balances"
	maxAccounts   = 1 << 20
)

// Accounts are the prepaid balances, each under an MSISDN or an IMSI. Nothing on the wire opens one.
type Accounts struct {
	balances map[bcd.Digits]uint32
	store    network.Store
}

// restore merges the stored balances into those that the accounts start with.
func (a *Accounts) restore() error {
	if a.store == nil {
		return nil
	}
	return a.store.Each(balancesTable, func(key, value []byte) error {
		id, err := bcd.Parse(string(key))
		if err != nil || len(value) != 4 {
			return fmt.Errorf("the stored balance of %.40q is damaged", key)
		}
		a.balances[id] = binary.BigEndian.Uint32(value)
		return nil
	})
}

// Balance is zero for a subscriber with no account.
func (a *Accounts) Balance(id bcd.Digits) uint32 { return a.balances[id] }

// All yields the accounts in no order.
func (a *Accounts) All() iter.Seq2[bcd.Digits, uint32] { return maps.All(a.balances) }

// Set opens or changes an account.
func (a *Accounts) Set(id bcd.Digits, balance uint32) error {
	if _, open := a.balances[id]; !open && len(a.balances) >= maxAccounts {
		return fmt.Errorf("the limit of %d prepaid accounts is reached", len(a.balances))
	}
	a.put(id, balance)
	return nil
}

func (a *Accounts) put(id bcd.Digits, balance uint32) {
	a.balances[id] = balance
	if a.store != nil {
		a.store.Put(balancesTable, []byte(id.String()), binary.BigEndian.AppendUint32(nil, balance))
	}
}

// charge takes the price from the message's subscriber, if they have it, and names the account.
func (a *Accounts) charge(m *message, price uint32) (id bcd.Digits, ok bool) {
	id = m.msisdn
	if _, open := a.balances[id]; !open {
		id = m.imsi
	}
	if a.balances[id] < price {
		return id, false
	}
	a.put(id, a.balances[id]-price)
	return id, true
}

func (a *Accounts) refund(id bcd.Digits, price uint32) {
	a.put(id, a.balances[id]+min(price, math.MaxUint32-a.balances[id]))
}
