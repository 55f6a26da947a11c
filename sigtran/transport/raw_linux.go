package transport

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

func probeRaw() error {
	// Asking for an SCTP socket would load the module.
	if _, err := os.Stat("/proc/net/sctp"); err == nil {
		return errors.New("transport sctp-raw cannot work beside the kernel's SCTP, which aborts its associations: use transport sctp, or run `sudo modprobe -r sctp`")
	}
	fd, err := unix.Socket(unix.AF_INET, unix.SOCK_RAW|unix.SOCK_CLOEXEC, unix.IPPROTO_SCTP)
	if err != nil {
		return fmt.Errorf("transport sctp-raw needs CAP_NET_RAW (%w): run as root, or run `sudo setcap cap_net_raw+ep` on the program", err)
	}
	return unix.Close(fd)
}

// rawSocket carries SCTP directly on IP, for one port and one IP version.
type rawSocket struct {
	*net.IPConn
	*datagrams
	is4  bool
	port uint16
	// Nothing reserves a port on raw IP, so each user holds the UDP port of that number.
	reservation *net.UDPConn
}

func listenRaw(local endpoint) (Listener, error) {
	reservation, err := bindUDP(&local)
	if err != nil {
		return nil, err
	}
	host := local.primary().Addr()
	if local.wildcard() {
		host = netip.IPv4Unspecified()
	}
	s, err := openRaw(host, local.port, reservation)
	if err != nil {
		reservation.Close()
		return nil, err
	}
	if local.wildcard() {
		if s6, err := openRaw(netip.IPv6Unspecified(), local.port, reservation); err == nil {
			return listenMux(local, s, s6), nil
		}
	}
	return listenMux(local, s), nil
}

func dialRaw(ctx context.Context, local, remote endpoint) (Conn, error) {
	reservation, local, err := connectUDP(local, remote)
	if err != nil {
		return nil, err
	}
	s, err := openRaw(local.hosts[0], local.port, reservation)
	if err != nil {
		reservation.Close()
		return nil, err
	}
	return dialMux(ctx, s, local.primary(), remote.primary(), path{remote: netip.AddrPortFrom(remote.hosts[0], 0)})
}

func openRaw(host netip.Addr, port uint16, reservation *net.UDPConn) (*rawSocket, error) {
	network := "ip6:132"
	if host.Is4() {
		network = "ip4:132"
	}
	c, err := net.ListenIP(network, &net.IPAddr{IP: host.AsSlice(), Zone: host.Zone()})
	if err != nil {
		return nil, cause(err)
	}
	s := &rawSocket{c, newDatagrams(c, false), host.Is4(), port, reservation}
	if err := control(c, s.filter); err != nil {
		c.Close()
		return nil, fmt.Errorf("filter by port: %w", err)
	}
	if host.IsUnspecified() {
		reportDestination(c)
	}
	_ = c.SetReadBuffer(socketBuffer) // a smaller one only costs retransmissions
	return s, nil
}

// filter has the kernel drop packets for other ports, all of which a raw socket sees.
func (s *rawSocket) filter(fd int) error {
	// X is where the SCTP header starts: IPv4 leaves its own header on, IPv6 does not.
	skip := unix.SockFilter{Code: unix.BPF_LDX | unix.BPF_IMM}
	if s.is4 {
		skip.Code = unix.BPF_LDX | unix.BPF_B | unix.BPF_MSH
	}
	program := []unix.SockFilter{
		skip,
		{Code: unix.BPF_LD | unix.BPF_H | unix.BPF_IND, K: 2},
		{Code: unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K, K: uint32(s.port), Jf: 1},
		{Code: unix.BPF_RET | unix.BPF_K, K: 1 << 17},
		{Code: unix.BPF_RET | unix.BPF_K},
	}
	return unix.SetsockoptSockFprog(fd, unix.SOL_SOCKET, unix.SO_ATTACH_FILTER,
		&unix.SockFprog{Len: uint16(len(program)), Filter: &program[0]})
}

func (s *rawSocket) read() (packet, path, error) {
	for {
		p, from, err := s.datagrams.read()
		if err != nil {
			return nil, path{}, err
		}
		if s.is4 {
			p = p[min(len(p), int(p[0]&0x0f)*4):]
		}
		// Others' packets may have come before the filter was on.
		if len(p) >= commonHeader && p.destination() == s.port {
			return p, from, nil
		}
	}
}

func (s *rawSocket) write(p packet, to path) error {
	host := to.remote.Addr()
	_, _, err := s.WriteMsgIP(p, sendFrom(to.local), &net.IPAddr{IP: host.AsSlice(), Zone: host.Zone()})
	return err
}

func (s *rawSocket) Close() error {
	defer s.reservation.Close()
	return s.IPConn.Close()
}

// control runs f on c's descriptor.
func control(c syscall.Conn, f func(fd int) error) error {
	raw, err := c.SyscallConn()
	if err != nil {
		return err
	}
	if closed := raw.Control(func(fd uintptr) { err = f(int(fd)) }); closed != nil {
		return closed
	}
	return err
}
