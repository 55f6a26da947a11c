package lab

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/text/suggest"
)

// Outcome is what becomes of a message, in the words of the application that sent it.
type Outcome uint8

// The outcomes. Zero leaves a message alone.
const (
	Undeliverable Outcome = iota + 1
	Expired
	Rejected
	Delayed
	NoReceipt
)

// DefaultOutcomeDelay is how late a delayed message is, unless its fault has a delay.
const DefaultOutcomeDelay = 30 * time.Second

// OutcomeNames lists the outcomes in the order of their values.
func OutcomeNames() []string {
	return []string{"undeliverable", "expired", "rejected", "delayed", "no-receipt"}
}

func (o Outcome) String() string { return nameAt(OutcomeNames(), uint8(o)) }

// MarshalText writes o by its name.
func (o Outcome) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// UnmarshalText reads a name. A space or an underscore may stand for the hyphen.
func (o *Outcome) UnmarshalText(text []byte) error {
	name := strings.NewReplacer(" ", "-", "_", "-").Replace(strings.ToLower(string(text)))
	*o = Outcome(slices.Index(OutcomeNames(), name) + 1)
	if *o == 0 {
		return suggest.Unknown("outcome", string(text), OutcomeNames())
	}
	return nil
}

// nameAt names a value that counts from 1.
func nameAt(names []string, value uint8) string {
	if value == 0 || int(value) > len(names) {
		return strconv.Itoa(int(value))
	}
	return names[value-1]
}

// FaultElements lists the elements that take f. An outcome or an SMPP fault that names none is
// for each SMSC that smslab plays, or for those that have its account.
func (c *Config) FaultElements(f *Fault) []string {
	if f.Element != "" {
		return []string{f.Element}
	}
	smscs := slices.DeleteFunc(c.Names(SMSC), func(name string) bool {
		return f.Account != "" && !slices.Contains(c.accountsAt(name), f.Account)
	})
	own := slices.DeleteFunc(slices.Clone(smscs), func(name string) bool { return c.Elements[name].External })
	if len(own) == 0 {
		return smscs // so that the caller can say why it cannot be set
	}
	return own
}

// AccountHolder is a module whose elements have SMPP accounts.
type AccountHolder interface{ Accounts(e *Element) []string }

func (c *Config) accountsAt(name string) []string {
	e := c.Elements[name]
	if holder, ok := e.Role.Module().(AccountHolder); ok {
		return holder.Accounts(e)
	}
	return nil
}

// checkFaultSMSC is for a fault that only an SMSC takes.
func (c *Config) checkFaultSMSC(f *Fault) error {
	smscs := c.Names(SMSC)
	switch {
	case len(smscs) == 0:
		return errors.New("outcomes and SMPP faults need an SMSC: add an element with the role smsc")
	case f.Element == "":
	case c.Elements[f.Element] == nil:
		return suggest.Unknown("element", f.Element, c.Names())
	case !slices.Contains(smscs, f.Element):
		return fmt.Errorf("%s is not an SMSC: put an outcome or an SMPP fault on %s", f.Element, strings.Join(smscs, " or "))
	default:
		smscs = []string{f.Element}
	}
	var accounts []string
	for _, name := range smscs {
		accounts = append(accounts, c.accountsAt(name)...)
	}
	if f.Account != "" && !slices.Contains(accounts, f.Account) {
		return suggest.Unknown("account", f.Account, accounts)
	}
	return nil
}

func (f *Fault) checkOutcome() error {
	switch {
	case f.Operation != "" || f.Error != "" || f.Silence || f.Abort || f.hasMAPKeys() || f.hasSMPPKeys():
		return errors.New("an outcome chooses its own cause: give it only subscriber, prefix, account, probability, times, seed and delay")
	case f.Delay != 0 && f.Outcome != Delayed:
		return fmt.Errorf("delay is only for the outcome delayed, and %s takes effect at once: leave it out", f.Outcome)
	}
	return nil
}
