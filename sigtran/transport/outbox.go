package transport

import (
	"sync"
	"sync/atomic"
)

// burstWriter is a socket that sends many packets in one system call.
type burstWriter interface {
	writeAll(packets []Message, to path) error
}

// outbox gathers the packets that pion writes one by one.
type outbox struct {
	unsent atomic.Int64 // bundles that pion has, and has never written

	mu      sync.Mutex
	packets Batch
	list    []Message
}

// sendData sends the chunks within a packet of pion's bundles. While pion has more, it waits for them.
func (l *link) sendData(p packet) {
	o := &l.outbox
	o.mu.Lock()
	defer o.mu.Unlock()
	buf := append(o.packets.Buffer(), p[:commonHeader]...)
	for c := range p.chunks() {
		var isNew bool
		buf, isNew = l.flight.unwrap(buf, c)
		if isNew {
			o.unsent.Add(-1)
		}
	}
	l.sealData(o.packets.Commit(0, buf))
	if o.unsent.Load() <= 0 {
		l.flushLocked()
	} else if o.packets.Len() == 1 {
		go l.flush() // the congestion window may stop pion first
	}
}

// sendWithheld follows a SACK, which may have opened the peer's window.
func (l *link) sendWithheld() {
	chunks := l.flight.release(nil)
	if len(chunks) > 0 {
		l.send(l.sealData(append(bare(l.peerTag.Load(), 0, 0)[:commonHeader], chunks...)))
	}
}

func (l *link) sealData(p packet) packet {
	// A SACK delayed by 200 ms would hold up Close, and set off pion's loss probe.
	p.first()[1] |= flagImmediate
	return p.seal(l.localPort, l.remotePort)
}

// send sends p at once, behind the packets that wait.
func (l *link) send(p packet) {
	l.outbox.mu.Lock()
	defer l.outbox.mu.Unlock()
	l.outbox.packets.Add(0, p)
	l.flushLocked()
}

func (l *link) flush() {
	l.outbox.mu.Lock()
	defer l.outbox.mu.Unlock()
	l.flushLocked()
}

func (l *link) flushLocked() {
	o := &l.outbox
	o.list = o.packets.list(o.list[:0])
	err := writePackets(l.socket, o.list, l.way())
	o.packets.Reset()
	if err != nil {
		l.mux.socketError(cause(err))
	}
}

// writePackets stops at the first error. The rest is as good as lost on the way.
func writePackets(s socket, packets []Message, to path) error {
	w, ok := s.(burstWriter)
	if ok && len(packets) > 1 && to.remote.Addr().Zone() == "" { // package net knows the zones' numbers
		return w.writeAll(packets, to)
	}
	for _, p := range packets {
		err := s.write(p.Data, to)
		if err != nil {
			return err
		}
	}
	return nil
}
