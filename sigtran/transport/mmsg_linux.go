package transport

import (
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// mmsghdr is one message of recvmmsg or sendmmsg.
type mmsghdr struct {
	unix.Msghdr
	n uint32
}

// carry points h at data, by way of iovec, and at a control message, which may be nil.
func (h *mmsghdr) carry(iovec *unix.Iovec, data, control []byte) {
	iovec.Base = &data[0]
	iovec.SetLen(len(data))
	h.Iov, h.Iovlen = iovec, 1
	h.Control = unsafe.SliceData(control)
	h.SetControllen(len(control))
}

// runMmsg runs recvmmsg or sendmmsg, and returns how many messages it moved. wait is the
// socket's Read or Write.
func runMmsg(wait func(func(uintptr) bool) error, trap uintptr, headers []mmsghdr) (int, error) {
	var (
		n     uintptr
		errno unix.Errno
	)
	err := wait(func(fd uintptr) bool {
		for errno = unix.EINTR; errno == unix.EINTR; {
			n, _, errno = unix.Syscall6(trap, fd, uintptr(unsafe.Pointer(&headers[0])), uintptr(len(headers)), unix.MSG_NOSIGNAL, 0, 0)
		}
		return errno != unix.EAGAIN
	})
	if err != nil {
		return 0, err
	}
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}

func sendAll(raw syscall.RawConn, headers []mmsghdr) error {
	for len(headers) > 0 {
		n, err := runMmsg(raw.Write, unix.SYS_SENDMMSG, headers)
		if err != nil {
			return err
		}
		headers = headers[n:]
	}
	return nil
}
