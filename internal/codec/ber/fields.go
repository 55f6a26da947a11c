package ber

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/internal/codec/wire"
)

// What can be wrong with the fields of a value.
var (
	ErrMissing  = errors.New("a mandatory field is missing")
	errTrailing = errors.New("more octets follow the value")
)

// Fields reads the fields of one parameter. It keeps the first error, after which
// every read gives a zero, so that a Parse method follows the ASN.1 line by line.
type Fields struct {
	In    Reader
	Tag   Tag    // of the current value
	Field string // its name, for errors
	Layer string
	Err   error
}

// Fail notes err at the current field, unless there has been an error already.
func (r *Fields) Fail(err error) {
	if r.Err == nil {
		r.Err = &wire.Error{Layer: r.Layer, Field: r.Field, Offset: r.In.Offset(), Err: err}
	}
}

// OK notes err, and tells whether all has gone well so far.
func (r *Fields) OK(err error) bool {
	if err != nil {
		r.Fail(err)
	}
	return r.Err == nil
}

// Next moves to the next value, if there is one.
func (r *Fields) Next() bool {
	if r.Err == nil && r.In.Next() {
		r.Tag = r.In.Tag()
		return true
	}
	r.Tag = 0
	r.OK(r.In.Err())
	return false
}

// Choice moves to a mandatory field and returns its tag.
func (r *Fields) Choice(field string) Tag {
	if r.Field = field; !r.Next() {
		r.Fail(ErrMissing)
	}
	return r.Tag
}

// Expect moves to a mandatory field, which must have tag t.
func (r *Fields) Expect(t Tag, field string) {
	if r.Choice(field) != t && r.Err == nil {
		r.Fail(fmt.Errorf("found tag %v where %v belongs", r.Tag, t))
	}
}

// Only is Expect for a value that nothing may follow.
func (r *Fields) Only(t Tag, field string) {
	r.Expect(t, field)
	if r.In.More() {
		r.Fail(errTrailing)
	}
}

// SkipRest passes over what is left without looking inside it.
func (r *Fields) SkipRest() {
	for r.Next() {
	}
}

// Enter moves inside the current value, and returns what Leave needs to come out.
func (r *Fields) Enter() (outer Reader) {
	outer, r.In = r.In, r.In.Enter()
	return outer
}

// Leave passes over what is left of the value that was entered.
func (r *Fields) Leave(outer Reader) {
	r.SkipRest()
	r.In = outer
}

// Null reads a NULL.
func (r *Fields) Null() bool { return r.OK(r.In.Null()) }

// Integer reads an INTEGER from 0 to most.
func (r *Fields) Integer(most uint32) uint32 {
	v, err := r.In.Int()
	if r.OK(err) && (v < 0 || v > int64(most)) {
		r.Fail(fmt.Errorf("%d is not from 0 to %d", v, most))
	}
	if r.Err != nil {
		return 0
	}
	return uint32(v)
}

// Enumerated keeps a value that has no name: whether to ignore or refuse it is up to the user.
func (r *Fields) Enumerated() uint8 { return uint8(r.Integer(0xFF)) }

// Octets reads an OCTET STRING of a bounded size.
func (r *Fields) Octets(least, most int) []byte {
	b := r.In.Bytes()
	if r.Err == nil && (len(b) < least || len(b) > most) {
		r.Fail(SizeError(len(b), least, most))
	}
	if r.Err != nil {
		return nil
	}
	return b
}

// SizeError reports n octets where there must be from least to most.
func SizeError(n, least, most int) error {
	if least == most {
		return fmt.Errorf("%d octets, where there must be %d", n, least)
	}
	return fmt.Errorf("%d octets, where there must be %d to %d", n, least, most)
}
