// Package bcd holds the digit strings that SCCP, MAP and SMS addresses share: two
// digits an octet, the first in the low half (TS 29.002 17.7.8, Q.713 3.4.2.3).
package bcd

import (
	"errors"
	"fmt"
	"strings"
)

// MaxDigits is the capacity of Digits. The longest MAP address has 38.
const MaxDigits = 40

// symbols are those of a TBCD-STRING, and f for a filler that is not at the end.
const symbols = "0123456789*#abcf"

// ErrTooLong reports more than MaxDigits digits.
var ErrTooLong = errors.New("more than 40 digits")

// Digits is a string of digits as a small comparable value, so that addresses are
// parsed, copied and used as map keys without allocating. The zero value is empty.
type Digits struct {
	n      uint8
	packed [MaxDigits / 2]byte // unused halves are zero
}

// Parse reads the digits 0 to 9 and the symbols *, #, a, b and c.
func Parse(s string) (Digits, error) {
	var d Digits
	for _, r := range s {
		v := strings.IndexRune(symbols, r)
		if v < 0 {
			return Digits{}, fmt.Errorf("%q is not a digit", r)
		}
		if d.n == MaxDigits {
			return Digits{}, ErrTooLong
		}
		d.packed[d.n/2] |= byte(v) << (d.n % 2 * 4)
		d.n++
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
		return d, ErrTooLong
	case n < 0 || n > 2*len(b):
		return d, fmt.Errorf("%d digits do not fit %d octets", n, len(b))
	}
	d.n = uint8(n)
	copy(d.packed[:], b[:(n+1)/2])
	if n%2 == 1 {
		d.packed[n/2] &= 0x0F
	}
	return d, nil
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
	d := Digits{n: uint8(n)}
	for i := n - 1; i >= 0; i-- {
		d.packed[i/2] |= byte(v%10) << (i % 2 * 4)
		v /= 10
	}
	return d
}

func half(b []byte, i int) byte { return b[i>>1] >> (i & 1 << 2) & 0x0F }

// Len is the number of digits.
func (d Digits) Len() int { return int(d.n) }

// IsZero tells whether d is empty.
func (d Digits) IsZero() bool { return d.n == 0 }

// AppendPacked appends d two digits an octet. After an odd count comes filler: 0xF
// in MAP and SMS, 0 in SCCP.
func (d Digits) AppendPacked(dst []byte, filler byte) []byte {
	dst = append(dst, d.packed[:(d.n+1)/2]...)
	if d.n%2 == 1 {
		dst[len(dst)-1] |= filler << 4
	}
	return dst
}

// HasPrefix tells whether d starts with p.
func (d Digits) HasPrefix(p Digits) bool {
	whole := p.n / 2
	return p.n <= d.n && string(d.packed[:whole]) == string(p.packed[:whole]) &&
		(p.n%2 == 0 || d.packed[whole]&0x0F == p.packed[whole])
}

// Uint is d as a number, if it has 1 to 19 digits and all are decimal.
func (d Digits) Uint() (v uint64, ok bool) {
	for i := range int(d.n) {
		digit := half(d.packed[:], i)
		if digit > 9 {
			return 0, false
		}
		v = v*10 + uint64(digit)
	}
	return v, d.n > 0 && d.n <= 19
}

// AppendText appends d as text.
func (d Digits) AppendText(dst []byte) ([]byte, error) {
	for i := range int(d.n) {
		dst = append(dst, symbols[half(d.packed[:], i)])
	}
	return dst, nil
}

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
