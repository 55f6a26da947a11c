package gsmmap

import (
	"encoding/binary"
	"fmt"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
)

// Context tags: ctx+n is [n] on a simple type, and ctxSeq+n on a SEQUENCE or CHOICE.
// Strings are always primitive in MAP (17.1.1).
const (
	ctx    = ber.Context
	ctxSeq = ber.Context | ber.Constructed
)

// Sizes in octets (17.7.6, 17.7.8).
const (
	maxAddress       = 20
	maxISDNAddress   = 9
	minIMSI, maxIMSI = 3, 8
	maxSignalInfo    = 200
	maxSMEA          = 12
)

// reader adds MAP's own types to ber.Fields.
type reader struct{ ber.Fields }

func newReader(b []byte) reader {
	return reader{ber.Fields{In: ber.NewReader(b), Layer: "map", Field: "parameter"}}
}

// as names the current value.
func (r *reader) as(field string) *reader {
	r.Field = field
	return r
}

// expect is Expect, to be followed by a read.
func (r *reader) expect(t ber.Tag, field string) *reader {
	r.Expect(t, field)
	return r
}

func (r *reader) unexpected() { r.Fail(fmt.Errorf("no alternative has tag %v", r.Tag)) }

// sequence moves inside the SEQUENCE that is the whole input.
func (r *reader) sequence(name string) {
	r.Only(ber.Sequence, name)
	r.In = r.In.Enter()
}

// optionalSequence is sequence for a parameter that may be left out.
func (r *reader) optionalSequence(name string) {
	if r.In.More() {
		r.sequence(name)
	}
}

// bare moves to the next value if it has tag t. Older versions send some
// parameters with no SEQUENCE around them, and peers do so in any version.
func (r *reader) bare(t ber.Tag, field string) bool {
	if ahead := r.In; !ahead.Next() || ahead.Tag() != t {
		return false
	}
	return r.as(field).Next()
}

func (r *reader) boolean() bool {
	v, err := r.In.Bool()
	return r.OK(err) && v
}

// leadingBits reads the first eight bits of a BIT STRING. Those it lacks are zero.
func (r *reader) leadingBits() byte {
	b, n, err := r.In.Bits()
	if !r.OK(err) || n == 0 {
		return 0
	}
	return b[0] &^ (0xFF >> min(n, 8))
}

// address allows an ISDN-AddressString the size of an AddressString, since
// networks do send longer ones.
func (r *reader) address(a *Address) {
	if b := r.Octets(1, maxAddress); b != nil {
		a.Nature, a.Plan = Nature(b[0]>>4)&maxNature, Plan(b[0])&maxPlan
		r.digits(&a.Digits, b[1:])
	}
}

func (r *reader) imsi(d *bcd.Digits) { r.digits(d, r.Octets(minIMSI, maxIMSI)) }

func (r *reader) digits(d *bcd.Digits, b []byte) {
	var err error
	*d, err = bcd.UnpackFilled(b)
	r.OK(err)
}

// readNumber reads an INTEGER or ENUMERATED.
func readNumber[T ~uint8 | ~uint16 | ~uint32](r *reader, o *optional.Number[T]) {
	v := r.Integer(uint32(^T(0)))
	*o = optional.Number[T]{Value: T(v), Present: r.Err == nil}
}

// readWord reads an OCTET STRING of four octets.
func readWord[T ~uint32](r *reader, o *optional.Number[T]) {
	if b := r.Octets(4, 4); b != nil {
		*o = optional.Some(T(binary.BigEndian.Uint32(b)))
	}
}

// versionedSequence is sequence for an argument that version 3 tags with [3], to tell
// it from the older form.
func (r *reader) versionedSequence(name string) {
	if r.bare(ctxSeq+3, name) {
		r.Enter()
	} else {
		r.sequence(name)
	}
}

// code reads the first octet of a code. Any others are reserved for the future.
func (r *reader) code() uint8 {
	const most = 5
	if b := r.Octets(1, most); b != nil {
		return b[0]
	}
	return 0
}

// leadingWord reads the first 32 bits of a BIT STRING. Those it lacks are zero.
func (r *reader) leadingWord() uint32 {
	b, n, err := r.In.Bits()
	if !r.OK(err) {
		return 0
	}
	var word [4]byte
	copy(word[:], b)
	return binary.BigEndian.Uint32(word[:]) &^ (0xFFFFFFFF >> min(n, 32))
}
