package gsmcap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/tpdu"
)

// Context tags: ctx+n is [n] on a simple type, and ctxSeq+n on a SEQUENCE or CHOICE.
const (
	ctx    = ber.Context
	ctxSeq = ber.Context | ber.Constructed
)

// Sizes in octets, and the largest Integer4.
const (
	maxAddress        = 20
	maxISDNAddress    = 9
	maxSMSAddress     = 11
	maxCalledPartyBCD = 41
	maxInteger4       = 1<<31 - 1
)

// reader adds CAP's own types to ber.Fields.
type reader struct{ ber.Fields }

func newReader(b []byte) reader {
	return reader{ber.Fields{In: ber.NewReader(b), Layer: "cap", Field: "argument"}}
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

// only is Only, to be followed by a read.
func (r *reader) only(t ber.Tag, field string) *reader {
	r.Only(t, field)
	return r
}

// readOctet reads an OCTET STRING of one octet.
func readOctet[T ~uint8](r *reader) (o optional.Number[T]) {
	if b := r.Octets(1, 1); b != nil {
		o = optional.Some(T(b[0]))
	}
	return o
}

func (r *reader) digits(b []byte) bcd.Digits {
	d, err := bcd.UnpackFilled(b)
	r.OK(err)
	return d
}

// address allows an ISDN-AddressString the size of an AddressString, as MAP does.
func (r *reader) address() (a gsmmap.Address) {
	if b := r.Octets(1, maxAddress); b != nil {
		a = gsmmap.Address{Nature: gsmmap.Nature(b[0] >> 4 & 7), Plan: gsmmap.Plan(b[0] & 15), Digits: r.digits(b[1:])}
	}
	return a
}

// party reads a number that may be a name.
func (r *reader) party(most int) (a tpdu.Address) {
	b := r.Octets(1, most)
	if b == nil {
		return a
	}
	a.TON, a.NPI, b = tpdu.TON(b[0]>>4&7), tpdu.NPI(b[0]&15), b[1:]
	if a.TON != tpdu.TONAlphanumeric {
		a.Digits = r.digits(b)
		return a
	}
	// There is no length here, so seven spare bits cannot be told from a last character.
	// They are padding if they are zeros or a carriage return (TS 23.038 6.1.2.3.1).
	septets := len(b) * 8 / 7
	if n := len(b); n > 0 && n%7 == 0 && (b[n-1]>>1 == 0 || b[n-1]>>1 == '\r') {
		septets--
	}
	var err error
	a.Digits, err = bcd.Unpack(b, (septets*7+3)/4)
	r.OK(err)
	return a
}
