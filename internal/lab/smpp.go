package lab

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// SMPPSettings are the keys of a service centre's SMPP side.
type SMPPSettings struct {
	SMPP     string              `json:"smpp,omitzero"`     // HOST:PORT, or None
	Accounts map[string]*Account `json:"accounts,omitzero"` // by system_id, in place of the default one
}

// Account lets an application bind.
type Account struct {
	Password string   `json:"password,omitzero"`
	Numbers  []Prefix `json:"numbers,omitzero"`  // messages to these go to the application
	Window   int      `json:"window,omitzero"`   // deliver_sm that a session may leave unanswered
	Throttle int      `json:"throttle,omitzero"` // submissions a second, of all its sessions
}

// DefaultAccount is both the system_id and the password of a service centre that lists no accounts.
const DefaultAccount = "smslab"

const maxWindow = 1000

// SMPPAccounts returns the accounts by system_id.
func (s SMPPSettings) SMPPAccounts() map[string]*Account {
	if s.Accounts == nil {
		return map[string]*Account{DefaultAccount: {Password: DefaultAccount}}
	}
	return s.Accounts
}

// SMPPListen returns where one of our elements listens for SMPP: an address, None, or nothing
// for a free port. The default lab's centre has SMPP's own port, unless it is to take free ones.
func (c *Config) SMPPListen(name string) string {
	switch e := c.Elements[name]; {
	case !e.Role.Uses(KeySMPP):
		return None
	case e.SMPP == "" && name == string(SMSC) && e.Control != "" && !strings.HasSuffix(e.Control, ":0"):
		return "127.0.0.1:2775"
	default:
		return e.SMPP
	}
}

func (s SMPPSettings) check(_ *Config, e *Element) (key string, err error) {
	switch {
	case e.Role != SMSC && s.Accounts != nil:
		return "accounts", errors.New("only an smsc has accounts: move them there")
	}
	owners := map[Prefix]string{}
	for _, id := range slices.Sorted(maps.Keys(s.Accounts)) {
		a := s.Accounts[id]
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
			return "accounts", fmt.Errorf("%.40q: %w", id, err)
		}
	}
	return "smpp", checkAddress(s.SMPP, None)
}
