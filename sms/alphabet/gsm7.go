package alphabet

import (
	"fmt"
	"unicode/utf8"
)

// Escape is the septet that takes the next one from the single shift table.
const Escape = 0x1B

// Charset is a pair of GSM 7-bit tables. The zero value is the default alphabet with
// its extension table, and a language without a table here falls back to those.
type Charset struct {
	Locking Language // replaces the default alphabet
	Single  Language // replaces the extension table
}

func (c Charset) tables() (locking, single *table) {
	return lockingTables(c.Locking), singleTables(c.Single)
}

// Holds tells whether c has every character of text.
func (c Charset) Holds(text string) bool {
	locking, single := c.tables()
	for _, r := range text {
		if _, ok := locking.septet(r); ok {
			continue
		}
		if _, ok := single.septet(r); !ok {
			return false
		}
	}
	return true
}

// Encode appends text as septets, one to an octet.
func (c Charset) Encode(dst []byte, text string) ([]byte, error) {
	locking, single := c.tables()
	out, position := dst, 0
	for _, r := range text {
		position++
		if septet, ok := locking.septet(r); ok {
			out = append(out, septet)
		} else if septet, ok := single.septet(r); ok {
			out = append(out, Escape, septet)
		} else {
			return dst, fmt.Errorf("character %d, %q, is not in the GSM 7-bit alphabet: use UCS2", position, r)
		}
	}
	return out, nil
}

// Decode appends septets, one to an octet, as UTF-8. As TS 23.038 6.2.1.1 asks, an
// unknown extension reads as the main table's character, and a lone or double
// escape as a space.
func (c Charset) Decode(dst, septets []byte) []byte {
	locking, single := c.tables()
	for i := 0; i < len(septets); i++ {
		septet := septets[i] & 0x7F
		var r rune
		if septet == Escape && i+1 < len(septets) {
			i++
			septet = septets[i] & 0x7F
			r = single.runes[septet]
		}
		if r == 0 {
			r = locking.runes[septet]
		}
		if r == 0 {
			r = ' '
		}
		dst = utf8.AppendRune(dst, r)
	}
	return dst
}

// Pack appends septets at seven bits each, after fill zero bits (0 to 6).
func Pack(dst, septets []byte, fill int) []byte {
	var bits uint
	n := fill
	for _, septet := range septets {
		bits |= uint(septet&0x7F) << n
		if n += 7; n >= 8 {
			dst = append(dst, byte(bits))
			bits >>= 8
			n -= 8
		}
	}
	if n > 0 {
		dst = append(dst, byte(bits))
	}
	return dst
}

// Unpack appends the septets from up to but not including to, one to an octet. It
// stops early where packed does.
func Unpack(dst, packed []byte, from, to int) []byte {
	for i := max(from, 0); i < min(to, len(packed)*8/7); i++ {
		at, shift := i*7/8, i*7%8
		septet := packed[at] >> shift
		if shift > 1 {
			septet |= packed[at+1] << (8 - shift)
		}
		dst = append(dst, septet&0x7F)
	}
	return dst
}
