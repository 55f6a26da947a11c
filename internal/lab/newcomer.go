package lab

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/smslab/smslab/bcd"
)

// Newcomer is the subscriber that a number becomes if nothing else is said of it. It belongs to the
// network to which the number is ported, or that holds its range, or else to the home network.
func (c *Config) Newcomer(msisdn bcd.Digits) *Subscriber {
	s := &Subscriber{MSISDN: Number{msisdn}}
	s.Network = cmp.Or(c.RangeHolder(msisdn), c.HomeNetwork())
	for _, p := range c.Ported {
		if p.MSISDN == s.MSISDN {
			s.Network = p.To
		}
	}
	s.IMSI.Digits = c.IMSIFor(s.Network, msisdn)
	return s
}

// IMSIFor is the IMSI that a network gives a number, unless somebody has it. It is the same in every
// run, and differs for all numbers that differ only in their last nine digits.
func (c *Config) IMSIFor(network string, msisdn bcd.Digits) bcd.Digits {
	const (
		imsiDigits = 15
		kept       = 1_000_000_000
		golden     = 0x9E3779B97F4A7C15
	)
	plmn := "00101"
	if n := c.Networks[network]; n != nil {
		plmn = n.PLMN().String()
	}
	value, _ := msisdn.Uint()
	offset := (value/kept<<4 | uint64(msisdn.Len())) * golden >> 24
	length := imsiDigits - len(plmn)
	msin := bcd.FromUint((offset+value%kept)%uint64(math.Pow10(length)), length)
	return bcd.MustParse(plmn + msin.String())
}

// NumberOwner is the Keys of an element that takes the messages for some numbers itself.
type NumberOwner interface {
	// Owner says whose a number is, like "the SMPP account shop". It is empty for any other number.
	Owner(number bcd.Digits) string
}

// CheckFreeNumber refuses a number at which no message could reach a subscriber.
func (c *Config) CheckFreeNumber(msisdn bcd.Digits) error {
	for name, e := range c.Elements {
		if !e.GT.IsZero() && msisdn.HasPrefix(e.GT.Digits) {
			return fmt.Errorf("+%s is routed to the global title of %s: choose another number", msisdn, name)
		}
		if keys, ok := e.Keys.(NumberOwner); ok && keys.Owner(msisdn) != "" {
			return fmt.Errorf("+%s is a number of %s: choose another", msisdn, keys.Owner(msisdn))
		}
	}
	return nil
}

const (
	usualAnyNumberLimit = 100_000
	// A number with fewer digits is a short code.
	minNewcomerDigits = 7
	maxNewcomerDigits = 15
)

var exitCode = bcd.MustParse("00")

// NewcomerLimit is the key any_number_limit or its default, and zero without any_number.
func (c *Config) NewcomerLimit() int {
	if !c.AnyNumber {
		return 0
	}
	return int(min(cmp.Or(c.AnyNumberLimit, usualAnyNumberLimit), math.MaxInt32))
}

// CheckAnyNumber tells why any_number does not make a subscriber of a number, if it does not.
func (c *Config) CheckAnyNumber(msisdn bcd.Digits) error {
	_, decimal := msisdn.Uint()
	switch _, named := c.FindSubscriber(msisdn.String()); {
	case !c.AnyNumber:
		return errors.New("add it with `smslab subscriber add`, or start the lab with --any-number")
	case msisdn.Len() < minNewcomerDigits:
		return fmt.Errorf("a number of fewer than %d digits is a short code, and does not become a subscriber", minNewcomerDigits)
	case !decimal || msisdn.Len() > maxNewcomerDigits || msisdn.HasPrefix(exitCode):
		return errors.New("it is not a telephone number, and does not become a subscriber")
	case named != nil || c.inRanges(msisdn) != nil:
		return errors.New("it is a number of the lab, and comes back only with `smslab subscriber add`")
	}
	return c.CheckFreeNumber(msisdn)
}

// AnyNumberOf reads id as a number that any_number makes a subscriber of.
func (c *Config) AnyNumberOf(id string) (bcd.Digits, error) {
	readings := c.Readings(id)
	if len(readings) == 0 {
		return bcd.Digits{}, errNoNumber
	}
	msisdn := readings[len(readings)-1]
	return msisdn, c.CheckAnyNumber(msisdn)
}

var errNoNumber = errors.New("it is not a number")
