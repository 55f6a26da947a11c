package smsc

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/lab"
)

// account lets an application bind.
type account struct {
	Password string       `json:"password,omitzero"`
	Numbers  []lab.Prefix `json:"numbers,omitzero"`  // messages to these go to the application
	Window   int          `json:"window,omitzero"`   // deliver_sm that a session may leave unanswered
	Throttle int          `json:"throttle,omitzero"` // submissions a second, of all its sessions
}

func (account) SchemaName() string { return "lab.Account" }

// defaultAccount is both the system_id and the password of a service centre that lists no accounts.
const defaultAccount = "smslab"

const maxWindow = 1000

// accountsOf returns the accounts by system_id.
func accountsOf(e *lab.Element) map[string]*account {
	k := lab.KeysOf[keys](e)
	if k.Accounts == nil {
		return map[string]*account{defaultAccount: {Password: defaultAccount}}
	}
	return k.Accounts
}

func (k *keys) checkAccounts(e *lab.Element) (err error) {
	owners := map[lab.Prefix]string{}
	for _, id := range slices.Sorted(maps.Keys(k.Accounts)) {
		a := k.Accounts[id]
		switch {
		case a == nil:
			err = errors.New("it is empty: give it a password")
		case id == "" || len(id) > 15:
			err = errors.New("a system_id has 1 to 15 characters")
		case len(a.Password) > 8 && !e.External:
			err = errors.New("SMPP allows a password of at most 8 characters")
		case a.Window < 0 || a.Window > maxWindow:
			err = fmt.Errorf("window is from 1 to %d", maxWindow)
		case a.Throttle < 0:
			err = errors.New("throttle cannot be negative: leave it out for no limit")
		default:
			for _, prefix := range a.Numbers {
				if other, taken := owners[prefix]; taken && other != id {
					err = fmt.Errorf("%q already has the number %s: choose another", other, prefix)
				}
				owners[prefix] = id
			}
		}
		if err != nil {
			return fmt.Errorf("%.40q: %w", id, err)
		}
	}
	return nil
}

var _ lab.AccountHolder = module{}

// Accounts lists the system_ids of a service centre.
func (module) Accounts(e *lab.Element) []string { return slices.Sorted(maps.Keys(accountsOf(e))) }
