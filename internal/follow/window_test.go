package follow

import (
	"strconv"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
)

func TestAWindowGivesEachMessageOnceAndStaysSmall(t *testing.T) {
	t.Parallel()
	const count = windowEvents/2 + 100
	given, lost := 0, 0
	w := newWindow(trace.Directory{{Name: "smsc"}, {Name: "gmsc"}}, func(m trace.Message) {
		if string(m.Raw) != strconv.Itoa(given) {
			t.Fatalf("message %d is %q", given, m.Raw)
		}
		given++
		if m.Lost {
			lost++
		}
	})
	now := time.Unix(1e9, 0)
	for i := range count { // each arrives after the next has left, and the last never does
		now = now.Add(time.Millisecond)
		events := []trace.Event{{Time: now, Element: "smsc", Peer: "gmsc", Sent: true, Layer: trace.LayerRelay, Data: []byte(strconv.Itoa(i))}}
		if i > 0 {
			events = append(events, trace.Event{Time: now, Element: "gmsc", Peer: "smsc", Layer: trace.LayerRelay, Data: []byte(strconv.Itoa(i - 1))})
		}
		w.add(events, now)
	}
	if given != count-1 || lost != 0 || len(w.timeline.Events()) > windowEvents {
		t.Errorf("%d given, %d lost, %d events kept", given, lost, len(w.timeline.Events()))
	}
	w.add(nil, now.Add(Patience))
	if given != count || lost != 1 {
		t.Errorf("after a wait, %d given and %d lost", given, lost)
	}
}
