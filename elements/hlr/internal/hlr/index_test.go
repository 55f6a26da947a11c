package hlr

import (
	"math/rand/v2"
	"testing"
)

func TestIndexAgreesWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range []uint32{5, 40, 3000} {
		var x index
		present := map[uint32]bool{}
		for range 30000 {
			i := random.Uint32N(size)
			if _, found := x.find(number(i), func(record uint32) bool { return record == i }); found != present[i] || x.n != len(present) {
				t.Fatalf("of %d: %d found is %t, with %d of %d", size, i, found, x.n, len(present))
			}
			if present[i] {
				x.remove(number(i), i)
				delete(present, i)
			} else {
				x.add(number(i), i)
				present[i] = true
			}
		}
	}
}
