package smsc

import (
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
)

var _ lab.NumberOwner = (*keys)(nil)

// Owner names the account that gets the messages for a number.
func (k *keys) Owner(number bcd.Digits) string {
	for name, a := range k.Accounts {
		if a != nil && slices.ContainsFunc(a.Numbers, func(p lab.Prefix) bool { return number.HasPrefix(p.Digits) }) {
			return "the SMPP account " + name
		}
	}
	return ""
}
