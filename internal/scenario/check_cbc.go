package scenario

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// cbcState is what a check asks of a cell broadcast centre.
type cbcState struct {
	CBC        *string             `json:"cbc"`
	Messages   *[]cbcMessage       `json:"cbc_messages"`
	CellStates *map[string]cbcCell `json:"cell_states"`
}

type cbcMessage struct {
	ID     *uint16                `json:"id"`
	Serial *uint16                `json:"serial"`
	Code   *uint16                `json:"code"`
	Update *uint8                 `json:"update"`
	Text   *string                `json:"text"`
	Pages  *int                   `json:"pages"`
	State  *cbcProgress           `json:"state"`
	Cells  map[string]cbcDelivery `json:"cells"`
}

type cbcDelivery struct {
	State     *cbcProgress `json:"state"`
	Cause     *cbcCause    `json:"cause"`
	Completed *uint16      `json:"completed"`
}

type cbcCell struct {
	Up         *bool     `json:"up"`
	Cause      *cbcCause `json:"cause"`
	Load       *uint8    `json:"load"`
	Background *uint8    `json:"background"`
}

// cbcProgress is a cellbroadcast.State that refuses a misspelling.
type cbcProgress cellbroadcast.State

func (s *cbcProgress) UnmarshalText(text []byte) error {
	var valid []string
	for _, state := range []cellbroadcast.State{cellbroadcast.Pending, cellbroadcast.Active, cellbroadcast.Failed, cellbroadcast.Finished, cellbroadcast.Killed, cellbroadcast.Expired} {
		valid = append(valid, string(state))
	}
	if *s = cbcProgress(text); !slices.Contains(valid, string(text)) {
		return suggest.Unknown("state", string(text), valid)
	}
	return nil
}

// cbcCause is a CBSP cause by name or number, one of the CBC's own, or none.
type cbcCause cellbroadcast.Cause

func (c *cbcCause) UnmarshalText(text []byte) error {
	switch *c = cbcCause(text); cellbroadcast.Cause(text) {
	case lab.None:
		*c = ""
	case cellbroadcast.LinkDown, cellbroadcast.NoAnswer:
	default:
		var cause cbsp.Cause
		if err := cause.UnmarshalText(text); err != nil {
			return err
		}
		*c = cbcCause(cause.String())
	}
	return nil
}

func (c cbcCause) String() string {
	if c == "" {
		return lab.None
	}
	return string(c)
}

func (c cbcState) name() string {
	if c.CBC == nil {
		return ""
	}
	return *c.CBC
}

// validate refuses a CBC or a cell that the lab does not have.
func (c cbcState) validate(n *yamlx.Node, cfg *lab.Config) error {
	if c == (cbcState{}) {
		return nil
	}
	name, err := control.ChooseCBC(cfg, c.name())
	switch {
	case err != nil:
		return n.Errorf("cbc: %w", err)
	case c.Messages == nil && c.CellStates == nil:
		return n.Errorf(`"cbc" says whose "cbc_messages" or "cell_states" is meant: add one of them`)
	}
	lists, known := []*yamlx.Node{n.Get("cell_states")}, cfg.CellNames(cfg.BSCsOf(name)...)
	for _, m := range n.Get("cbc_messages").AsList() {
		lists = append(lists, m.Get("cells"))
	}
	for _, list := range slices.DeleteFunc(lists, func(n *yamlx.Node) bool { return n == nil }) {
		for _, p := range list.Pairs {
			if !slices.Contains(known, p.Key.Text) {
				return p.Key.Errorf("%w", suggest.Unknown("cell", p.Key.Text, known))
			}
		}
	}
	return nil
}

func (c cbcState) compare(ctx context.Context, fleet *control.Fleet, d *differences) error {
	if c == (cbcState{}) {
		return nil
	}
	s, err := fleet.BroadcastState(ctx, c.name())
	if err != nil {
		return err
	}
	compareList(d, "cbc_messages", c.Messages, s.Messages)
	if c.CellStates == nil {
		return nil
	}
	for _, got := range s.Cells {
		want, at := (*c.CellStates)[got.Cell], "cell_states."+got.Cell+"."
		compareValue(d, at+"up", want.Up, got.Up)
		compareValue(d, at+"cause", want.Cause, cbcCause(got.Cause))
		compareReported(d, at+"load", want.Load, got.Load)
		compareReported(d, at+"background", want.Background, got.Background)
	}
	return nil
}

// compareReported is compareValue for what a BSC tells only when it is asked.
func compareReported[T comparable](d *differences, path string, want, got *T) {
	if got != nil {
		compareValue(d, path, want, *got)
	} else if want != nil {
		d.add(path, show(*want), "nothing: no query has been answered")
	}
}

func (w cbcMessage) compare(d *differences, at string, got control.BroadcastMessage) {
	compareValue(d, at+"id", w.ID, got.ID)
	compareValue(d, at+"serial", w.Serial, got.Serial)
	compareValue(d, at+"code", w.Code, got.Code)
	compareValue(d, at+"update", w.Update, got.Update)
	compareValue(d, at+"text", w.Text, got.Text)
	compareValue(d, at+"pages", w.Pages, got.Pages)
	compareValue(d, at+"state", w.State, cbcProgress(got.State))
	for _, name := range slices.Sorted(maps.Keys(w.Cells)) {
		want, at := w.Cells[name], at+"cells."+name
		i := slices.IndexFunc(got.Cells, func(c control.CellOutcome) bool { return c.Cell == name })
		if i < 0 {
			d.add(at, "a cell of the message", "not in its area")
			continue
		}
		compareValue(d, at+".state", want.State, cbcProgress(got.Cells[i].State))
		compareValue(d, at+".cause", want.Cause, cbcCause(got.Cells[i].Cause))
		compareReported(d, at+".completed", want.Completed, got.Cells[i].Completed)
	}
}

func (cbcMessage) describe(m control.BroadcastMessage) string {
	return fmt.Sprintf("%d: %s, %s", m.ID, show(m.Text), m.State)
}
