// Package rp reads and writes the relay-layer messages between a handset and its MSC
// (TS 24.011 7.3 and 8.2).
package rp

import (
	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/sms/tpdu"
)

// Type is the kind of a message, whichever way it travels.
type Type uint8

// The types, as half of the message type indicator.
const (
	Data Type = iota
	Ack
	Error
	SMMA // the handset has memory again; only from a handset
)

var typeNames = codename.Table[Type]{Data: "RP-DATA", Ack: "RP-ACK", Error: "RP-ERROR", SMMA: "RP-SMMA"}

const (
	ieiUserData = 0x41
	maxDigits   = 20
	maxUserData = 232 // an element has at most 233 octets with its length (7.3.1)
)

// Message is any of the four messages. Fields that its type lacks are not written.
type Message struct {
	Type       Type           `json:"rp-mti"`
	Direction  tpdu.Direction `json:"direction"`
	MR         uint8          `json:"rp-mr"`                  // pairs an answer with its request
	OA         tpdu.Address   `json:"rp-oa,omitzero"`         // RP-DATA to a handset: the service centre
	DA         tpdu.Address   `json:"rp-da,omitzero"`         // RP-DATA from a handset: the service centre
	Cause      Cause          `json:"rp-cause,omitzero"`      // RP-ERROR
	Diagnostic []byte         `json:"rp-diagnostic,omitzero"` // RP-ERROR: at most one octet
	UserData   []byte         `json:"rp-user-data,omitzero"`  // a TPDU; optional in RP-ACK and RP-ERROR
}

// TPDU parses the user data, in the direction and layout that m implies. It returns
// nil and no error where optional user data is absent.
func (m *Message) TPDU() (tpdu.TPDU, error) {
	switch {
	case m.Type == Data:
		return tpdu.Parse(m.UserData, m.Direction, tpdu.InData)
	case len(m.UserData) == 0:
		return nil, nil
	case m.Type == Error:
		return tpdu.Parse(m.UserData, m.Direction, tpdu.InError)
	}
	return tpdu.Parse(m.UserData, m.Direction, tpdu.InAck)
}

// String is the name of t, or else its number.
func (t Type) String() string { return typeNames.Name(t) }

// MarshalText writes t as String does.
func (t Type) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads a name.
func (t *Type) UnmarshalText(text []byte) error {
	return typeNames.ParseName(t, "RP message type", text)
}
