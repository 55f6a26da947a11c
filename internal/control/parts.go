package control

import (
	"context"
	"fmt"
	"net/http"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/network/mobile"
	gsmmap "github.com/smslab/smslab/map"
)

// These calls see a handset as a modem does. Of one that is on two paths they see the VMSC's side.

// Part is one TPDU in a handset's memory, exactly as it was received or written.
type Part struct {
	Index  int               `json:"index,omitzero"` // from 1; the lowest free one is used again
	Status mobile.PartStatus `json:"status"`
	SC     gsmmap.Address    `json:"sc,omitzero"`
	TPDU   field.Hex         `json:"tpdu,omitzero"`
}

// Storage answers GET /v1/handsets/{subscriber}/parts.
type Storage struct {
	Parts []Part         `json:"parts"` // by index
	Used  int            `json:"used"`
	Limit *int           `json:"limit,omitzero"`
	SC    gsmmap.Address `json:"sc,omitzero"` // the handset's usual SMSC
}

// Arrival is a TPDU that a handset has taken. With neither Index nor Report it is of class 0.
type Arrival struct {
	Index  int            `json:"index,omitzero"`  // where it is stored
	Report bool           `json:"report,omitzero"` // an SMS-STATUS-REPORT
	SC     gsmmap.Address `json:"sc,omitzero"`
	TPDU   field.Hex      `json:"tpdu"`
	Held   int            `json:"held,omitzero"` // its number, if the network waits for an Acknowledgement
}

// Terminal is the body of PUT /v1/handsets/{subscriber}/terminal.
type Terminal struct {
	Acknowledges bool `json:"acknowledges"` // in the handset's place
}

// Acknowledgement is the body of POST /v1/handsets/{subscriber}/acknowledge.
type Acknowledgement struct {
	Held   int       `json:"held"`            // as the arrival has it
	Refuse bool      `json:"refuse,omitzero"` // RP-ERROR, and not RP-ACK
	TPDU   field.Hex `json:"tpdu,omitzero"`   // an SMS-DELIVER-REPORT
}

// Arrivals answers GET /v1/handsets/{subscriber}/arrivals?after=LAST&wait=DURATION.
type Arrivals struct {
	Arrivals []Arrival `json:"arrivals"`
	Last     int       `json:"last"` // the next call's after
}

// FromNow, as after, starts watching: the answer comes at once, and has only Last.
const FromNow = -1

// RawSubmission is the body of POST /v1/handsets/{subscriber}/submit.
type RawSubmission struct {
	SC   gsmmap.Address `json:"sc,omitzero"` // by default the usual one
	TPDU field.Hex      `json:"tpdu"`        // SMS-SUBMIT or SMS-COMMAND; a TP-MR of zero is filled in
}

// Storage lists what a handset stores.
func (f *Fleet) Storage(ctx context.Context, id string) (s Storage, err error) {
	err = f.handset(ctx, http.MethodGet, id, "/parts", nil, &s)
	return s, err
}

// WritePart stores a part and returns its index. A full memory is a Problem with code 507.
func (f *Fleet) WritePart(ctx context.Context, id string, p Part) (index int, err error) {
	err = f.handset(ctx, http.MethodPost, id, "/parts", p, &p)
	return p.Index, err
}

// MarkPart sets a part's status. An empty index is a Problem with code 404.
func (f *Fleet) MarkPart(ctx context.Context, id string, index int, status mobile.PartStatus) error {
	return f.handset(ctx, http.MethodPatch, id, fmt.Sprint("/parts/", index), Part{Status: status}, nil)
}

// DeletePart frees an index, and sends RP-SMMA if a message was refused for lack of room.
// An empty index is a Problem with code 404.
func (f *Fleet) DeletePart(ctx context.Context, id string, index int) error {
	return f.handset(ctx, http.MethodDelete, id, fmt.Sprint("/parts/", index), nil, nil)
}

// Arrivals waits up to wait for what a handset takes after an earlier answer's Last.
func (f *Fleet) Arrivals(ctx context.Context, id string, after int, wait time.Duration) (a Arrivals, err error) {
	err = f.handset(ctx, http.MethodGet, id, fmt.Sprintf("/arrivals?after=%d&wait=%dms", after, wait.Milliseconds()), nil, &a)
	return a, err
}

// Submit has a handset send a TPDU, and waits for the outcome. A handset that is off is a
// Problem with code 409.
func (f *Fleet) Submit(ctx context.Context, id string, raw RawSubmission) (s Submission, err error) {
	err = f.handset(ctx, http.MethodPost, id, "/submit", raw, &s)
	return s, err
}

// SetTerminal says who acknowledges what a handset takes.
func (f *Fleet) SetTerminal(ctx context.Context, id string, t Terminal) error {
	return f.handset(ctx, http.MethodPut, id, "/terminal", t, nil)
}

// Acknowledge answers an arrival. One that is no longer held is a Problem with code 409.
func (f *Fleet) Acknowledge(ctx context.Context, id string, a Acknowledgement) error {
	return f.handset(ctx, http.MethodPost, id, "/acknowledge", a, nil)
}
