package transport

import (
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

const (
	pionPort   = 5000 // the only port that pion's client uses, at both ends
	pionPacket = 8192 // the most that pion reads

	handshakeTimeout = 10 * time.Second
)

// link is the net.Conn under one pion association. pion was made for WebRTC, where
// DTLS does the addressing, so link puts in the real ports and stream counts.
type link struct {
	mux                   *mux
	socket                socket
	path                  path
	localPort, remotePort uint16

	ownTag  uint32 // guarded by mux.mu
	peerTag atomic.Uint32
	heard   atomic.Uint64          // packets from the peer, sent while it knew the association
	udpPort atomic.Uint32          // the peer's latest, or 0 on raw IP
	streams atomic.Uint32          // outbound; 0 until the peer has said what it takes
	init    atomic.Pointer[packet] // our INIT, as sent

	flight flight
	outbox outbox
	bypass bypass

	// Packets in traffic wait for the handshake's end, when conn is there to see them.
	handshake, traffic chan packet
	up                 chan struct{}
	conn               *pionConn // set before up closes

	endOnce sync.Once
	done    chan struct{}
	err     error // set before done closes
}

func newLink(m *mux, s socket, to path, localPort, remotePort uint16) *link {
	l := &link{
		mux: m, socket: s, path: to, localPort: localPort, remotePort: remotePort,
		handshake: make(chan packet, 8), traffic: make(chan packet, 1024),
		up: make(chan struct{}), done: make(chan struct{}),
	}
	l.udpPort.Store(uint32(to.remote.Port()))
	return l
}

// way is the path as it is now: a NAT may give the peer another UDP port (RFC 6951 5.4).
func (l *link) way() path {
	return path{l.path.local, netip.AddrPortFrom(l.path.remote.Addr(), uint16(l.udpPort.Load()))}
}

// heardFrom takes the path of a packet whose tag is right.
func (l *link) heardFrom(from path) {
	if from.remote.Addr() == l.path.remote.Addr() {
		l.udpPort.Store(uint32(from.remote.Port()))
	}
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

func (l *link) isUp() bool     { return isClosed(l.up) }
func (l *link) loopback() bool { return l.path.remote.Addr().IsLoopback() }

func (l *link) leadsTo(p path, port uint16) bool { return l.way() == p && l.remotePort == port }

// pieces are the buffers of the packets that wait for pion.
var pieces = sync.Pool{New: func() any { return new([pionPacket]byte) }}

func free(piece packet) { pieces.Put((*[pionPacket]byte)(piece[:pionPacket])) }

// handOver copies a piece to buf, and frees it.
func handOver(buf []byte, piece packet) int {
	defer free(piece)
	return copy(buf, piece.seal(pionPort, pionPort))
}

// deliver queues a copy of p for pion, in pieces where it is too large or bundles DATA
// with the handshake. A full queue loses it, as a network would.
func (l *link) deliver(p packet) {
	if first := p.first(); !first.reflected() && first.kind() != chunkInit {
		l.heard.Add(1)
	}
	if p.first().isInit() {
		if l.streams.CompareAndSwap(0, uint32(min(outStreams, p.first().inboundStreams()))) {
			l.flight.setWindow(p.first().window())
		}
		p = p.plainInit().withForwardTSN()
	}
	start, end := commonHeader, commonHeader
	flush := func() {
		if start == end {
			return
		}
		piece := packet(append(append(pieces.Get().(*[pionPacket]byte)[:0], p[:commonHeader]...), p[start:end]...))
		queue := l.traffic
		if piece.first().isHandshake() {
			queue = l.handshake
		}
		select {
		case queue <- piece:
		default:
		}
		start = end
	}
	for c := range p.chunks() {
		switch {
		case c.kind() == chunkAbort && !l.isUp():
			l.end(syscall.ECONNREFUSED)
			return
		case !c.forPion():
			flush()
			if c.endsPacket() {
				return
			}
			end += len(c)
			start = end
			continue
		}
		if commonHeader+len(c) > pionPacket {
			l.abort(fmt.Errorf("the peer sent a chunk of %d octets: lower its path MTU to %d, or use transport %s", len(c), pionPacket, SCTP))
			return
		}
		if commonHeader+end-start+len(c) > pionPacket {
			flush()
		}
		if end += len(c); c.isHandshake() {
			flush()
		}
	}
	flush()
}

// Read gives pion its next packet, which means that it has dealt with the last one.
func (l *link) Read(buf []byte) (int, error) {
	if !l.isUp() {
		select {
		case p := <-l.handshake:
			return handOver(buf, p), nil
		case <-l.done:
			return 0, l.err
		case <-l.up:
		}
	}
	l.conn.afterPacket()
	for {
		select {
		case p := <-l.handshake:
			return handOver(buf, p), nil
		case p := <-l.traffic:
			rest, ok := l.conn.beforePacket(buf[:0], p)
			free(p)
			if !ok {
				return 0, l.err
			}
			l.sendWithheld()
			if len(rest) > commonHeader {
				return copy(buf, rest.seal(pionPort, pionPort)), nil
			}
		case <-l.done:
			return 0, l.err
		}
	}
}

// Write sends one of pion's packets.
func (l *link) Write(b []byte) (int, error) {
	p := packet(b)
	if isClosed(l.done) {
		return 0, l.err
	}
	switch first := p.first(); first.kind() {
	case chunkInit:
		l.mux.register(l, first.initiateTag())
		init := p.plainInit().offer(outStreams).seal(l.localPort, l.remotePort)
		l.init.Store(&init)
		l.send(init)
		return len(b), nil
	case chunkInitAck:
		l.mux.register(l, first.initiateTag())
		p = p.plainInit().offer(uint16(l.streams.Load()))
		l.peerTag.Store(p.tag())
	case chunkCookieEcho:
		l.peerTag.Store(p.tag())
	case chunkData:
		l.sendData(p) // pion puts no other chunk beside DATA
		return len(b), nil
	case chunkSACK:
		l.bypass.noteSACK(first)
	case chunkHeartbeat:
		// pion's lacks the Heartbeat Info (RFC 9260 3.3.5), for which Linux aborts the
		// association. It comes alone and only samples the round trip, as every SACK does.
		return len(b), nil
	case chunkAbort:
		defer l.end(errors.New("association aborted: the peer broke SCTP's rules"))
	}
	l.send(p.seal(l.localPort, l.remotePort))
	return len(b), nil
}

// repeatInit sends our INIT again well before pion's first second is over. On raw IP a
// port that nobody holds yet is silent, and the peer is often about to start.
func (l *link) repeatInit() {
	least := 250 * time.Millisecond
	if l.loopback() {
		least = 5 * time.Millisecond
	}
	for start := time.Now(); ; {
		select {
		case <-time.After(max(least, time.Since(start)/8)):
		case <-l.up:
			return
		case <-l.done:
			return
		}
		if init := l.init.Load(); init != nil && l.peerTag.Load() == 0 {
			l.send(*init)
		}
	}
}

// end ends the association without a word to the peer. The first reason stands.
func (l *link) end(reason error) {
	l.endOnce.Do(func() {
		l.err = reason
		l.mux.remove(l)
		close(l.done)
	})
}

// abort ends the association and tells the peer.
func (l *link) abort(reason error) {
	if tag := l.peerTag.Load(); tag != 0 && !isClosed(l.done) {
		l.flush()
		_ = l.socket.write(bare(tag, chunkAbort, 0).seal(l.localPort, l.remotePort), l.way()) // as good as lost on the way
	}
	l.end(reason)
}

// Close is pion's call at the end of an orderly shutdown.
func (l *link) Close() error {
	l.end(io.EOF)
	return nil
}

func (l *link) LocalAddr() net.Addr {
	host := l.path.local
	if !host.IsValid() {
		host = l.mux.local.primary().Addr()
	}
	return net.UDPAddrFromAddrPort(netip.AddrPortFrom(host.Unmap(), l.mux.local.port))
}

func (l *link) RemoteAddr() net.Addr {
	remote := l.path.remote
	if remote.Port() == 0 {
		remote = netip.AddrPortFrom(remote.Addr(), l.remotePort)
	}
	return net.UDPAddrFromAddrPort(remote)
}

// pion sets deadlines only to wake a Read, which end does.

func (l *link) SetDeadline(time.Time) error      { return errors.ErrUnsupported }
func (l *link) SetReadDeadline(time.Time) error  { return errors.ErrUnsupported }
func (l *link) SetWriteDeadline(time.Time) error { return errors.ErrUnsupported }
