package bsc

import (
	"cmp"
	"context"
	"fmt"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func (module) Check() scenario.Check {
	return scenario.Check{New: func() scenario.Question { return new(receiverState) }}
}

// receiverState is what a handset has shown of cell broadcast.
type receiverState struct {
	Broadcasts *[]shownBroadcast `json:"broadcasts"`
}

type shownBroadcast struct {
	ID       *uint16    `json:"id"`
	Serial   *uint16    `json:"serial"`
	Code     *uint16    `json:"code"`
	Update   *uint8     `json:"update"`
	DCS      *uint8     `json:"dcs"`
	Language *string    `json:"language"`
	Pages    *int       `json:"pages"`
	Text     *string    `json:"text"`
	Data     *field.Hex `json:"data"`
	Cell     *string    `json:"cell"`
}

func (receiverState) Validate(*yamlx.Node, *lab.Config) error { return nil }

func (receiverState) Sources(subscriber string, cfg *lab.Config) []string {
	return []string{bscOf(cfg.CellOf(cmp.Or(cfg.Subscriber(subscriber), &lab.Subscriber{})), cfg)}
}

func (w receiverState) Compare(ctx context.Context, fleet *control.Fleet, name string, d *scenario.Differences) error {
	r, err := fleet.Receiver(ctx, name)
	if err != nil {
		return err
	}
	if r == nil {
		for _, station := range fleet.Lab().Names(lab.BSC) { // it may be in a cell of an external one
			if _, err := fleet.Element(station); err != nil {
				return err
			}
		}
		r = &cellbroadcast.ReceiverState{}
	}
	scenario.CompareList(d, "broadcasts", w.Broadcasts, r.Shown)
	return nil
}

func (w shownBroadcast) Compare(d *scenario.Differences, at string, got cellbroadcast.Shown) {
	scenario.CompareValue(d, at+"id", w.ID, got.ID)
	scenario.CompareValue(d, at+"serial", w.Serial, got.Serial)
	scenario.CompareValue(d, at+"code", w.Code, got.Code)
	scenario.CompareValue(d, at+"update", w.Update, got.Update)
	scenario.CompareValue(d, at+"dcs", w.DCS, got.DCS)
	scenario.CompareValue(d, at+"language", w.Language, got.Language)
	scenario.CompareValue(d, at+"pages", w.Pages, got.Pages)
	scenario.CompareValue(d, at+"text", w.Text, got.Text)
	scenario.CompareValue(d, at+"cell", w.Cell, got.Cell)
	if w.Data != nil && scenario.Show(*w.Data) != got.Data {
		d.Add(at+"data", scenario.Show(*w.Data), got.Data)
	}
}

func (shownBroadcast) Describe(m cellbroadcast.Shown) string {
	if m.Data != "" {
		return fmt.Sprintf("identifier %d: %s", m.ID, m.Data)
	}
	return fmt.Sprintf("identifier %d: %s", m.ID, scenario.Show(m.Text))
}

func (shownBroadcast) SchemaName() string { return "scenario.shownBroadcast" }
