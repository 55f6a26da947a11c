package tpdu

import (
	"fmt"

	"github.com/smslab/smslab/internal/codec/wire"
)

// reader reads fields in turn. After the first error it returns zero values.
type reader struct {
	b   []byte
	at  int
	err error
}

func errorAt(field string, offset int, err error) error {
	return &wire.Error{Layer: "tpdu", Field: field, Offset: offset, Err: err}
}

func (r *reader) fail(field string, offset int, err error) {
	if r.err == nil {
		r.err = errorAt(field, offset, err)
	}
}

func (r *reader) rest() []byte { return r.b[r.at:] }

// take returns the next n octets, or nil if n is 0 or they are not there.
func (r *reader) take(field string, n int) []byte {
	if n > len(r.b)-r.at {
		r.fail(field, r.at, wire.ErrTruncated)
	}
	if r.err != nil || n == 0 {
		return nil
	}
	r.at += n
	return r.b[r.at-n : r.at : r.at]
}

func (r *reader) octet(field string) byte {
	if b := r.take(field, 1); b != nil {
		return b[0]
	}
	return 0
}

// first reads the first octet, which must be that of a TPDU of type want.
func (r *reader) first(want Type) byte {
	got, err := TypeOf(r.b, want.Direction())
	if r.err = err; err == nil && got != want {
		r.fail("tp-mti", 0, fmt.Errorf("this is an %v, not an %v", got, want))
	}
	return r.octet("tp-mti")
}

func bit(set bool, mask byte) byte {
	if set {
		return mask
	}
	return 0
}

// unfit reports a field that cannot be written.
func unfit(field string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("tpdu: %s: %w", field, err)
}
