package bcd_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/smslab/smslab/bcd"
)

func TestFromUintAgreesWithDecimalText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range uint64(20_000) {
		v := random.Uint64() >> random.UintN(64)
		if i < 10_000 {
			v = i * 1_0001_0001_0001 // each group of four digits, in each place
		}
		n := 1 + random.IntN(bcd.MaxDigits/2)
		text := fmt.Sprintf("%020d", v)
		if got, want := bcd.FromUint(v, n), bcd.MustParse(text[len(text)-n:]); got != want {
			t.Fatalf("the last %d digits of %d: got %v, want %v", n, v, got, want)
		}
	}
}
