// Package property runs property tests on the same values every time.
package property

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

// Check is rapid.Check with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, holds func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, holds)
}

// Octets draws from least to most octets. Long strings are as likely as short ones.
func Octets(least, most int) *rapid.Generator[[]byte] {
	return rapid.Custom(func(t *rapid.T) []byte {
		n := rapid.IntRange(least, most).Draw(t, "length")
		if rapid.Bool().Draw(t, "from the top") { // rapid favours small numbers
			n = most - (n - least)
		}
		b, state := make([]byte, n), rapid.Uint32().Draw(t, "contents")
		for i := range b {
			state = state*1664525 + 1013904223
			b[i] = byte(state >> 24)
		}
		return b
	})
}
