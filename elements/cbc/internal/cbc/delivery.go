package cbc

import (
	"slices"

	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/sms/cbs"
)

// Delivery is one message in one cell.
type Delivery struct {
	Cell      *Cell
	State     cellbroadcast.State
	Cause     cellbroadcast.Cause
	Completed *uint16 // the broadcasts that the BSC last reported

	peer    *peer
	wanted  bool
	held    *cbs.Serial // the version that the BSC has
	unsure  *cbs.Serial // a version whose write was never answered
	busy    bool        // a write or a kill awaits its answer
	writing *cbs.Serial // the version in that write
}

var (
	notIdentified = causeOf(cbsp.MessageReferenceNotIdentified)
	alreadyUsed   = causeOf(cbsp.MessageReferenceAlreadyUsed)
)

func (d *Delivery) want(wanted bool) {
	if wanted || d.State != cellbroadcast.Killed {
		d.wanted, d.State, d.Cause = wanted, cellbroadcast.Pending, ""
	}
}

// erase notes that a reset has emptied the cell.
func (m *Message) erase(d *Delivery) {
	d.wanted, d.held, d.unsure = false, nil, nil
	if d.State != cellbroadcast.Finished {
		d.State, d.Cause = cellbroadcast.Killed, ""
	}
	m.Cells = slices.DeleteFunc(slices.Clone(m.Cells), func(name string) bool { return name == d.Cell.Name })
	if len(m.Cells) == 0 && m.ended == "" {
		m.ended = cellbroadcast.Killed
		m.stopTimers()
	}
}

func cellsOf(ds []*Delivery) []*Cell {
	cells := make([]*Cell, len(ds))
	for i, d := range ds {
		cells[i] = d.Cell
	}
	return cells
}

func (c *CBC) deliverAll(m *Message) {
	for _, p := range c.peers {
		c.deliver(m, p)
	}
}

// change is what one request does to all its cells.
type change struct {
	write, hasOld bool
	old           cbs.Serial
}

// next tells what a pending delivery needs. What the BSC may have is taken for there,
// unless it is the very version to write.
func (d *Delivery) next(serial cbs.Serial) change {
	old := d.held
	if d.unsure != nil && (!d.wanted || *d.unsure != serial) {
		old = d.unsure
	}
	if old == nil {
		return change{write: d.wanted}
	}
	return change{d.wanted, true, *old}
}

// deliver sends a BSC what brings its pending cells up to date. A cell has one request at a time.
func (c *CBC) deliver(m *Message, p *peer) {
	var changes []change
	groups := map[change][]*Delivery{}
	for _, d := range m.Deliveries {
		if d.peer != p || d.State != cellbroadcast.Pending || d.busy {
			continue
		}
		switch ch := d.next(m.Serial); {
		case !ch.write && !ch.hasOld:
			d.State = cellbroadcast.Killed
		case d.Cell.Failed:
			d.Cause = d.Cell.Cause
		default:
			if groups[ch] == nil {
				changes = append(changes, ch)
			}
			d.busy, d.Cause, groups[ch] = true, "", append(groups[ch], d)
		}
	}
	for _, ch := range changes {
		c.apply(m, p, ch, groups[ch])
	}
	c.save(m)
}

func (c *CBC) apply(m *Message, p *peer, ch change, ds []*Delivery) {
	serial := m.Serial
	question := cbsp.Message{Type: cbsp.Kill, ID: &m.ID, Channel: &m.Channel}
	if ch.hasOld {
		question.OldSerial = &ch.old
	}
	if ch.write {
		question.Type, question.NewSerial, question.DCS, question.Pages = cbsp.WriteReplace, &serial, &m.DCS, m.Pages
		question.Category, question.Period, question.Broadcasts = &m.Category, &m.Period, &m.Count
		for _, d := range ds {
			d.writing = &serial
		}
	}
	c.ask(p, question, cellsOf(ds), func(outcomes []outcome) {
		for i, d := range ds {
			d.settle(ch, serial, m.Serial, outcomes[i])
		}
		if slices.ContainsFunc(ds, func(d *Delivery) bool { return d.State == cellbroadcast.Active }) {
			c.awaitFinish(m)
		}
		if outcomes[0].cause != cellbroadcast.LinkDown {
			c.deliver(m, p)
		} else {
			c.save(m)
		}
	})
}

// settle takes in the outcome of a change that, if a write, carried sent. The message may
// have been replaced or killed since, and then d stays pending.
func (d *Delivery) settle(ch change, sent, present cbs.Serial, o outcome) {
	d.busy, d.writing, d.Cause = false, nil, o.cause
	if o.completed != nil {
		d.Completed = o.completed
	}
	result := cellbroadcast.Failed
	switch wasUnsure := d.unsure != nil; {
	case o.cause == cellbroadcast.LinkDown || o.cause == cellbroadcast.NoAnswer:
		if o.sent && ch.write {
			d.unsure = &sent
		}
		if o.cause == cellbroadcast.LinkDown {
			result = cellbroadcast.Pending
		}
	case o.cause == "" && !ch.write:
		d.held, d.unsure, result = nil, nil, cellbroadcast.Killed
	case o.cause == "", o.cause == alreadyUsed && wasUnsure && *d.unsure == sent:
		d.held, d.unsure, d.Cause, result = &sent, nil, "", cellbroadcast.Active
	case o.cause == notIdentified && ch.hasOld:
		// That version is not there. Another may be, or else none is left to replace.
		if wasUnsure && *d.unsure == ch.old {
			d.unsure = nil
		} else {
			d.held = nil
		}
		result = cellbroadcast.Pending
	case o.completed != nil && ch.hasOld: // the old version went, but the new one found no place
		d.held, d.unsure = nil, nil
	}
	if d.wanted == ch.write && (!ch.write || sent == present) {
		d.State = result
	}
}

// restart takes in a RESTART for some cells (TS 48.049 7.8). An answer that is still to
// come follows it on the connection, so it tells of the time after.
func (c *CBC) restart(p *peer, cells []*Cell, lost bool) {
	for _, cell := range cells {
		cell.Failed, cell.Cause = false, ""
	}
	for _, m := range c.messages {
		for _, cell := range cells {
			d := m.byCell[cell]
			if d == nil || d.busy {
				continue
			}
			if lost {
				d.held, d.unsure = nil, nil
			}
			if (d.State == cellbroadcast.Failed || d.State == cellbroadcast.Active && lost) && (m.ended == "" || !d.wanted) {
				d.want(d.wanted)
			}
		}
		c.deliver(m, p)
	}
}
