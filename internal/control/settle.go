package control

import (
	"context"
	"net/http"
	"time"
)

const (
	// lossPeriod is how long a message between our own elements may take before it
	// counts as lost. It outlasts SCTP's first retransmission.
	lossPeriod = 3 * time.Second
	// A wait starts with short pauses, which grow with its length.
	minPause = time.Millisecond
	maxPause = 200 * time.Millisecond
)

// counts are the lab's sums of messages, as the latest poll found them.
type counts struct {
	sent, received uint64
	known          bool // that poll reached every element
	steady         bool // the poll before it found the same
}

func (f *Fleet) noteCounts() {
	now := counts{known: true}
	for _, m := range f.members {
		now.sent += m.status.Sent
		now.received += m.status.Received
		now.known = now.known && m.counted
	}
	last := f.counts
	now.steady = now.known && last.known && now.sent == last.sent && now.received == last.received
	f.counts = now
}

// Settle waits until the lab is idle: every message sent has been received and dealt
// with. Two equal counts in a row prove that (Mattern's four-counter method). With an
// external node, idle means that nothing has moved for a moment.
func (f *Fleet) Settle(ctx context.Context) error {
	f.counts.steady = false // the caller may have acted since
	return f.settleAfterPoll(ctx)
}

// settleAfterPoll is Settle when nothing was done to the lab since the latest poll. If that
// one found the counts steady and even, they are the proof.
func (f *Fleet) settleAfterPoll(ctx context.Context) error {
	if !f.whole { // others may have reset the lab, and its counts
		f.counts = counts{}
	}
	since, external := time.Now(), f.lab.HasExternal()
	for {
		if f.counts.steady {
			imbalance, still := int64(f.counts.sent-f.counts.received), time.Since(since)
			if external && still >= f.lab.Quiet() || !external && (imbalance == f.imbalance || still >= lossPeriod) {
				f.imbalance = imbalance
				return nil
			}
			if err := pause(ctx, still); err != nil {
				return err
			}
		}
		err := f.poll(ctx, Poll{}, func(m *member) error { return m.readStatus(ctx) })
		if err != nil {
			return err
		}
		if !f.counts.steady {
			since = time.Now()
		}
	}
}

// SettleBriefly lets what an action set off run its course, so that the next command of
// a script sees the outcome. A lab that is busy or partly down is no reason to fail.
func (f *Fleet) SettleBriefly(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, 300*time.Millisecond)
	defer cancel()
	_ = f.Settle(ctx)
}

// pause waits between two looks at a lab that has been watched for so long.
func pause(ctx context.Context, watched time.Duration) error {
	return Sleep(ctx, min(max(watched/4, minPause), maxPause))
}

// Sleep lets real time pass.
func Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(d):
		return nil
	}
}

func (f *Fleet) setClock(ctx context.Context, c Clock) error {
	return f.poll(ctx, Poll{Clock: &c}, func(m *member) error { return m.Call(ctx, http.MethodPost, "/v1/clock", c, nil) })
}
