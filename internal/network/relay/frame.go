package relay

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

// Type is the primitive that a frame carries (TS 23.040 9.3.2).
type Type uint8

// The types of frame.
const (
	MTData Type = iota + 1
	MOData
	Ack
	Error
	AlertSC
)

var typeNames = codename.Table[Type]{
	MTData: "RP-MT-DATA", MOData: "RP-MO-DATA", Ack: "RP-ACK", Error: "RP-ERROR", AlertSC: "RP-ALERT-SC",
}

func (t Type) String() string { return typeNames.Name(t) }

// MarshalText writes t by its name.
func (t Type) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads a name or a number.
func (t *Type) UnmarshalText(text []byte) error { return typeNames.Parse(t, text) }

const (
	headerSize = 8
	maxFrame   = 1024

	flagPriority = 1 << 0
	flagMWSet    = 1 << 1
	flagAbsence  = 1 << 2
	flagMore     = 1 << 3
	flagMAPError = 1 << 4
	flagAlert    = 1 << 5
	flagUnsent   = 1 << 6
)

var errNoCause = errors.New("0 is no cause")

// Frame is one primitive. Type says which of the other fields counts.
//
//	frame       = length of the whole (2), type (1), flags (1), reference (4), body
//	RP-MT-DATA  = SC, MSISDN, MAP error to provoke (1) if flagged, TPDU
//	RP-MO-DATA  = SC, MSISDN, TPDU
//	RP-ALERT-SC = SC, MSISDN
//	RP-ACK      = TPDU
//	RP-ERROR    = cause (1), absence (1), MAP error (1) and MSISDN-Alert if flagged, TPDU
//	address     = nature and plan (1), count of digits (1), packed digits
type Frame struct {
	Type      Type           `json:"type"`
	Reference uint32         `json:"rp-mr"` // pairs an answer with its request
	MT        network.MTData `json:"mt,omitzero"`
	MO        network.MOData `json:"mo,omitzero"`
	Alert     network.Alert  `json:"alert,omitzero"`
	Report    network.Report `json:"report,omitzero"`
}

// Append appends the wire form of f. On an error it returns dst unchanged.
func (f *Frame) Append(dst []byte) ([]byte, error) {
	b := binary.BigEndian.AppendUint32(append(dst, 0, 0, byte(f.Type), 0), f.Reference)
	var flags byte
	switch f.Type {
	case MTData:
		b = appendAddress(appendAddress(b, f.MT.SC), f.MT.MSISDN)
		if f.MT.Provoke != 0 {
			b = append(b, byte(f.MT.Provoke))
		}
		b = append(b, f.MT.TPDU...)
		flags = flagIf(f.MT.Priority, flagPriority) | flagIf(f.MT.More, flagMore) | flagIf(f.MT.Provoke != 0, flagMAPError)
	case MOData:
		b = append(appendAddress(appendAddress(b, f.MO.SC), f.MO.MSISDN), f.MO.TPDU...)
	case AlertSC:
		b = appendAddress(appendAddress(b, f.Alert.SC), f.Alert.MSISDN)
	case Ack:
		b = append(b, f.Report.TPDU...)
	case Error:
		b, flags = appendError(b, &f.Report)
	default:
		return dst, fmt.Errorf("relay: unknown type %d", f.Type)
	}
	frame := b[len(dst):]
	if len(frame) > maxFrame {
		return dst, fmt.Errorf("relay: %v of %d octets, where at most %d fit", f.Type, len(frame), maxFrame)
	}
	binary.BigEndian.PutUint16(frame, uint16(len(frame)))
	frame[3] = flags
	return b, nil
}

func appendError(b []byte, r *network.Report) (_ []byte, flags byte) {
	b = append(b, byte(r.Cause), byte(r.Absence.Value))
	flags = flagIf(r.MWSet, flagMWSet) | flagIf(r.Absence.Present, flagAbsence) | flagIf(r.Unsent, flagUnsent)
	if r.MAPError != 0 {
		b, flags = append(b, byte(r.MAPError)), flags|flagMAPError
	}
	if !r.MSISDNAlert.IsZero() {
		b, flags = appendAddress(b, r.MSISDNAlert), flags|flagAlert
	}
	return append(b, r.TPDU...), flags
}

func flagIf(set bool, flag byte) byte {
	if set {
		return flag
	}
	return 0
}

func appendAddress(dst []byte, a gsmmap.Address) []byte {
	return a.Digits.AppendPacked(append(dst, byte(a.Nature)<<4|byte(a.Plan)&15, byte(a.Digits.Len())), 0xF)
}

func parseError(field string, offset int, err error) error {
	return &wire.Error{Layer: "relay", Field: field, Offset: offset, Err: err}
}

// frameSize tells how many octets the frame at the start of b needs, as far as b shows.
func frameSize(b []byte) (int, error) {
	if len(b) < 2 {
		return headerSize, nil
	}
	size := int(binary.BigEndian.Uint16(b))
	if size < headerSize || size > maxFrame {
		return 0, parseError("length", 0, fmt.Errorf("%d is not from %d to %d", size, headerSize, maxFrame))
	}
	return size, nil
}

// Parse reads the frame at the start of b into f, which then aliases b.
func (f *Frame) Parse(b []byte) error {
	*f = Frame{}
	size, err := frameSize(b)
	if err != nil {
		return err
	}
	if size > len(b) {
		return parseError("length", 0, wire.ErrTruncated)
	}
	b = b[:size]
	f.Type, f.Reference = Type(b[2]), binary.BigEndian.Uint32(b[4:])
	flags, body := b[3], b[headerSize:]
	switch f.Type {
	case MTData:
		f.MT.Priority, f.MT.More = flags&flagPriority != 0, flags&flagMore != 0
		f.MT.TPDU, err = parseAddresses(b, headerSize, &f.MT.SC, &f.MT.MSISDN)
		if flags&flagMAPError != 0 && len(f.MT.TPDU) > 0 {
			f.MT.Provoke, f.MT.TPDU = gsmmap.ErrorCode(f.MT.TPDU[0]), orNil(f.MT.TPDU[1:])
		}
	case MOData:
		f.MO.TPDU, err = parseAddresses(b, headerSize, &f.MO.SC, &f.MO.MSISDN)
	case AlertSC:
		_, err = parseAddresses(b, headerSize, &f.Alert.SC, &f.Alert.MSISDN)
	case Ack:
		f.Report.TPDU = orNil(body)
	case Error:
		err = parseReport(b, flags, &f.Report)
	default:
		return parseError("type", 2, fmt.Errorf("%d is unknown", f.Type))
	}
	return err
}

// parseReport reads the body of an RP-ERROR.
func parseReport(frame []byte, flags byte, r *network.Report) (err error) {
	body, at := frame[headerSize:], headerSize+2
	if flags&flagMAPError != 0 {
		at++
	}
	if len(frame) < at {
		return parseError("rp-cause", headerSize, wire.ErrTruncated)
	}
	if body[0] == 0 {
		return parseError("rp-cause", headerSize, errNoCause)
	}
	*r = network.Report{Cause: network.Cause(body[0]), MWSet: flags&flagMWSet != 0, Unsent: flags&flagUnsent != 0, TPDU: orNil(frame[at:])}
	if flags&flagAbsence != 0 {
		r.Absence = optional.Some(gsmmap.AbsentDiagnostic(body[1]))
	}
	if flags&flagMAPError != 0 {
		r.MAPError = gsmmap.ErrorCode(body[2])
	}
	if flags&flagAlert != 0 {
		r.TPDU, err = parseAddresses(frame, at, &r.MSISDNAlert)
	}
	return err
}

// parseAddresses reads addresses from an offset in a frame, and returns the rest.
func parseAddresses(frame []byte, at int, addresses ...*gsmmap.Address) ([]byte, error) {
	for _, a := range addresses {
		b := frame[at:]
		if len(b) < 2 || len(b) < 2+(int(b[1])+1)/2 {
			return nil, parseError("address", at, wire.ErrTruncated)
		}
		digits, err := bcd.Unpack(b[2:], int(b[1]))
		if err != nil {
			return nil, parseError("address", at, err)
		}
		*a = gsmmap.Address{Nature: gsmmap.Nature(b[0] >> 4), Plan: gsmmap.Plan(b[0] & 15), Digits: digits}
		at += 2 + (digits.Len()+1)/2
	}
	return orNil(frame[at:]), nil
}

func orNil(b []byte) []byte {
	if len(b) == 0 {
		return nil
	}
	return b
}
