package lab

import (
	"errors"
	"fmt"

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
	return readCSV(c.SubscribersCSV, wholeCSV, func(r *csvRow) error {
		if named[r.MSISDN.Digits] != "" || named[r.IMSI.Digits] != "" {
			return nil
		}
		return f("", &r.Subscriber)
	})
}

// RangeIndex finds the places of the lab's ranges by number.
func (c *Config) RangeIndex() *network.RangeIndex {
	index := new(network.RangeIndex)
	for i := range c.Ranges {
		index.Add(c.Ranges[i].Numbers())
	}
	return index
}

// alone is the subscriber as a range of one.
func (s *Subscriber) alone() network.Range {
	return network.Range{MSISDN: s.MSISDN.Digits, IMSI: s.IMSI.Digits, Count: 1}
}

func (c *Config) checkRanges(file *yamlx.Node) error {
	var earlier network.RangeIndex
	for i := range c.Ranges {
		if err := c.checkRange(&c.Ranges[i], &earlier); err != nil {
			return itemError(file, "ranges", i, err)
		}
		earlier.Add(c.Ranges[i].Numbers())
	}
	if len(c.Ranges) == 0 {
		return nil
	}
	for _, name := range c.SubscriberNames() {
		if i, ok := earlier.Overlap(c.Subscribers[name].alone()); ok {
			return itemError(file, "ranges", i, fmt.Errorf("it has the number or the IMSI of subscriber %s: shorten the range, or choose other numbers", name))
		}
	}
	return nil
}

func (c *Config) checkRange(r *Range, earlier *network.RangeIndex) error {
	if err := r.checkNumbers(); err != nil {
		return err
	}
	if other, ok := earlier.Overlap(r.Numbers()); ok {
		return fmt.Errorf("it overlaps range %d: shorten one, or start it elsewhere", other+1)
	}
	_, err := c.CheckSettings(&r.Subscriber)
	if holder := c.RangeHolder(r.MSISDN.Digits); err == nil && holder != "" && holder != c.NetworkOfSubscriber(&r.Subscriber) {
		return fmt.Errorf("its numbers are those of %s, and a whole range cannot be ported: give it IMSIs that start with %s", holder, c.Networks[holder].PLMN())
	}
	return err
}

func (r *Range) checkNumbers() error {
	if r.MSISDN.IsZero() || r.IMSI.IsZero() || r.Count == 0 {
		return errors.New("a range has its first numbers and a count, like {msisdn: 999000000000, imsi: 001019000000000, count: 1000000}")
	}
	for _, first := range []bcd.Digits{r.MSISDN.Digits, r.IMSI.Digits} {
		n, _ := first.Uint()
		if r.Count > 1e15 || len(fmt.Sprint(n+r.Count-1)) > first.Len() {
			return fmt.Errorf("%d numbers from %s need more than its %d digits: start at a lower number, or reduce count", r.Count, first, first.Len())
		}
	}
	return nil
}
