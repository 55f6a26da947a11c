// Package control is the HTTP and JSON API that every element serves: its types, a
// client for one element, and a Fleet that acts on a whole lab.
package control

import (
	"encoding/hex"
	"fmt"
	"strings"
	"time"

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
	Links     []Link   `json:"links"`
	// Sent and Received count messages between elements since the last reset. A lab is
	// idle when its sums agree.
	Sent        uint64    `json:"sent"`
	Received    uint64    `json:"received"`
	ClockOffset Duration  `json:"clock_offset"`
	NextTimer   *Duration `json:"next_timer,omitzero"`
}

// Link is the state of one link to a neighbour.
type Link struct {
	Name     string `json:"name"`
	Up       bool   `json:"up"`
	Accepted bool   `json:"accepted,omitzero"` // the other end dials
	State    string `json:"state"`
	Error    string `json:"error,omitzero"`
}

// LinkChange is the body of PUT /v1/links/{name}.
type LinkChange struct {
	Cut bool `json:"cut"`
}

// Clock is the body of POST /v1/clock. With Hold, timers wait for a request without it.
type Clock struct {
	Advance Duration `json:"advance,omitzero"`
	Hold    bool     `json:"hold,omitzero"`
}

// Subscription is what the HLR knows, at GET /v1/subscribers/{id}.
type Subscription struct {
	MSISDN     string   `json:"msisdn"`
	IMSI       string   `json:"imsi"`
	MSC        string   `json:"msc,omitzero"`
	MNRF       bool     `json:"mnrf"`
	MCEF       bool     `json:"mcef"`
	MNRR       *uint8   `json:"mnrr,omitzero"` // TS 23.040 3.3.2
	WaitingSCs []string `json:"waiting_scs"`
}

// Handset is a handset and its VLR record, at GET /v1/handsets/{id}.
type Handset struct {
	Name       string       `json:"name"`
	MSISDN     string       `json:"msisdn"`
	IMSI       string       `json:"imsi"`
	Attached   bool         `json:"attached"`
	VLRMNRF    bool         `json:"vlr_mnrf"`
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

// Problem is the body of every error answer.
type Problem struct {
	Message string `json:"error"`
	Code    int    `json:"-"` // the HTTP status
}

func (p *Problem) Error() string { return p.Message }

// Duration is a time.Duration written like 2h or 1.5s.
type Duration time.Duration

// MarshalText writes d like 2h0m0s.
func (d Duration) MarshalText() ([]byte, error) { return []byte(time.Duration(d).String()), nil }

// UnmarshalText reads a duration that is not negative.
func (d *Duration) UnmarshalText(text []byte) error {
	v, err := time.ParseDuration(string(text))
	if err != nil || v < 0 {
		return fmt.Errorf("%q is not a duration: write it like 30s, 5m or 2h", text)
	}
	*d = Duration(v)
	return nil
}

// Hex is octets written as hex digits.
type Hex []byte

// MarshalText writes h in lower case.
func (h Hex) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, h), nil }

// UnmarshalText reads hex digits, with any white space between them.
func (h *Hex) UnmarshalText(text []byte) error {
	b, err := hex.DecodeString(strings.Join(strings.Fields(string(text)), ""))
	if err != nil {
		return fmt.Errorf("%q is not hex: write two digits an octet, like 0a1b", text)
	}
	*h = b
	return nil
}
