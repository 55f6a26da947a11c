package cbc

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"time"

	"github.com/smslab/smslab/elements/cbc/internal/cbc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/control/openapi"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/sms/cbs"
)

// defaultPeriod, of 28 s, is the longest that both codings write alike.
const defaultPeriod cbsp.Period = 15

func (e *element) Routes(t *node.RouteTable) {
	t.Add("POST /v1/broadcasts", "broadcast", "Write, replace, kill or query a broadcast, or query or reset cells. The body has the keys of the broadcast step. The answer comes when the BSCs have answered, or at the latest after wait",
		awaitingBSCs(node.Serve(e.post).Failing(http.StatusNotFound)))
	t.Add("GET /v1/broadcasts", "listBroadcasts", "List the broadcasts and the cells",
		node.InLoop(e.node, e.list).Limited())
}

func (e *element) list(req *http.Request, _ node.None) (control.BroadcastState, error) {
	limit, err := node.LimitOf(req)
	messages, cells := e.cbc.Messages(), e.cellStates(nil)
	s := control.BroadcastState{Messages: []control.BroadcastMessage{}, MessagesTotal: len(messages), Cells: cells[:min(limit, len(cells))], CellsTotal: len(cells)}
	for _, m := range messages[:min(limit, len(messages))] {
		s.Messages = append(s.Messages, describeBroadcast(m))
	}
	return s, err
}

func awaitingBSCs(e node.Endpoint) node.Endpoint {
	e.Query = []openapi.Parameter{{
		Name: "wait", Description: "How long to wait for the BSCs, up to 1m. By default until they have answered or had their 10s.",
		Type: reflect.TypeFor[lab.Duration](),
	}}
	return e
}

// post answers when the BSCs have, or have had their time.
func (e *element) post(req *http.Request, b control.BroadcastRequest) (s control.BroadcastState, err error) {
	s = control.BroadcastState{Messages: []control.BroadcastMessage{}, Cells: []control.CellState{}}
	wait := cbc.AnswerTimeout + time.Second
	if req.URL.Query().Has("wait") {
		wait, err = node.PollWait(req)
		if err != nil {
			return s, err
		}
	}
	var m *cbc.Message
	var cells []string
	_, err = node.Await(e.node, req, wait, func() (_ <-chan struct{}, err error) {
		m, cells, err = e.carryOut(&b)
		return e.cbc.Answered(), err
	})
	if err != nil && !errors.Is(err, node.ErrNoOutcome) { // the state tells which BSCs are late
		return s, err
	}
	e.node.Loop().Do(func() {
		if m != nil {
			s.Messages = []control.BroadcastMessage{describeBroadcast(m)}
		} else {
			s.Cells = e.cellStates(cells)
		}
	})
	s.MessagesTotal, s.CellsTotal = len(s.Messages), len(s.Cells)
	return s, nil
}

// carryOut returns the message concerned, or else the cells.
func (e *element) carryOut(b *control.BroadcastRequest) (m *cbc.Message, cells []string, err error) {
	name, cfg := e.node.Name(), e.node.Lab()
	b.CBC = cmp.Or(b.CBC, name)
	if b.CBC != name {
		return nil, nil, fmt.Errorf("cbc: this is %s: leave the key out, or ask %.40q at its own control port", name, b.CBC)
	}
	if key, err := b.Check(cfg); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", key, err)
	}
	cells, err = cfg.CellsIn(name, b.Area)
	if err != nil {
		return nil, nil, err
	}
	switch b.Action {
	case control.BroadcastLoad:
		return nil, cells, e.cbc.QueryLoad(cells, valueOr(b.Channel, cbsp.Basic))
	case control.BroadcastReset:
		return nil, cells, e.cbc.Reset(cells)
	default: // the actions on one message follow
	}
	order := cbc.Order{Cells: cells, Period: defaultPeriod, Category: cbsp.Normal}
	if !b.Writes() {
		m, err = e.cbc.Find(cbs.MessageID(*b.ID), b.Code)
		if err != nil {
			return nil, nil, node.NotFound("%v", err)
		}
		order = m.Order
		if b.Area != nil {
			order.Cells = cells
		}
	}
	if err := amend(&order, b, e.node.Loop().Now()); err != nil {
		return nil, nil, err
	}
	switch b.Action {
	case control.BroadcastKill:
		e.cbc.Kill(m)
	case control.BroadcastStatus:
		err = e.cbc.QueryStatus(m)
	case control.BroadcastReplace:
		err = e.cbc.Replace(m, b.Update, order)
	default:
		m, err = e.cbc.Write(cbc.Reference{ID: cbs.MessageID(*b.ID), Scope: valueOr(b.Scope, cbs.PLMN), Code: b.Code, Update: b.Update}, order)
	}
	return m, nil, err
}

func valueOr[T any](v *T, otherwise T) T {
	if v != nil {
		return *v
	}
	return otherwise
}

// amend merges what b gives into o.
func amend(o *cbc.Order, b *control.BroadcastRequest, now time.Time) (err error) {
	o.Count, o.Category, o.Channel = valueOr(b.Count, o.Count), valueOr(b.Category, o.Category), valueOr(b.Channel, o.Channel)
	if b.Period != nil {
		o.Period = cbsp.PeriodOf(time.Duration(*b.Period))
	}
	if b.Expires != nil {
		o.Expires = time.Time{}
		if *b.Expires > 0 {
			o.Expires = now.Add(time.Duration(*b.Expires))
		}
	}
	if b.Text != nil || b.Data != nil {
		o.DCS, o.Pages, err = b.Content()
	}
	return err
}

func describeBroadcast(m *cbc.Message) control.BroadcastMessage {
	body := cbs.Join(m.DCS, m.Pages)
	out := control.BroadcastMessage{
		ID: uint16(m.ID), Serial: uint16(m.Serial), Scope: m.Serial.Scope(), Code: m.Serial.Code(), Update: m.Serial.Update(),
		DCS: uint8(m.DCS), Text: body.Text, Data: body.Data, Pages: len(m.Pages),
		Period: lab.Duration(m.Period.Duration()), Count: m.Count, Category: m.Category, Channel: m.Channel, Expires: m.Expires,
		State: m.State(), Cells: []control.CellOutcome{},
	}
	for _, d := range m.Deliveries {
		out.Cells = append(out.Cells, control.CellOutcome{Cell: d.Cell.Name, State: d.State, Cause: d.Cause, Completed: d.Completed})
	}
	return out
}

// cellStates describes the cells named, or with nil all.
func (e *element) cellStates(names []string) []control.CellState {
	states := []control.CellState{}
	for _, bsc := range e.node.Lab().BSCsOf(e.node.Name()) {
		for _, c := range e.cbc.Cells(bsc) {
			s := control.CellState{Cell: c.Name, BSC: bsc, Up: !c.Failed, Cause: c.Cause}
			if c.Load != nil {
				s.Load, s.Background = &c.Load.Load, &c.Load.Background
			}
			if names == nil || slices.Contains(names, c.Name) {
				states = append(states, s)
			}
		}
	}
	return states
}
