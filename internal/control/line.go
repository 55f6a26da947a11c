package control

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"sync"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
)

// Line is a way to an element that costs far less than its control API: a call or a pipe.
// Only the process that started the element has one. A run spends most of its requests on
// counts, clocks, events and resets, so a line carries those.
type Line interface {
	// Works is false if the control API must be used instead.
	Works() bool
	// Send does not wait for the element, so that all of a lab's elements can work at once.
	Send(ctx context.Context, p Poll) error
	// Receive follows each Send that succeeded.
	Receive(ctx context.Context) (Reading, error)
}

// Poll is a request on a Line. The element does its parts in the order of the fields.
type Poll struct {
	Reset  json.RawMessage `json:"reset,omitzero"` // the body of POST /v1/reset
	Whole  bool            `json:"whole,omitzero"` // as in Trace, which it also switches on
	Clock  *Clock          `json:"clock,omitzero"`
	Status bool            `json:"status,omitzero"`
	Events bool            `json:"events,omitzero"`
	After  uint64          `json:"after,omitzero"` // the seq of the last event seen
}

// Reading answers a Poll. It always has the counts, as Status would give them.
type Reading struct {
	Problem    string        `json:"problem,omitzero"`
	Sent       uint64        `json:"sent,omitzero"`
	Received   uint64        `json:"received,omitzero"`
	NextTimer  *lab.Duration `json:"next_timer,omitzero"`
	TraceAfter uint64        `json:"trace_after,omitzero"`
	Status     *Status       `json:"status,omitzero"`
	Events     []trace.Event `json:"events,omitzero"`
}

// UseLine has f poll an element on a line, for as long as that works.
func (f *Fleet) UseLine(name string, line Line) {
	for _, m := range f.members {
		if m.name == name {
			m.line = line
		}
	}
}

// poll gives p to each element that has a line, and does the same at the others by request.
// Each poll ends before the next begins, as Settle needs it.
func (f *Fleet) poll(ctx context.Context, p Poll, request func(*member) error) error {
	errs, sent := make([]error, len(f.members)), make([]bool, len(f.members))
	var requests sync.WaitGroup
	for i, m := range f.members {
		m.counted, m.upToDate = false, false
		if m.line == nil || ctx.Err() != nil || !m.line.Works() {
			requests.Go(func() { errs[i] = request(m) })
			continue
		}
		own := p
		own.Events = p.Events || f.whole && len(m.events) < maxReadAhead
		own.After = m.lastEvent
		errs[i] = m.unreachable(m.line.Send(ctx, own))
		sent[i] = errs[i] == nil
		m.upToDate = sent[i] && own.Events
	}
	for i, m := range f.members {
		if sent[i] {
			errs[i] = m.receive(ctx)
		}
	}
	requests.Wait()
	err := errors.Join(errs...)
	f.noteCounts()
	return err
}

func (m *member) receive(ctx context.Context) error {
	r, err := m.line.Receive(ctx)
	if err != nil {
		m.upToDate = false
		return m.unreachable(err)
	}
	if r.Problem != "" {
		m.upToDate = false
		return &Problem{Code: http.StatusBadRequest, Message: r.Problem}
	}
	if r.Status != nil {
		m.status = *r.Status
	}
	m.status.Sent = r.Sent
	m.status.Received = r.Received
	m.status.NextTimer = r.NextTimer
	m.counted = true
	m.keep(r.Events, r.TraceAfter)
	return nil
}
