package transport

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"syscall"
	"time"

	"github.com/pion/logging"
	"github.com/pion/sctp"

	"github.com/smslab/smslab/internal/wake"
)

const (
	// receiveWindow holds under 2^15 of the shortest M3UA messages, beyond which a
	// stream's sequence numbers would no longer compare.
	receiveWindow = 240 << 10
	maxQueued     = 1<<15 - 1
	sendBuffer    = 192 << 10 // what Write leaves unacknowledged
	inboxSize     = 256 << 10 // what waits for Read, outside the window

	// closeTimeout is how long Close waits for an orderly shutdown before it aborts.
	closeTimeout = 300 * time.Millisecond
)

// pionConn is an association of user-space SCTP.
//
// pion offers a blocking read per stream, and a goroutine on each would shuffle the
// streams. Instead link tells pionConn of every packet, and the messages are collected
// as soon as pion has dealt with it, in the order of their arrival.
type pionConn struct {
	link  *link
	assoc *sctp.Association

	readable, writable chan struct{} // hold one wake-up each
	closeOnce          sync.Once
	closed             chan struct{}

	arrived []uint16 // the stream of each DATA chunk in pion's current packet

	mu      sync.Mutex
	streams [inStreams]*sctp.Stream
	inbox   Batch
	behind  bool // the inbox filled up, so any stream may hold more
	scratch []byte

	bundler bundler

	taken Batch // what Read last returned
	msgs  []Message

	read    uint64 // messages, in all
	ballast *ballast

	unheard Batch // written since link.heard was at heard
	heard   uint64
}

func pionOptions(l *link) []sctp.AssociationOption {
	options := []sctp.AssociationOption{
		sctp.WithNetConn(l),
		sctp.WithLoggerFactory(&logging.DefaultLoggerFactory{Writer: io.Discard}),
		sctp.WithEnableInterleaving(false),
		sctp.WithMaxMessageSize(MaxMessage),
		sctp.WithMaxReceiveBufferSize(receiveWindow),
		sctp.WithMaxReassemblyQueueEntries(maxQueued),
		sctp.WithRTOMin(rtoMin),
		sctp.WithRTOMax(rtoMax),
	}
	if l.loopback() {
		options = append(options, sctp.WithMTU(pionPacket), sctp.WithMinCwnd(64<<10))
	}
	return options
}

// connect runs the handshake as its client. On an error l has ended.
func connect(l *link) (*pionConn, error) {
	var options []sctp.ClientOption
	for _, o := range pionOptions(l) {
		options = append(options, o)
	}
	assoc, err := sctp.ClientWithOptions(options...)
	return attach(l, assoc, err)
}

// answer runs the handshake as its server. On an error l has ended.
func answer(l *link) (*pionConn, error) {
	var options []sctp.ServerOption
	for _, o := range pionOptions(l) {
		options = append(options, o)
	}
	assoc, err := sctp.ServerWithOptions(options...)
	return attach(l, assoc, err)
}

func attach(l *link, assoc *sctp.Association, err error) (*pionConn, error) {
	if err != nil {
		l.abort(fmt.Errorf("no answer: %w", err))
		return nil, l.err
	}
	l.conn = &pionConn{
		link: l, assoc: assoc, scratch: make([]byte, MaxMessage),
		bundler:  bundler{size: (int(assoc.MTU()) - commonHeader - dataHeader) &^ 3},
		readable: make(chan struct{}, 1), writable: make(chan struct{}, 1), closed: make(chan struct{}),
	}
	close(l.up)
	go l.watch()
	return l.conn, nil
}

// stream returns a stream, or nil if it is new and the association is shutting down.
// The caller holds mu.
func (c *pionConn) stream(id uint16) *sctp.Stream {
	if c.streams[id] == nil {
		// With its deadline past, a stream returns what it has and never blocks.
		if s, err := c.assoc.OpenStream(id, ppidM3UA); err == nil && s.SetReadDeadline(time.Now()) == nil {
			c.streams[id] = s
		}
	}
	return c.streams[id]
}

// beforePacket takes the messages of p that bypass pion, and appends to dst the packet that pion
// is to see, which is no longer. It returns false if p ended the association.
func (c *pionConn) beforePacket(dst, p packet) (packet, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	l := c.link
	dst = append(dst, p[:commonHeader]...)
	waiting := c.inbox.Len()
	open := !isClosed(c.closed) // in a shutdown, pion answers DATA in another way
	for ch := range p.chunks() {
		if ch.kind() == chunkData && ch.stream() >= inStreams {
			l.abort(fmt.Errorf("the peer sent on stream %d, and was offered %d streams", ch.stream(), inStreams))
			return nil, false
		}
		if ch.kind() == chunkData && open && !c.behind && c.inbox.Size() < inboxSize && l.bypass.take(ch) {
			c.inbox.Add(ch.stream(), ch.userData())
			continue
		}
		dst = l.bypass.appendNotice(dst)
		switch ch.kind() {
		case chunkAbort:
			l.end(fmt.Errorf("the peer aborted the association: %w", syscall.ECONNRESET))
			return nil, false
		case chunkSACK:
			dst = l.flight.appendSACK(dst, ch)
		case chunkShutdown:
			dst = l.flight.appendShutdown(dst, ch)
		case chunkData:
			l.bypass.leave(ch)
			// The stream is opened here, since pion drops DATA when many new ones wait to be accepted.
			if c.stream(ch.stream()) != nil {
				c.arrived = append(c.arrived, ch.stream())
			}
			dst = append(dst, ch...)
		default:
			dst = append(dst, ch...)
		}
	}
	if c.inbox.Len() > waiting {
		wake.Up(c.readable)
	}
	return l.bypass.appendNotice(dst), true
}

func (c *pionConn) afterPacket() {
	wake.Up(c.writable)
	if len(c.arrived) == 0 {
		return
	}
	c.mu.Lock()
	for _, id := range c.arrived {
		c.collect(id)
	}
	// A chunk that fills a gap frees the messages behind it.
	var drained [inStreams]bool
	for _, id := range c.arrived {
		for !drained[id] {
			drained[id] = !c.collect(id)
		}
	}
	c.mu.Unlock()
	c.arrived = c.arrived[:0]
	wake.Up(c.readable)
}

// collect moves a stream's next message to the inbox, if there is one and room for it.
// What stays with pion closes the receive window. The caller holds mu.
func (c *pionConn) collect(id uint16) bool {
	if c.inbox.Size() >= inboxSize {
		c.behind = true
		return false
	}
	n, _, err := c.streams[id].ReadSCTP(c.scratch)
	if errors.Is(err, io.ErrShortBuffer) {
		c.link.abort(fmt.Errorf("%w: the peer sent more than %d octets", ErrMessageSize, MaxMessage))
	}
	if err != nil {
		return false
	}
	c.inbox.Add(id, c.scratch[:n])
	return true
}

// take swaps the inbox for an empty one, and fills that with what had found no room.
func (c *pionConn) take() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.taken.Reset()
	c.taken, c.inbox = c.inbox, c.taken
	more := c.behind
	for c.behind = false; more; {
		more = false
		for id, s := range &c.streams {
			more = s != nil && c.collect(uint16(id)) || more
		}
	}
}

func (c *pionConn) Read() ([]Message, error) {
	for !isClosed(c.closed) {
		ended := isClosed(c.link.done)
		c.take()
		if c.taken.Len() > 0 {
			c.msgs = c.taken.list(c.msgs[:0])
			if c.read += uint64(len(c.msgs)); c.ballast == nil && c.read >= busyAfter {
				c.ballast = takeBallast()
			}
			return c.msgs, nil
		}
		if ended {
			return nil, c.failure()
		}
		select {
		case <-c.readable:
		case <-c.link.done:
		case <-c.closed:
		}
	}
	return nil, net.ErrClosed
}

func (c *pionConn) Write(b *Batch) error {
	if err := b.check(int(c.Streams())); err != nil {
		return err
	}
	c.keep(b)
	return c.bundler.pack(b, c.writeBundle)
}

func (c *pionConn) writeBundle(bundle []byte) error {
	for c.assoc.BufferedAmount() >= sendBuffer && !c.isOver() {
		select {
		case <-c.writable:
		case <-c.link.done:
		case <-c.closed:
		}
	}
	c.mu.Lock()
	s := c.stream(0) // one stream keeps the bundles in the order of their TSNs
	c.mu.Unlock()
	if s == nil || c.isOver() {
		return c.writeFailure()
	}
	c.link.outbox.unsent.Add(1)
	_, err := s.WriteSCTP(bundle, ppidM3UA)
	if err != nil {
		return c.writeFailure()
	}
	return nil
}

func (c *pionConn) isOver() bool { return isClosed(c.closed) || isClosed(c.link.done) }

// failure says why the association is no longer established.
func (c *pionConn) failure() error {
	switch {
	case isClosed(c.closed):
		return net.ErrClosed
	case isClosed(c.link.done):
		return c.link.err
	}
	return io.EOF
}

func (c *pionConn) writeFailure() error {
	if err := c.failure(); !errors.Is(err, io.EOF) {
		return err
	}
	return fmt.Errorf("the peer closed the association: %w", syscall.EPIPE)
}

func (c *pionConn) Streams() uint16    { return uint16(c.link.streams.Load()) }
func (c *pionConn) LocalAddr() string  { return c.link.LocalAddr().String() }
func (c *pionConn) RemoteAddr() string { return c.link.RemoteAddr().String() }

func (c *pionConn) Close() error {
	err := net.ErrClosed
	c.closeOnce.Do(func() {
		close(c.closed)
		ctx, cancel := context.WithTimeout(context.Background(), closeTimeout)
		defer cancel()
		_ = c.assoc.Shutdown(ctx) // it refuses when the peer began first; wait for that one alike
		select {
		case <-c.link.done:
		case <-ctx.Done():
			c.link.abort(net.ErrClosed)
		}
		err = c.assoc.Close()
	})
	return err
}
