// Package tpdu reads and writes the six transfer-layer messages of TS 23.040 9.2.
//
// Parsed values alias the input, and neither the types' Parse methods nor Append
// allocate. After an error the struct holds what was read so far. Octets after the
// last field are ignored, since SIM records and some service centres pad a TPDU.
package tpdu

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/internal/codec/wire"
)

// TPDU is a *Deliver, *DeliverReport, *Submit, *SubmitReport, *StatusReport or *Command.
type TPDU interface {
	Type() Type
	// Append appends the wire form. On an error it returns dst unchanged.
	Append(dst []byte) ([]byte, error)
}

// Direction is the way that a TPDU travels. TP-MTI means nothing without it.
type Direction uint8

// The directions.
const (
	MO Direction = iota // from the handset towards the service centre
	MT                  // towards the handset
)

var directionNames = codename.Table[Direction]{MO: "mo", MT: "mt"}

// Carrier is the relay-layer message that a TPDU rode in. It decides a report's layout.
type Carrier uint8

// The carriers.
const (
	// InUnknown is for a bare TPDU. A report is taken to have TP-FCS if its second
	// octet is 0x80 or more: all causes are, and no TP-PI in use is.
	InUnknown Carrier = iota
	InData            // RP-DATA, or the argument of a forwardSM: never a report
	InAck             // RP-ACK, or the result of a forwardSM: a report without TP-FCS
	InError           // RP-ERROR, or the diagnosticInfo of a MAP error: a report with TP-FCS
)

// Type is one of the six types of TPDU.
type Type uint8

// The types, as twice TP-MTI plus the direction.
const (
	TypeDeliverReport Type = iota
	TypeDeliver
	TypeSubmit
	TypeSubmitReport
	TypeCommand
	TypeStatusReport
)

var typeNames = codename.Table[Type]{
	TypeDeliverReport: "SMS-DELIVER-REPORT", TypeDeliver: "SMS-DELIVER",
	TypeSubmit: "SMS-SUBMIT", TypeSubmitReport: "SMS-SUBMIT-REPORT",
	TypeCommand: "SMS-COMMAND", TypeStatusReport: "SMS-STATUS-REPORT",
}

// The first octet (TS 23.040 9.2.2). Some bits have a meaning per type.
const (
	maskMTI     = 0x03
	mtiReserved = 0x03
	bitMMS      = 0x04
	bitRD       = 0x04
	bitLP       = 0x08
	shiftVPF    = 3
	bitSR       = 0x20 // TP-SRI, TP-SRR or TP-SRQ
	bitUDHI     = 0x40
	bitRP       = 0x80
)

func (t Type) mti() byte { return byte(t) >> 1 }

// Direction is the way that a TPDU of this type travels.
func (t Type) Direction() Direction { return Direction(t & 1) }

// TypeOf tells which type b is, so that a caller can parse it into a struct of its own.
func TypeOf(b []byte, dir Direction) (Type, error) {
	switch {
	case len(b) == 0:
		return 0, errorAt("tp-mti", 0, wire.ErrTruncated)
	case b[0]&maskMTI != mtiReserved:
		return Type(b[0]&maskMTI<<1) | Type(dir&1), nil
	case dir == MT:
		return TypeDeliver, nil // as a handset must read it (TS 23.040 9.2.3.1)
	}
	return 0, errorAt("tp-mti", 0, errors.New("3 is reserved"))
}

// Parse reads a TPDU of any type, which starts at its first octet and not with the SC
// address of AT commands. With an error comes what was read, or nil if the type is wrong.
func Parse(b []byte, dir Direction, in Carrier) (TPDU, error) {
	t, err := TypeOf(b, dir)
	if err != nil {
		return nil, err
	}
	report := t == TypeDeliverReport || t == TypeSubmitReport
	if in != InUnknown && report == (in == InData) {
		return nil, errorAt("tp-mti", 0, fmt.Errorf(
			"an %v is out of place: RP-ACK and RP-ERROR carry delivery and submission reports, and RP-DATA the rest", t))
	}
	switch t {
	case TypeDeliverReport:
		m := new(DeliverReport)
		return m, m.Parse(b, in)
	case TypeDeliver:
		m := new(Deliver)
		return m, m.Parse(b)
	case TypeSubmit:
		m := new(Submit)
		return m, m.Parse(b)
	case TypeSubmitReport:
		m := new(SubmitReport)
		return m, m.Parse(b, in)
	case TypeCommand:
		m := new(Command)
		return m, m.Parse(b)
	default:
		m := new(StatusReport)
		return m, m.Parse(b)
	}
}

// String is the name of d, or else its number.
func (d Direction) String() string { return directionNames.Name(d) }

// MarshalText writes d as String does.
func (d Direction) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads a name.
func (d *Direction) UnmarshalText(text []byte) error {
	return directionNames.ParseName(d, "direction", text)
}

// String is the name of t, or else its number.
func (t Type) String() string { return typeNames.Name(t) }

// MarshalText writes t as String does.
func (t Type) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads a name.
func (t *Type) UnmarshalText(text []byte) error { return typeNames.ParseName(t, "TPDU type", text) }
