// Package cbc is a cell broadcast centre (TS 23.041 clause 5). It keeps the messages that
// broadcast entities give it, and has each cell's BSC hold the present version of each.
package cbc

import (
	"fmt"
	"log/slog"
	"slices"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/cbs"
)

// Config describes a CBC.
type Config struct {
	BSCs []BSC
	// Send queues one CBSP message, or tells that the link is down.
	Send func(bsc string, frame []byte) error
}

// BSC is a BSC as its CBC knows it.
type BSC struct {
	Name   string
	Coding cbsp.PeriodCoding
	Cells  []Cell
}

// Cell is a cell, and what its BSC last said of it.
type Cell struct {
	Name    string
	LAC, CI uint16

	Failed bool                // from a FAILURE until a RESTART
	Cause  cellbroadcast.Cause // of the FAILURE, or of a load query or reset that failed
	Load   *cbsp.CellLoad      // from the last load query
}

func (c *Cell) identity() cbsp.Cell { return cbsp.Cell{By: cbsp.ByLACCI, LAC: c.LAC, CI: c.CI} }

func causeOf(c cbsp.Cause) cellbroadcast.Cause { return cellbroadcast.Cause(c.String()) }

// peer is a BSC and the requests that it has yet to answer, oldest first.
type peer struct {
	BSC
	requests []*request
}

// CBC is one cell broadcast centre.
type CBC struct {
	loop     *sched.Loop
	log      *slog.Logger
	send     func(string, []byte) error
	peers    []*peer
	messages []*Message // oldest first
	nextCode map[cbs.MessageID]uint16
	answered chan struct{} // nil while nobody waits

	store      network.Store // nil for none
	lastNumber uint64
}

// New returns a CBC with no messages. With a store, call Restore next.
func New(env network.Env, cfg Config) *CBC {
	c := &CBC{loop: env.Loop, log: env.Logger(), send: cfg.Send, store: env.Store, nextCode: map[cbs.MessageID]uint16{}}
	for _, b := range cfg.BSCs {
		b.Cells = slices.Clone(b.Cells)
		c.peers = append(c.peers, &peer{BSC: b})
	}
	return c
}

// Close stops the timers.
func (c *CBC) Close() {
	for _, m := range c.messages {
		m.stopTimers()
	}
	for _, p := range c.peers {
		for _, r := range p.requests {
			r.timer.Stop()
		}
		p.requests = nil
	}
	c.tellIfAnswered()
}

// Messages lists the messages, oldest first. The caller must not change them.
func (c *CBC) Messages() []*Message { return c.messages }

// Cells lists the cells of a BSC. The caller must not change them.
func (c *CBC) Cells(bsc string) []Cell { return c.peer(bsc).Cells }

// Answered returns a channel that is closed once no request awaits its answer.
func (c *CBC) Answered() <-chan struct{} {
	if c.answered == nil {
		c.answered = make(chan struct{})
	}
	answered := c.answered
	c.tellIfAnswered()
	return answered
}

func (c *CBC) tellIfAnswered() {
	if c.answered != nil && !slices.ContainsFunc(c.peers, func(p *peer) bool { return len(p.requests) > 0 }) {
		close(c.answered)
		c.answered = nil
	}
}

func (c *CBC) peer(name string) *peer {
	if i := slices.IndexFunc(c.peers, func(p *peer) bool { return p.Name == name }); i >= 0 {
		return c.peers[i]
	}
	return &peer{BSC: BSC{Name: name}}
}

// named lists those of a BSC's cells that have one of the names.
func (p *peer) named(names map[string]bool) (cells []*Cell) {
	for i := range p.Cells {
		if names[p.Cells[i].Name] {
			cells = append(cells, &p.Cells[i])
		}
	}
	return cells
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// QueryLoad asks how full the cells' channels are.
func (c *CBC) QueryLoad(cells []string, channel cbsp.Channel) error {
	return c.askCells(cells, cbsp.Message{Type: cbsp.LoadQuery, Channel: &channel}, func(cell *Cell, o outcome) {
		cell.Load = o.load
	})
}

// Reset has the cells delete all their messages.
func (c *CBC) Reset(cells []string) error {
	return c.askCells(cells, cbsp.Message{Type: cbsp.Reset}, func(cell *Cell, o outcome) {
		if o.cause != "" {
			return
		}
		for _, m := range c.messages {
			// A delivery that is busy was sent after the reset, and so outlives it.
			if d := m.byCell[cell]; d != nil && !d.busy {
				m.erase(d)
				c.save(m)
			}
		}
	})
}

func (c *CBC) askCells(names []string, question cbsp.Message, then func(*Cell, outcome)) error {
	if err := c.room(); err != nil {
		return err
	}
	set := setOf(names)
	for _, p := range c.peers {
		cells := p.named(set)
		c.ask(p, question, cells, func(outcomes []outcome) {
			for i, cell := range cells {
				if !cell.Failed {
					cell.Cause = outcomes[i].cause
				}
				then(cell, outcomes[i])
			}
		})
	}
	return nil
}

// room refuses more queries while a BSC leaves many unanswered.
func (c *CBC) room() error {
	for _, p := range c.peers {
		if len(p.requests) >= maxRequests {
			return fmt.Errorf("%s has not yet answered %d requests: try again later", p.Name, len(p.requests))
		}
	}
	return nil
}
