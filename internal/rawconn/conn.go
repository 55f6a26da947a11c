// Package rawconn lets the goroutine that read a batch from a TCP connection also write the
// answers. To hand each batch to another goroutine wakes a second thread, and that costs as much
// as dozens of messages.
package rawconn

import (
	"bytes"
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

const (
	// linger is how long Close waits for the socket to take the rest of a TryWrite.
	linger = 200 * time.Millisecond
	// busyReads is after how many reads without a wait one goes through the scheduler. Its monitor
	// may be asleep, and only that lets other goroutines in while a reader never waits.
	busyReads = 8
)

// Conn is a TCP connection with one reader, and any number of writers.
type Conn struct {
	net.Conn
	raw syscall.RawConn

	ahead     []byte
	in        transfer
	readOnce  func(fd uintptr) bool // bound once, like writeOnce, so that a call allocates nothing
	busy      int
	writing   sync.Mutex // keeps each write whole
	out       transfer
	writeOnce func(fd uintptr) bool
	restDone  atomic.Pointer[chan struct{}]
}

// transfer is the argument and the result of a system call.
type transfer struct {
	data []byte
	n    int
	err  error
}

// New takes over conn, of which the octets in ahead have been read already.
func New(conn *net.TCPConn, ahead []byte) *Conn {
	raw, _ := conn.SyscallConn() // it fails only for a nil connection
	c := &Conn{Conn: conn, raw: raw, ahead: ahead}
	c.readOnce = c.readSocket
	c.writeOnce = c.writeSocket
	return c
}

func (c *Conn) Read(p []byte) (int, error) {
	if len(c.ahead) > 0 || len(p) == 0 {
		n := copy(p, c.ahead)
		c.ahead = c.ahead[n:]
		return n, nil
	}
	c.busy++
	if c.busy%busyReads == 0 {
		return c.Conn.Read(p)
	}
	c.in.data = p
	err := c.raw.Read(c.readOnce)
	switch {
	case err != nil:
		return 0, err
	case c.in.err != nil:
		return 0, os.NewSyscallError("read", c.in.err)
	case c.in.n == 0:
		return 0, io.EOF
	}
	return c.in.n, nil
}

func (c *Conn) readSocket(fd uintptr) (done bool) {
	c.in.n, c.in.err = read(fd, c.in.data)
	if errors.Is(c.in.err, syscall.EAGAIN) {
		c.busy = 0
		return false
	}
	return true
}

func (c *Conn) Write(p []byte) (int, error) {
	c.writing.Lock()
	defer c.writing.Unlock()
	return c.Conn.Write(p)
}

// TryWrite sends all of p without waiting, or else none. If it cannot, Write waits or tells why.
func (c *Conn) TryWrite(p []byte) bool {
	if len(p) == 0 || !c.writing.TryLock() {
		return false
	}
	c.out = transfer{data: p}
	err := c.raw.Write(c.writeOnce)
	n := c.out.n
	c.out.data = nil
	sent := err == nil && c.out.err == nil
	if !sent || n == len(p) {
		c.writing.Unlock()
		return sent
	}
	done := make(chan struct{})
	c.restDone.Store(&done)
	go c.writeRest(bytes.Clone(p[n:]), done)
	return true
}

func (c *Conn) writeSocket(fd uintptr) (done bool) {
	c.out.n, c.out.err = write(fd, c.out.data)
	return true
}

// writeRest has the lock that TryWrite took.
func (c *Conn) writeRest(rest []byte, done chan<- struct{}) {
	defer c.writing.Unlock()
	defer close(done)
	_, _ = c.Conn.Write(rest) // the reader meets the same error
}

// Close first lets the peer take what TryWrite has accepted, if it does so promptly.
func (c *Conn) Close() error {
	if done := c.restDone.Load(); done != nil {
		select {
		case <-*done:
		case <-time.After(linger):
		}
	}
	return c.Conn.Close()
}
