package ring

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/smslab/smslab/internal/test/property"
)

func TestQueueBehavesLikeASlice(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		const limit = 11
		var q Queue[int]
		var want []int
		for i, op := range rapid.SliceOfN(rapid.IntRange(0, 3), 50, 100).Draw(t, "ops") {
			if op > 0 {
				q.PushLatest(i, limit)
				want = append(want, i)
				want = want[max(0, len(want)-limit):]
			} else if len(want) > 0 {
				if got := q.Pop(); got != want[0] {
					t.Fatalf("popped %d, want %d", got, want[0])
				}
				want = want[1:]
			}
			var got []int
			for v := range q.All() {
				got = append(got, *v)
			}
			if !slices.Equal(got, want) || q.Len() != len(want) {
				t.Fatalf("holds %v, want %v", got, want)
			}
		}
	})
}
