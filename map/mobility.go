package gsmmap

import (
	"encoding/binary"

	"github.com/smslab/smslab/internal/ber"
)

// The mobility contexts.
const (
	NetworkLocUp       Family = 1
	LocationCancel     Family = 2
	SubscriberDataMngt Family = 16
	MSPurging          Family = 27
	GPRSLocationUpdate Family = 32
)

// RoamingNotAllowed refuses a location update.
const RoamingNotAllowed ErrorCode = 8

// RoamingNotAllowedCause says who forbids roaming.
type RoamingNotAllowedCause uint8

// The values of RoamingNotAllowedCause.
const (
	PLMNRoamingNotAllowed     RoamingNotAllowedCause = 0
	OperatorDeterminedRoaming RoamingNotAllowedCause = 3
)

var roamingCauseNames = names{"plmnRoamingNotAllowed", 3: "operatorDeterminedBarring"}

func (v RoamingNotAllowedCause) String() string { return roamingCauseNames.text(uint8(v)) }

// MarshalText writes v's name.
func (v RoamingNotAllowedCause) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a number.
func (v *RoamingNotAllowedCause) UnmarshalText(text []byte) error {
	return roamingCauseNames.unmarshal((*uint8)(v), text)
}

// RoamingNotAllowedParam is the RoamingNotAllowed error with its parameter.
type RoamingNotAllowedParam struct {
	Cause RoamingNotAllowedCause `json:"roamingNotAllowedCause"`
}

// Code returns RoamingNotAllowed.
func (*RoamingNotAllowedParam) Code() ErrorCode { return RoamingNotAllowed }

func (*RoamingNotAllowedParam) Unwrap() error { return RoamingNotAllowed }

func (m *RoamingNotAllowedParam) Error() string { return describe(RoamingNotAllowed, m.Cause.String()) }

// Parse implements Parameter. Version 1 may give no cause.
func (m *RoamingNotAllowedParam) Parse(b []byte, _ Version) error {
	*m = RoamingNotAllowedParam{}
	r := newReader(b)
	const cause = "roamingNotAllowedCause"
	if len(b) > 0 && !r.bare(ber.Enumerated, cause) {
		r.sequence("RoamingNotAllowedParam")
		r.expect(ber.Enumerated, cause)
	}
	if len(b) > 0 {
		m.Cause = RoamingNotAllowedCause(r.enumerated())
	}
	r.skipRest()
	return r.err
}

// Append implements Parameter.
func (m *RoamingNotAllowedParam) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	if v < V3 {
		w.integer(ber.Enumerated, int64(m.Cause))
		return w.result(dst)
	}
	seq := w.open(ber.Sequence)
	w.integer(ber.Enumerated, int64(m.Cause))
	w.close(seq)
	return w.result(dst)
}

// versionedSequence is sequence for an argument that version 3 tags with [3], to tell
// it from the older form.
func (r *reader) versionedSequence(name string) {
	if r.bare(ctxSeq+3, name) {
		r.enter()
	} else {
		r.sequence(name)
	}
}

// code reads the first octet of a code. Any others are reserved for the future.
func (r *reader) code() uint8 {
	const most = 5
	if b := r.octets(1, most); b != nil {
		return b[0]
	}
	return 0
}

func (w *writer) code(t ber.Tag, code uint8) { w.b = append(ber.AppendHeader(w.b, t, 1), code) }

// leadingWord reads the first 32 bits of a BIT STRING. Those it lacks are zero.
func (r *reader) leadingWord() uint32 {
	b, n, err := r.in.Bits()
	if !r.ok(err) {
		return 0
	}
	var word [4]byte
	copy(word[:], b)
	return binary.BigEndian.Uint32(word[:]) &^ (0xFFFFFFFF >> min(n, 32))
}
