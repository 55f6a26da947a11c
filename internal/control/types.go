// Package control is the HTTP and JSON API that every element serves: its types, a
// client for one element, and a Fleet that acts on a whole lab.
package control

import (
	"github.com/smslab/smslab/internal/lab"
)

// Status answers GET /v1/status.
type Status struct {
	Name      string   `json:"name"`
	Role      lab.Role `json:"role"`
	Version   string   `json:"version"`
	Transport string   `json:"transport,omitzero"`
	Listen    string   `json:"listen,omitzero"`
	Control   string   `json:"control"`
	SMPP      string   `json:"smpp,omitzero"`
	CBSP      string   `json:"cbsp,omitzero"`
	Links     []Link   `json:"links"`
	// Sent and Received count messages between elements since the last reset. A lab is
	// idle when its sums agree.
	Sent        uint64        `json:"sent"`
	Received    uint64        `json:"received"`
	ClockOffset lab.Duration  `json:"clock_offset"`
	NextTimer   *lab.Duration `json:"next_timer,omitzero"`
	// TraceAfter is the seq of the last event before the trace started anew.
	TraceAfter uint64 `json:"trace_after,omitzero"`
}

// Health answers GET /healthz.
type Health struct {
	OK bool `json:"ok"`
}

// Trace switches an element's trace.
type Trace struct {
	On *bool `json:"on"`
	// Whole keeps the events of a flood too, up to a far higher bound.
	Whole bool `json:"whole,omitzero"`
}

// Link is the state of one link to a neighbour.
type Link struct {
	Name     string `json:"name"`
	Up       bool   `json:"up"`
	Accepted bool   `json:"accepted,omitzero"` // the other end dials
	State    string `json:"state"`
	Error    string `json:"error,omitzero"`
}

// LinkChange is the body of PUT /v1/links/{peer}.
type LinkChange struct {
	Up *bool `json:"up"`
}

// Clock is the body of POST /v1/clock. With Hold, timers wait for a request without it.
type Clock struct {
	Advance lab.Duration `json:"advance,omitzero"`
	Hold    bool         `json:"hold,omitzero"`
}

// State is how far a message has come.
type State string

// The states of a submission and of a stored message.
const (
	Pending   State = "pending"
	Accepted  State = "accepted"
	Delivered State = "delivered"
	Failed    State = "failed"
	Expired   State = "expired"
)

// Problem is the body of every error answer.
type Problem struct {
	Message string `json:"error"`
	Code    int    `json:"-"` // the HTTP status
}

func (p *Problem) Error() string { return p.Message }
