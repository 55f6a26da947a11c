package firewall

import (
	"fmt"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Rule is a reason to stop a message. Zero is none.
type Rule uint8

// The rules.
const (
	Faking Rule = iota + 1
	Unsolicited
	NoHandshake
	Spoofing
	OpenSMSC
	Flooding
	Spam
	Bypass
	// Unreadable cannot be switched off, since no other rule can judge such a message.
	Unreadable
)

var ruleNames = codename.Table[Rule]{
	Faking: "faking", Unsolicited: "unsolicited", NoHandshake: "handshake", Spoofing: "spoofing", OpenSMSC: "open-smsc",
	Flooding: "flooding", Spam: "spam", Bypass: "bypass", Unreadable: "unreadable",
}

func (r Rule) String() string { return ruleNames.Name(r) }

// MarshalText writes r by its name.
func (r Rule) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads the name of a rule that can be switched off.
func (r *Rule) UnmarshalText(text []byte) error {
	err := ruleNames.Parse(r, text)
	if err != nil || *r == 0 || *r >= Unreadable {
		return fmt.Errorf("%.40q is not a rule that can be switched off: use one of %v", text, []Rule{Faking, Unsolicited, NoHandshake, Spoofing, OpenSMSC, Flooding, Spam, Bypass})
	}
	return nil
}

// Manner is what the sender of a stopped message gets.
type Manner uint8

// The manners.
const (
	ByError Manner = iota
	BySilence
	ByReturn
	BySuccess
)

var mannerNames = codename.Table[Manner]{ByError: "error", BySilence: "silence", ByReturn: "return", BySuccess: "success"}

// MarshalText writes m by its name.
func (m Manner) MarshalText() ([]byte, error) { return []byte(mannerNames.Name(m)), nil }

// UnmarshalText reads a name.
func (m *Manner) UnmarshalText(text []byte) error {
	err := mannerNames.Parse(m, text)
	if err != nil || *m > BySuccess {
		return fmt.Errorf("%.40q is not a way to stop a message: use error, silence, return or success", text)
	}
	return nil
}

// Policy is what the operator chooses.
type Policy struct {
	Off           []Rule
	StopBy        Manner
	MaxPerMinute  uint32 // messages of one sender
	Spam          []string
	QueryLifetime time.Duration
}

// Node is the kind of an element of the protected network. Zero is none.
type Node uint8

// The kinds.
const (
	OtherNode Node = iota + 1
	ServingNode
)

// Home is what the firewall knows of the network that it protects.
type Home struct {
	Name        string
	CountryCode bcd.Digits
	PointCodes  map[mtp3.PointCode]bool
	Titles      map[bcd.Digits]Node
	HasRouter   bool
	// IssuerOf names the network of any IMSI.
	IssuerOf func(imsi bcd.Digits) string
	// OperatorOf names the network of any number.
	OperatorOf func(number bcd.Digits) string
	// Handshake has the networks that have agreed to send no message in a Begin (TS 29.002 23.3).
	Handshake map[string]bool
}

func (h *Home) hasIMSI(imsi bcd.Digits) bool { return h.IssuerOf(imsi) == h.Name }
