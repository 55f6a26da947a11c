package lab

import (
	"cmp"
	"errors"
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
	if !slices.Contains(readings, dialled.Digits) && !dialled.Digits.HasPrefix(leadingZero) && !readings[0].HasPrefix(testIMSIs) {
		readings = append(readings, dialled.Digits)
	}
	return readings
}

var leadingZero, testIMSIs = bcd.MustParse("0"), bcd.MustParse("0010")

// LookUp is FindSubscriber for all that the lab has: also those of ranges and of the CSV file,
// and with any_number those who are still to come. Their name is their MSISDN, as in a trace.
func (c *Config) LookUp(id string) (name string, s *Subscriber) {
	name, s = c.FindSubscriber(id)
	if s != nil {
		return name, s
	}
	readings := c.Readings(id)
	for _, digits := range readings {
		name, s = c.FindSubscriber(digits.String())
		if s != nil {
			return name, s
		}
	}
	for _, digits := range readings {
		s = c.Listed(digits)
		if s != nil {
			return s.MSISDN.String(), s
		}
	}
	msisdn, err := c.AnyNumberOf(id)
	if err != nil {
		return "", nil
	}
	return msisdn.String(), c.Newcomer(msisdn)
}

// Subscriber is LookUp without the name.
func (c *Config) Subscriber(id string) *Subscriber {
	_, s := c.LookUp(id)
	return s
}

// Listed finds an MSISDN or an IMSI in the ranges or in the CSV file.
func (c *Config) Listed(digits bcd.Digits) *Subscriber {
	s := c.inRanges(digits)
	if s == nil {
		s = c.inCSV(digits)
	}
	return s
}

func (c *Config) inRanges(digits bcd.Digits) *Subscriber {
	for i := range c.Ranges {
		if c.Ranges[i].find(digits) == nil {
			continue
		}
		for _, piece := range c.slicesOf(&c.Ranges[i]) {
			s := piece.find(digits)
			if s != nil {
				return s
			}
		}
	}
	return nil
}

// find gives the subscriber of the range who has an MSISDN or an IMSI.
func (r *Range) find(digits bcd.Digits) *Subscriber {
	numbers := r.Numbers()
	place, ok := numbers.IndexOfMSISDN(digits)
	if !ok {
		place, ok = numbers.IndexOfIMSI(digits)
	}
	if !ok {
		return nil
	}
	s := r.Subscriber
	s.MSISDN.Digits, s.IMSI.Digits = numbers.At(place)
	return &s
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
