package fault

import (
	"log/slog"
	"math"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/sms/tpdu"
)

func injectorWith(t *testing.T, faults ...lab.Fault) *Injector {
	t.Helper()
	j := New(nil, slog.New(slog.DiscardHandler), nil)
	for _, f := range faults {
		_, err := j.Add(lab.Default(), f)
		if err != nil {
			t.Fatal(err)
		}
	}
	return j
}

func TestSharesAreOfMessagesAndAddUp(t *testing.T) {
	t.Parallel()
	shares := map[lab.Outcome]lab.Probability{lab.Undeliverable: 0.5, lab.Expired: 0.3}
	j := injectorWith(t,
		lab.Fault{Element: "smsc", Outcome: lab.Undeliverable, Probability: new(shares[lab.Undeliverable])},
		lab.Fault{Element: "smsc", Outcome: lab.Expired, Probability: new(shares[lab.Expired])})
	const messages = 5000
	for i := range messages {
		part := func(seq uint8) *lab.Fault {
			return j.Outcome(Message{Concat: tpdu.Concat{Ref: uint16(i % 256), Total: 3, Seq: seq}})
		}
		if first := part(2); part(1) != first || part(3) != first {
			t.Fatalf("the parts of message %d have different outcomes", i)
		}
	}
	for _, s := range j.List() {
		p := float64(shares[s.Outcome])
		if deviation := math.Sqrt(messages * p * (1 - p)); math.Abs(float64(s.Hits)-messages*p) > 4*deviation {
			t.Errorf("%s has %d of %d messages, want a share of %v", s.Outcome, s.Hits, messages, p)
		}
	}
}

func TestUnfinishedLongMessagesAreBounded(t *testing.T) {
	t.Parallel()
	j := injectorWith(t, lab.Fault{Element: "smsc", Outcome: lab.Expired})
	for i := range uint64(maxLongMessages + 1) {
		j.Outcome(Message{To: bcd.FromUint(i, 12), Concat: tpdu.Concat{Total: 2, Seq: 1}})
	}
	if kept := len(j.long.newer) + len(j.long.older); kept > maxLongMessages {
		t.Errorf("it keeps %d messages", kept)
	}
}
