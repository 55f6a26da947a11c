package cbc

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"time"

	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/sms/cbs"
)

// messageTable has a savedMessage under each message's number, so that they come back in order.
const messageTable = "broadcasts"

var errRecord = errors.New("a stored broadcast message cannot be read")

type savedMessage struct {
	ID         cbs.MessageID       `json:"id"`
	Serial     cbs.Serial          `json:"serial"`
	DCS        cbs.DCS             `json:"dcs"`
	Pages      [][]byte            `json:"pages"`
	Cells      []string            `json:"cells"`
	Period     uint16              `json:"period"`
	Count      uint16              `json:"count"`
	Category   cbsp.Category       `json:"category"`
	Channel    cbsp.Channel        `json:"channel"`
	Expires    time.Time           `json:"expires,omitzero"`
	Finishes   time.Time           `json:"finishes,omitzero"`
	Ended      cellbroadcast.State `json:"ended,omitzero"`
	Deliveries []savedDelivery     `json:"deliveries"`
}

type savedDelivery struct {
	Cell      string              `json:"cell"`
	State     cellbroadcast.State `json:"state"`
	Cause     cellbroadcast.Cause `json:"cause,omitzero"`
	Completed *uint16             `json:"completed,omitzero"`
	Wanted    bool                `json:"wanted,omitzero"`
	Held      *cbs.Serial         `json:"held,omitzero"`
	Unsure    *cbs.Serial         `json:"unsure,omitzero"`
}

func (m *Message) key() []byte { return binary.BigEndian.AppendUint64(nil, m.number) }

// save notes m's present state on disk, if there is one.
func (c *CBC) save(m *Message) {
	if c.store == nil || m.dropped {
		return
	}
	s := savedMessage{
		ID: m.ID, Serial: m.Serial, DCS: m.DCS, Pages: m.Pages, Cells: m.Cells, Period: uint16(m.Period), Count: m.Count,
		Category: m.Category, Channel: m.Channel, Expires: m.Expires, Ended: m.ended,
	}
	if m.finish.Running() {
		s.Finishes = m.finishes
	}
	for _, d := range m.Deliveries {
		unsure := d.unsure
		if d.writing != nil { // a restart would lose the answer
			unsure = d.writing
		}
		s.Deliveries = append(s.Deliveries, savedDelivery{d.Cell.Name, d.State, d.Cause, d.Completed, d.wanted, d.held, unsure})
	}
	value, err := json.Marshal(s)
	if err != nil {
		c.log.Error("a broadcast message is not stored", "id", m.ID, "error", err)
		return
	}
	c.store.Put(messageTable, m.key(), value)
}

// drop forgets a message that has ended.
func (c *CBC) drop(m *Message) {
	m.dropped = true
	if c.store != nil {
		c.store.Delete(messageTable, m.key())
	}
}

// Restore takes up the messages that Env.Store holds, less the cells that the CBC no
// longer has. What was pending is sent when its link comes up.
func (c *CBC) Restore() error {
	if c.store == nil {
		return nil
	}
	return c.store.Each(messageTable, func(key, value []byte) error {
		var s savedMessage
		if len(key) != 8 || json.Unmarshal(value, &s) != nil {
			return errRecord
		}
		c.lastNumber = binary.BigEndian.Uint64(key)
		m := &Message{ID: s.ID, Serial: s.Serial, number: c.lastNumber, ended: s.Ended, byCell: map[*Cell]*Delivery{}, Order: Order{
			DCS: s.DCS, Pages: s.Pages, Cells: s.Cells, Period: cbsp.Period(s.Period), Count: s.Count,
			Category: s.Category, Channel: s.Channel, Expires: s.Expires,
		}}
		c.restoreDeliveries(m, s.Deliveries)
		c.messages, c.nextCode[m.ID] = append(c.messages, m), (m.Serial.Code()+1)%maxCodes
		if m.ended == "" {
			c.awaitExpiry(m)
		}
		if !s.Finishes.IsZero() {
			c.finishAt(m, s.Finishes)
		}
		return nil
	})
}

func (c *CBC) restoreDeliveries(m *Message, saved []savedDelivery) {
	byName := make(map[string]savedDelivery, len(saved))
	for _, s := range saved {
		byName[s.Cell] = s
	}
	for _, p := range c.peers {
		for i := range p.Cells {
			cell := &p.Cells[i]
			if s, ok := byName[cell.Name]; ok {
				d := &Delivery{Cell: cell, State: s.State, Cause: s.Cause, Completed: s.Completed, peer: p, wanted: s.Wanted, held: s.Held, unsure: s.Unsure}
				m.byCell[cell], m.Deliveries = d, append(m.Deliveries, d)
			}
		}
	}
}
