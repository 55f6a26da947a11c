package scenario

import (
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/rp"
)

type handsetState struct {
	visitorState
	MemoryFull *bool         `json:"memory_full"`
	Stored     *int          `json:"stored"`
	Inbox      *[]received   `json:"inbox"`
	Sent       *[]submission `json:"sent"`
}

type received struct {
	From     *string            `json:"from"`
	Text     *string            `json:"text"`
	Data     *control.Hex       `json:"data"`
	Alphabet *alphabet.Alphabet `json:"alphabet"`
	Parts    *int               `json:"parts"`
	Complete *bool              `json:"complete"`
}

type submission struct {
	To      *string   `json:"to"`
	Parts   *int      `json:"parts"`
	State   *state    `json:"state"`
	RPCause *rp.Cause `json:"rp_cause"`
}

func (w handsetState) compare(got control.Handset, d *differences) {
	w.visitorState.compare(got.Visitor, d)
	compareValue(d, "memory_full", w.MemoryFull, got.MemoryFull)
	compareValue(d, "stored", w.Stored, got.Stored)
	compareList(d, "inbox", w.Inbox, got.Inbox)
	compareList(d, "sent", w.Sent, got.Sent)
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
}

func (submission) describe(m control.Submission) string { return "to " + m.To + ": " + string(m.State) }
