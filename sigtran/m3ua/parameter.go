package m3ua

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Parameter is a parameter that has no field of its own where it stands.
type Parameter struct {
	Tag   uint16 `json:"tag"`
	Value []byte `json:"value"`
}

// MaskedPointCode stands for the point codes that differ from PointCode only in
// their lowest Mask bits (RFC 4666 3.4.1).
type MaskedPointCode struct {
	Mask      uint8          `json:"mask"`
	PointCode mtp3.PointCode `json:"point-code"`
}

// UserCause says which user part is unavailable, and why (RFC 4666 3.4.5).
type UserCause struct {
	Cause uint16 `json:"cause"`
	User  uint16 `json:"user"`
}

var (
	be = binary.BigEndian

	errTruncated = fmt.Errorf("%w: %w", ParameterFieldError, wire.ErrTruncated)
)

func padded(n int) int { return (n + 3) &^ 3 }

func parseError(field string, offset int, err error) error {
	return &wire.Error{Layer: "m3ua", Field: field, Offset: offset, Err: err}
}

// cursor walks a run of parameters. The first error ends the walk and stays in err.
type cursor struct {
	b    []byte // from the start of the message to the end of the run
	next int
	err  error

	at    int // of the current parameter
	tag   tag
	value []byte
}

// advance steps to the next parameter. The last may lack its padding (RFC 4666 3.1.4).
func (c *cursor) advance() bool {
	if c.err != nil || c.next >= len(c.b) {
		return false
	}
	c.at = c.next
	rest := c.b[c.at:]
	if len(rest) < 4 {
		c.err = parseError("parameter", c.at, errTruncated)
		return false
	}
	c.tag = tag(be.Uint16(rest))
	switch n := int(be.Uint16(rest[2:])); {
	case n < 4:
		c.fail(fmt.Errorf("%w: its length is %d, less than its own header", ParameterFieldError, n))
	case n > len(rest):
		c.fail(errTruncated)
	default:
		c.value, c.next = rest[4:n:n], c.at+padded(n)
	}
	return c.err == nil
}

func (c *cursor) fail(err error) {
	if c.err == nil {
		c.err = parseError(c.tag.String(), c.at, err)
	}
}

// inner walks the parameters inside the current one.
func (c *cursor) inner() cursor {
	return cursor{b: c.b[:c.at+4+len(c.value)], next: c.at + 4}
}

func (c *cursor) badSize(want string) {
	c.fail(fmt.Errorf("%w: it has %d octets, not %s", ParameterFieldError, len(c.value), want))
}

func (c *cursor) word() uint32 {
	if len(c.value) != 4 {
		c.badSize("4")
		return 0
	}
	return be.Uint32(c.value)
}

func (c *cursor) words(dst []uint32) []uint32 {
	if len(c.value) == 0 || len(c.value)%4 != 0 {
		c.badSize("4, 8, 12 or so on")
		return dst
	}
	for v := c.value; len(v) > 0; v = v[4:] {
		dst = append(dst, be.Uint32(v))
	}
	return dst
}

func (c *cursor) pointCodes(dst []MaskedPointCode) []MaskedPointCode {
	for _, word := range c.words(nil) {
		dst = append(dst, maskedPointCode(word))
	}
	return dst
}

func (c *cursor) unknown() Parameter { return Parameter{uint16(c.tag), c.value} }

func maskedPointCode(word uint32) MaskedPointCode {
	return MaskedPointCode{uint8(word >> 24), mtp3.PointCode(word & 0xFFFFFF)}
}

// builder appends a message. It leaves out parameters that are absent or empty.
type builder struct {
	b   []byte
	err error
}

func (w *builder) header(t MessageType) (start int) {
	start = len(w.b)
	w.b = append(w.b, version, 0, t.class(), byte(t), 0, 0, 0, 0)
	return start
}

func (w *builder) finish(start int) { be.PutUint32(w.b[start+4:], uint32(len(w.b)-start)) }

func (w *builder) open(t tag) (start int) {
	start = len(w.b)
	w.b = append(w.b, byte(t>>8), byte(t), 0, 0)
	return start
}

func (w *builder) close(start int) {
	n := len(w.b) - start
	if n > 0xFFFF {
		w.err = fmt.Errorf("%v: %d octets do not fit a parameter", tag(be.Uint16(w.b[start:])), n-4)
	}
	be.PutUint16(w.b[start+2:], uint16(n))
	var zeros [3]byte
	w.b = append(w.b, zeros[:padded(n)-n]...)
}

func (w *builder) word(t tag, v uint32) {
	w.b = be.AppendUint32(append(w.b, byte(t>>8), byte(t), 0, 8), v)
}

func putOptional[T ~uint32](w *builder, t tag, o optional.Number[T]) {
	if o.Present {
		w.word(t, uint32(o.Value))
	}
}

func (w *builder) octets(t tag, v []byte) {
	if v != nil {
		start := w.open(t)
		w.b = append(w.b, v...)
		w.close(start)
	}
}

func (w *builder) words(t tag, words []uint32) {
	if len(words) > 0 {
		start := w.open(t)
		for _, word := range words {
			w.b = be.AppendUint32(w.b, word)
		}
		w.close(start)
	}
}

func (w *builder) pointCodes(t tag, codes ...MaskedPointCode) {
	words := make([]uint32, len(codes))
	for i, code := range codes {
		if code.PointCode >= 1<<24 {
			w.err = errors.New(t.String() + ": a point code has at most 24 bits")
		}
		words[i] = uint32(code.Mask)<<24 | uint32(code.PointCode)
	}
	w.words(t, words)
}

func (w *builder) unknown(parameters []Parameter) {
	for _, p := range parameters {
		w.octets(tag(p.Tag), append([]byte{}, p.Value...))
	}
}

func (w *builder) protocolData(t *mtp3.Transfer) {
	start := w.open(tagProtocolData)
	w.b = be.AppendUint32(be.AppendUint32(w.b, uint32(t.OPC)), uint32(t.DPC))
	w.b = append(append(w.b, byte(t.SI), byte(t.NI), t.MP, t.SLS), t.Data...)
	w.close(start)
}
