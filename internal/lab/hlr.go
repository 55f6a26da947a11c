package lab

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/smslab/smslab/internal/network/subscription"
)

// Subscription is the keys of a subscriber that the HLR holds.
type Subscription struct {
	Network        string     `json:"network,omitzero"`      // by default that of the IMSI
	HLR            string     `json:"hlr,omitzero"`          // by default the first
	Teleservices   Directions `json:"teleservices,omitzero"` // by default both
	Barred         Directions `json:"barred,omitzero"`
	OperatorBarred Directions `json:"operator_barred,omitzero"`
	// MSISDNAlert is a second number of the subscriber, which alerts name.
	MSISDNAlert Number `json:"msisdn_alert,omitzero"`
	CAMEL       *CAMEL `json:"camel,omitzero"`
}

func (s Subscription) check(c *Config) (key string, err error) {
	if _, err := s.CAMEL.Resolve(c); err != nil {
		return "camel", err
	}
	key, err = CheckDirections(s.Teleservices, s.OperatorBarred)
	if err != nil {
		return key, err
	}
	return "hlr", c.checkName(s.HLR, HLR)
}

// CheckDirections refuses the values that only barred can have.
func CheckDirections(teleservices, operatorBarred Directions) (key string, err error) {
	const both = subscription.MO | subscription.MT
	switch {
	case teleservices.Set()&^both != 0:
		return "teleservices", errors.New("the teleservices are mo and mt: move the other values to barred")
	case operatorBarred.Set()&^(both|subscription.Roaming) != 0:
		return "operator_barred", errors.New("the operator bars mo, mt and roaming: move the other values to barred")
	}
	return "", nil
}

// Services is what the subscriber may do.
func (s Subscription) Services() subscription.Services {
	services := subscription.Services{Barred: s.Barred.Set(), OperatorBarred: s.OperatorBarred.Set()}
	if s.Teleservices != nil {
		services.NotProvisioned = (subscription.MO | subscription.MT) &^ s.Teleservices.Set()
	}
	return services
}

// Directions lists mo, mt, both or neither. Nil is a key that was not given.
type Directions []Direction

// DirectionsOf lists a set. The list is never nil.
func DirectionsOf(set subscription.Directions) Directions {
	list := Directions{}
	for _, d := range []Direction{"mo", "mt", "boic", "boic-exhc", "bic-roam", "roaming"} {
		if set.Has(directions[d]) {
			list = append(list, d)
		}
	}
	return list
}

// ParseDirections reads a list with commas, or none.
func ParseDirections(text string) (Directions, error) {
	list := Directions{}
	if text == None {
		return list, nil
	}
	for _, word := range strings.FieldsFunc(text, separatesItems) {
		var d Direction
		err := d.UnmarshalText([]byte(word))
		if err != nil {
			return nil, err
		}
		list = append(list, d)
	}
	return list, nil
}

// Text writes the list as ParseDirections reads it.
func (list Directions) Text() string {
	words := make([]string, len(list))
	for i, d := range list {
		words[i] = string(d)
	}
	return cmp.Or(strings.Join(words, ","), None)
}

// Set is the list as the roles take it.
func (list Directions) Set() (set subscription.Directions) {
	for _, d := range list {
		set |= directions[d]
	}
	return set
}

// Direction is mo or mt, or in a list of what is barred a conditional bar.
type Direction string

var directions = map[Direction]subscription.Directions{
	"mo": subscription.MO, "mt": subscription.MT,
	"boic": subscription.BOIC, "boic-exhc": subscription.BOICExHC, "bic-roam": subscription.BICRoam, "roaming": subscription.Roaming,
}

// UnmarshalText reads a value in any letter case.
func (d *Direction) UnmarshalText(text []byte) error {
	*d = Direction(strings.ToLower(string(text)))
	if directions[*d] == 0 {
		return fmt.Errorf("%q is not a direction: write mo for sending, mt for receiving, or [] for neither; barred also takes boic, boic-exhc, bic-roam and roaming", text)
	}
	return nil
}
