package sched

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

// The model is a list in the order of starting. There are more durations than lanes.
func TestTimersFireAsASortedListWould(t *testing.T) {
	type running struct {
		id   int
		left time.Duration
	}
	random := rand.New(rand.NewPCG(1, 2))
	l := New()
	defer l.Close()
	l.Do(func() {
		var timers [40]Timer
		var model []running
		var fired []int
		for range 20_000 {
			id := random.IntN(len(timers))
			action := random.IntN(20)
			if action < 17 {
				model = slices.DeleteFunc(model, func(r running) bool { return r.id == id })
			}
			switch {
			case action < 12:
				d := time.Duration(1+random.IntN(1+random.IntN(12))) * time.Hour
				l.Start(&timers[id], d, Func(func() { fired = append(fired, id) }))
				model = append(model, running{id, d})
			case action < 17:
				timers[id].Stop()
			case action == 17:
				l.Rewind()
			default:
				fired = nil
				l.Advance(time.Hour)
				slices.SortStableFunc(model, func(a, b running) int { return cmp.Compare(a.left, b.left) })
				var want []int
				for i := range model {
					model[i].left -= time.Hour
					if model[i].left == 0 {
						want = append(want, model[i].id)
					}
				}
				model = model[len(want):]
				if !slices.Equal(fired, want) {
					t.Fatalf("fired %v, want %v", fired, want)
				}
			}
		}
	})
}
