package control

import (
	"context"
	"time"

	"github.com/smslab/smslab/internal/lab"
)

// Queue answers GET /v1/messages at a service centre. Each part is one message.
type Queue struct {
	Waiting []Stored `json:"waiting"`
	Ended   []Stored `json:"ended"` // the latest
}

// Stored is a message that a service centre holds or held.
type Stored struct {
	ID       uint64 `json:"id"`
	From     string `json:"from"`
	To       string `json:"to"`
	Text     string `json:"text"`
	State    State  `json:"state"` // pending, delivered, failed or expired
	Attempts int    `json:"attempts"`
	Error    string `json:"error,omitzero"` // of the last attempt
}

// Record is a message or an alert that reached an IWMSC with no service centre, at GET /v1/records.
type Record struct {
	ID     uint64    `json:"id"`
	Time   time.Time `json:"time"`
	Alert  bool      `json:"alert,omitzero"`
	MSISDN string    `json:"msisdn"`
	SC     string    `json:"sc"`
	To     string    `json:"to,omitzero"`
	Text   string    `json:"text,omitzero"`
	TPDU   Hex       `json:"tpdu,omitzero"`
}

// Delivery answers POST /v1/deliveries.
type Delivery struct {
	State State  `json:"state"`
	Error string `json:"error,omitzero"`
}

// Queue returns the messages of the service centre.
func (f *Fleet) Queue(ctx context.Context) (Queue, error) {
	c, err := f.Role(lab.SMSC)
	if err != nil {
		return Queue{}, err
	}
	return Get[Queue](ctx, c, "/v1/messages")
}
