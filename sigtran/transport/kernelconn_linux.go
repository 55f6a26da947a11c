package transport

import (
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"unsafe"

	"github.com/ishidawataru/sctp"
	"golang.org/x/sys/unix"
)

const (
	vectorLen = 64   // messages in one system call
	slotSize  = 1024 // a longer message comes in several slots
)

// vector is the argument of recvmmsg or sendmmsg.
type vector struct {
	headers  [vectorLen]mmsghdr
	iovecs   [vectorLen]unix.Iovec
	controls [vectorLen]struct {
		unix.Cmsghdr
		sctp.SndRcvInfo
	}
}

func (v *vector) set(i int, data []byte) {
	v.headers[i].carry(&v.iovecs[i], data, bytesOf(&v.controls[i]))
}

// kernelConn is an association of the kernel's SCTP.
type kernelConn struct {
	*kernelSocket
	local, remote endpoint
	streams       uint16

	in      vector
	slots   [vectorLen][slotSize]byte
	partial []byte // the start of a message
	taken   Batch
	msgs    []Message
	readErr error // kept until the messages before it are returned

	out vector
}

func newKernelConn(s *kernelSocket, remote endpoint) *kernelConn {
	c := &kernelConn{kernelSocket: s, remote: remote, streams: 1}
	// This fails if the peer has gone already; what it sent can still be read.
	_ = control(s.file, func(fd int) error {
		c.local = endpointOfSocket(unix.Getsockname(fd))
		status, err := sctp.NewSCTPConn(fd, nil).GetStatus()
		if err == nil {
			c.streams = max(1, status.Ostreams)
		}
		return err
	})
	return c
}

func (c *kernelConn) Read() ([]Message, error) {
	c.taken.Reset()
	for c.taken.Len() == 0 {
		if c.readErr != nil {
			return nil, c.failure(c.readErr)
		}
		c.readErr = c.receive()
	}
	c.msgs = c.taken.list(c.msgs[:0])
	return c.msgs, nil
}

func (c *kernelConn) receive() error {
	for i := range c.slots {
		c.in.set(i, c.slots[i][:])
	}
	n, err := runMmsg(c.raw.Read, unix.SYS_RECVMMSG, c.in.headers[:])
	for i := range n {
		h := &c.in.headers[i]
		data := c.slots[i][:h.n]
		switch {
		case len(data) == 0:
			return io.EOF
		case h.Flags&sctp.MSG_NOTIFICATION != 0:
			if isRestart(data) {
				return errRestarted
			}
		case len(c.partial)+len(data) > MaxMessage:
			return fmt.Errorf("%w: the peer sent more than %d octets", ErrMessageSize, MaxMessage)
		case h.Flags&unix.MSG_EOR == 0:
			c.partial = append(c.partial, data...)
		default:
			c.taken.Commit(c.in.controls[i].Stream, append(append(c.taken.Buffer(), c.partial...), data...))
			c.partial = c.partial[:0]
		}
	}
	return os.NewSyscallError("read", err)
}

// isRestart reads a notification (RFC 6458 6.1.1). The kernel carries on after a peer's
// restart, but the state above SCTP is gone, so both ends must start afresh.
func isRestart(note []byte) bool {
	return len(note) >= 10 &&
		sctp.SCTPNotificationType(binary.NativeEndian.Uint16(note)) == sctp.SCTP_ASSOC_CHANGE &&
		sctp.SCTPState(binary.NativeEndian.Uint16(note[8:])) == sctp.SCTP_RESTART
}

func (c *kernelConn) Write(b *Batch) error {
	if err := b.check(int(c.streams)); err != nil {
		return err
	}
	n, left := 0, b.Len()
	for m := range b.All() {
		c.out.set(n, m.Data)
		info := &c.out.controls[n]
		info.Level, info.Type = sctp.SOL_SCTP, sctp.SCTP_CMSG_SNDRCV
		info.SetLen(int(unsafe.Sizeof(*info)))
		info.Stream = m.Stream
		binary.BigEndian.PutUint32(bytesOf(&info.PPID), ppidM3UA) // the kernel sends it as it is
		if n, left = n+1, left-1; n < vectorLen && left > 0 {
			continue
		}
		err := sendAll(c.raw, c.out.headers[:n])
		if err != nil {
			return c.failure(os.NewSyscallError("write", err))
		}
		n = 0
	}
	return nil
}

func (c *kernelConn) Streams() uint16    { return c.streams }
func (c *kernelConn) LocalAddr() string  { return c.local.String() }
func (c *kernelConn) RemoteAddr() string { return c.remote.String() }
