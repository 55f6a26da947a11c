package recent

import (
	"slices"
	"testing"
)

func TestOnlyWhatIsOldAndUnusedIsForgotten(t *testing.T) {
	t.Parallel()
	m := Map[int, int]{Limit: 4}
	for i := range 100 {
		m.Put(i, i)
		m.Use(0)
		if m.Len() > 2*m.Limit {
			t.Fatalf("it holds %d entries", m.Len())
		}
	}
	for key, want := range map[int]bool{0: true, 1: false, 90: false, 97: true, 99: true} {
		if _, got := m.Find(key); got != want {
			t.Errorf("it has %d: %v", key, got)
		}
	}
}

func TestAKeyIsHeldOnce(t *testing.T) {
	t.Parallel()
	m := Map[string, int]{Limit: 2}
	for i, key := range []string{"a", "b", "a", "c", "b"} {
		m.Put(key, i)
	}
	m.Delete("c")
	if got := slices.Sorted(m.Values()); !slices.Equal(got, []int{2, 4}) || m.Len() != 2 || m.Get("c") != 0 {
		t.Errorf("it holds %v", got)
	}
}

func TestTheZeroValueIsBounded(t *testing.T) {
	t.Parallel()
	var m Map[int, bool]
	for i := range 2*DefaultLimit + 1 {
		m.Put(i, true)
	}
	if m.Get(0) || !m.Get(DefaultLimit) {
		t.Errorf("it holds %d entries", m.Len())
	}
}
