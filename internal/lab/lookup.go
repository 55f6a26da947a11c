package lab

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/number"
	"github.com/smslab/smslab/sms/tpdu"
)

// Readings lists the digits that id may stand for: a number or an IMSI however it is written, and
// last a national number by the home network's dialling plan.
func (c *Config) Readings(id string) []bcd.Digits {
	readings := number.Readings(id)
	if len(readings) == 0 || strings.Contains(id, "+") {
		return readings
	}
	dialled := c.DiallingPlan(c.First(SMSC)).International(tpdu.Address{NPI: tpdu.NPIISDN, Digits: readings[0]})
	if !slices.Contains(readings, dialled.Digits) && !dialled.Digits.HasPrefix(zero) && !readings[0].HasPrefix(testMCC) {
		readings = append(readings, dialled.Digits)
	}
	return readings
}

var zero, testMCC = bcd.MustParse("0"), bcd.MustParse("0010")

// LookUp is FindSubscriber for all that the lab has: also those of ranges and of the CSV file,
// and with any_number those who are still to come. Their name is their MSISDN, as in a trace.
func (c *Config) LookUp(id string) (name string, s *Subscriber) {
	name, s = c.FindSubscriber(id)
	if s != nil {
		return name, s
	}
	readings := c.Readings(id)
	for _, find := range []func(bcd.Digits) *Subscriber{c.inRanges, c.inCSV} {
		for _, digits := range readings {
			s = cmp.Or(s, find(digits))
		}
		if s != nil {
			return s.MSISDN.String(), s
		}
	}
	return "", nil
}

// Subscriber is LookUp without the name.
func (c *Config) Subscriber(id string) *Subscriber {
	_, s := c.LookUp(id)
	return s
}

func (c *Config) inRanges(digits bcd.Digits) *Subscriber {
	for i := range c.Ranges {
		numbers := c.Ranges[i].Numbers()
		place, ok := numbers.IndexOfMSISDN(digits)
		if !ok {
			place, ok = numbers.IndexOfIMSI(digits)
		}
		if ok {
			s := c.Ranges[i].Subscriber
			s.MSISDN.Digits, s.IMSI.Digits = numbers.At(place)
			return &s
		}
	}
	return nil
}

// csvRows remembers what a file was searched for, since a scenario asks for one number many times.
// The copies of a lab share it.
type csvRows struct {
	mu    sync.Mutex
	found map[bcd.Digits]*Subscriber // nil for a number that no row has
}

const maxRemembered = 4096

var errFound = errors.New("found")

func (c *Config) inCSV(digits bcd.Digits) *Subscriber {
	if c.SubscribersCSV == "" {
		return nil
	}
	rows := cmp.Or(c.csvRows, new(csvRows))
	rows.mu.Lock()
	defer rows.mu.Unlock()
	s, asked := rows.found[digits]
	if asked {
		return s
	}
	// The file was checked when it was added. One that has gone since has no rows.
	_ = readCSV(c.SubscribersCSV, wholeCSV, func(r *csvRow) error {
		if r.MSISDN.Digits != digits && r.IMSI.Digits != digits {
			return nil
		}
		s = new(r.Subscriber)
		return errFound
	})
	if rows.found == nil || len(rows.found) == maxRemembered {
		rows.found = map[bcd.Digits]*Subscriber{}
	}
	rows.found[digits] = s
	return s
}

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
