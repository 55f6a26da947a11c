package transport

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"net"

	"github.com/smslab/smslab/internal/rawconn"
)

// m3uaHeader is the size of the common header, whose last four octets are the length
// of the whole message (RFC 4666 3.1).
const m3uaHeader = 8

type tcpListener struct{ *net.TCPListener }

func listenTCP(local endpoint) (Listener, error) {
	l, err := net.ListenTCP("tcp", net.TCPAddrFromAddrPort(local.primary()))
	if err != nil {
		return nil, cause(err)
	}
	return tcpListener{l}, nil
}

func (l tcpListener) Accept() (Conn, error) {
	c, err := l.AcceptTCP()
	if err != nil {
		return nil, err
	}
	return newTCPConn(rawconn.New(c, nil)), nil
}

func (l tcpListener) Addr() string { return l.TCPListener.Addr().String() }

func dialTCP(ctx context.Context, local, remote endpoint) (Conn, error) {
	d := net.Dialer{LocalAddr: net.TCPAddrFromAddrPort(local.primary())}
	c, err := d.DialContext(ctx, "tcp", remote.String())
	if err != nil {
		return nil, cause(err)
	}
	return newTCPConn(rawconn.New(c.(*net.TCPConn), nil)), nil
}

// cause strips the addresses from a socket's error, since Listen and Dial add them.
func cause(err error) error {
	if op, ok := errors.AsType[*net.OpError](err); ok {
		return op.Err
	}
	return err
}

type tcpConn struct {
	conn       net.Conn
	buf        []byte
	start, end int // what buf holds that Read has not returned
	msgs       []Message
}

func newTCPConn(c net.Conn) *tcpConn { return &tcpConn{conn: c, buf: make([]byte, MaxMessage)} }

func (c *tcpConn) Read() ([]Message, error) {
	for {
		// A bad length stays in the buffer, so the messages before it are returned first.
		if err := c.frame(); len(c.msgs) > 0 {
			return c.msgs, nil
		} else if err != nil {
			return nil, err
		}
		c.start, c.end = 0, copy(c.buf, c.buf[c.start:c.end])
		n, err := c.conn.Read(c.buf[c.end:])
		c.end += n
		if errors.Is(err, io.EOF) && c.end > 0 {
			return nil, fmt.Errorf("the peer closed inside a message: %w", io.ErrUnexpectedEOF)
		} else if err != nil {
			return nil, err
		}
	}
}

// frame moves the whole messages in buf to msgs.
func (c *tcpConn) frame() error {
	c.msgs = c.msgs[:0]
	for c.end-c.start >= m3uaHeader {
		rest := c.buf[c.start:c.end]
		n := binary.BigEndian.Uint32(rest[4:])
		if n < m3uaHeader || n > MaxMessage {
			return fmt.Errorf("%w: header %x says %d octets, want %d to %d: does the peer speak M3UA over TCP?",
				ErrMessageSize, rest[:m3uaHeader], n, m3uaHeader, MaxMessage)
		}
		if int(n) > len(rest) {
			break
		}
		c.msgs = append(c.msgs, Message{Data: rest[:n:n]})
		c.start += int(n)
	}
	return nil
}

func (c *tcpConn) Write(b *Batch) error {
	if err := b.check(math.MaxInt); err != nil {
		return err
	}
	_, err := c.conn.Write(b.buf)
	return err
}

func (c *tcpConn) TryWrite(b *Batch) bool {
	socket, ok := c.conn.(*rawconn.Conn)
	return ok && b.check(math.MaxInt) == nil && socket.TryWrite(b.buf)
}

func (c *tcpConn) Streams() uint16    { return 1 }
func (c *tcpConn) LocalAddr() string  { return c.conn.LocalAddr().String() }
func (c *tcpConn) RemoteAddr() string { return c.conn.RemoteAddr().String() }
func (c *tcpConn) Close() error       { return c.conn.Close() }
