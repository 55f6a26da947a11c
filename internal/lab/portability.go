package lab

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/internal/text/table"
	"github.com/smslab/smslab/internal/text/textfile"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Portability is the keys of a network for ported numbers (TS 23.066 annex B).
type Portability struct {
	PortedRouting PortedRouting `json:"ported_routing,omitzero"`
	// RoutingNumber follows the country code in the title of a number that is ported to the network.
	RoutingNumber bcd.Signals `json:"routing_number,omitzero"`
	// PortedType, unless zero, is the translation type of such a title, in place of a routing number.
	PortedType uint8 `json:"ported_translation_type,omitzero"`
}

// PortedRouting says which numbers a network looks up before a query leaves it.
type PortedRouting uint8

// The values of PortedRouting.
const (
	DirectRouting   PortedRouting = iota // all of its country
	IndirectRouting                      // its own; the others go to the holder of their range
)

var portedRoutingNames = codename.Table[PortedRouting]{DirectRouting: "direct", IndirectRouting: "indirect"}

// MarshalText writes direct or indirect.
func (r PortedRouting) MarshalText() ([]byte, error) { return []byte(portedRoutingNames.Name(r)), nil }

// UnmarshalText reads direct or indirect.
func (r *PortedRouting) UnmarshalText(text []byte) error {
	return ParseNamed(portedRoutingNames, r, text)
}

// RoutingPrefix takes the place of the country code in the title of a number that is ported to n.
// The routing number is D and the MNC unless one is given.
func (n *Network) RoutingPrefix() bcd.Digits {
	prefix, _ := bcd.ParseSignals(n.CountryCode.String() + cmp.Or(n.RoutingNumber.String(), "D"+n.MNC.String())) // the parts are checked
	return bcd.Digits(prefix)
}

// Ported is an entry of the networks' databases of ported numbers.
type Ported struct {
	MSISDN Number `json:"msisdn"`
	To     string `json:"to"`
	// KnownTo are the only networks that have the entry. Databases that disagree can make a loop.
	KnownTo []string `json:"known_to,omitzero"`
}

// CheckPorted returns what is wrong with an entry.
func (c *Config) CheckPorted(p Ported) error {
	if p.MSISDN.IsZero() || p.To == "" {
		return errors.New("a ported number has msisdn and to, like {msisdn: +447700900102, to: rival}")
	}
	for _, name := range append([]string{p.To}, p.KnownTo...) {
		err := c.checkNetworkName(cmp.Or(name, None))
		if err != nil {
			return err
		}
	}
	return c.checkPortable(p.MSISDN, p.To)
}

func (c *Config) checkPortable(number Number, to string) error {
	holder := c.RangeHolder(number.Digits)
	switch {
	case holder == "":
		return fmt.Errorf("no network holds +%s: start it with %s, or add a range to a network", number, c.Networks[to].Ranges[0])
	case c.Networks[holder].CountryCode != c.Networks[to].CountryCode:
		return fmt.Errorf("+%s is a number of %s, and cannot be ported to %s in another country: choose a number that starts with %s",
			number, holder, to, c.Networks[to].Ranges[0])
	}
	return nil
}

func (c *Config) checkPortedList(file *yamlx.Node) error {
	for i, p := range c.Ported {
		err := c.CheckPorted(p)
		if err != nil {
			return itemError(file, "ported", i, err)
		}
	}
	return nil
}

// EachPorted calls f for what a network knows of ported numbers. A later entry replaces an earlier
// one: first come the subscribers whose number is in another network's range, then the table, then the list.
func (c *Config) EachPorted(network string, f func(number bcd.Digits, to string)) error {
	if !c.Interworks() {
		return nil
	}
	err := c.EachSubscriber(func(_ string, s *Subscriber) error {
		holder, to := c.RangeHolder(s.MSISDN.Digits), c.NetworkOfSubscriber(s)
		if holder != "" && holder != to {
			f(s.MSISDN.Digits, to)
		}
		return nil
	})
	if err == nil && c.PortedCSV != "" {
		err = c.readPorted(f)
	}
	for _, p := range c.Ported {
		if p.KnownTo == nil || slices.Contains(p.KnownTo, network) {
			f(p.MSISDN.Digits, p.To)
		}
	}
	return err
}

// addPortedCSV checks the table that a lab file names. The STPs read it themselves.
func (c *Config) addPortedCSV(key *yamlx.Node) (err error) {
	if key == nil {
		return nil
	}
	c.PortedCSV, err = filepath.Abs(besideItsFile(key))
	if err == nil {
		err = c.readPorted(func(bcd.Digits, string) {})
	}
	if err != nil {
		return key.Errorf("ported_csv: %w", err)
	}
	return nil
}

func portedColumn(name string) string {
	name = columnName(name)
	if name == "to" || name == "operator" {
		return "network"
	}
	return name
}

func (c *Config) readPorted(f func(number bcd.Digits, to string)) error {
	text, err := csvText(c.PortedCSV, wholeCSV)
	if err != nil {
		return err
	}
	rows, err := table.New(c.PortedCSV, text, portedColumn, "msisdn", "network")
	if err != nil {
		return fmt.Errorf("%s:1: %w: begin with a line that names the columns, like msisdn,network", c.PortedCSV, err)
	}
	number, network := slices.Index(rows.Header, "msisdn"), slices.Index(rows.Header, "network")
	for {
		cells, line, err := rows.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		p := Ported{To: cells[network]}
		err = cmp.Or(textfile.Check(cells[number]), textfile.Check(p.To))
		if err == nil {
			err = p.MSISDN.read(cells[number])
		}
		if err == nil {
			err = c.CheckPorted(p)
		}
		if err != nil {
			return &yamlx.Error{File: c.PortedCSV, Line: line, Err: err}
		}
		f(p.MSISDN.Digits, p.To)
	}
}
