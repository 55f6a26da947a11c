package transport

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"slices"
	"sync"
	"syscall"
	"time"
)

const (
	// maxHalfOpen bounds a listener's unfinished handshakes: pion keeps state from the
	// INIT on. The oldest gives way to a new one.
	maxHalfOpen = 64
	backlog     = 128
	// socketBuffer asks for room for several full windows; the system may grant less.
	socketBuffer = 4 << 20
	maxPacket    = 1 << 16
)

var errRestarted = fmt.Errorf("the peer restarted: %w", syscall.ECONNRESET)

// path is the way that a packet came or goes.
type path struct {
	local  netip.Addr     // set where the socket is bound to every address
	remote netip.AddrPort // the port is UDP's, or 0 on raw IP
}

// socket carries SCTP packets for one local port.
type socket interface {
	// read returns a packet, which is valid until the next call. One goroutine calls it.
	read() (packet, path, error)
	write(packet, path) error
	io.Closer
}

// mux sorts the packets of one local port among its user-space associations, and checks
// their verification tags, which pion does not. It is the Listener of both such
// transports; a dialler has one that does not listen. The sockets close with their last user.
type mux struct {
	local    endpoint
	sockets  []socket
	accepted chan *pionConn
	stopped  chan struct{} // closed when a listener stops

	mu        sync.Mutex
	listening bool
	links     []*link          // oldest first
	byTag     map[uint32]*link // by our own tag
}

func listenMux(local endpoint, sockets ...socket) *mux {
	m := &mux{
		local: local, sockets: sockets, listening: true, byTag: map[uint32]*link{},
		accepted: make(chan *pionConn, backlog), stopped: make(chan struct{}),
	}
	for _, s := range sockets {
		go m.serve(s)
	}
	return m
}

// dialMux sets up an association on s, and owns s from then on.
func dialMux(ctx context.Context, s socket, local, remote netip.AddrPort, to path) (Conn, error) {
	if local == remote && to.remote.Port() == 0 || local == to.remote {
		// Nobody listens, and the system gave us the very port that we are calling.
		s.Close()
		return nil, syscall.ECONNREFUSED
	}
	m := &mux{local: endpointOf(local), sockets: []socket{s}, byTag: map[uint32]*link{}}
	l := newLink(m, s, to, local.Port(), remote.Port())
	m.links = []*link{l}
	go m.serve(s)
	go l.repeatInit()
	stop := context.AfterFunc(ctx, func() { l.abort(fmt.Errorf("no answer: %w", ctx.Err())) })
	c, err := connect(l)
	if !stop() || err != nil {
		<-l.done
		return nil, l.err
	}
	return c, nil
}

func (m *mux) serve(s socket) {
	for {
		p, from, err := s.read()
		if errors.Is(err, net.ErrClosed) {
			return
		} else if err != nil {
			m.socketError(cause(err))
		} else if p.valid() {
			if l := m.find(s, p, from); l != nil {
				l.deliver(p)
			}
		}
	}
}

// socketError takes an error that ICMP left on a socket. A closed port is final; after
// anything else an established association retransmits.
func (m *mux) socketError(err error) {
	if m.accepted != nil {
		return // a listener cannot tell whose it is
	}
	for _, l := range m.snapshot() {
		if !l.isUp() || errors.Is(err, syscall.ECONNREFUSED) {
			l.end(err)
		}
	}
}

func (m *mux) snapshot() []*link {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Clone(m.links)
}

// find returns the association that p belongs to or starts. Otherwise it answers p.
func (m *mux) find(s socket, p packet, from path) *link {
	first := p.first()
	isInit := first.kind() == chunkInit
	if isInit && (p.tag() != 0 || first.initiateTag() == 0 || first.inboundStreams() == 0) {
		return nil
	}
	if !isInit && !first.reflected() {
		m.mu.Lock()
		l := m.byTag[p.tag()]
		m.mu.Unlock()
		// Not by address: a multi-homed peer may send from any of its own.
		if l != nil && l.remotePort == p.source() {
			l.heardFrom(from)
			return l
		}
	}
	for _, l := range m.snapshot() {
		if !l.leadsTo(from, p.source()) {
			continue
		}
		switch tag := l.peerTag.Load(); {
		case isInit:
			// A repeated INIT, or one that crossed ours.
			if tag == first.initiateTag() || tag == 0 {
				return l
			}
		case first.reflected() && tag != 0 && tag == p.tag():
			return l
		case !first.reflected() && l.isUp():
			return nil // a wrong tag (RFC 9260 8.5)
		}
	}
	if isInit {
		if l := m.admit(s, p, from); l != nil {
			return l
		}
	}
	if answer := p.outOfTheBlue(); answer != nil {
		_ = s.write(answer, from) // as good as lost on the way
	}
	return nil
}

// admit starts the handshake that an INIT asks for, if m listens.
func (m *mux) admit(s socket, p packet, from path) *link {
	m.mu.Lock()
	if !m.listening {
		m.mu.Unlock()
		return nil
	}
	l := newLink(m, s, from, p.destination(), p.source())
	l.peerTag.Store(p.first().initiateTag())
	m.links = append(m.links, l)
	m.mu.Unlock()
	if open := slices.DeleteFunc(m.snapshot(), (*link).isUp); len(open) > maxHalfOpen {
		open[0].end(syscall.ETIMEDOUT)
	}
	go m.handshake(l)
	return l
}

func (m *mux) handshake(l *link) {
	timer := time.AfterFunc(handshakeTimeout, func() { l.end(syscall.ETIMEDOUT) })
	c, err := answer(l)
	timer.Stop()
	if err != nil {
		return
	}
	// Only a finished handshake proves that the peer lost its old association.
	for _, old := range m.snapshot() {
		if old != l && old.isUp() && old.leadsTo(l.way(), l.remotePort) {
			old.end(errRestarted)
		}
	}
	m.mu.Lock()
	room := m.listening && len(m.accepted) < backlog
	if room {
		m.accepted <- c
	}
	m.mu.Unlock()
	if !room {
		l.abort(net.ErrClosed)
	}
}

// register makes packets with our tag find l.
func (m *mux) register(l *link, tag uint32) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if slices.Contains(m.links, l) {
		l.ownTag = tag
		m.byTag[tag] = l
	}
}

func (m *mux) remove(l *link) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.links = slices.DeleteFunc(m.links, func(other *link) bool { return other == l })
	if m.byTag[l.ownTag] == l {
		delete(m.byTag, l.ownTag)
	}
	m.closeIfUnused()
}

func (m *mux) closeIfUnused() {
	if !m.listening && len(m.links) == 0 {
		for _, s := range m.sockets {
			s.Close()
		}
	}
}

func (m *mux) Accept() (Conn, error) {
	select {
	case c := <-m.accepted:
		return c, nil
	case <-m.stopped:
		return nil, net.ErrClosed
	}
}

func (m *mux) Addr() string { return m.local.String() }

func (m *mux) Close() error {
	m.mu.Lock()
	if !m.listening {
		m.mu.Unlock()
		return net.ErrClosed
	}
	m.listening = false
	close(m.stopped)
	m.closeIfUnused()
	m.mu.Unlock()
	for _, l := range slices.DeleteFunc(m.snapshot(), (*link).isUp) {
		l.abort(net.ErrClosed)
	}
	for {
		select {
		case c := <-m.accepted:
			c.link.abort(net.ErrClosed)
		default:
			return nil
		}
	}
}
