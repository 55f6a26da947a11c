package control

import (
	"context"
	"errors"
	"testing"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
)

// scripted is a line that gives its readings in turn.
type scripted struct{ readings []Reading }

func (*scripted) Works() bool                      { return true }
func (*scripted) Send(context.Context, Poll) error { return nil }

func (s *scripted) Receive(context.Context) (Reading, error) {
	if len(s.readings) == 0 {
		return Reading{}, errors.New("one poll too many")
	}
	r := s.readings[0]
	s.readings = s.readings[1:]
	return r, nil
}

func TestIdleTakesTwoEqualAndEvenCounts(t *testing.T) {
	t.Parallel()
	line := new(scripted)
	f := Fleet{lab: new(lab.Config), whole: true, members: []*member{{Client: NewClient("smsc", "", nil), line: line}}}
	for _, c := range []struct {
		name   string
		counts [][2]uint64
	}{
		{"at first", [][2]uint64{{0, 0}, {0, 0}}},
		{"nothing has moved since the last proof", [][2]uint64{{0, 0}}},
		{"even, but moving", [][2]uint64{{1, 1}, {2, 2}, {2, 2}}},
		{"steady, but one is in flight", [][2]uint64{{3, 2}, {3, 2}, {3, 3}, {3, 3}}},
	} {
		for _, count := range c.counts {
			line.readings = append(line.readings, Reading{Sent: count[0], Received: count[1]})
		}
		err := f.Settle(t.Context())
		if err != nil || len(line.readings) > 0 {
			t.Fatalf("%s: %v, with %d polls left", c.name, err, len(line.readings))
		}
	}
}

func TestAGapInEventsThatWereReadAheadIsReported(t *testing.T) {
	t.Parallel()
	line := &scripted{[]Reading{{Events: []trace.Event{{Seq: 6}}, TraceAfter: 5}, {}, {Events: []trace.Event{{Seq: 8}}, TraceAfter: 5}}}
	f := Fleet{lab: new(lab.Config), whole: true, members: []*member{{Client: NewClient("smsc", "", nil), line: line}}}
	for _, wantGap := range []bool{false, true} {
		err := f.Settle(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		events, err := f.SettledEvents(t.Context())
		if len(events) != 1 || errors.As(err, new(*GapError)) != wantGap {
			t.Errorf("%d events, %v", len(events), err)
		}
	}
}
