package smsc

import (
	"encoding/binary"
	"time"
)

// ClientPart is what the SMPP server stores about one part of a client's long message, so that
// it can add the other parts after a restart.
type ClientPart struct {
	ID        uint64    // of the part's message
	Ref       uint16    // the concatenation reference that the handset gets
	HeldUntil time.Time // zero if the part was sent on at once
	PDU       string    // the submission
}

// Durable tells whether the SMSC has a store.
func (a *Application) Durable() bool { return a.smsc.env.Store != nil }

// SaveClientPart stores p. The SMSC must be durable.
func (a *Application) SaveClientPart(p ClientPart) {
	s := a.smsc
	s.writer().clientPart(&p)
	s.env.Store.Put(clientPartsTable, s.idKey(p.ID), s.coder.b)
}

// DeleteClientPart undoes SaveClientPart.
func (a *Application) DeleteClientPart(id uint64) { a.smsc.forget(clientPartsTable, id) }

// TakeClientParts returns those that Restore has read, oldest first. It returns them only once.
func (a *Application) TakeClientParts() []ClientPart {
	parts := a.clientParts
	a.clientParts = nil
	return parts
}

func (s *SMSC) restoreClientPart(key []byte, c *coder) {
	var p ClientPart
	c.clientPart(&p)
	if c.err() != nil || len(key) != 8 {
		c.bad = true
		return
	}
	p.ID = binary.BigEndian.Uint64(key)
	o := s.store.orders[p.ID]
	if o == nil { // it ended long ago
		s.forget(clientPartsTable, p.ID)
		return
	}
	o.from.clientParts = append(o.from.clientParts, p)
}
