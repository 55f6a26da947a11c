package scf

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/text/number"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

type keys struct {
	Rules    []rule            `json:"rules,omitzero"`    // the first that matches decides
	Balances map[string]uint32 `json:"balances,omitzero"` // by name, MSISDN or IMSI
}

// rule is what an scf does with the messages that match all of its conditions.
type rule struct {
	ServiceKey  *uint32    `json:"service_key,omitzero"`
	Event       ruleEvent  `json:"event,omitzero"`
	Subscriber  string     `json:"subscriber,omitzero"`
	Destination lab.Prefix `json:"destination,omitzero"`

	Allow      bool         `json:"allow,omitzero"` // says what a rule does anyway
	Bar        *rp.Cause    `json:"bar,omitzero"`
	Redirect   *redirect    `json:"redirect,omitzero"`
	Price      uint32       `json:"price,omitzero"`
	Charging   field.Hex    `json:"charging,omitzero"`
	Report     ruleReport   `json:"report,omitzero"`
	ResetTimer lab.Duration `json:"reset_timer,omitzero"`
	Delay      lab.Duration `json:"delay,omitzero"`
}

// redirect is the addresses that a rule replaces, each a name or a number.
type redirect struct {
	Destination string `json:"destination,omitzero"`
	Calling     string `json:"calling,omitzero"`
	SC          string `json:"sc,omitzero"`
}

func (rule) SchemaName() string     { return "lab.Rule" }
func (redirect) SchemaName() string { return "lab.Redirect" }

// ruleEvent is the trigger that a rule is for.
type ruleEvent string

const (
	ruleMO ruleEvent = "mo"
	ruleMT ruleEvent = "mt"
)

// ruleReport is how an scf wants to hear of a message's outcome.
type ruleReport string

const (
	reportNotify    ruleReport = "notify"
	reportInterrupt ruleReport = "interrupt"
)

const maxRuleDelay = 10 * time.Minute

func (s *keys) Check(c *lab.Config, _ string) (key string, err error) {
	for i, r := range s.Rules {
		if err := r.check(c); err != nil {
			return "rules", fmt.Errorf("item %d: %w", i+1, err)
		}
	}
	owners := map[bcd.Digits]string{}
	for _, id := range slices.Sorted(maps.Keys(s.Balances)) {
		account, err := accountOf(id, c)
		if err != nil {
			return "balances", err
		}
		if other := owners[account]; other != "" {
			return "balances", fmt.Errorf("%.40q and %.40q are the same subscriber: remove one", other, id)
		}
		owners[account] = id
	}
	return "", nil
}

func (r rule) check(c *lab.Config) error {
	events, reports := []string{string(ruleMO), string(ruleMT)}, []string{string(reportNotify), string(reportInterrupt)}
	switch {
	case r.ServiceKey != nil && *r.ServiceKey > math.MaxInt32:
		return fmt.Errorf("service_key must be at most %d", math.MaxInt32)
	case r.Event != "" && !slices.Contains(events, string(r.Event)):
		return suggest.Unknown("event", string(r.Event), events)
	case r.Report != "" && !slices.Contains(reports, string(r.Report)):
		return suggest.Unknown("report", string(r.Report), reports)
	case r.Bar != nil && (r.Allow || r.Redirect != nil || r.Price != 0 || r.Report != ""):
		return errors.New("a barred message goes no further: remove either bar, or allow, redirect, price and report")
	case r.Bar != nil && (*r.Bar == 0 || *r.Bar > 127):
		return errors.New("bar takes an RP-Cause from 1 to 127, like 21 or call-barred")
	case len(r.Charging) > gsmcap.MaxFreeFormatData:
		return fmt.Errorf("charging has %d octets: CAP carries at most %d", len(r.Charging), gsmcap.MaxFreeFormatData)
	case r.ResetTimer < 0 || time.Duration(r.ResetTimer)%time.Second != 0 || time.Duration(r.ResetTimer) > math.MaxInt32*time.Second:
		return errors.New("reset_timer must be in whole seconds: write it like 30s")
	case r.Delay < 0 || time.Duration(r.Delay) > maxRuleDelay:
		return errors.New("delay must be from 0s to 10m")
	}
	if r.Subscriber != "" {
		if _, err := accountOf(r.Subscriber, c); err != nil {
			return err
		}
	}
	if r.Redirect == nil {
		return nil
	}
	if r.Event == ruleMT && r.Redirect.Destination+r.Redirect.SC != "" {
		return errors.New("redirect: a message that is being delivered can only get another calling number: remove destination and sc")
	}
	_, _, _, err := r.Redirect.addresses(c)
	return err
}

// addresses returns what the names stand for. One that is left out is zero.
func (r *redirect) addresses(c *lab.Config) (destination, calling tpdu.Address, sc lab.Number, err error) {
	if *r == (redirect{}) {
		err = errors.New("it changes nothing: give destination, calling or sc")
	}
	if r.Destination != "" {
		destination, err = c.Recipient(r.Destination)
	}
	if r.Calling != "" && err == nil {
		calling, err = c.Address(r.Calling)
	}
	if e := c.Elements[r.SC]; e != nil && e.Role == lab.SMSC {
		sc = e.GT
	} else if lab.ValidName(r.SC) && err == nil {
		err = suggest.Unknown("element", r.SC, c.Names(lab.SMSC))
	} else if r.SC != "" && err == nil {
		err = sc.UnmarshalText([]byte(r.SC))
	}
	if err != nil {
		err = fmt.Errorf("redirect: %w", err)
	}
	return destination, calling, sc, err
}

// accountOf is the number by which an scf knows a subscriber: the MSISDN of one that the
// lab names, and otherwise the MSISDN or IMSI that id is.
func accountOf(id string, c *lab.Config) (bcd.Digits, error) {
	if s := c.Subscribers[id]; s != nil {
		return s.MSISDN.Digits, nil
	}
	// An IMSI of the test network starts with 00, which is no dialling prefix there.
	digits, err := number.IMSI(id)
	if err != nil || digits.Len() < 15 {
		digits, err = number.International(id)
		if err != nil {
			return digits, c.UnknownSubscriber(id)
		}
	}
	for _, s := range c.Subscribers {
		if s != nil && s.IMSI.Digits == digits {
			return s.MSISDN.Digits, nil
		}
	}
	return digits, nil
}

// scfOf names the gsmSCF whose balances list a subscriber, or else the first.
func scfOf(id string, c *lab.Config) string {
	found := c.First(Role)
	account, _ := accountOf(id, c) // nobody lists an id that is none
	for _, name := range c.Names(Role) {
		for listed := range lab.KeysOf[keys](c.Elements[name]).Balances {
			if other, _ := accountOf(listed, c); other == account {
				found = name
			}
		}
	}
	return found
}
