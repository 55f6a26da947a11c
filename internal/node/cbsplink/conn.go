package cbsplink

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"sync"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/wake"
)

// Past maxBacklog unwritten octets, the peer counts as dead.
const maxBacklog = 8 << 20

// connection is the state that ends with one TCP connection.
type connection struct {
	out    []byte
	wake   chan struct{}
	cancel context.CancelFunc
	probed bool // nothing has come since a KEEP-ALIVE
}

// run carries a link over conn, in place of any earlier connection, until either ends.
// first is a message that was read ahead.
func (p *Port) run(link *peerLink, conn net.Conn, first []byte) {
	ctx, cancel := context.WithCancel(p.ctx)
	defer cancel()
	c, loop := &connection{wake: make(chan struct{}, 1), cancel: cancel}, p.node.Loop()
	loop.Do(func() {
		if link.cut || ctx.Err() != nil {
			cancel()
			return
		}
		p.drop(link, link.conn, errors.New("the peer opened a new connection"))
		link.conn, link.err = c, nil
		p.node.Log().Info("CBSP link up", "peer", link.peer)
		p.user.CBSPUp(link.peer)
		if first != nil {
			p.receive(link, c, first)
		}
	})
	var workers sync.WaitGroup
	for _, work := range []func() error{
		func() error { return p.read(link, c, conn) },
		func() error { return p.write(ctx, c, conn) },
	} {
		workers.Go(func() {
			err := work()
			loop.Do(func() { p.drop(link, c, err) })
		})
	}
	<-ctx.Done()
	conn.Close()
	workers.Wait()
}

// drop ends c, if it is the link's connection.
func (p *Port) drop(link *peerLink, c *connection, err error) {
	if c == nil || c != link.conn {
		return
	}
	c.cancel()
	link.conn, link.err = nil, err
	if p.ctx.Err() != nil {
		return
	}
	p.node.Log().Info("CBSP link down", "peer", link.peer, "error", err)
	if server, ok := p.user.(Server); ok {
		server.CBSPDown(link.peer)
	}
}

func (p *Port) read(link *peerLink, c *connection, conn net.Conn) error {
	for in := bufio.NewReader(conn); ; {
		frame, err := cbsp.ReadFrame(in)
		if errors.Is(err, io.EOF) {
			return errors.New("the peer closed the connection")
		} else if err != nil {
			return err
		}
		p.node.Loop().Do(func() { p.receive(link, c, frame) })
	}
}

func (p *Port) receive(link *peerLink, c *connection, frame []byte) {
	if c != link.conn || p.ctx.Err() != nil {
		return
	}
	p.received++
	c.probed = false
	p.node.Recorder().Record(trace.LayerCBSP, false, link.peer, frame)
	p.user.CBSPReceive(link.peer, frame)
}

func (p *Port) write(ctx context.Context, c *connection, conn net.Conn) error {
	var batch []byte
	for {
		select {
		case <-ctx.Done():
			return net.ErrClosed
		case <-c.wake:
		}
		p.node.Loop().Do(func() { batch, c.out = c.out, batch[:0] })
		if err := p.node.Sync(); err != nil {
			return err
		}
		if _, err := conn.Write(batch); err != nil {
			return err
		}
	}
}

// Send queues a copy of one whole message, inside the loop.
func (p *Port) Send(peer string, frame []byte) error {
	link := p.link(peer)
	if link == nil || link.conn == nil {
		return errNotConnected
	}
	c := link.conn
	if len(c.out) > maxBacklog {
		err := errors.New("the peer does not keep up")
		p.node.Loop().Defer(func() { p.drop(link, c, err) })
		return err
	}
	p.sent++
	p.node.Recorder().Record(trace.LayerCBSP, true, peer, frame)
	c.out = append(c.out, frame...)
	wake.Up(c.wake)
	return nil
}
