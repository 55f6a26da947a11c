package tcap

import (
	"errors"
	"fmt"
	"math"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/internal/codec/wire"
)

var (
	errMissing    = errors.New("a mandatory element is missing")
	errUnexpected = errors.New("unexpected tag")
	errRange      = errors.New("the number is out of range")
)

func errorAt(r *ber.Reader, field string, err error) error {
	return &wire.Error{Layer: "tcap", Field: field, Offset: r.Offset(), Err: err}
}

// mismatch explains why the current value of r is not the one that field needs.
func mismatch(r *ber.Reader, field string) error {
	switch {
	case r.Err() != nil:
		return errorAt(r, field, r.Err())
	case r.Tag() == 0:
		return errorAt(r, field, errMissing)
	}
	return errorAt(r, field, fmt.Errorf("%w %v", errUnexpected, r.Tag()))
}

// atEnd checks that r has run out of values.
func atEnd(r *ber.Reader, field string) error {
	if r.Tag() != 0 || r.Err() != nil {
		return mismatch(r, field)
	}
	return nil
}

// last checks that nothing follows the current value.
func last(r *ber.Reader, field string) error {
	if !r.More() {
		return nil
	}
	r.Next()
	return mismatch(r, field)
}

// illFormed tells broken BER from good BER of the wrong shape.
func illFormed(err error) bool {
	return errors.Is(err, wire.ErrTruncated) || errors.Is(err, ber.ErrTag) ||
		errors.Is(err, ber.ErrLength) || errors.Is(err, ber.ErrDepth)
}

// unwrap places in on the only value inside the current one, which must have the tag.
func unwrap(in, r *ber.Reader, tag ber.Tag, field string) error {
	if r.Tag() != tag {
		return mismatch(r, field)
	}
	if *in = r.Within(); !in.Next() {
		return mismatch(in, field)
	}
	return last(in, field)
}

func readInt(r *ber.Reader, tag ber.Tag, field string, lo, hi int64) (int64, error) {
	if r.Tag() != tag {
		return 0, mismatch(r, field)
	}
	v, err := r.Int()
	if err != nil {
		return 0, errorAt(r, field, err)
	}
	if v < lo || v > hi {
		return 0, errorAt(r, field, fmt.Errorf("%w: %d is not within %d to %d", errRange, v, lo, hi))
	}
	return v, nil
}

// readEnum reads a named number into the group base.
func readEnum[T ~uint16](v *T, base T, r *ber.Reader, tag ber.Tag, field string) error {
	n, err := readInt(r, tag, field, 0, math.MaxUint8)
	if err == nil {
		*v = base | T(n)
	}
	return err
}

func appendEnum[T ~uint16](dst []byte, tag ber.Tag, v T) []byte {
	return ber.AppendInt(dst, tag, int64(v%group))
}

func (o *OID) read(r *ber.Reader, field string) error {
	if r.Tag() != ber.ObjectIdentifier {
		return mismatch(r, field)
	}
	if err := o.set(r.Bytes()); err != nil {
		return errorAt(r, field, err)
	}
	return nil
}

func (c *Code) read(r *ber.Reader, field string) error {
	if r.Tag() == ber.ObjectIdentifier {
		return c.global.read(r, field)
	}
	n, err := readInt(r, ber.Integer, field, math.MinInt32, math.MaxInt32)
	c.local, c.isLocal = int32(n), err == nil
	return err
}

func (id *TransactionID) read(r *ber.Reader, tag ber.Tag, field string) error {
	if r.Tag().Primitive() != tag {
		return mismatch(r, field)
	}
	b, err := r.Octets()
	if err == nil {
		*id, err = NewTransactionID(b)
	}
	if err != nil {
		return errorAt(r, field, err)
	}
	return nil
}

// invalid reports a value that cannot be written.
func invalid(field, why string) error { return fmt.Errorf("tcap: %s: %s", field, why) }
