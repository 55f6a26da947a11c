// Package bcd holds the digit strings that SCCP, MAP and SMS addresses share: two
// digits an octet, the first in the low half (TS 29.002 17.7.8, Q.713 3.4.2.3).
package bcd

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
)

// MaxDigits is the capacity of Digits. The longest MAP address has 38.
const MaxDigits = 40

// symbols are those of a TBCD-STRING, and f for a filler that is not at the end.
const symbols = "0123456789*#abcf"

var errTooLong = errors.New("more than 40 digits")

// Digits is a string of digits as a small comparable value, so that addresses are
// parsed, copied and used as map keys without allocating. The zero value is empty.
type Digits struct {
	// Sixteen digits a word, from the low end; unused ones are zero. The count is the top
	// octet of high. Words, unlike an array, travel in registers.
	low, middle, high uint64
}

const (
	perWord    = 16
	countShift = 56
)

// at is digit i.
func (d Digits) at(i int) byte {
	word := d.low
	if i >= 2*perWord {
		word = d.high
	} else if i >= perWord {
		word = d.middle
	}
	return byte(word>>(i%perWord*4)) & 0x0F
}

// with sets digit i, which must be zero.
func (d Digits) with(i int, digit uint64) Digits {
	switch digit <<= i % perWord * 4; i / perWord {
	case 0:
		d.low |= digit
	case 1:
		d.middle |= digit
	default:
		d.high |= digit
	}
	return d
}

// mask covers the first n digits of a word.
func mask(n int) uint64 { return 1<<(4*uint(max(n, 0))) - 1 }

// first is the first n digits.
func (d Digits) first(n int) Digits {
	return Digits{d.low & mask(n), d.middle & mask(n-perWord), d.high&mask(n-2*perWord) | uint64(n)<<countShift}
}

// word reads up to eight octets.
func word(b []byte) (w uint64) {
	switch n := len(b); {
	case n >= 8:
		return binary.LittleEndian.Uint64(b)
	case n >= 4: // the two reads may overlap
		return uint64(binary.LittleEndian.Uint32(b)) | uint64(binary.LittleEndian.Uint32(b[n-4:]))<<(8*uint(n-4))
	}
	for i, octet := range b {
		w |= uint64(octet) << (8 * uint(i))
	}
	return w
}

// Parse reads the digits 0 to 9 and the symbols *, #, a, b and c.
func Parse(s string) (Digits, error) {
	var d Digits
	for _, r := range s {
		v := strings.IndexRune(symbols, r)
		if v < 0 {
			return Digits{}, fmt.Errorf("%q is not a digit", r)
		}
		if d.Len() == MaxDigits {
			return Digits{}, errTooLong
		}
		d = d.with(d.Len(), uint64(v))
		d.high += 1 << countShift
	}
	return d, nil
}

// MustParse is Parse for constants. It panics on an error.
func MustParse(s string) Digits {
	d, err := Parse(s)
	if err != nil {
		panic(err)
	}
	return d
}

// Unpack reads the first n digits of b, for formats that state their count.
func Unpack(b []byte, n int) (Digits, error) {
	var d Digits
	switch {
	case n > MaxDigits:
		return d, errTooLong
	case n < 0 || n > 2*len(b):
		return d, fmt.Errorf("%d digits do not fit %d octets", n, len(b))
	}
	if n <= perWord {
		return Digits{low: word(b) & mask(n), high: uint64(n) << countShift}, nil
	}
	return Digits{word(b), word(b[8:]), word(b[min(16, len(b)):])}.first(n), nil
}

// UnpackFilled reads all of b, less the 0xF fillers at its end.
func UnpackFilled(b []byte) (Digits, error) {
	n := 2 * len(b)
	for n > 0 && half(b, n-1) == 0xF {
		n--
	}
	return Unpack(b, n)
}

// FromUint returns the last n decimal digits of v, with leading zeros. n is at most MaxDigits.
func FromUint(v uint64, n int) Digits {
	d := Digits{high: uint64(n) << countShift}
	if n <= perWord {
		d.low = (eightDigits(v/1e8%1e8) | eightDigits(v%1e8)<<32) >> (4 * uint(perWord-n))
		return d
	}
	for i := n - 1; i >= 0 && v > 0; i-- {
		d = d.with(i, v%10)
		v /= 10
	}
	return d
}

// eightDigits packs a number below 10^8 by splitting it side by side: into fours, twos and ones.
// The multiplications and shifts divide by 100 and by 10.
func eightDigits(v uint64) uint64 {
	w := v/10_000 | v%10_000<<32
	hundreds := w * 10_486 >> 20 & 0x0000007F0000007F
	w = hundreds | (w-100*hundreds)<<16
	tens := w * 103 >> 10 & 0x000F000F000F000F
	w = tens | (w-10*tens)<<4
	w = (w | w>>8) & 0x0000FFFF0000FFFF
	return (w | w>>16) & 0xFFFFFFFF
}

func half(b []byte, i int) byte { return b[i>>1] >> (i & 1 << 2) & 0x0F }

// Len is the number of digits.
func (d Digits) Len() int { return int(d.high >> countShift) }

// IsZero tells whether d is empty.
func (d Digits) IsZero() bool { return d.high == 0 }

// AppendPacked appends d two digits an octet. After an odd count comes filler: 0xF
// in MAP and SMS, 0 in SCCP.
func (d Digits) AppendPacked(dst []byte, filler byte) []byte {
	n, w := d.Len(), d.low
	octets := (n + 1) / 2
	for next := d.middle; octets >= 8; octets -= 8 {
		dst, w, next = binary.LittleEndian.AppendUint64(dst, w), next, d.high
	}
	if octets >= 4 {
		dst, w = binary.LittleEndian.AppendUint32(dst, uint32(w)), w>>32
	}
	if octets&2 != 0 {
		dst, w = binary.LittleEndian.AppendUint16(dst, uint16(w)), w>>16
	}
	if octets&1 != 0 {
		dst = append(dst, byte(w))
	}
	if n%2 == 1 {
		dst[len(dst)-1] |= filler << 4
	}
	return dst
}

// HasPrefix tells whether d starts with p.
func (d Digits) HasPrefix(p Digits) bool {
	return p.Len() <= d.Len() && d.first(p.Len()) == p
}

// Uint is d as a number, if it has 1 to 19 digits and all are decimal.
func (d Digits) Uint() (v uint64, ok bool) {
	n := d.Len()
	if n > 0 && n <= perWord {
		return decimal(d.low << (4 * uint(perWord-n)))
	}
	for i := range n {
		digit := d.at(i)
		if digit > 9 {
			return 0, false
		}
		v = v*10 + uint64(digit)
	}
	return v, n > 0 && n <= 19
}

// decimal reads sixteen digits by joining neighbours: into twos, fours, eights, and one number.
func decimal(w uint64) (v uint64, ok bool) {
	if w&(w<<1|w<<2)&0x8888888888888888 != 0 { // 8 with 4 or 2 is above 9
		return 0, false
	}
	w = w&0x0F0F0F0F0F0F0F0F*10 + w>>4&0x0F0F0F0F0F0F0F0F
	w = w&0x00FF00FF00FF00FF*100 + w>>8&0x00FF00FF00FF00FF
	w = w&0x0000FFFF0000FFFF*10_000 + w>>16&0x0000FFFF0000FFFF
	return w&0xFFFFFFFF*100_000_000 + w>>32, true
}

// AppendText appends d as text.
func (d Digits) AppendText(dst []byte) ([]byte, error) {
	for i := range d.Len() {
		dst = append(dst, symbols[d.at(i)])
	}
	return dst, nil
}

// String is the text that Parse reads.
func (d Digits) String() string {
	var buf [MaxDigits]byte
	text, _ := d.AppendText(buf[:0])
	return string(text)
}

// MarshalText writes d as String does.
func (d Digits) MarshalText() ([]byte, error) { return d.AppendText(nil) }

// UnmarshalText reads d as Parse does.
func (d *Digits) UnmarshalText(text []byte) (err error) {
	*d, err = Parse(string(text))
	return err
}
