package smsc

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/smslab/smslab/bcd"
)

// The tables of an SMSC's store.
const (
	messagesTable = "messages" // by ID
	ordersTable   = "orders"   // by ID
	sendersTable  = "senders"  // by MSISDN
	countersTable = "counters" // one record

	clientPartsTable = "client_parts" // by the ID of an order
)

var countersKey = []byte{0}

func (s *SMSC) idKey(id uint64) []byte { return binary.BigEndian.AppendUint64(s.key[:0], id) }

func (s *SMSC) senderKey(sender bcd.Digits) []byte {
	key, _ := sender.AppendText(s.key[:0]) // it cannot fail
	return key
}

func (s *SMSC) writer() *coder {
	s.coder.b = s.coder.b[:0]
	return &s.coder
}

func (s *SMSC) save(m *message) {
	if s.env.Store == nil {
		return
	}
	var application string
	var order uint64
	if m.app != nil {
		application = m.app.name
	}
	if m.order != nil {
		order = m.order.ID
	}
	s.writer().message(m, &application, &order)
	s.env.Store.Put(messagesTable, s.idKey(m.id), s.coder.b)
	s.flushLater() // for the counters
}

func (s *SMSC) saveOrder(o *order) {
	if s.env.Store != nil {
		s.writer().order(o, &o.from.name)
		s.env.Store.Put(ordersTable, s.idKey(o.ID), s.coder.b)
	}
}

// saveCounters runs once in a turn, however many IDs that gave out.
func (s *SMSC) saveCounters() {
	if s.env.Store != nil && !s.closed && s.savedID != s.store.lastID {
		s.savedID = s.store.lastID
		s.writer().counters(s)
		s.env.Store.Put(countersTable, countersKey, s.coder.b)
	}
}

func (s *SMSC) forget(table string, id uint64) {
	if s.env.Store != nil {
		s.env.Store.Delete(table, s.idKey(id))
	}
}

// Restore reads back what Env.Store holds, straight after New. It has every recipient
// tried at once, since an alert may have been lost meanwhile. If it fails, Close must follow.
func (s *SMSC) Restore() error {
	if s.env.Store == nil {
		return nil
	}
	for _, table := range []struct {
		name string
		read func(key []byte, c *coder)
	}{
		{countersTable, func(_ []byte, c *coder) { c.counters(s) }},
		{sendersTable, s.restoreSender}, {ordersTable, s.restoreOrder}, {messagesTable, s.restoreMessage},
		{clientPartsTable, s.restoreClientPart},
	} {
		err := s.env.Store.Each(table.name, func(key, value []byte) error {
			c := coder{b: value, reading: true}
			table.read(key, &c)
			if c.err() != nil {
				return fmt.Errorf("record %x of %s: %w", key, table.name, c.err())
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	s.savedID = s.store.lastID
	for _, m := range slices.SortedFunc(s.all, byID) {
		if r := m.queue; r != nil {
			r.timed = true // the HLR's flag may be stale
			r.wake()
		}
	}
	return nil
}

func (s *SMSC) restoreOrder(_ []byte, c *coder) {
	o := new(order)
	var application string
	c.order(o, &application)
	if c.err() != nil {
		return
	}
	o.from = s.Application(application)
	s.store.addOrder(o)
	if o.State != Pending {
		s.store.retired.Push(o.ID)
	} else {
		o.promise(1)
	}
}

func (s *SMSC) restoreMessage(key []byte, c *coder) {
	m := new(message)
	var application string
	var order uint64
	c.message(m, &application, &order)
	m.order = s.store.orders[order]
	if c.err() != nil || len(key) != 8 || order != 0 && m.order == nil || m.receipt != nil && application == "" {
		c.bad = true
		return
	}
	m.id = binary.BigEndian.Uint64(key)
	if application != "" {
		m.app = s.Application(application)
	}
	if m.order != nil {
		m.order.held = append(m.order.held, m)
	}
	s.store.lastID = max(s.store.lastID, m.id)
	if !m.isReport {
		stamp, _ := m.deliver().SCTS.Time()
		s.store.stamps[m.to.Digits] = max(s.store.stamps[m.to.Digits], stamp.Unix())
	}
	s.hold(m)
}

func (s *SMSC) restoreSender(key []byte, c *coder) {
	var l latest
	c.latest(&l)
	sender, err := bcd.Parse(string(key))
	c.bad = c.bad || err != nil
	s.store.latest[sender] = l
	s.store.senders.Push(sender)
}
