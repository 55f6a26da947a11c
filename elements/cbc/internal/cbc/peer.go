package cbc

import (
	"slices"
	"time"

	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/cbs"
)

// AnswerTimeout is how long a BSC has for each request.
const AnswerTimeout = 10 * time.Second

const maxRequests = 4096

// request awaits a BSC's answer. CBSP has no transaction numbers: an answer is for the
// oldest request of its type and message reference.
type request struct {
	kind   cbsp.Type
	id     *cbs.MessageID
	serial *cbs.Serial
	cells  []*Cell
	timer  sched.Timer
	then   func([]outcome)
}

// outcome is what an answer says of one cell.
type outcome struct {
	sent      bool                // the request left
	cause     cellbroadcast.Cause // empty for success
	completed *uint16
	load      *cbsp.CellLoad
}

func serialOf(m *cbsp.Message) *cbs.Serial {
	if m.NewSerial != nil {
		return m.NewSerial
	}
	return m.OldSerial
}

// agree is false only if both are there and differ.
func agree[T comparable](a, b *T) bool { return a == nil || b == nil || *a == *b }

func allEnd(cells []*Cell, o outcome) []outcome { return slices.Repeat([]outcome{o}, len(cells)) }

// ask sends question for cells, if there are any. then gets an outcome for each, perhaps at once.
func (c *CBC) ask(p *peer, question cbsp.Message, cells []*Cell, then func([]outcome)) {
	if len(cells) == 0 {
		return
	}
	for _, cell := range cells {
		question.Cells = append(question.Cells, cell.identity())
	}
	frame, err := question.Append(nil, p.Coding)
	if err != nil {
		c.log.Error("cannot code a CBSP message", "type", question.Type, "error", err)
		then(allEnd(cells, outcome{cause: causeOf(cbsp.ParameterValueInvalid)}))
		return
	}
	if c.send(p.Name, frame) != nil {
		then(allEnd(cells, outcome{cause: cellbroadcast.LinkDown}))
		return
	}
	r := &request{kind: question.Type, id: question.ID, serial: serialOf(&question), cells: cells, then: then}
	p.requests = append(p.requests, r)
	c.loop.Start(&r.timer, AnswerTimeout, sched.Func(func() {
		c.log.Warn("a BSC did not answer", "bsc", p.Name, "type", r.kind)
		c.conclude(p, r, allEnd(cells, outcome{sent: true, cause: cellbroadcast.NoAnswer}))
	}))
}

func (c *CBC) conclude(p *peer, r *request, outcomes []outcome) {
	r.timer.Stop()
	p.requests = slices.DeleteFunc(p.requests, func(other *request) bool { return other == r })
	r.then(outcomes)
	c.tellIfAnswered()
}

// LinkUp sends a BSC what has waited for it.
func (c *CBC) LinkUp(bsc string) {
	for _, m := range c.messages {
		c.deliver(m, c.peer(bsc))
	}
}

// LinkDown gives up the answers that a BSC still owed.
func (c *CBC) LinkDown(bsc string) {
	p := c.peer(bsc)
	for _, r := range slices.Clone(p.requests) {
		c.conclude(p, r, allEnd(r.cells, outcome{sent: true, cause: cellbroadcast.LinkDown}))
	}
}

// Identify names the BSC whose cells a message lists, if it lists those of just one.
func (c *CBC) Identify(frame []byte) (bsc string) {
	var m cbsp.Message
	if m.Parse(frame, cbsp.Split) != nil {
		return ""
	}
	for _, f := range m.Failures {
		m.Cells = append(m.Cells, f.Cell)
	}
	for _, p := range c.peers {
		if len(p.covered(m.Cells...)) == 0 {
			continue
		}
		if bsc != "" {
			return ""
		}
		bsc = p.Name
	}
	return bsc
}

func (p *peer) covered(list ...cbsp.Cell) (cells []*Cell) {
	for i := range p.Cells {
		if cell := &p.Cells[i]; slices.ContainsFunc(list, func(l cbsp.Cell) bool { return l.Covers(cell.identity()) }) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// Receive handles one whole message from a BSC.
func (c *CBC) Receive(bsc string, frame []byte) {
	p := c.peer(bsc)
	var m cbsp.Message
	if err := m.Parse(frame, p.Coding); err != nil {
		c.log.Warn("CBSP message not understood", "bsc", bsc, "error", err)
		return
	}
	switch {
	case m.Type == cbsp.KeepAliveComplete:
	case m.BroadcastType != nil && *m.BroadcastType != cbsp.CBS: // we write no emergency messages
	case m.Type == cbsp.Restart:
		c.restart(p, p.covered(m.Cells...), m.Recovery == nil || *m.Recovery == cbsp.DataLost)
	case m.Type == cbsp.Failure:
		for _, f := range m.Failures {
			for _, cell := range p.covered(f.Cell) {
				cell.Failed, cell.Cause = true, causeOf(f.Cause)
			}
		}
	default:
		c.answer(p, &m)
	}
}

func (c *CBC) answer(p *peer, m *cbsp.Message) {
	i := slices.IndexFunc(p.requests, func(r *request) bool {
		if m.Type == cbsp.ErrorIndication && (m.ID == nil) != (r.id == nil) && len(p.requests) > 1 {
			return false
		}
		return (m.Type == cbsp.ErrorIndication || m.Type.Request() == r.kind) && agree(m.ID, r.id) && agree(serialOf(m), r.serial)
	})
	if i < 0 {
		c.log.Warn("a CBSP message answers no request", "bsc", p.Name, "type", m.Type)
		return
	}
	r := p.requests[i]
	outcomes := make([]outcome, len(r.cells))
	for i, cell := range r.cells {
		outcomes[i] = outcomeIn(m, r.kind, cell.identity())
	}
	c.conclude(p, r, outcomes)
}

// outcomeIn takes a cell that no list names to have fared as the message's type says.
func outcomeIn(m *cbsp.Message, asked cbsp.Type, cell cbsp.Cell) outcome {
	o := outcome{sent: true}
	listed := slices.ContainsFunc(m.Cells, func(c cbsp.Cell) bool { return c.Covers(cell) })
	for _, count := range m.Completed {
		if count.Cell.Covers(cell) {
			listed = true
			if count.Info != cbsp.CountUnknown {
				o.completed = &count.Count
			}
		}
	}
	for _, load := range m.Loading {
		if load.Cell.Covers(cell) {
			listed, o.load = true, &load
		}
	}
	switch i := slices.IndexFunc(m.Failures, func(f cbsp.CellFailure) bool { return f.Cell.Covers(cell) }); {
	case i >= 0:
		o.cause = causeOf(m.Failures[i].Cause)
	case m.Cause != nil:
		o.cause = causeOf(*m.Cause)
	case !listed && m.Type != asked.Complete():
		o.cause = causeOf(cbsp.UnspecifiedError)
	}
	return o
}
