package lab

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/smslab/smslab/bcd"
)

// AddCSV checks a file of subscribers and makes it part of the lab. Elements read it
// themselves, so only the rows with a name are kept in c.
func (c *Config) AddCSV(path string) error {
	if info, err := os.Stat(path); err == nil && (info.Size() > 4*int64(headOfCSV) || info.Mode()&os.ModeDevice != 0) {
		err := c.Clone().addCSV(path, headOfCSV)
		if err != nil && !errors.Is(err, errShortHead) {
			return err
		}
	}
	return c.addCSV(path, wholeCSV)
}

func (c *Config) addCSV(path string, part csvPart) error {
	var numbers, imsis seen
	names := map[string]int{}
	c.Subscribers = c.Clone().Subscribers
	earlier, ranges := c.numbersTaken(), c.RangeIndex()
	var unusable int
	var first string
	err := readCSV(path, part, func(r *csvRow) error {
		if _, err := c.CheckSettings(&r.Subscriber); err != nil {
			return err
		}
		if i, ok := ranges.Overlap(r.alone()); ok {
			return fmt.Errorf("range %d of the lab already has this number or IMSI: remove the row, or shorten the range", i+1)
		}
		numbers.add(r.MSISDN.Digits, r.line)
		imsis.add(r.IMSI.Digits, r.line)
		// A row says more of a subscriber than the default lab or the lab file, so it wins.
		owners := [...]string{earlier[r.MSISDN.Digits], earlier[r.IMSI.Digits]}
		name := cmp.Or(owners[:]...)
		for _, old := range owners {
			if old != "" && names[old] == 0 {
				delete(c.Subscribers, old)
			}
		}
		if why := c.unusableName(r.name, len(names)); why != "" {
			unusable++
			if unusable == 1 {
				first = fmt.Sprintf("%s:%d: the name %.40q cannot be used, as %s", path, r.line, r.name, why)
			}
		} else if r.name != "" {
			name = r.name
			if names[name] != 0 {
				return fmt.Errorf("duplicate subscriber: line %d already has the name %q", names[name], name)
			}
		}
		if name != "" && names[name] == 0 {
			names[name], c.Subscribers[name] = r.line, new(r.Subscriber)
		}
		return nil
	})
	if err == nil && len(numbers) == 0 && part == wholeCSV {
		err = fmt.Errorf("%s: there is no row under the header", path)
	}
	err = cmp.Or(err, numbers.duplicate(path, "number"), imsis.duplicate(path, "IMSI"))
	if err != nil {
		return err
	}
	if unusable > 0 {
		c.notice = fmt.Sprintf("%s. Such rows (%d in all) are still subscribers: refer to them by number", first, unusable)
	}
	c.csvRows = new(csvRows)
	c.SubscribersCSV, err = filepath.Abs(path)
	return err
}

// unusableName tells why a row cannot keep its name, if it cannot.
func (c *Config) unusableName(name string, kept int) (why string) {
	switch {
	case name == "":
	case !ValidName(name):
		return badName
	case c.Elements[name] != nil:
		return "an element has it"
	case kept >= maxNamed:
		return fmt.Sprintf("only the first %d names are kept", maxNamed)
	}
	return ""
}

// Notice is what the user should know of the files that c was read from, if anything.
func (c *Config) Notice() string { return c.notice }

// numbersTaken maps the MSISDN and the IMSI of each named subscriber to their name.
func (c *Config) numbersTaken() map[bcd.Digits]string {
	taken := map[bcd.Digits]string{}
	for name, s := range c.Subscribers {
		taken[s.MSISDN.Digits], taken[s.IMSI.Digits] = name, name
	}
	return taken
}

// seen finds duplicates among millions of numbers in 16 octets each.
type seen []seenNumber

type seenNumber struct {
	value        uint64
	digits, line int32
}

func (s *seen) add(d bcd.Digits, line int) {
	value, _ := d.Uint()
	*s = append(*s, seenNumber{value, int32(d.Len()), int32(line)})
}

func (s seen) duplicate(path, what string) error {
	slices.SortFunc(s, func(a, b seenNumber) int {
		if a.value != b.value {
			return cmp.Compare(a.value, b.value)
		}
		return cmp.Or(cmp.Compare(a.digits, b.digits), cmp.Compare(a.line, b.line))
	})
	for i := 1; i < len(s); i++ {
		if a, b := s[i-1], s[i]; a.value == b.value && a.digits == b.digits {
			return fmt.Errorf("%s:%d: duplicate subscriber: line %d already has the %s %s; remove one of them", path, b.line, a.line, what, bcd.FromUint(a.value, int(a.digits)))
		}
	}
	return nil
}
