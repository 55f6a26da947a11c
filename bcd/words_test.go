package bcd

import (
	"bytes"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// Every length is tried, so that each boundary between words is crossed.
func TestDigitsAgreeWithText(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 100 * (MaxDigits + 1) {
		n, alphabet := round%(MaxDigits+1), symbols[:10+rng.IntN(2)*rng.IntN(6)]
		text, packed := make([]byte, n), make([]byte, (n+1)/2)
		for i := range text {
			digit := rng.IntN(len(alphabet))
			text[i] = alphabet[digit]
			packed[i/2] |= byte(digit) << (i % 2 * 4)
		}
		if n%2 == 1 {
			packed[n/2] |= 0xF0
		}
		d := MustParse(string(text))
		if got := d.AppendPacked(nil, 0xF); d.String() != string(text) || d.Len() != n || d.IsZero() != (n == 0) || !bytes.Equal(got, packed) {
			t.Fatalf("%s reads as %v and packs as %x", text, d, got)
		}
		if got, err := Unpack(append(packed, bytes.Repeat([]byte{0xEE}, rng.IntN(10))...), n); got != d || err != nil {
			t.Fatalf("%s unpacks as %v, %v", text, got, err)
		}
		want, err := strconv.ParseUint(string(text), 10, 64)
		if got, ok := d.Uint(); ok != (err == nil && n <= 19) || ok && (got != want || FromUint(want, n) != d) {
			t.Fatalf("%s is the number %d, %v", text, got, ok)
		}
		prefix := string(text[:rng.IntN(n+1)])
		for _, p := range []string{prefix, prefix + "0", prefix + "7"} {
			if len(p) <= MaxDigits && d.HasPrefix(MustParse(p)) != strings.HasPrefix(string(text), p) {
				t.Fatalf("%s and the prefix %s", text, p)
			}
		}
	}
}
