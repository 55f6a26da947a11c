package control

import (
	"context"
	"time"
)

// SMPP answers GET /v1/smpp at an SMSC.
type SMPP struct {
	Address  string        `json:"address"`  // HOST:PORT, or none
	Accounts []SMPPAccount `json:"accounts"` // by system_id
	Sessions []SMPPSession `json:"sessions"` // those that are bound, oldest first
	Refusals []SMPPRefusal `json:"refusals"` // the latest, with the warnings, oldest first
}

// SMPPAccount is an account without its password.
type SMPPAccount struct {
	SystemID   string   `json:"system_id"`
	Numbers    []string `json:"numbers,omitzero"`     // prefixes that it owns
	ShortCodes []string `json:"short_codes,omitzero"` // exact numbers that it owns
	Window     int      `json:"window"`
	Throttle   int      `json:"throttle,omitzero"`
	Sessions   int      `json:"sessions"`
	Waiting    int      `json:"waiting"` // messages and delivery receipts that it has not taken yet
}

// SMPPSession is a connection that is bound.
type SMPPSession struct {
	Account    string    `json:"account"`
	Bind       string    `json:"bind"` // transceiver, transmitter or receiver
	Peer       string    `json:"peer"` // HOST:PORT
	SystemType string    `json:"system_type,omitzero"`
	Since      time.Time `json:"since"`
	Submitted  uint64    `json:"submitted"`  // submissions that were accepted
	Refused    uint64    `json:"refused"`    // requests of any kind
	Delivered  uint64    `json:"delivered"`  // deliver_sm sent
	Unanswered int       `json:"unanswered"` // of those
}

// SMPPRefusal is a request that was refused, or one that was accepted with a warning.
// Those that differ only in time and peer are one entry, with the latest time and peer.
type SMPPRefusal struct {
	Time    time.Time `json:"time"`
	Count   uint64    `json:"count"`
	Warning bool      `json:"warning,omitzero"` // the request was accepted, but Field had no effect or a doubtful one
	Account string    `json:"account"`          // the system_id that the client gave, if any
	Peer    string    `json:"peer"`
	Command string    `json:"command"` // like submit_sm
	Status  string    `json:"status"`  // like ESME_RINVDSTADR
	Field   string    `json:"field"`   // the parameter's name in SMPP 3.4
	Cause   string    `json:"cause"`
	Fix     string    `json:"fix"`
}

// SMPP describes the SMPP side of an SMSC: the named one, or else the first.
func (f *Fleet) SMPP(ctx context.Context, name string) (SMPP, error) {
	c, err := f.smsc(name)
	if err != nil {
		return SMPP{}, err
	}
	return Get[SMPP](ctx, c, "/v1/smpp")
}
