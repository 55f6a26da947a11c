package smsc

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// account lets an application bind.
type account struct {
	Password string       `json:"password,omitzero"`
	Numbers  []lab.Prefix `json:"numbers,omitzero"`  // messages to these go to the application
	Window   int          `json:"window,omitzero"`   // deliver_sm that a session may leave unanswered
	Throttle int          `json:"throttle,omitzero"` // submissions a second, of all its sessions

	ShortCodes []lab.Prefix  `json:"short_codes,omitzero"` // whole numbers, unlike Numbers
	Coding0    smpp.Alphabet `json:"data_coding_0,omitzero"`
	Coding1    smpp.Alphabet `json:"data_coding_1,omitzero"`
	MessageID  smpp.IDFormat `json:"message_id,omitzero"`
	ReceiptID  smpp.IDFormat `json:"receipt_id,omitzero"` // in the text of a receipt; by default as MessageID
}

func (account) SchemaName() string { return "lab.Account" }

func (a *account) alphabets() smpp.Alphabets { return smpp.Alphabets{a.Coding0, a.Coding1} }

// defaultAccount is both the system_id and the password of an SMSC that lists no accounts.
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

// owners has the system_id of each number.
type owners map[lab.Prefix]string

func (o owners) give(numbers []lab.Prefix, id string) error {
	for _, number := range numbers {
		if other, taken := o[number]; taken && other != id {
			return fmt.Errorf("the account %q already has the number %s: choose another", other, number)
		}
		o[number] = id
	}
	return nil
}

func (k *keys) checkAccounts(e *lab.Element) (err error) {
	prefixes, shortCodes := owners{}, owners{}
	for _, id := range slices.Sorted(maps.Keys(k.Accounts)) {
		a := k.Accounts[id]
		switch {
		case a == nil:
			err = errors.New("the account is empty: give it a password")
		case id == "" || len(id) > 15:
			err = errors.New("a system_id must have 1 to 15 characters")
		case len(a.Password) > 8 && !e.External:
			err = errors.New("SMPP allows a password of at most 8 characters")
		case a.Window < 0 || a.Window > maxWindow:
			err = fmt.Errorf("window must be from 1 to %d", maxWindow)
		case a.Throttle < 0:
			err = errors.New("throttle cannot be negative: leave it out for no limit")
		default:
			err = cmp.Or(prefixes.give(a.Numbers, id), shortCodes.give(a.ShortCodes, id))
		}
		if err != nil {
			return fmt.Errorf("%.40q: %w", id, err)
		}
	}
	return nil
}

var _ lab.AccountHolder = module{}

// Accounts lists the system_ids of an SMSC.
func (module) Accounts(e *lab.Element) []string { return slices.Sorted(maps.Keys(accountsOf(e))) }
