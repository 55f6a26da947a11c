package lab

import (
	"errors"
	"fmt"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Range is subscribers whose numbers count up from the first. All have its other settings.
type Range struct {
	Subscriber
	Count uint64 `json:"count"`
}

// Numbers is the range as the roles take it.
func (r *Range) Numbers() network.Range {
	return network.Range{MSISDN: r.MSISDN.Digits, IMSI: r.IMSI.Digits, Count: r.Count}
}

// EachSubscriber calls f for every subscriber that is not in a range, until it fails. A
// subscriber may have no name. s is valid during the call.
func (c *Config) EachSubscriber(f func(name string, s *Subscriber) error) error {
	for _, name := range c.SubscriberNames() {
		if err := f(name, c.Subscribers[name]); err != nil {
			return err
		}
	}
	if c.SubscribersCSV == "" {
		return nil
	}
	named := c.numbersTaken()
	return readCSV(c.SubscribersCSV, func(r *csvRow) error {
		if named[r.MSISDN.Digits] != "" || named[r.IMSI.Digits] != "" {
			return nil
		}
		return f("", &r.Subscriber)
	})
}

// rangeOf finds the range that has a subscriber's number or IMSI, or returns -1.
func (c *Config) rangeOf(s *Subscriber) int {
	return slices.IndexFunc(c.Ranges, func(r Range) bool { return r.holds(s) })
}

func (r *Range) holds(s *Subscriber) bool {
	_, number := r.Numbers().IndexOfMSISDN(s.MSISDN.Digits)
	_, imsi := r.Numbers().IndexOfIMSI(s.IMSI.Digits)
	return number || imsi
}

func (c *Config) checkRanges(file *yamlx.Node) error {
	for i := range c.Ranges {
		if err := c.checkRange(i); err != nil {
			return itemError(file, "ranges", i, err)
		}
	}
	return nil
}

func (c *Config) checkRange(i int) error {
	r := &c.Ranges[i]
	if r.MSISDN.IsZero() || r.IMSI.IsZero() || r.Count == 0 {
		return errors.New("a range has its first numbers and a count, like {msisdn: 999000000000, imsi: 001019000000000, count: 1000000}")
	}
	for _, first := range []bcd.Digits{r.MSISDN.Digits, r.IMSI.Digits} {
		n, _ := first.Uint()
		if r.Count > 1e15 || len(fmt.Sprint(n+r.Count-1)) > first.Len() {
			return fmt.Errorf("%d numbers from %s need more than its %d digits: start lower, or take fewer", r.Count, first, first.Len())
		}
	}
	for j := range i {
		if other := &c.Ranges[j]; r.holds(&other.Subscriber) || other.holds(&r.Subscriber) {
			return fmt.Errorf("it overlaps range %d", j+1)
		}
	}
	for _, name := range c.SubscriberNames() {
		if r.holds(c.Subscribers[name]) {
			return fmt.Errorf("it has the number or the IMSI of subscriber %s", name)
		}
	}
	_, err := c.CheckSettings(&r.Subscriber)
	return err
}
