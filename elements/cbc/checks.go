package cbc

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func (module) Check() scenario.Check {
	return scenario.Check{Subject: "the CBC's state", New: func() scenario.Question { return new(cbcState) }}
}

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
	*s = cbcProgress(text)
	if !slices.Contains(valid, string(text)) {
		return suggest.Unknown("state", string(text), valid)
	}
	return nil
}

// cbcCause is a CBSP cause by name or number, one of the CBC's own, or none.
type cbcCause cellbroadcast.Cause

func (c *cbcCause) UnmarshalText(text []byte) error {
	*c = cbcCause(text)
	switch cellbroadcast.Cause(text) {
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

// Validate refuses a CBC or a cell that the lab does not have.
func (c cbcState) Validate(n *yamlx.Node, cfg *lab.Config) error {
	name, err := control.ChooseCBC(cfg, c.name())
	switch {
	case err != nil:
		return n.Errorf("cbc: %w", err)
	case c.Messages == nil && c.CellStates == nil:
		return n.Errorf(`"cbc" only selects the CBC: add "cbc_messages" or "cell_states"`)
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

func (c cbcState) Sources(_ string, cfg *lab.Config) []string {
	return []string{cmp.Or(c.name(), cfg.First(lab.CBC))}
}

func (c cbcState) Compare(ctx context.Context, fleet *control.Fleet, _ string, d *scenario.Differences) error {
	s, err := fleet.BroadcastState(ctx, c.name())
	if err != nil {
		return err
	}
	scenario.CompareList(d, "cbc_messages", c.Messages, s.Messages)
	if c.CellStates == nil {
		return nil
	}
	for _, got := range s.Cells {
		want, at := (*c.CellStates)[got.Cell], "cell_states."+got.Cell+"."
		scenario.CompareValue(d, at+"up", want.Up, got.Up)
		scenario.CompareValue(d, at+"cause", want.Cause, cbcCause(got.Cause))
		compareReported(d, at+"load", want.Load, got.Load)
		compareReported(d, at+"background", want.Background, got.Background)
	}
	return nil
}

// compareReported is scenario.CompareValue for what a BSC tells only when it is asked.
func compareReported[T comparable](d *scenario.Differences, path string, want, got *T) {
	if got != nil {
		scenario.CompareValue(d, path, want, *got)
	} else if want != nil {
		d.Add(path, scenario.Show(*want), "no value, because the BSC has not answered a query")
	}
}

func (w cbcMessage) Compare(d *scenario.Differences, at string, got control.BroadcastMessage) {
	scenario.CompareValue(d, at+"id", w.ID, got.ID)
	scenario.CompareValue(d, at+"serial", w.Serial, got.Serial)
	scenario.CompareValue(d, at+"code", w.Code, got.Code)
	scenario.CompareValue(d, at+"update", w.Update, got.Update)
	scenario.CompareValue(d, at+"text", w.Text, got.Text)
	scenario.CompareValue(d, at+"pages", w.Pages, got.Pages)
	scenario.CompareValue(d, at+"state", w.State, cbcProgress(got.State))
	for _, name := range slices.Sorted(maps.Keys(w.Cells)) {
		want, at := w.Cells[name], at+"cells."+name
		i := slices.IndexFunc(got.Cells, func(c control.CellOutcome) bool { return c.Cell == name })
		if i < 0 {
			d.Add(at, "a cell of the message", "not in its area")
			continue
		}
		scenario.CompareValue(d, at+".state", want.State, cbcProgress(got.Cells[i].State))
		scenario.CompareValue(d, at+".cause", want.Cause, cbcCause(got.Cells[i].Cause))
		compareReported(d, at+".completed", want.Completed, got.Cells[i].Completed)
	}
}

func (cbcMessage) Describe(m control.BroadcastMessage) string {
	return fmt.Sprintf("%d: %s, %s", m.ID, scenario.Show(m.Text), m.State)
}

func (cbcMessage) SchemaName() string  { return "scenario.cbcMessage" }
func (cbcDelivery) SchemaName() string { return "scenario.cbcDelivery" }
func (cbcCell) SchemaName() string     { return "scenario.cbcCell" }
