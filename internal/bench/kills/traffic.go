package kills

import (
	"context"
	"fmt"
	"sync"

	"github.com/smslab/smslab/internal/control"
)

// A burst has SMPP messages to two handsets, and MO messages from four: two to a handset, and
// two to the application. Each round has new subscribers, so that it does not wait behind a
// dialogue that an earlier kill broke.
const (
	smppRecipients      = 2
	smppEach            = 3
	moSenders           = 4
	burstSize           = smppRecipients*smppEach + moSenders
	subscribersPerRound = smppRecipients + moSenders + 2 // the MO messages' recipient, and the probe's
)

// message is one that was offered. Its text is unique.
type message struct {
	text string
	from string // a handset, or empty for the application
	to   string // a handset, or shortCode
	id   string // from submit_sm_resp, if that came
}

type traffic struct {
	lab         *processes
	application *application
	subscribers int // used so far
	messages    []*message
}

func (t *traffic) newSubscriber() string {
	t.subscribers++
	return fmt.Sprint(firstSubscriber + t.subscribers - 1)
}

func (t *traffic) newMessage(from, to string) *message {
	m := &message{text: fmt.Sprint("m", len(t.messages)), from: from, to: to}
	t.messages = append(t.messages, m)
	return m
}

// burst offers its messages in the background. begun gets a value as each is sent.
func (t *traffic) burst(ctx context.Context) (begun <-chan struct{}, wait func()) {
	var flows [][]*message
	for range smppRecipients {
		to := t.newSubscriber()
		var flow []*message
		for range smppEach {
			flow = append(flow, t.newMessage("", to))
		}
		flows = append(flows, flow)
	}
	recipient := t.newSubscriber()
	for range moSenders / 2 {
		flows = append(flows, []*message{t.newMessage(t.newSubscriber(), recipient), t.newMessage(t.newSubscriber(), shortCode)})
	}
	sending := make(chan struct{}, burstSize)
	var senders sync.WaitGroup
	for _, flow := range flows {
		senders.Go(func() {
			for _, m := range flow {
				sending <- struct{}{}
				_ = t.send(ctx, m) // one that the kill refuses is not acknowledged, and so not owed
			}
		})
	}
	return sending, senders.Wait
}

func (t *traffic) send(ctx context.Context, m *message) (err error) {
	if m.from == "" {
		m.id, err = t.application.submit(ctx, m.to, m.text)
		return err
	}
	to := m.to
	if to != shortCode {
		to = "+" + to
	}
	return t.lab.post(ctx, "vmsc", "/v1/handsets/"+m.from+"/messages", control.Message{To: to, Text: m.text, StatusReport: true})
}

// probe submits one message, and waits for its receipt.
func (t *traffic) probe(ctx context.Context) error {
	m := t.newMessage("", t.newSubscriber())
	err := t.send(ctx, m)
	if err != nil {
		return err
	}
	return t.application.awaitReceipt(ctx, m.id)
}
