package node

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"sync"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/proto/cbsp"
)

// Past maxCBSPBacklog unwritten octets, the peer counts as dead.
const maxCBSPBacklog = 8 << 20

// cbspConn is the state that ends with one TCP connection.
type cbspConn struct {
	out    []byte
	wake   chan struct{}
	cancel context.CancelFunc
	probed bool // nothing has come since a KEEP-ALIVE
}

// run carries a link over conn, in place of any earlier connection, until either ends.
// first is a message that was read ahead.
func (p *cbspPort) run(link *cbspLink, conn net.Conn, first []byte) {
	ctx, cancel := context.WithCancel(p.ctx)
	defer cancel()
	c, loop := &cbspConn{wake: make(chan struct{}, 1), cancel: cancel}, p.node.loop
	loop.Do(func() {
		if link.cut || ctx.Err() != nil {
			cancel()
			return
		}
		p.drop(link, link.conn, errors.New("the peer connected anew"))
		link.conn, link.err = c, nil
		p.node.log.Info("CBSP link up", "peer", link.peer)
		if user, ok := p.node.role.(cbspUser); ok {
			user.cbspUp(link.peer)
		}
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
func (p *cbspPort) drop(link *cbspLink, c *cbspConn, err error) {
	if c == nil || c != link.conn {
		return
	}
	c.cancel()
	if link.conn, link.err = nil, err; p.ctx.Err() != nil {
		return
	}
	p.node.log.Info("CBSP link down", "peer", link.peer, "error", err)
	if server, ok := p.node.role.(cbspServer); ok {
		server.cbspDown(link.peer)
	}
}

func (p *cbspPort) read(link *cbspLink, c *cbspConn, conn net.Conn) error {
	for in := bufio.NewReader(conn); ; {
		frame, err := cbsp.ReadFrame(in)
		if errors.Is(err, io.EOF) {
			return errors.New("the peer closed the connection")
		} else if err != nil {
			return err
		}
		p.node.loop.Do(func() { p.receive(link, c, frame) })
	}
}

func (p *cbspPort) receive(link *cbspLink, c *cbspConn, frame []byte) {
	if c != link.conn || p.ctx.Err() != nil {
		return
	}
	p.received++
	c.probed = false
	p.node.recorder.Record(trace.LayerCBSP, false, link.peer, frame)
	if user, ok := p.node.role.(cbspUser); ok {
		user.cbspReceive(link.peer, frame)
	}
}

func (p *cbspPort) write(ctx context.Context, c *cbspConn, conn net.Conn) error {
	var batch []byte
	for {
		select {
		case <-ctx.Done():
			return net.ErrClosed
		case <-c.wake:
		}
		p.node.loop.Do(func() { batch, c.out = c.out, batch[:0] })
		if err := p.node.sync(); err != nil {
			return err
		}
		if _, err := conn.Write(batch); err != nil {
			return err
		}
	}
}

// sendCBSP queues a copy of one whole message, inside the loop.
func (n *Node) sendCBSP(peer string, frame []byte) error {
	p := n.cbsp
	link := p.link(peer)
	if link == nil || link.conn == nil {
		return errNotConnected
	}
	c := link.conn
	if len(c.out) > maxCBSPBacklog {
		err := errors.New("the peer does not keep up")
		n.loop.Defer(func() { p.drop(link, c, err) })
		return err
	}
	p.sent++
	n.recorder.Record(trace.LayerCBSP, true, peer, frame)
	c.out = append(c.out, frame...)
	wake(c.wake)
	return nil
}
