package scenario

import (
	"cmp"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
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

func (w statusReport) compare(d *differences, at string, got control.StatusReport) {
	d.compareAddress(at+"to", w.To, got.To)
	compareValue(d, at+"mr", w.MR, got.MR)
	compareValue(d, at+"status", w.Status, got.Status)
	compareValue(d, at+"command", w.Command, got.Command)
}

func (statusReport) describe(r control.StatusReport) string {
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
	State   *state             `json:"state"`
	RPCause *rp.Cause          `json:"rp_cause"`
	FCS     *tpdu.FailureCause `json:"tp_fcs"`
	Status  *tpdu.Status       `json:"status"`
}

func (w handsetState) compare(got control.Handset, d *differences) {
	w.visitorState.compare(got.Visitor, d)
	compareValue(d, "memory_full", w.MemoryFull, got.MemoryFull)
	compareValue(d, "stored", w.Stored, got.Stored)
	compareList(d, "inbox", w.Inbox, got.Inbox)
	compareList(d, "sent", w.Sent, got.Sent)
	compareList(d, "displayed", w.Displayed, got.Displayed)
	compareList(d, "reports", w.Reports, got.Reports)
	compareValue(d, "waiting", w.Waiting, got.Waiting)
}

func (w received) compare(d *differences, at string, got control.Received) {
	d.compareAddress(at+"from", w.From, got.From)
	compareValue(d, at+"text", w.Text, got.Text)
	if w.Data != nil && !slices.Equal(*w.Data, got.Data) {
		d.add(at+"data", show(*w.Data), show(got.Data))
	}
	if w.Alphabet != nil && w.Alphabet.String() != got.Alphabet {
		d.add(at+"alphabet", w.Alphabet.String(), got.Alphabet)
	}
	compareValue(d, at+"parts", w.Parts, got.Parts)
	d.compareAddress(at+"sc", w.SC, got.SC)
	compareValue(d, at+"class", w.Class, got.Class)
	compareValue(d, at+"pid", w.PID, got.PID)
	compareValue(d, at+"ports", w.Ports, *cmp.Or(got.Ports, &tpdu.Ports{}))
	compareValue(d, at+"reply_path", w.ReplyPath, got.ReplyPath)
	if w.Complete == nil {
		w.Complete = new(true) // a message with a part missing must not pass unnoticed
	}
	compareValue(d, at+"complete", w.Complete, got.Complete)
}

func (received) describe(m control.Received) string {
	if len(m.Data) > 0 {
		return "from " + m.From + ": " + show(m.Data)
	}
	return "from " + m.From + ": " + show(m.Text)
}

func (w submission) compare(d *differences, at string, got control.Submission) {
	d.compareAddress(at+"to", w.To, got.To)
	compareValue(d, at+"parts", w.Parts, got.Parts)
	compareValue(d, at+"state", w.State, state(got.State))
	compareValue(d, at+"rp_cause", w.RPCause, rp.Cause(got.RPCause))
	compareValue(d, at+"tp_fcs", w.FCS, got.FCS)
	if got.Status != nil {
		compareValue(d, at+"status", w.Status, *got.Status)
	} else if w.Status != nil {
		d.add(at+"status", w.Status.String(), "no report")
	}
}

func (submission) describe(m control.Submission) string { return "to " + m.To + ": " + string(m.State) }
