package scenario

import (
	"cmp"
	"slices"

	"context"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

type handsetState struct {
	visitorState
	MemoryFull *bool            `json:"memory_full"`
	Stored     *int             `json:"stored"`
	Inbox      *[]received      `json:"inbox"`
	Sent       *[]submission    `json:"sent"`
	Displayed  *[]received      `json:"displayed"`
	Reports    *[]statusReport  `json:"reports"`
	Waiting    *control.Waiting `json:"waiting"`
}

type statusReport struct {
	To      *string      `json:"to"`
	MR      *uint8       `json:"mr"`
	Status  *tpdu.Status `json:"status"`
	Command *bool        `json:"command"`
}

func (w statusReport) Compare(d *Differences, at string, got control.StatusReport) {
	d.CompareAddress(at+"to", w.To, got.To)
	CompareValue(d, at+"mr", w.MR, got.MR)
	CompareValue(d, at+"status", w.Status, got.Status)
	CompareValue(d, at+"command", w.Command, got.Command)
}

func (statusReport) Describe(r control.StatusReport) string {
	return "for " + r.To + ": " + r.Status.String()
}

type received struct {
	From      *string            `json:"from"`
	Text      *string            `json:"text"`
	Data      *field.Hex         `json:"data"`
	Alphabet  *alphabet.Alphabet `json:"alphabet"`
	Parts     *int               `json:"parts"`
	Complete  *bool              `json:"complete"`
	SC        *string            `json:"sc"`
	Class     *tpdu.Class        `json:"class"`
	PID       *tpdu.PID          `json:"pid"`
	Ports     *tpdu.Ports        `json:"ports"`
	ReplyPath *bool              `json:"reply_path"`
}

type submission struct {
	To      *string            `json:"to"`
	Parts   *int               `json:"parts"`
	State   *MessageState      `json:"state"`
	RPCause *rp.Cause          `json:"rp_cause"`
	FCS     *tpdu.FailureCause `json:"tp_fcs"`
	Status  *tpdu.Status       `json:"status"`
}

func (handsetState) Validate(*yamlx.Node, *lab.Config) error { return nil }

func (handsetState) Sources(subscriber string, cfg *lab.Config) []string {
	return hostsOf(subscriber, cfg)
}

func (w handsetState) Compare(ctx context.Context, fleet *control.Fleet, subscriber string, d *Differences) error {
	got, err := fleet.Handset(ctx, subscriber)
	if err != nil {
		return err
	}
	w.compare(got.Visitor, d)
	CompareValue(d, "memory_full", w.MemoryFull, got.MemoryFull)
	CompareValue(d, "stored", w.Stored, got.Stored)
	CompareList(d, "inbox", w.Inbox, got.Inbox)
	CompareList(d, "sent", w.Sent, got.Sent)
	CompareList(d, "displayed", w.Displayed, got.Displayed)
	CompareList(d, "reports", w.Reports, got.Reports)
	CompareValue(d, "waiting", w.Waiting, got.Waiting)
	return nil
}

func (w received) Compare(d *Differences, at string, got control.Received) {
	d.CompareAddress(at+"from", w.From, got.From)
	CompareValue(d, at+"text", w.Text, got.Text)
	d.Observe(at+"data", got.Data)
	if w.Data != nil && !slices.Equal(*w.Data, got.Data) {
		d.Add(at+"data", Show(*w.Data), Show(got.Data))
	}
	if w.Alphabet != nil && w.Alphabet.String() != got.Alphabet {
		d.Add(at+"alphabet", w.Alphabet.String(), got.Alphabet)
	}
	CompareValue(d, at+"parts", w.Parts, got.Parts)
	d.CompareAddress(at+"sc", w.SC, got.SC)
	CompareValue(d, at+"class", w.Class, got.Class)
	CompareValue(d, at+"pid", w.PID, got.PID)
	CompareValue(d, at+"ports", w.Ports, *cmp.Or(got.Ports, &tpdu.Ports{}))
	CompareValue(d, at+"reply_path", w.ReplyPath, got.ReplyPath)
	if w.Complete == nil {
		w.Complete = new(true) // a message with a part missing must not pass unnoticed
	}
	CompareValue(d, at+"complete", w.Complete, got.Complete)
}

func (received) Describe(m control.Received) string {
	if len(m.Data) > 0 {
		return "from " + m.From + ": " + Show(m.Data)
	}
	return "from " + m.From + ": " + Show(m.Text)
}

func (w submission) Compare(d *Differences, at string, got control.Submission) {
	d.CompareAddress(at+"to", w.To, got.To)
	CompareValue(d, at+"parts", w.Parts, got.Parts)
	CompareValue(d, at+"state", w.State, MessageState(got.State))
	CompareValue(d, at+"rp_cause", w.RPCause, rp.Cause(got.RPCause))
	CompareValue(d, at+"tp_fcs", w.FCS, got.FCS)
	if got.Status != nil {
		CompareValue(d, at+"status", w.Status, *got.Status)
	} else if w.Status != nil {
		d.Add(at+"status", w.Status.String(), "no report")
	}
}

func (submission) Describe(m control.Submission) string { return "to " + m.To + ": " + string(m.State) }

// MessageState is a control.State that refuses a misspelling.
type MessageState control.State

// UnmarshalText reads a state by its name.
func (s *MessageState) UnmarshalText(text []byte) error {
	valid := []string{
		string(control.Pending), string(control.Accepted), string(control.Delivered), string(control.Failed), string(control.Expired),
		string(control.Replaced), string(control.Deleted), string(control.Rejected),
	}
	*s = MessageState(text)
	if !slices.Contains(valid, string(text)) {
		return suggest.Unknown("state", string(text), valid)
	}
	return nil
}
