package cbs

import "github.com/smslab/smslab/internal/codec/codename"

// Serial is a serial number: a scope, a message code and an update number
// (TS 23.041 9.4.1.2.1).
type Serial uint16

// MaxCode is the highest message code.
const MaxCode = 1023

// NewSerial takes the low 10 bits of code and the low 4 of update.
func NewSerial(scope Scope, code uint16, update uint8) Serial {
	return Serial(scope&3)<<14 | Serial(code&MaxCode)<<4 | Serial(update&0x0F)
}

// Scope is the area in which the message code is unique.
func (s Serial) Scope() Scope { return Scope(s >> 14) }

// Code tells apart the messages that have one identifier.
func (s Serial) Code() uint16 { return uint16(s>>4) & MaxCode }

// Update counts the changes to a message's content, modulo 16.
func (s Serial) Update() uint8 { return uint8(s & 0x0F) }

// Next is the serial number of the message's next update.
func (s Serial) Next() Serial { return NewSerial(s.Scope(), s.Code(), s.Update()+1) }

// Updates tells whether s is a later version of old: the same scope and code,
// and an update number that is 1 to 8 higher, modulo 16.
func (s Serial) Updates(old Serial) bool {
	ahead := (s.Update() - old.Update()) & 0x0F
	return s>>4 == old>>4 && ahead >= 1 && ahead <= 8
}

// Scope is a geographical scope. To a handset that leaves it, the same serial number is a new message.
type Scope uint8

// The scopes.
const (
	CellImmediate Scope = iota // one cell, and displayed at once
	PLMN
	LocationArea
	Cell
)

var scopeNames = codename.Table[Scope]{CellImmediate: "cell-immediate", PLMN: "plmn", LocationArea: "location-area", Cell: "cell"}

// String is cell-immediate, plmn, location-area or cell.
func (s Scope) String() string { return scopeNames.Name(s) }

// MarshalText writes s as String does.
func (s Scope) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a name, or a number from 0 to 3.
func (s *Scope) UnmarshalText(text []byte) error {
	if len(text) == 1 && text[0] >= '0' && text[0] <= '3' {
		*s = Scope(text[0] - '0')
		return nil
	}
	return scopeNames.ParseName(s, "geographical scope", text)
}
