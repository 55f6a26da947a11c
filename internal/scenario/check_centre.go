package scenario

import (
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/suggest"
)

type centreState struct {
	Queue *[]stored `json:"queue"`
	Ended *[]stored `json:"ended"`
}

type stored struct {
	From     *string `json:"from"`
	To       *string `json:"to"`
	Text     *string `json:"text"`
	State    *state  `json:"state"`
	Attempts *int    `json:"attempts"`
}

// state is a control.State that refuses a misspelling.
type state control.State

func (s *state) UnmarshalText(text []byte) error {
	valid := []string{string(control.Pending), string(control.Accepted), string(control.Delivered), string(control.Failed), string(control.Expired)}
	if *s = state(text); !slices.Contains(valid, string(text)) {
		return suggest.Unknown("state", string(text), valid)
	}
	return nil
}

func (w stored) compare(d *differences, at string, got control.Stored) {
	d.compareAddress(at+"from", w.From, got.From)
	d.compareAddress(at+"to", w.To, got.To)
	compareValue(d, at+"text", w.Text, got.Text)
	compareValue(d, at+"state", w.State, state(got.State))
	compareValue(d, at+"attempts", w.Attempts, got.Attempts)
}

func (stored) describe(m control.Stored) string {
	return "to " + m.To + ": " + show(m.Text) + ", " + string(m.State)
}
