package control

import (
	"context"
	"fmt"
	"time"

	"github.com/smslab/smslab/internal/lab"
	gsmmap "github.com/smslab/smslab/map"
)

// Queue answers GET /v1/messages at an SMSC. Each part is one message.
type Queue struct {
	Waiting []Stored `json:"waiting"`
	Ended   []Stored `json:"ended"` // the latest
	// The totals count those too that the request's limit leaves out.
	WaitingTotal int `json:"waiting_total"`
	EndedTotal   int `json:"ended_total"`
}

// Stored is a message that an SMSC holds or held.
type Stored struct {
	ID       uint64 `json:"id"`
	From     string `json:"from"`
	To       string `json:"to"`
	Text     string `json:"text"`
	State    State  `json:"state"` // pending, delivered, failed, expired, replaced, deleted or rejected
	Attempts int    `json:"attempts"`
	Error    string `json:"error,omitzero"` // of the last attempt
	// MAPError is the error of the HLR or the serving node behind Error.
	MAPError gsmmap.ErrorCode `json:"map_error,omitzero"`
	Expires  time.Time        `json:"expires"`
	// StatusReport marks a report to To on the message that they sent to From.
	StatusReport bool `json:"status_report,omitzero"`
}

// StoredMessage answers GET /v1/messages/{id}. The id of an SMPP message stands for all its parts.
type StoredMessage struct {
	Stored
	Parts   int    `json:"parts"`
	Account string `json:"account,omitzero"` // that submitted it over SMPP
}

// The states that only a stored message has.
const (
	Replaced State = "replaced"
	Deleted  State = "deleted"
	Rejected State = "rejected"
)

// Queue returns the messages of an SMSC: the named one, or else the first.
func (f *Fleet) Queue(ctx context.Context, name string) (Queue, error) {
	return f.queue(ctx, name, "")
}

// QueueUpTo is Queue with at most limit messages that wait, the oldest, and as many that ended.
func (f *Fleet) QueueUpTo(ctx context.Context, name string, limit int) (Queue, error) {
	return f.queue(ctx, name, fmt.Sprint("?limit=", limit))
}

func (f *Fleet) queue(ctx context.Context, name, query string) (Queue, error) {
	c, err := f.smsc(name)
	if err != nil {
		return Queue{}, err
	}
	return Get[Queue](ctx, c, "/v1/messages"+query)
}

// StoredMessage returns one message of an SMSC, which waits or has ended.
func (f *Fleet) StoredMessage(ctx context.Context, name string, id uint64) (StoredMessage, error) {
	c, err := f.smsc(name)
	if err != nil {
		return StoredMessage{}, err
	}
	return Get[StoredMessage](ctx, c, fmt.Sprint("/v1/messages/", id))
}

func (f *Fleet) smsc(name string) (*Client, error) {
	if name == "" {
		return f.Role(lab.SMSC)
	}
	return f.Element(name)
}
