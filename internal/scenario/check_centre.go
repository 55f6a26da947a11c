package scenario

import (
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
	gsmmap "github.com/smslab/smslab/map"
)

type centreState struct {
	Centre *yamlx.Node `json:"centre"`
	Queue  *[]stored   `json:"queue"`
	Ended  *[]stored   `json:"ended"`
}

// validate refuses a `centre` that is none, or of which nothing is asked.
func (c centreState) validate(cfg *lab.Config) error {
	switch names := cfg.Names(lab.SMSC); {
	case c.Centre == nil:
	case !slices.Contains(names, c.Centre.Text):
		return c.Centre.Errorf("%w", suggest.Unknown("service centre", c.Centre.Text, names))
	case c.Queue == nil && c.Ended == nil:
		return c.Centre.Errorf(`"centre" says whose "queue" or "ended" is meant: add one of them`)
	}
	return nil
}

func (c centreState) centre() string {
	if c.Centre == nil {
		return ""
	}
	return c.Centre.Text
}

type stored struct {
	From         *string           `json:"from"`
	To           *string           `json:"to"`
	Text         *string           `json:"text"`
	State        *state            `json:"state"`
	Attempts     *int              `json:"attempts"`
	MAPError     *gsmmap.ErrorCode `json:"map_error"`
	StatusReport *bool             `json:"status_report"`
}

// state is a control.State that refuses a misspelling.
type state control.State

func (s *state) UnmarshalText(text []byte) error {
	valid := []string{
		string(control.Pending), string(control.Accepted), string(control.Delivered), string(control.Failed), string(control.Expired),
		string(control.Replaced), string(control.Deleted),
	}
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
	compareValue(d, at+"map_error", w.MAPError, got.MAPError)
	compareValue(d, at+"status_report", w.StatusReport, got.StatusReport)
}

func (stored) describe(m control.Stored) string {
	return "to " + m.To + ": " + show(m.Text) + ", " + string(m.State)
}
