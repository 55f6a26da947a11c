package control

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"syscall"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/text/suggest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// Message is a short message to send: from a handset (POST /v1/handsets/{subscriber}/messages),
// through the SMSC (POST /v1/messages), or in one attempt by a GMSC
// (POST /v1/deliveries).
type Message struct {
	From string    `json:"from,omitzero"` // a handset needs none
	To   string    `json:"to"`
	Text string    `json:"text,omitzero"`
	Data field.Hex `json:"data,omitzero"`
	TPDU field.Hex `json:"tpdu,omitzero"` // a whole SMS-SUBMIT or SMS-COMMAND

	Alphabet alphabet.Alphabet `json:"alphabet,omitzero"` // by default the smallest that holds the text
	Language alphabet.Language `json:"language,omitzero"` // national shift tables
	Class    tpdu.Class        `json:"class,omitzero"`
	DCS      tpdu.DCS          `json:"dcs,omitzero"`
	Ref16    bool              `json:"ref16,omitzero"` // a 16-bit concatenation reference
	Ports    *tpdu.Ports       `json:"ports,omitzero"`
	MWI      *Indication       `json:"mwi,omitzero"`

	StatusReport     bool          `json:"status_report,omitzero"`
	RejectDuplicates bool          `json:"reject_duplicates,omitzero"`
	ReplyPath        bool          `json:"reply_path,omitzero"`
	Priority         bool          `json:"priority,omitzero"`
	Validity         tpdu.Validity `json:"validity,omitzero"`
	PID              tpdu.PID      `json:"pid,omitzero"`
	MR               *uint8        `json:"mr,omitzero"`

	SC  string `json:"sc,omitzero"`  // an SMSC's name, or from a handset any number
	Via string `json:"via,omitzero"` // the serving node to send through
}

// Indication says how many messages wait elsewhere (TS 23.040 9.2.3.24.2).
type Indication struct {
	Kind    tpdu.WaitingKind `json:"kind"`
	Count   uint8            `json:"count"`
	Discard bool             `json:"discard,omitzero"` // do not store the text
}

// Content is m as the roles take it.
func (m *Message) Content(cfg *lab.Config) (c network.Content, err error) {
	if m.Text != "" && len(m.Data) > 0 {
		return c, errors.New("give text or data, not both")
	}
	c = network.Content{
		Text: m.Text, Data: m.Data, TPDU: m.TPDU,
		Options:      sms.Options{Alphabet: m.Alphabet, Class: m.Class, DCS: m.DCS, WideRef: m.Ref16, Header: m.header()},
		StatusReport: m.StatusReport, RejectDuplicates: m.RejectDuplicates, ReplyPath: m.ReplyPath,
		Priority: m.Priority, Validity: m.Validity, PID: m.PID,
	}
	if m.MR != nil {
		c.MR = optional.Some(*m.MR)
	}
	if m.Via != "" && cfg.Elements[m.Via] == nil {
		return c, fmt.Errorf("via: %w", suggest.Unknown("element", m.Via, cfg.Names(lab.VMSC, lab.SGSN)))
	}
	var number lab.Number
	if sc := cfg.Elements[m.SC]; sc != nil {
		number = sc.GT
	} else if m.SC == "" {
		return c, nil
	} else if number.UnmarshalText([]byte(m.SC)) != nil {
		return c, fmt.Errorf("sc: %w; or give a number", suggest.Unknown("SMSC", m.SC, cfg.Names(lab.SMSC)))
	}
	c.SC = gsmmap.International(number.Digits)
	return c, nil
}

func (m *Message) header() (h tpdu.Header) {
	if m.Ports != nil {
		h = h.WithPorts(*m.Ports)
	}
	if w := m.MWI; w != nil {
		const store = 0x80
		kind := byte(w.Kind) | store
		if w.Discard {
			kind &^= store
		}
		h = h.With(tpdu.IEISpecial, kind, w.Count)
	}
	charset := m.Language.Charset(m.Text)
	if charset.Single != alphabet.DefaultLanguage {
		h = h.With(tpdu.IEISingleShift, byte(charset.Single))
	}
	if charset.Locking != alphabet.DefaultLanguage {
		h = h.With(tpdu.IEILockingShift, byte(charset.Locking))
	}
	return h
}

// Send starts a message on its way: from the handset if From is a subscriber's name, or the number
// of one who has no name; else from the SMSC. To may be a subscriber's name too.
func (f *Fleet) Send(ctx context.Context, m Message) (s Submission, err error) {
	s, sent, err := f.sendFromUnnamed(ctx, m)
	if sent {
		return s, err
	}
	from, element, path := m.From, m.Via, handsetPath(m.From, "/messages")
	switch {
	case f.lab.Subscribers[from] == nil && f.lab.Elements[m.SC] != nil:
		element, path = m.SC, "/v1/messages"
	case f.lab.Subscribers[from] == nil:
		element, path = f.lab.First(lab.SMSC), "/v1/messages"
	case m.Via == "":
		err = f.handset(ctx, http.MethodPost, from, "/messages", m, &s)
		return s, err
	}
	if element == "" {
		return s, fmt.Errorf("the lab has no SMSC to send a message from %q", from)
	}
	c, err := f.Element(element)
	if err == nil {
		err = c.Call(ctx, http.MethodPost, path, m, &s)
	}
	return s, err
}

// sendFromUnnamed asks the serving nodes, since only the running lab knows all its subscribers.
func (f *Fleet) sendFromUnnamed(ctx context.Context, m Message) (s Submission, sent bool, err error) {
	if _, named := f.lab.FindSubscriber(m.From); named != nil || len(f.lab.Readings(m.From)) == 0 {
		return s, false, nil
	}
	err = f.atServingNodes(m.From, true, func(c *Client) error {
		if m.Via != "" && m.Via != c.name {
			return &Problem{Code: http.StatusNotFound}
		}
		return c.Call(ctx, http.MethodPost, handsetPath(m.From, "/messages"), m, &s)
	})
	return s, !hasNoHandset(err) && !errors.Is(err, syscall.ECONNREFUSED), err
}
