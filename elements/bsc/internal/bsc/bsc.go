// Package bsc plays the radio side of cell broadcast: a BSC that a CBC gives messages
// (TS 48.049), its BTSs, and the broadcast receivers of the handsets in their cells.
package bsc

import (
	"fmt"
	"log/slog"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/sigtran/sched"
)

// defaultCapacity is how many messages a cell stores unless told otherwise.
const defaultCapacity = 64

// Config describes a BSC. The octets given to its functions are valid during the call.
type Config struct {
	Cells    []Cell
	Capacity int  // in messages of one cell
	Requests bool // the BSC splits pages, not the BTS
	Coding   cbsp.PeriodCoding
	// Known says that the CBC expects the cells to be empty, and need not hear of a loss.
	Known bool

	Send func(frame []byte) error // to the CBC
	RSL  func(cell string, message []byte)
	CBCH func(subscriber string, block []byte)
}

// BSC is a base station controller with all that lies below it.
type BSC struct {
	loop      *sched.Loop
	log       *slog.Logger
	cfg       Config
	cells     []*cell
	receivers map[string]*receiver
}

// New returns a BSC whose cells are operational and empty.
func New(env network.Env, cfg Config) *BSC {
	if cfg.Capacity == 0 {
		cfg.Capacity = defaultCapacity
	}
	b := &BSC{loop: env.Loop, log: env.Logger(), cfg: cfg, receivers: map[string]*receiver{}}
	for _, c := range cfg.Cells {
		b.cells = append(b.cells, &cell{Cell: c, bsc: b, lost: !cfg.Known})
	}
	return b
}

// Close stops all broadcasts.
func (b *BSC) Close() {
	for _, c := range b.cells {
		c.clear()
	}
}

func (b *BSC) cell(name string) (*cell, error) {
	for _, c := range b.cells {
		if c.Name == name {
			return c, nil
		}
	}
	return nil, fmt.Errorf("this BSC has no cell %.40q", name)
}

// LinkUp tells a CBC that has just been connected how every cell is.
func (b *BSC) LinkUp() { b.indicate(b.cells...) }

// SetCell fails a cell, which loses its messages, or restores it.
func (b *BSC) SetCell(name string, up bool) error {
	c, err := b.cell(name)
	if err != nil || c.failed != up {
		return err
	}
	c.clear()
	c.failed, c.lost = !up, true
	b.indicate(c)
	return nil
}

// indicate sends RESTART for the cells that work and FAILURE for the others (TS 48.049 7.8, 7.9).
func (b *BSC) indicate(cells ...*cell) {
	var lost, kept []cbsp.Cell
	var failures []cbsp.CellFailure
	for _, c := range cells {
		switch {
		case c.failed:
			failures = append(failures, cbsp.CellFailure{Cell: c.identity(), Cause: cbsp.CellBroadcastNotOperational})
		case c.lost:
			lost = append(lost, c.identity())
		default:
			kept = append(kept, c.identity())
		}
	}
	restart := func(cells []cbsp.Cell, recovery cbsp.Recovery) {
		if len(cells) > 0 {
			b.send(&cbsp.Message{Type: cbsp.Restart, Cells: cells, BroadcastType: new(cbsp.CBS), Recovery: &recovery})
		}
	}
	restart(lost, cbsp.DataLost)
	restart(kept, cbsp.DataAvailable)
	if len(failures) > 0 {
		b.send(&cbsp.Message{Type: cbsp.Failure, Failures: failures, BroadcastType: new(cbsp.CBS)})
	}
}

func (b *BSC) send(m *cbsp.Message) {
	frame, err := m.Append(nil, b.cfg.Coding)
	if err == nil {
		err = b.cfg.Send(frame)
	}
	if err != nil {
		b.log.Warn("CBSP message not sent", "type", m.Type.String(), "error", err)
	}
}
