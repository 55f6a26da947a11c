package trace

import (
	"testing"
	"time"
)

func TestAFloodLeavesFewEventsAndTheTraceThenGrowsAgain(t *testing.T) {
	r, now := NewRecorder("hlr", 0), time.Now()
	add := func(n int) int {
		for range n {
			r.seq++
			r.store(Event{Seq: r.seq, Time: now})
		}
		return len(r.after(0))
	}
	if kept := add(floodEvents); kept != floodEvents {
		t.Errorf("%d events are kept before a flood", kept)
	}
	if kept := add(1); kept != floodLimit {
		t.Errorf("%d events are kept in a flood", kept)
	}
	now = now.Add(3 * floodWindow)
	if kept := add(1000); kept != floodLimit+1000 {
		t.Errorf("%d events are kept after a flood", kept)
	}
}
