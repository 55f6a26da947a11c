package live

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/follow"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
)

func TestAMessageIsLostOnlyAfterAWhileAndMayStillArrive(t *testing.T) {
	start := time.Unix(1_800_000_000, 0)
	sent := trace.Event{Time: start, Element: "smsc", Peer: "gmsc", Sent: true, Layer: trace.LayerRelay, Data: []byte{1}}
	arrived := trace.Event{Time: start.Add(2 * follow.Patience), Element: "gmsc", Peer: "smsc", Layer: trace.LayerRelay, Data: sent.Data}
	var l *ladder
	look := func(after time.Duration, want string, events ...trace.Event) {
		t.Helper()
		seq := l.last
		l.known = start.Add(after)
		l.add(events, false)
		var got []string
		for _, raw := range l.after(seq).Messages {
			var a struct {
				From, Loss string
				Underway   bool
				Replaces   uint64
			}
			if err := json.Unmarshal(raw, &a); err != nil {
				t.Fatal(err)
			}
			if a.From == "smsc" {
				got = append(got, fmt.Sprintf("underway=%v loss=%s replaces=%d", a.Underway, a.Loss, a.Replaces))
			}
		}
		if strings.Join(got, "|") != want {
			t.Errorf("after %v: got %q, want %q", after, got, want)
		}
	}
	fresh := func() *ladder { return newLadder(control.NewFleet(lab.Default(), nil)) }

	l = fresh()
	look(0, "underway=true loss= replaces=0", sent)
	look(follow.Patience/2, "")
	look(follow.Patience, "underway=false loss=lost after smsc replaces=2")
	look(follow.Patience, "")
	look(2*follow.Patience, "underway=false loss= replaces=2", arrived)
	look(9*follow.Patience, "")

	l = fresh() // the arrival may be among events that were dropped
	l.blind = start.Add(time.Millisecond)
	look(follow.Patience, "underway=false loss= replaces=0", sent)

	l = fresh() // it is followed into the next timeline
	steps := slices.Repeat([]trace.Event{{Time: start.Add(-time.Second), Element: "vmsc", Layer: trace.LayerInternal}}, maxEvents)
	l.add(steps, false)
	l.last = 1
	look(0, "underway=true loss= replaces=0", sent)
	look(2*follow.Patience, "underway=false loss= replaces=2", arrived)
}
