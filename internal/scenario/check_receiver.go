package scenario

import (
	"context"
	"fmt"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
)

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

func (w receiverState) compare(ctx context.Context, fleet *control.Fleet, name string, d *differences) error {
	if w.Broadcasts == nil {
		return nil
	}
	r, err := fleet.Receiver(ctx, name)
	if err != nil {
		return err
	}
	if r == nil {
		for _, station := range d.lab.Names(lab.BSC) { // it may be in a cell of an external one
			if _, err := fleet.Element(station); err != nil {
				return err
			}
		}
		r = &cellbroadcast.ReceiverState{}
	}
	compareList(d, "broadcasts", w.Broadcasts, r.Shown)
	return nil
}

func (w shownBroadcast) compare(d *differences, at string, got cellbroadcast.Shown) {
	compareValue(d, at+"id", w.ID, got.ID)
	compareValue(d, at+"serial", w.Serial, got.Serial)
	compareValue(d, at+"code", w.Code, got.Code)
	compareValue(d, at+"update", w.Update, got.Update)
	compareValue(d, at+"dcs", w.DCS, got.DCS)
	compareValue(d, at+"language", w.Language, got.Language)
	compareValue(d, at+"pages", w.Pages, got.Pages)
	compareValue(d, at+"text", w.Text, got.Text)
	compareValue(d, at+"cell", w.Cell, got.Cell)
	if w.Data != nil && show(*w.Data) != got.Data {
		d.add(at+"data", show(*w.Data), got.Data)
	}
}

func (shownBroadcast) describe(m cellbroadcast.Shown) string {
	if m.Data != "" {
		return fmt.Sprintf("identifier %d: %s", m.ID, m.Data)
	}
	return fmt.Sprintf("identifier %d: %s", m.ID, show(m.Text))
}
