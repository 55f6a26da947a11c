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

// Settle waits until the lab is idle: every message sent has been received and dealt
// with. Two equal counts in a row prove that (Mattern's four-counter method). With an
// external node, idle means that nothing has moved for a moment.
func (f *Fleet) Settle(ctx context.Context) error {
	type count struct{ sent, received uint64 }
	var last count
	var since time.Time
	external := f.lab.HasExternal()
	for {
		statuses, err := f.Statuses(ctx)
		if err != nil {
			return err
		}
		var now count
		for _, s := range statuses {
			now.sent += s.Sent
			now.received += s.Received
		}
		if now != last || since.IsZero() {
			last, since = now, time.Now()
			continue
		}
		imbalance, still := int64(now.sent-now.received), time.Since(since)
		if external && still >= f.lab.Quiet() || !external && (imbalance == f.imbalance || still >= lossPeriod) {
			f.imbalance = imbalance
			return nil
		}
		if err := pause(ctx, still); err != nil {
			return err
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
	return f.each(func(m *member) error { return m.Call(ctx, http.MethodPost, "/v1/clock", c, nil) })
}
