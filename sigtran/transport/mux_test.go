package transport

import (
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"net"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func eachUserKind(t *testing.T, test func(*testing.T, Kind)) {
	for _, k := range []Kind{SCTPRaw, SCTPUDP} {
		t.Run(k.String(), func(t *testing.T) {
			need(t, k)
			test(t, k)
		})
	}
}

// kill ends c as the death of its process would: without a word.
func kill(c Conn) { c.(*pionConn).link.end(errors.New("killed")) }

func TestClientRestartsOnTheSamePort(t *testing.T) {
	eachUserKind(t, func(t *testing.T, k Kind) {
		l := listenOn(t, k, "127.0.0.1:0")
		client, old := join(t, k, l, "", l.Addr())
		exchange(t, client, old)
		kill(client)
		client, server := join(t, k, l, client.LocalAddr(), l.Addr())
		// The new handshake ends it, or the ABORT that answers a late SACK.
		wantErr(t, readError(old), syscall.ECONNRESET)
		must(t, old.Close())
		exchange(t, client, server)
	})
}

func TestServerRestartsOnTheSamePort(t *testing.T) {
	eachUserKind(t, func(t *testing.T, k Kind) {
		l := listenOn(t, k, "127.0.0.1:0")
		old, server := join(t, k, l, "", l.Addr())
		must(t, l.Close())
		kill(server)
		l = listenOn(t, k, l.Addr())
		must(t, old.Write(numbered(1, 16, 1)))
		wantErr(t, readError(old), syscall.ECONNRESET)
		client, server := join(t, k, l, "", l.Addr())
		exchange(t, client, server)
	})
}

func TestCloseDoesNotWaitForADeadPeer(t *testing.T) {
	l := listenOn(t, SCTPUDP, "127.0.0.1:0")
	client, server := join(t, SCTPUDP, l, "", l.Addr())
	kill(client)
	written := background(func() error { return server.Write(numbered(8, MaxMessage, 1)) })
	must(t, server.Close())
	wantErr(t, <-written, net.ErrClosed)
}

func TestSlowReaderLosesNothing(t *testing.T) {
	const n, size = 10000, 152
	client, server := pair(t, SCTPUDP)
	written := background(func() error { return client.Write(numbered(n, size, outStreams)) })
	c := server.(*pionConn)
	for behind := false; !behind; {
		<-c.readable
		c.mu.Lock()
		if behind = c.behind; c.inbox.Size() > inboxSize+size {
			t.Errorf("%d octets wait for Read", c.inbox.Size())
		}
		c.mu.Unlock()
	}
	expect(t, server, n, size, outStreams)
	must(t, <-written)
}

// lossy drops, repeats and damages some of what it sends, and always the first packet.
type lossy struct {
	socket
	fates chan int
}

func newLossy(s socket) lossy {
	l := lossy{s, make(chan int, 200)}
	random := rand.New(rand.NewPCG(1, 2))
	for l.fates <- 0; len(l.fates) < cap(l.fates); {
		l.fates <- random.IntN(20)
	}
	close(l.fates)
	return l
}

func (l lossy) write(p packet, to path) error {
	switch fate, ok := <-l.fates; {
	case !ok:
	case fate == 0:
		return nil
	case fate == 1:
		p = slices.Clone(p)
		p[len(p)-1]++
	case fate == 2:
		_ = l.socket.write(p, to)
	}
	return l.socket.write(p, to)
}

func TestLossKeepsOrder(t *testing.T) {
	l := listenOn(t, SCTPUDP, "127.0.0.1:0")
	remote := l.(*mux).local
	c, local, err := connectUDP(endpoint{}, remote)
	must(t, err)
	client, err := dialMux(t.Context(), newLossy(newUDPSocket(c)), local.primary(), remote.primary(), path{remote: remote.primary()})
	must(t, err)
	defer client.Close()
	server, err := l.Accept()
	must(t, err)
	defer server.Close()
	transfer(t, client, server, 4000, 300)
}

// script is a peer whose packets the test writes.
type script struct {
	t       *testing.T
	conn    net.Conn
	tag     uint32 // the listener's
	peerTag uint32 // its own
}

func newScript(t *testing.T) (*script, Listener) {
	l := listenOn(t, SCTPUDP, "127.0.0.1:0")
	c, err := net.Dial("udp", l.Addr())
	must(t, err)
	t.Cleanup(func() { c.Close() })
	must(t, c.SetDeadline(time.Now().Add(time.Minute)))
	return &script{t: t, conn: c, peerTag: 77}, l
}

func newChunk(kind, flags byte, value []byte) []byte {
	return append(binary.BigEndian.AppendUint16([]byte{kind, flags}, uint16(chunkHeader+len(value))), value...)
}

// initChunk has the parameters that Linux sends: an address, and the types it supports.
func initChunk(tag uint32, inbound byte) []byte {
	value := append(binary.BigEndian.AppendUint32(nil, tag), 0, 1, 0, 0, 4, 0, 0, inbound, 0, 0, 0, 0)
	return newChunk(chunkInit, 0, append(value, 0, 5, 0, 8, 127, 0, 0, 1, 0, 12, 0, 8, 0, 5, 0, 6))
}

// dataChunk is a whole message, the first of its stream.
func dataChunk(tsn uint32, stream uint16, msg []byte) []byte {
	value := binary.BigEndian.AppendUint16(binary.BigEndian.AppendUint32(nil, tsn), stream)
	return newChunk(chunkData, 3, append(append(value, 0, 0, 0, 0, 0, ppidM3UA), msg...))
}

func (s *script) send(tag uint32, chunks ...[]byte) {
	_, err := s.conn.Write(append(bare(tag, 0, 0)[:commonHeader], slices.Concat(chunks...)...).seal(7, 2905))
	must(s.t, err)
}

// await returns the next packet that starts with a chunk of one of the kinds.
func (s *script) await(kinds ...byte) packet {
	for {
		p := make(packet, pionPacket)
		n, err := s.conn.Read(p)
		must(s.t, err)
		if p = p[:n]; !p.valid() || p.source() != 2905 || p.destination() != 7 {
			s.t.Fatalf("bad packet %x", p)
		}
		if slices.Contains(kinds, p.first().kind()) {
			return p
		}
	}
}

// open sets up an association that takes 3 streams, with chunks behind the COOKIE ECHO.
func (s *script) open(l Listener, chunks ...[]byte) Conn {
	s.send(0, initChunk(s.peerTag, 3))
	ack := s.await(chunkInitAck).first()
	s.tag = ack.initiateTag()
	s.send(s.tag, newChunk(chunkCookieEcho, 0, ack[initHeader+chunkHeader:]), slices.Concat(chunks...))
	c, err := l.Accept()
	must(s.t, err)
	s.t.Cleanup(func() { kill(c) })
	return c
}

func TestPeerWithOtherHabits(t *testing.T) {
	// More streams than pion lets wait, in a packet larger than it reads, behind the cookie.
	const streams, size = 40, 200
	var chunks [][]byte
	for i := range streams {
		chunks = append(chunks, dataChunk(uint32(i), uint16(i), message(i, size)))
	}
	s, l := newScript(t)
	c := s.open(l, chunks...)
	if c.Streams() != 3 {
		t.Errorf("%d outbound streams, though the peer takes 3", c.Streams())
	}
	expect(t, c, streams, size, streams)
}

func TestHeartbeatsCarryTheirInformation(t *testing.T) {
	s, l := newScript(t)
	c := s.open(l)
	c.(*pionConn).assoc.ActiveHeartbeat() // as its loss probe does when nothing is in flight
	info := []byte{0, 1, 0, 8, 'b', 'e', 'a', 't'}
	s.send(s.tag, newChunk(chunkHeartbeat, 0, info))
	got := s.await(chunkHeartbeat, chunkHeartbeatAck).first()
	for slices.Equal(got, heartbeat(0).first()) { // one of ours, which is whole
		got = s.await(chunkHeartbeat, chunkHeartbeatAck).first()
	}
	if want := newChunk(chunkHeartbeatAck, 0, info); !slices.Equal(got, want) {
		t.Errorf("got chunk %x, want only the answer %x", got, want)
	}
}

func TestWrongTagsAreIgnored(t *testing.T) {
	s, l := newScript(t)
	c := s.open(l)
	s.send(s.tag+1, dataChunk(0, 0, message(9, 16)))
	s.send(s.tag+1, newChunk(chunkAbort, 0, nil))
	s.send(s.tag, newChunk(chunkAbort, flagReflected, nil))
	s.send(0, initChunk(78, 3)) // a restart that never finishes
	s.send(s.tag, dataChunk(0, 0, message(0, 16)))
	expect(t, c, 1, 16, 1)
	s.send(s.peerTag, newChunk(chunkAbort, flagReflected, nil))
	wantErr(t, readError(c), syscall.ECONNRESET)
}

func TestStreamBeyondTheOfferAborts(t *testing.T) {
	s, l := newScript(t)
	c := s.open(l, dataChunk(0, inStreams, message(0, 16)))
	if msgs, err := c.Read(); err == nil || s.await(chunkAbort).tag() != s.peerTag {
		t.Errorf("read %v, want an abort with the peer's tag", msgs)
	}
}

func TestOutOfTheBlue(t *testing.T) {
	s, _ := newScript(t)
	s.send(1, newChunk(chunkAbort, 0, nil))
	s.send(2, dataChunk(0, 0, message(0, 16)))
	if p := s.await(chunkAbort); p.tag() != 2 || !p.first().reflected() {
		t.Errorf("got %x, want an ABORT for the DATA alone", p)
	}
	s.send(3, newChunk(chunkShutdownAck, 0, nil))
	if p := s.await(chunkShutdownComplete); p.tag() != 3 || !p.first().reflected() {
		t.Errorf("got %x, want the tag reflected", p)
	}
}

func TestHalfOpenStateIsBounded(t *testing.T) {
	s, l := newScript(t)
	for i := range uint32(2 * maxHalfOpen) {
		s.send(0, initChunk(1000+i, 3))
		s.await(chunkInitAck)
	}
	if n := len(l.(*mux).snapshot()); n != maxHalfOpen {
		t.Errorf("%d half-open associations, want %d", n, maxHalfOpen)
	}
	client, server := join(t, SCTPUDP, l, "", l.Addr())
	exchange(t, client, server)
}

// FuzzPacket gives an established association any chunks under the right tag and checksum.
func FuzzPacket(f *testing.F) {
	data := dataChunk(0, 1, message(0, 16))
	for n := range len(data) {
		f.Add(data[:n])
	}
	for _, kind := range []byte{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 64, 130, 192, 255} {
		f.Add(newChunk(kind, 0, nil))
		f.Add(slices.Concat(data, newChunk(kind, 0, make([]byte, 16))))
	}
	f.Fuzz(func(t *testing.T, chunks []byte) {
		s, l := newScript(t)
		c := s.open(l)
		s.send(s.tag, chunks[:min(len(chunks), pionPacket)])
		s.send(s.tag, newChunk(chunkAbort, 0, nil))
		if err := readError(c); errors.Is(err, net.ErrClosed) {
			t.Errorf("got %v, though nobody closed", err)
		}
	})
}

func TestRestartEndsAnIdleAssociation(t *testing.T) {
	s, l := newScript(t)
	old := s.open(l)
	s.peerTag++
	c := s.open(l, dataChunk(0, 0, message(0, 16)))
	wantErr(t, readError(old), errRestarted)
	expect(t, c, 1, 16, 1)
}

func TestUnknownChunksFollowTheirHighBit(t *testing.T) {
	const pad, reconfig, stop = 132, 130, 63
	s, l := newScript(t)
	c := s.open(l)
	data := func(i int) []byte { return dataChunk(uint32(i), uint16(i), message(i, 16)) }
	s.send(s.tag, data(0), newChunk(pad, 0, make([]byte, 8)), newChunk(chunkHeartbeatAck, 0, nil), data(1), newChunk(reconfig, 0, nil))
	s.send(s.tag, data(2), newChunk(stop, 0, nil), dataChunk(3, 3, message(9, 16)))
	s.send(s.tag, data(3))
	expect(t, c, 4, 16, 4)
}

// RFC 6951 5.4
func TestAnswersFollowThePeersUDPPort(t *testing.T) {
	s, l := newScript(t)
	s.open(l)
	moved, err := net.Dial("udp", l.Addr())
	must(t, err)
	defer moved.Close()
	must(t, moved.SetDeadline(time.Now().Add(10*time.Second)))
	s.conn = moved
	s.send(s.tag, newChunk(chunkHeartbeat, 0, []byte{0, 1, 0, 8, 'b', 'e', 'a', 't'}))
	if p := s.await(chunkHeartbeatAck); p.tag() != s.peerTag {
		t.Errorf("got %x", p)
	}
}

// RFC 6951 5.1
func TestAPeersSCTPPortNeedNotBeItsUDPPort(t *testing.T) {
	l := listenOn(t, SCTPUDP, "127.0.0.1:0")
	remote := strings.Replace(l.Addr(), ":", ":2905@", 1)
	client, server := join(t, SCTPUDP, l, "", remote)
	exchange(t, client, server)
	if port := server.(*pionConn).link.localPort; port != 2905 {
		t.Errorf("SCTP port %d, want 2905", port)
	}
	if _, err := Dial(t.Context(), TCP, "", remote); err == nil || !strings.Contains(err.Error(), "needs transport sctp-udp") {
		t.Errorf("over TCP: %v", err)
	}
}
