package ber

import (
	"errors"

	"github.com/smslab/smslab/internal/codec/wire"
)

// maxDepth bounds the nesting that a reader follows.
const maxDepth = 32

// Why an encoding cannot be read. Input that ends early is wire.ErrTruncated.
var (
	ErrTag    = errors.New("malformed tag")
	ErrLength = errors.New("malformed length")
	ErrDepth  = errors.New("values are nested too deeply")
	ErrForm   = errors.New("primitive where constructed is required, or the reverse")
	ErrValue  = errors.New("the contents do not suit the type")
	ErrRange  = errors.New("the number is too large")
)

// Reader steps through a run of values:
//
//	for r.Next() {
//		switch r.Tag() { ... r.Int(), r.Octets(), inner := r.Enter() ... }
//	}
//	if err := r.Err(); err != nil { ... r.Offset() ... }
//
// A value that is not asked for is skipped. What it returns aliases the input.
type Reader struct {
	buf      []byte // the outermost input, cut at the end of this run
	err      error
	start    int // of the current value
	from, to int // its contents
	next     int
	tag      Tag
	depth    int32
}

// NewReader returns a reader placed before the first value in b.
func NewReader(b []byte) Reader { return Reader{buf: b} }

// Next moves to the next value. At the end of the run or on an error it returns
// false, and the current value is then empty with tag 0.
func (r *Reader) Next() bool {
	b, p := r.buf, r.next
	if p+1 < len(b) {
		t, n := b[p], int(b[p+1])
		if end := p + 2 + n; n < 0x80 && end <= len(b) && t&highNumber != highNumber && Tag(t).Primitive() != 0 {
			r.tag, r.start, r.from, r.to, r.next = Tag(t), p, p+2, end, end
			return true
		}
	}
	return r.nextSlow()
}

func (r *Reader) nextSlow() bool {
	if r.err != nil {
		return false
	}
	p := r.next
	r.tag, r.start, r.from, r.to = 0, p, p, p
	if p == len(r.buf) {
		return false
	}
	tag, from, n, err := Header(r.buf, p)
	to, next := from+n, from+n
	switch {
	case err != nil:
	case n == Indefinite:
		to, err = endOfContents(r.buf, from, maxDepth-int(r.depth))
		next = to + 2
	case n > len(r.buf)-from:
		err = wire.ErrTruncated
	}
	if err != nil {
		r.err = err
		return false
	}
	r.tag, r.from, r.to, r.next = tag, from, to, next
	return true
}

// Indefinite is the length that Header gives for the indefinite form.
const Indefinite = -1

// Header reads the tag and length at b[at:], and tells where the contents start.
// They may run past the end of b.
func Header(b []byte, at int) (tag Tag, from, length int, err error) {
	if at >= len(b) {
		return 0, 0, 0, wire.ErrTruncated
	}
	tag, p := Tag(b[at]), at+1
	if tag.Primitive() == 0 { // reserved for end-of-contents
		return 0, 0, 0, ErrTag
	}
	if tag&highNumber == highNumber {
		var number uint32
		for more := true; more; p++ {
			if p == len(b) {
				return 0, 0, 0, wire.ErrTruncated
			}
			number, more = number<<7|uint32(b[p]&0x7f), b[p]&0x80 != 0
			if number == 0 || number > maxTagNumber { // X.690 8.1.2.4.2 c
				return 0, 0, 0, ErrTag
			}
		}
		tag = NewTag(tag&^highNumber, number)
	}
	if p == len(b) {
		return tag, 0, 0, wire.ErrTruncated
	}
	first := int(b[p])
	p++
	switch {
	case first < 0x80:
		return tag, p, first, nil
	case first == 0x80 && tag.IsConstructed():
		return tag, p, Indefinite, nil
	case first == 0x80, first == 0xff: // X.690 8.1.3.2 a, 8.1.3.5 c
		return tag, 0, 0, ErrLength
	}
	from = p + first&0x7f
	if from > len(b) {
		return tag, 0, 0, wire.ErrTruncated
	}
	for _, c := range b[p:from] {
		if length >= 1<<22 {
			return tag, 0, 0, ErrLength
		}
		length = length<<8 | int(c)
	}
	return tag, from, length, nil
}

// endOfContents finds the two zero octets that close the contents starting at p.
func endOfContents(b []byte, p, maxOpen int) (int, error) {
	for open := 1; open <= maxOpen; {
		if len(b)-p < 2 {
			return 0, wire.ErrTruncated
		}
		if b[p] == 0 && b[p+1] == 0 {
			if open--; open == 0 {
				return p, nil
			}
			p += 2
			continue
		}
		_, from, n, err := Header(b, p)
		switch {
		case err != nil:
			return 0, err
		case n == Indefinite:
			open, p = open+1, from
		default:
			p = from + n
		}
	}
	return 0, ErrDepth
}

// Err tells why Next returned false; it is nil at the end of the run.
func (r *Reader) Err() error { return r.err }

// More tells whether any input follows the current value.
func (r *Reader) More() bool { return r.next < len(r.buf) }

// Tag is the current value's tag.
func (r *Reader) Tag() Tag { return r.tag }

// Offset is where the current value, or the one that could not be read, starts in
// the input given to NewReader.
func (r *Reader) Offset() int { return r.start }

// Bytes is the current value's contents as they are encoded.
func (r *Reader) Bytes() []byte { return r.buf[r.from:r.to:r.to] }

// Raw is the whole current value, with its tag and length.
func (r *Reader) Raw() []byte { return r.buf[r.start:r.next:r.next] }

// Enter returns a reader placed before the first value inside the current one.
// If that is primitive or too deep, the new reader has the error.
func (r *Reader) Enter() Reader {
	at, end, err := r.from, r.to, error(nil)
	if r.tag&Constructed == 0 {
		at, end, err = r.start, r.start, ErrForm
	} else if r.depth >= maxDepth {
		at, end, err = r.start, r.start, ErrDepth
	}
	return Reader{buf: r.buf[:end], err: err, start: at, next: at, depth: r.depth + 1}
}

// Within is Enter for a value of either form, such as an OCTET STRING that holds
// an encoding. It does not check the depth.
func (r *Reader) Within() Reader {
	return Reader{buf: r.buf[:r.to], start: r.from, next: r.from, depth: r.depth + 1}
}

// Salvage is Within for the first value in b, however much of it is there. It is
// for looking into input that Next has refused.
func Salvage(b []byte) Reader {
	_, from, n, err := Header(b, 0)
	if err != nil {
		return Reader{err: err}
	}
	if n != Indefinite {
		b = b[:min(from+n, len(b))]
	}
	return Reader{buf: b, start: from, next: from, depth: 1}
}
