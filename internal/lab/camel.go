package lab

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/network/subscription"
	"github.com/smslab/smslab/internal/text/suggest"
	gsmmap "github.com/smslab/smslab/map"
)

// CAMEL is a subscription to the control of short messages by a gsmSCF.
type CAMEL struct {
	MO *Trigger   `json:"mo,omitzero"`
	MT *MTTrigger `json:"mt,omitzero"`
}

// Trigger says whom a serving node asks about the messages of one direction.
type Trigger struct {
	ServiceKey uint32   `json:"service_key"`
	SCF        string   `json:"scf,omitzero"` // a name or a number; by default the first
	Default    Handling `json:"default,omitzero"`
}

// MTTrigger is a Trigger that may be limited to one kind of TPDU.
type MTTrigger struct {
	Trigger
	TPDUs []TPDUKind `json:"tpdus,omitzero"` // by default both
}

// UnmarshalText reads none.
func (s *CAMEL) UnmarshalText(text []byte) error {
	*s = CAMEL{}
	if !strings.EqualFold(string(text), None) {
		return fmt.Errorf("%.80q is not a CAMEL subscription: write it like {mo: {service_key: 1}}, or none", text)
	}
	return nil
}

// UnmarshalJSON reads the keys, which UnmarshalText would otherwise hide from encoding/json.
func (s *CAMEL) UnmarshalJSON(data []byte) error {
	var text string
	if json.Unmarshal(data, &text) == nil {
		return s.UnmarshalText([]byte(text))
	}
	type keys CAMEL
	return decodeStrictJSON(data, (*keys)(s))
}

// Handling is continue or release: what becomes of a message when the gsmSCF does not say.
type Handling string

const handlingContinue, handlingRelease Handling = "continue", "release"

// UnmarshalText reads continue or release in any letter case.
func (h *Handling) UnmarshalText(text []byte) error {
	*h = Handling(strings.ToLower(string(text)))
	if *h != handlingContinue && *h != handlingRelease {
		return fmt.Errorf("%.80q is not a default SMS handling: write continue or release", text)
	}
	return nil
}

// TPDUKind is deliver or status-report.
type TPDUKind string

const kindDeliver, kindStatusReport TPDUKind = "deliver", "status-report"

// UnmarshalText reads deliver or status-report in any letter case.
func (k *TPDUKind) UnmarshalText(text []byte) error {
	*k = TPDUKind(strings.ReplaceAll(strings.ToLower(string(text)), "_", "-"))
	if *k != kindDeliver && *k != kindStatusReport {
		return fmt.Errorf("%.80q is not a TPDU that a handset receives: write deliver or status-report", text)
	}
	return nil
}

// Resolve is the subscription as the roles take it. s may be nil.
func (s *CAMEL) Resolve(c *Config) (out subscription.CAMEL, err error) {
	if s == nil {
		return out, nil
	}
	if s.MO != nil {
		out.MO, err = s.MO.resolve(c)
		if err != nil {
			return out, fmt.Errorf("mo: %w", err)
		}
	}
	if s.MT == nil {
		return out, nil
	}
	out.MT, err = s.MT.resolve(c)
	if err != nil {
		return out, fmt.Errorf("mt: %w", err)
	}
	if kinds := s.MT.TPDUs; kinds != nil {
		if len(kinds) == 0 {
			return out, errors.New("mt: tpdus: nothing would trigger: list deliver, status-report or both")
		}
		out.SkipDeliver, out.SkipStatusReport = !slices.Contains(kinds, kindDeliver), !slices.Contains(kinds, kindStatusReport)
	}
	return out, nil
}

func (t *Trigger) resolve(c *Config) (gsmmap.SMSCSI, error) {
	csi := gsmmap.SMSCSI{ServiceKey: t.ServiceKey}
	if t.Default == handlingRelease {
		csi.Default = gsmmap.ReleaseTransaction
	}
	var title Number
	controllers := c.controllers()
	switch name := cmp.Or(append([]string{t.SCF}, controllers...)...); {
	case t.ServiceKey > math.MaxInt32:
		return csi, fmt.Errorf("service_key: it is from 0 to %d", math.MaxInt32)
	case name == "":
		return csi, errors.New("the lab has no gsmSCF: add an element with the role scf, or give its number as scf")
	case !ValidName(name):
		if err := title.read(name); err != nil {
			return csi, fmt.Errorf("scf: %w", err)
		}
	default:
		if !slices.Contains(controllers, name) {
			return csi, fmt.Errorf("scf: %w", suggest.Unknown("element", name, controllers))
		}
		title = c.Elements[name].GT
	}
	csi.SCF = gsmmap.International(title.Digits)
	return csi, nil
}

// CAMELOf is the reverse of Resolve, with numbers in place of names.
func CAMELOf(c subscription.CAMEL) *CAMEL {
	trigger := func(csi gsmmap.SMSCSI) Trigger {
		t := Trigger{csi.ServiceKey, csi.SCF.String(), handlingContinue}
		if csi.Default.Releases() {
			t.Default = handlingRelease
		}
		return t
	}
	var s CAMEL
	if !c.MO.IsZero() {
		s.MO = new(trigger(c.MO))
	}
	if !c.MT.IsZero() {
		s.MT = &MTTrigger{Trigger: trigger(c.MT)}
		if !c.SkipDeliver {
			s.MT.TPDUs = append(s.MT.TPDUs, kindDeliver)
		}
		if !c.SkipStatusReport {
			s.MT.TPDUs = append(s.MT.TPDUs, kindStatusReport)
		}
	}
	if s == (CAMEL{}) {
		return nil
	}
	return &s
}
