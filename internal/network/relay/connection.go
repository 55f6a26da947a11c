package relay

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/rawconn"
	"github.com/smslab/smslab/internal/wake"
)

const (
	readBuffer  = 64 << 10
	dialTimeout = 5 * time.Second
	firstRedial = 5 * time.Millisecond
	lastRedial  = time.Second
)

var (
	errReplaced   = errors.New("the peer connected anew")
	errPeerClosed = errors.New("the peer closed the connection")
)

// lifetime lets Close end the goroutines of a link and wait for them.
type lifetime struct {
	ctx     context.Context
	cancel  context.CancelFunc
	running sync.WaitGroup
}

func (t *lifetime) begin() { t.ctx, t.cancel = context.WithCancel(context.Background()) }

// connection is the state that ends with one net.Conn.
type connection struct {
	out     []byte
	wake    chan struct{}
	cancel  context.CancelFunc
	serving []*request

	direct  *rawconn.Conn // nil if every batch must go through the writer
	writing bool          // the writer has a batch, or has been woken for one
	flush   func()        // made once, so that deferring it allocates nothing
}

func (l *Link) newConnection(conn net.Conn, cancel context.CancelFunc) *connection {
	c := &connection{wake: make(chan struct{}, 1), cancel: cancel}
	if watched, ok := conn.(watchedConn); ok {
		conn = watched.Conn
	}
	if l.cfg.BeforeWrite == nil {
		c.direct, _ = conn.(*rawconn.Conn)
	}
	c.flush = c.writeOrWake
	return c
}

func (c *connection) writeOrWake() {
	switch {
	case c.writing || len(c.out) == 0:
	case c.direct != nil && c.direct.TryWrite(c.out):
		c.out = c.out[:0]
	default:
		c.writing = true
		wake.Up(c.wake)
	}
}

// Run carries the link over conn, in place of any earlier connection. It returns when
// conn fails or is replaced or the link is closed, and has then closed conn.
func (l *Link) Run(conn net.Conn) {
	ctx, cancel := context.WithCancel(l.ctx)
	defer cancel()
	c := l.newConnection(conn, cancel)
	var started bool
	l.loop.Do(func() {
		started = ctx.Err() == nil
		if started {
			l.running.Add(1)
			l.connect(c)
		}
	})
	if !started {
		conn.Close()
		return
	}
	defer l.running.Done()
	var workers sync.WaitGroup
	jobs := []func() error{
		func() error { return l.read(c, conn) },
		func() error { return l.write(ctx, c, conn) },
	}
	if watched, ok := conn.(watchedConn); ok {
		jobs = append(jobs, func() error { return watched.beat(ctx) })
	}
	for _, work := range jobs {
		workers.Go(func() {
			err := work()
			l.loop.Do(func() { l.drop(c, err) })
		})
	}
	<-ctx.Done()
	conn.Close()
	workers.Wait()
}

// Dial keeps the link connected through dial, in the background, until Close. Its
// pauses are in real time. The context that dial gets ends when dial returns.
func (l *Link) Dial(dial func(context.Context) (net.Conn, error)) {
	l.running.Go(func() {
		for pause := firstRedial; ; pause = min(pause*3/2, lastRedial) {
			ctx, cancel := context.WithTimeout(l.ctx, dialTimeout)
			conn, err := dial(ctx)
			cancel()
			if err == nil {
				start := time.Now()
				l.Run(conn)
				if time.Since(start) > lastRedial {
					pause = firstRedial
				}
			} else {
				l.loop.Do(func() {
					if l.conn == nil {
						l.lastErr = err
					}
				})
			}
			select {
			case <-l.ctx.Done():
				return
			case <-time.After(pause):
			}
		}
	})
}

// Close ends the link for good, fails what is pending, and waits for its goroutines.
func (l *Link) Close() {
	l.loop.Do(func() {
		l.cancel()
		l.drop(l.conn, net.ErrClosed)
	})
	l.running.Wait()
}

func (l *Link) connect(c *connection) {
	l.drop(l.conn, errReplaced)
	l.conn, l.lastErr = c, nil
	l.cfg.Log.Info("relay link up", "peer", l.cfg.Peer)
	if l.cfg.OnUp != nil {
		l.loop.Defer(l.cfg.OnUp) // after the failures of the connection before
	}
}

// drop ends c, if it is the current connection, and fails the requests sent on it.
func (l *Link) drop(c *connection, err error) {
	if c == nil || c != l.conn {
		return
	}
	c.cancel()
	l.conn, l.lastErr = nil, err
	if l.ctx.Err() == nil {
		l.cfg.Log.Info("relay link down", "peer", l.cfg.Peer, "error", err, "unanswered", l.pending.open)
	}
	for _, q := range l.pending.all() {
		l.fail(l.pending.take(q.ref), network.LinkDown)
	}
	l.overdue.Stop()
}

// read handles all the frames of one read in one turn of the loop.
func (l *Link) read(c *connection, conn net.Conn) error {
	var frame Frame
	var rest []byte
	handle := func() {
		for l.conn == c {
			size, err := frameSize(rest)
			if err != nil {
				l.drop(c, err)
			}
			if err != nil || size > len(rest) {
				return
			}
			if !bytes.Equal(rest[:size], heartbeat[:]) {
				l.receive(&frame, rest[:size])
			}
			rest = rest[size:]
		}
	}
	buf := make([]byte, readBuffer)
	for {
		kept := copy(buf, rest)
		n, err := conn.Read(buf[kept:])
		rest = buf[:kept+n]
		l.loop.Do(handle)
		switch {
		case errors.Is(err, io.EOF):
			return errPeerClosed
		case errors.Is(err, os.ErrDeadlineExceeded):
			return errSilent
		case err != nil:
			return err
		case len(rest) > maxFrame:
			return net.ErrClosed // dropped, with input left
		}
	}
}

// write takes the loop to fetch its work, so it gets all that a turn has queued.
func (l *Link) write(ctx context.Context, c *connection, conn net.Conn) error {
	var batch []byte
	swap := func() { batch, c.out = c.out, batch[:0] }
	written := func() {
		c.writing = false
		c.writeOrWake()
	}
	for {
		select {
		case <-ctx.Done():
			return net.ErrClosed
		case <-c.wake:
		}
		l.loop.Do(swap)
		if hold := l.cfg.BeforeWrite; hold != nil {
			if err := hold(); err != nil {
				return err
			}
		}
		if _, err := conn.Write(batch); err != nil {
			return err
		}
		l.loop.Do(written)
	}
}
