package transport

import (
	"errors"
	"syscall"
)

// Retriever is a Conn that can give back what a dead peer never took (RFC 9260 11.1, RECEIVE_UNACKED).
// Those of user-space SCTP are: they may learn of a peer's restart only from its answer to DATA.
// With the other transports, the peer's kernel ends the association when its process dies.
type Retriever interface {
	// Retrieve returns the messages written since the peer was last heard, none of which it
	// has acknowledged. It returns none unless the peer is known to have lost the association.
	// Call it after Close, once Write has returned.
	Retrieve() *Batch
}

// keep copies b for Retrieve. Write blocks while the peer is silent, which bounds the copies.
func (c *pionConn) keep(b *Batch) {
	c.forgetIfHeard()
	for m := range b.All() {
		c.unheard.Add(m.Stream, m.Data)
	}
}

func (c *pionConn) forgetIfHeard() {
	if heard := c.link.heard.Load(); heard != c.heard {
		c.heard = heard
		c.unheard.Reset()
	}
}

func (c *pionConn) Retrieve() *Batch {
	c.forgetIfHeard()
	err := c.link.err
	if !errors.Is(err, syscall.ECONNRESET) && !errors.Is(err, syscall.ECONNREFUSED) {
		c.unheard.Reset() // a peer that is only silent may yet act on them
	}
	return &c.unheard
}
