package control

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sms/tpdu"
)

// Handset is a handset and its VLR record, at GET /v1/handsets/{subscriber}.
type Handset struct {
	Name   string `json:"name"`
	MSISDN string `json:"msisdn"`
	IMSI   string `json:"imsi"`
	Visitor
	Memory     *int           `json:"memory,omitzero"` // the limit, in stored parts
	Stored     int            `json:"stored"`
	MemoryFull bool           `json:"memory_full"` // the SIM's flag, TS 23.040 10.3
	Inbox      []Received     `json:"inbox"`
	Sent       []Submission   `json:"sent"`
	Displayed  []Received     `json:"displayed"` // class 0 messages, which are not stored
	Reports    []StatusReport `json:"reports"`
	Waiting    Waiting        `json:"waiting"`
}

// Received is a message in an inbox, with its parts joined.
type Received struct {
	ID       int       `json:"id"`
	From     string    `json:"from"` // +447700900101, or an alphanumeric sender
	Text     string    `json:"text"`
	Data     field.Hex `json:"data,omitzero"`
	Alphabet string    `json:"alphabet"` // gsm7, 8bit or ucs2
	Parts    int       `json:"parts"`
	Complete bool      `json:"complete"`
	Time     time.Time `json:"time"` // TP-SCTS

	SC        string      `json:"sc"`
	Class     tpdu.Class  `json:"class,omitzero"`
	PID       tpdu.PID    `json:"pid,omitzero"`
	Ports     *tpdu.Ports `json:"ports,omitzero"`
	ReplyPath bool        `json:"reply_path,omitzero"`

	At string `json:"-"` // the node that has it, if the handset is on two paths; each counts its own IDs
}

// StatusReport is what an SMSC has told a handset of one part that it sent.
type StatusReport struct {
	To      string      `json:"to"`
	MR      uint8       `json:"mr"`
	Status  tpdu.Status `json:"status"`
	Command bool        `json:"command,omitzero"` // it answers an SMS-COMMAND
}

// Waiting counts the messages that a handset has been told wait elsewhere.
type Waiting struct {
	Voicemail uint8 `json:"voicemail"`
	Fax       uint8 `json:"fax"`
	Email     uint8 `json:"email"`
	Other     uint8 `json:"other"`
}

// Submission is how a handset's own message fared.
type Submission struct {
	ID      int               `json:"id"`
	To      string            `json:"to"`
	Parts   int               `json:"parts"`
	MR      uint8             `json:"mr,omitzero"` // TP-MR of the first part, once that has left
	State   State             `json:"state"`       // pending, accepted or failed
	RPCause uint8             `json:"rp_cause,omitzero"`
	FCS     tpdu.FailureCause `json:"tp_fcs,omitzero"`
	Error   string            `json:"error,omitzero"`
	Status  *tpdu.Status      `json:"status,omitzero"` // of the latest status report
}

// Memory is the body of PUT /v1/handsets/{subscriber}/memory. No limit lifts it.
type Memory struct {
	Limit *int `json:"limit,omitzero"`
	SIM   bool `json:"sim,omitzero"` // the limit is that of class 2 messages
}

// UnmarshalNode also takes none for the limit.
func (m *Memory) UnmarshalNode(n *yamlx.Node) error {
	type keys Memory
	rest := *n
	rest.Pairs = slices.DeleteFunc(slices.Clone(n.Pairs), func(p yamlx.Pair) bool { return p.Key.Text == "limit" && p.Value.Text == lab.None })
	return yamlx.Decode(&rest, (*keys)(m))
}

// SetMemory limits how many parts a handset stores.
func (f *Fleet) SetMemory(ctx context.Context, id string, m Memory) error {
	return f.onEachPath(ctx, http.MethodPut, id, "/memory", m)
}

// Delete removes one message from an inbox by its ID, or all of them if that is 0.
func (f *Fleet) Delete(ctx context.Context, p Place, message int) error {
	if message == 0 {
		return f.actAt(ctx, http.MethodDelete, p, "/inbox", nil)
	}
	return f.actAt(ctx, http.MethodDelete, p, fmt.Sprint("/inbox/", message), nil)
}

// Handset returns a handset with its inbox and its VLR record. Of one that is at an SGSN
// too, it adds what came that way.
func (f *Fleet) Handset(ctx context.Context, id string) (Handset, error) {
	return f.readHandset(ctx, id, "")
}

// HandsetWithLatest is Handset with only the newest n messages of each inbox and display.
func (f *Fleet) HandsetWithLatest(ctx context.Context, id string, n int) (Handset, error) {
	return f.readHandset(ctx, id, fmt.Sprint("?latest=", n))
}

func (f *Fleet) readHandset(ctx context.Context, id, query string) (Handset, error) {
	var all []Handset
	var nodes []string
	err := f.atServingNodes(id, false, func(c *Client) error {
		h, err := Get[Handset](ctx, c, handsetPath(id, "")+query)
		if err == nil {
			all = append(all, h)
			nodes = append(nodes, c.name)
		}
		return err
	})
	if err != nil {
		return Handset{}, err
	}
	for i := 0; len(all) > 1 && i < len(all); i++ {
		for j := range all[i].Inbox {
			all[i].Inbox[j].At = nodes[i]
		}
	}
	h := all[0]
	for _, other := range all[1:] {
		h.Inbox = append(h.Inbox, other.Inbox...)
		h.Displayed = append(h.Displayed, other.Displayed...)
		h.Sent = append(h.Sent, other.Sent...)
		h.Reports = append(h.Reports, other.Reports...)
		h.Charging = append(h.Charging, other.Charging...)
		h.Stored += other.Stored
	}
	return h, nil
}
