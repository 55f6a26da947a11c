package kills

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/sms/tpdu"
)

// The clocks jump past the timers of broken dialogues, a handset's repeat and the SMSC's retries.
const (
	drainStep     = 2 * time.Minute
	minDrainSteps = 3
	maxDrainSteps = 30
)

// drain lets the lab finish. What is still missing after that counts as lost.
func (t *traffic) drain(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	err := t.lab.fleet.AwaitLinks(ctx)
	if err != nil {
		return err
	}
	for step := 1; step <= maxDrainSteps; step++ {
		_, err := t.application.bind(ctx)
		if err != nil {
			return err
		}
		err = t.lab.advance(ctx, drainStep)
		if err != nil {
			return err
		}
		queue, err := t.lab.fleet.QueueUpTo(ctx, "", 1)
		if err != nil {
			return err
		}
		if step >= minDrainSteps && queue.WaitingTotal == 0 && !slices.ContainsFunc(t.messages, t.lacksReceipt) {
			break
		}
	}
	return nil
}

func (t *traffic) lacksReceipt(m *message) bool {
	return m.id != "" && t.application.receiptsFor(m.id) == 0
}

// count compares what was acknowledged with what the handsets and the application have.
func (t *traffic) count(ctx context.Context, r *Result) error {
	handsets := map[string]control.Handset{}
	for i := range t.subscribers {
		number := fmt.Sprint(firstSubscriber + i)
		h, err := t.lab.fleet.Handset(ctx, number)
		if err != nil {
			return err
		}
		handsets[number] = h
	}
	for _, m := range t.messages {
		copies := t.application.copiesOf(m.text)
		for _, received := range handsets[m.to].Inbox {
			if received.Text == m.text {
				copies++
			}
		}
		sender := handsets[m.from] // which has sent nothing else
		switch {
		case m.id != "":
			r.note(&r.SMPP, copies, "SMPP message", m)
			r.note(&r.Receipts, t.application.receiptsFor(m.id), "the receipt of", m)
		case len(sender.Sent) > 0 && sender.Sent[0].State == control.Accepted:
			r.note(&r.MO, copies, "MO message", m)
			r.note(&r.StatusReports, successes(sender.Reports), "the status report of", m)
		}
	}
	return nil
}

func successes(reports []control.StatusReport) (n int) {
	for _, report := range reports {
		if report.Status == tpdu.StatusReceived {
			n++
		}
	}
	return n
}

func (r *Result) note(c *Count, copies int, what string, m *message) {
	c.Owed++
	if copies > 0 {
		c.Duplicates += copies - 1
		return
	}
	c.Lost++
	r.Losses = append(r.Losses, fmt.Sprintf("%s %s to %s", what, m.text, m.to))
}
