package control

import (
	"context"
	"fmt"
	"net/http"
	"time"

	"github.com/smslab/smslab/internal/lab"
)

// Handset is a handset and its VLR record, at GET /v1/handsets/{id}.
type Handset struct {
	Name   string `json:"name"`
	MSISDN string `json:"msisdn"`
	IMSI   string `json:"imsi"`
	Visitor
	Memory     *int         `json:"memory,omitzero"` // the limit, in stored parts
	Stored     int          `json:"stored"`
	MemoryFull bool         `json:"memory_full"` // the SIM's flag, TS 23.040 10.3
	Inbox      []Received   `json:"inbox"`
	Sent       []Submission `json:"sent"`
}

// Received is a message in an inbox, with its parts joined.
type Received struct {
	ID       int       `json:"id"`
	From     string    `json:"from"` // +447700900101, or an alphanumeric sender
	Text     string    `json:"text"`
	Data     Hex       `json:"data,omitzero"`
	Alphabet string    `json:"alphabet"` // gsm7, 8bit or ucs2
	Parts    int       `json:"parts"`
	Complete bool      `json:"complete"`
	Time     time.Time `json:"time"` // TP-SCTS
}

// Submission is how a handset's own message fared.
type Submission struct {
	ID      int    `json:"id"`
	To      string `json:"to"`
	Parts   int    `json:"parts"`
	State   State  `json:"state"` // pending, accepted or failed
	RPCause uint8  `json:"rp_cause,omitzero"`
	Error   string `json:"error,omitzero"`
}

// Message is a short message to send: from a handset (POST /v1/handsets/{id}/messages),
// through the service centre (POST /v1/messages), or in one attempt by a GMSC
// (POST /v1/deliveries).
type Message struct {
	From     string `json:"from,omitzero"` // a handset needs none
	To       string `json:"to"`
	Text     string `json:"text,omitzero"`
	Data     Hex    `json:"data,omitzero"`
	Alphabet string `json:"alphabet,omitzero"` // by default the smallest that holds the text
	Ref16    bool   `json:"ref16,omitzero"`    // a 16-bit concatenation reference
}

// Memory is the body of PUT /v1/handsets/{id}/memory. No limit lifts it.
type Memory struct {
	Limit *int `json:"limit,omitzero"`
}

// SetMemory limits how many parts a handset stores. nil lifts the limit.
func (f *Fleet) SetMemory(ctx context.Context, id string, limit *int) error {
	return f.handset(ctx, http.MethodPut, id, "/memory", Memory{limit}, nil)
}

// Delete removes one message from an inbox by its ID, or all of them if that is 0.
func (f *Fleet) Delete(ctx context.Context, id string, message int) error {
	path := "/inbox"
	if message != 0 {
		path = fmt.Sprint(path, "/", message)
	}
	return f.handset(ctx, http.MethodDelete, id, path, nil, nil)
}

// Handset returns a handset with its inbox and its VLR record.
func (f *Fleet) Handset(ctx context.Context, id string) (h Handset, err error) {
	err = f.handset(ctx, http.MethodGet, id, "", nil, &h)
	return h, err
}

// Send starts a message on its way: from the handset if From is a subscriber's name,
// else from the service centre. To may be a subscriber's name too.
func (f *Fleet) Send(ctx context.Context, m Message) (s Submission, err error) {
	if to := f.lab.Subscribers[m.To]; to != nil {
		m.To = "+" + to.MSISDN.String()
	}
	if from := m.From; f.lab.Subscribers[from] != nil {
		m.From = ""
		err = f.handset(ctx, http.MethodPost, from, "/messages", m, &s)
		return s, err
	}
	c, err := f.Role(lab.SMSC)
	if err == nil {
		err = c.Call(ctx, http.MethodPost, "/v1/messages", m, &s)
	}
	return s, err
}
