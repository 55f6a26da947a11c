package transport

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"slices"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"github.com/ishidawataru/sctp"
	"golang.org/x/sys/unix"
)

// The library's own sockets block, and Close cannot safely interrupt them. So it supplies
// the multi-homed addresses and the structures, and the sockets are on Go's poller.

func probeKernel() error {
	fd, err := unix.Socket(unix.AF_INET, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, unix.IPPROTO_SCTP)
	if err != nil {
		return fmt.Errorf("transport sctp needs the kernel's sctp module (%w): run `sudo modprobe sctp`, on the host if this is a container", err)
	}
	defer unix.Close(fd)
	// The kernel looks for its cookie's hash only when a socket listens.
	if unix.Bind(fd, &unix.SockaddrInet4{Addr: [4]byte{127, 0, 0, 1}}) == nil && errors.Is(unix.Listen(fd, 1), unix.ENOSYS) {
		return errors.New("transport sctp needs the kernel's hash modules: run `sudo modprobe -a hmac md5 sha1`")
	}
	return nil
}

// kernelSocket is a non-blocking one-to-one SCTP socket.
type kernelSocket struct {
	file   *os.File
	raw    syscall.RawConn
	closed atomic.Bool
}

func newKernelSocket(fd int) (*kernelSocket, error) {
	file := os.NewFile(uintptr(fd), "sctp")
	raw, err := file.SyscallConn()
	if err != nil {
		file.Close()
		return nil, err
	}
	return &kernelSocket{file: file, raw: raw}, nil
}

func (s *kernelSocket) Close() error {
	if s.closed.Swap(true) {
		return net.ErrClosed
	}
	return s.file.Close()
}

// failure reports a closed socket as package net does.
func (s *kernelSocket) failure(err error) error {
	if err != nil && s.closed.Load() {
		return net.ErrClosed
	}
	return err
}

// openKernel binds a socket to local, and runs start on it.
func openKernel(local, remote endpoint, start func(fd int) error) (*kernelSocket, error) {
	const kind = unix.SOCK_STREAM | unix.SOCK_CLOEXEC | unix.SOCK_NONBLOCK
	everywhere := local.wildcard() && len(remote.hosts) == 0
	family := unix.AF_INET
	if everywhere || slices.ContainsFunc(slices.Concat(local.hosts, remote.hosts), netip.Addr.Is6) {
		family = unix.AF_INET6
	}
	fd, err := unix.Socket(family, kind, unix.IPPROTO_SCTP)
	if err != nil && everywhere {
		family = unix.AF_INET
		fd, err = unix.Socket(family, kind, unix.IPPROTO_SCTP)
	}
	if err != nil {
		return nil, os.NewSyscallError("socket", err)
	}
	if local.wildcard() {
		local.hosts = []netip.Addr{netip.IPv4Unspecified()}
		if family == unix.AF_INET6 {
			local.hosts[0] = netip.IPv6Unspecified()
		}
	}
	if err = configure(fd, family, local); err == nil {
		err = start(fd)
	}
	if err != nil {
		unix.Close(fd)
		return nil, err
	}
	return newKernelSocket(fd)
}

func configure(fd, family int, local endpoint) error {
	err := errors.Join(
		unix.SetsockoptInt(fd, sctp.SOL_SCTP, sctp.SCTP_NODELAY, 1),
		setOption(fd, sctp.SCTP_INITMSG, bytesOf(&sctp.InitMsg{NumOstreams: outStreams, MaxInstreams: inStreams})),
		setOption(fd, sctp.SCTP_RTOINFO, bytesOf(&struct{ assoc, initial, max, min uint32 }{0, rtoMax, rtoMax, rtoMin})),
		setOption(fd, sctp.SCTP_EVENTS, bytesOf(&sctp.EventSubscribe{DataIO: 1, Association: 1})),
	)
	if family == unix.AF_INET6 {
		err = errors.Join(err, unix.SetsockoptInt(fd, unix.IPPROTO_IPV6, unix.IPV6_V6ONLY, 0))
	}
	if local.port != 0 {
		// A process that restarts must not wait for its old associations to shut down.
		err = errors.Join(err, unix.SetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_REUSEADDR, 1))
	}
	if err != nil {
		return os.NewSyscallError("setsockopt", err)
	}
	return os.NewSyscallError("bind", sctp.SCTPBind(fd, local.sctpAddr(), sctp.SCTP_BINDX_ADD_ADDR))
}

func bytesOf[T any](v *T) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(v)), unsafe.Sizeof(*v)) }

func setOption(fd, option int, value []byte) error {
	return unix.SetsockoptString(fd, sctp.SOL_SCTP, option, string(value))
}

func (e endpoint) sctpAddr() *sctp.SCTPAddr {
	a := &sctp.SCTPAddr{Port: int(e.port)}
	for _, host := range e.hosts {
		a.IPAddrs = append(a.IPAddrs, net.IPAddr{IP: host.AsSlice(), Zone: host.Zone()})
	}
	return a
}

// endpointOfSocket takes the result of getsockname or getpeername.
func endpointOfSocket(sa unix.Sockaddr, _ error) endpoint {
	switch sa := sa.(type) {
	case *unix.SockaddrInet4:
		return endpointOf(netip.AddrPortFrom(netip.AddrFrom4(sa.Addr), uint16(sa.Port)))
	case *unix.SockaddrInet6:
		return endpointOf(netip.AddrPortFrom(netip.AddrFrom16(sa.Addr), uint16(sa.Port)))
	}
	return endpoint{}
}

type kernelListener struct {
	*kernelSocket
	local endpoint
}

func listenKernel(local endpoint) (Listener, error) {
	s, err := openKernel(local, endpoint{}, func(fd int) error {
		local.port = endpointOfSocket(unix.Getsockname(fd)).port
		return os.NewSyscallError("listen", unix.Listen(fd, backlog))
	})
	if err != nil {
		return nil, err
	}
	return &kernelListener{s, local}, nil
}

func (l *kernelListener) Addr() string { return l.local.String() }

func (l *kernelListener) Accept() (Conn, error) {
	var (
		fd   int
		peer unix.Sockaddr
		err  error
	)
	if closed := l.raw.Read(func(listener uintptr) bool {
		for {
			fd, peer, err = unix.Accept4(int(listener), unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK)
			if !errors.Is(err, unix.ECONNABORTED) && !errors.Is(err, unix.EINTR) {
				return !errors.Is(err, unix.EAGAIN)
			}
		}
	}); closed != nil {
		return nil, l.failure(closed)
	}
	if err != nil {
		return nil, os.NewSyscallError("accept", err)
	}
	s, err := newKernelSocket(fd)
	if err != nil {
		return nil, err
	}
	return newKernelConn(s, endpointOfSocket(peer, nil)), nil
}

func dialKernel(ctx context.Context, local, remote endpoint) (Conn, error) {
	s, err := openKernel(local, remote, func(fd int) error {
		if endpointOfSocket(unix.Getsockname(fd)).port == remote.port && local.port == 0 && remote.hosts[0].IsLoopback() {
			return unix.ECONNREFUSED // the port is ours now, so nobody listens on it
		}
		if err := setOption(fd, sctp.SCTP_SOCKOPT_CONNECTX, remote.sctpAddr().ToRawSockAddrBuf()); !errors.Is(err, unix.EINPROGRESS) {
			return os.NewSyscallError("connect", err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	stop := context.AfterFunc(ctx, func() { _ = s.file.SetWriteDeadline(time.Now()) })
	waitErr := s.raw.Write(func(fd uintptr) (done bool) {
		done, err = connected(int(fd))
		return done
	})
	if !stop() {
		err = fmt.Errorf("no answer: %w", ctx.Err())
	} else if waitErr != nil {
		err = waitErr
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return newKernelConn(s, remote), nil
}

// connected reports whether the handshake is over, and how it ended.
func connected(fd int) (bool, error) {
	n, err := unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLOUT}}, 0)
	if errors.Is(err, unix.EINTR) {
		return connected(fd)
	} else if err != nil || n == 0 {
		return err != nil, err
	}
	code, err := unix.GetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_ERROR)
	if code != 0 {
		err = unix.Errno(code)
	}
	return true, os.NewSyscallError("connect", err)
}
