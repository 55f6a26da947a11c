package smslabtest

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/ring"
)

// Message is a whole message that a handset has received.
type Message struct {
	From    string // a sender ID, or a number with its + if it is international
	Text    string
	Data    []byte // of an 8-bit message
	Parts   int
	Arrived time.Time

	_ struct{} // more fields may come
}

// A Filter narrows down the messages of an inbox.
type Filter struct{ apply func(*control.InboxQuery) }

// From takes only messages from a sender: a sender ID, a number or a subscriber's name.
func From(sender string) Filter { return Filter{func(q *control.InboxQuery) { q.From = sender }} }

// Since takes only messages that arrived after a time, such as time.Now() before your code sends.
func Since(t time.Time) Filter { return Filter{func(q *control.InboxQuery) { q.Since = t }} }

func (l *Lab) search(t testing.TB, subscriber string, q control.InboxQuery, wait time.Duration, filters []Filter) (found control.Inbox) {
	t.Helper()
	for _, f := range filters {
		f.apply(&q)
	}
	l.act(t, func(ctx context.Context, fleet *control.Fleet) (err error) {
		fleet.SettleBriefly(ctx) // a message that is on its way is newer than those that are there
		found, err = fleet.SearchInbox(ctx, subscriber, q, wait)
		return err
	})
	return found
}

// WaitForText returns the first group of a regular expression in the newest message that matches it,
// or that message's whole text if there is no group. The subscriber is given by name or number.
//
// The message may have come before the call. The test ends if none comes in time: see [WithTimeout].
func (l *Lab) WaitForText(t testing.TB, subscriber, pattern string, filters ...Filter) string {
	t.Helper()
	re, err := regexp.Compile(pattern)
	must(t, err)
	found := l.search(t, subscriber, control.InboxQuery{Match: re}, l.timeout, filters)
	if len(found.Messages) == 0 {
		var others strings.Builder
		for _, m := range ring.Latest(l.Inbox(t, subscriber), 5) {
			fmt.Fprintf(&others, "\n  it has, from %q: %q", m.From, m.Text)
		}
		t.Fatalf("smslab: %s has no message that matches `%s` after %v%s%s", subscriber, pattern, l.timeout, found.Obstacle(), &others)
		return ""
	}
	return found.Newest().Match
}

// Inbox returns the whole messages that a handset has now, oldest first.
func (l *Lab) Inbox(t testing.TB, subscriber string, filters ...Filter) (messages []Message) {
	t.Helper()
	for _, m := range l.search(t, subscriber, control.InboxQuery{}, 0, filters).Messages {
		messages = append(messages, Message{From: m.From, Text: m.Text, Data: m.Data, Parts: m.Parts, Arrived: m.Arrived})
	}
	return messages
}

// ClearInbox deletes all messages of a handset.
func (l *Lab) ClearInbox(t testing.TB, subscriber string) {
	t.Helper()
	l.act(t, func(ctx context.Context, fleet *control.Fleet) error {
		return fleet.Delete(ctx, control.Place{Subscriber: subscriber}, 0)
	})
}
