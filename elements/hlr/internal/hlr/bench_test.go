package hlr

import (
	"math/rand/v2"
	"testing"

	"github.com/smslab/smslab/bcd"
)

func BenchmarkFindAmongAMillion(b *testing.B) {
	h, random := &HLR{store: newStore()}, rand.New(rand.NewPCG(1, 2))
	msisdn := func(i uint64) bcd.Digits { return bcd.FromUint(999e9+i*997, 12) }
	for i := range uint64(1e6) {
		if err := h.Provision(Subscriber{MSISDN: msisdn(i), IMSI: bcd.FromUint(1019e9+i, 15)}); err != nil {
			b.Fatal(err)
		}
	}
	for b.Loop() {
		if _, ok := h.store.findMSISDN(msisdn(random.Uint64N(1e6))); !ok {
			b.Fatal("not found")
		}
	}
}
