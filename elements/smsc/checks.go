package smsc

import (
	"cmp"
	"context"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
	gsmmap "github.com/smslab/smslab/map"
)

func (module) Check() scenario.Check {
	return scenario.Check{Subject: "the SMSC's state", New: func() scenario.Question { return new(centreState) }}
}

type centreState struct {
	Centre *yamlx.Node      `json:"centre"`
	Queue  *[]wantedMessage `json:"queue"`
	Ended  *[]wantedMessage `json:"ended"`
}

// Validate refuses a `centre` that is none, or of which nothing is asked.
func (c centreState) Validate(_ *yamlx.Node, cfg *lab.Config) error {
	switch names := cfg.Names(lab.SMSC); {
	case c.Centre == nil:
	case !slices.Contains(names, c.Centre.Text):
		return c.Centre.Errorf("%w", suggest.Unknown("SMSC", c.Centre.Text, names))
	case c.Queue == nil && c.Ended == nil:
		return c.Centre.Errorf(`"centre" only selects the SMSC: add "queue" or "ended"`)
	}
	return nil
}

func (c centreState) centre() string {
	if c.Centre == nil {
		return ""
	}
	return c.Centre.Text
}

func (c centreState) Sources(_ string, cfg *lab.Config) []string {
	return []string{cmp.Or(c.centre(), cfg.First(lab.SMSC))}
}

func (c centreState) Compare(ctx context.Context, fleet *control.Fleet, subscriber string, d *scenario.Differences) error {
	got, err := fleet.Queue(ctx, c.centre())
	if err != nil {
		return err
	}
	if subscriber != "" {
		forOthers := func(m control.Stored) bool { return !d.SameAddress(subscriber, m.To) }
		got.Waiting = slices.DeleteFunc(got.Waiting, forOthers)
		got.Ended = slices.DeleteFunc(got.Ended, forOthers)
	}
	scenario.CompareList(d, "queue", c.Queue, got.Waiting)
	scenario.CompareList(d, "ended", c.Ended, got.Ended)
	return nil
}

type wantedMessage struct {
	From         *string                `json:"from"`
	To           *string                `json:"to"`
	Text         *string                `json:"text"`
	State        *scenario.MessageState `json:"state"`
	Attempts     *int                   `json:"attempts"`
	MAPError     *gsmmap.ErrorCode      `json:"map_error"`
	StatusReport *bool                  `json:"status_report"`
}

func (w wantedMessage) Compare(d *scenario.Differences, at string, got control.Stored) {
	d.CompareAddress(at+"from", w.From, got.From)
	d.CompareAddress(at+"to", w.To, got.To)
	scenario.CompareValue(d, at+"text", w.Text, got.Text)
	scenario.CompareValue(d, at+"state", w.State, scenario.MessageState(got.State))
	scenario.CompareValue(d, at+"attempts", w.Attempts, got.Attempts)
	scenario.CompareValue(d, at+"map_error", w.MAPError, got.MAPError)
	scenario.CompareValue(d, at+"status_report", w.StatusReport, got.StatusReport)
}

func (wantedMessage) Describe(m control.Stored) string {
	return "to " + m.To + ": " + scenario.Show(m.Text) + ", " + string(m.State)
}

func (wantedMessage) SchemaName() string { return "scenario.stored" }
