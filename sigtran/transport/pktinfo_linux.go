package transport

import (
	"net/netip"
	"syscall"

	"golang.org/x/sys/unix"
)

// A socket bound to every address must answer from the one that the peer called.

// reportDestination makes c tell each packet's destination address. Failing that, routing
// picks the source.
func reportDestination(c syscall.Conn) {
	_ = control(c, func(fd int) error {
		if unix.SetsockoptInt(fd, unix.IPPROTO_IPV6, unix.IPV6_RECVPKTINFO, 1) == nil {
			return nil
		}
		return unix.SetsockoptInt(fd, unix.IPPROTO_IP, unix.IP_PKTINFO, 1)
	})
}

// destinationOf reads what reportDestination asked for.
func destinationOf(oob []byte) netip.Addr {
	if len(oob) < unix.SizeofCmsghdr {
		return netip.Addr{}
	}
	h, data, _, err := unix.ParseOneSocketControlMessage(oob)
	switch {
	case err != nil:
	case h.Level == unix.IPPROTO_IPV6 && h.Type == unix.IPV6_PKTINFO && len(data) >= unix.SizeofInet6Pktinfo:
		return netip.AddrFrom16([16]byte(data))
	case h.Level == unix.IPPROTO_IP && h.Type == unix.IP_PKTINFO && len(data) >= unix.SizeofInet4Pktinfo:
		return netip.AddrFrom4([4]byte(data[8:]))
	}
	return netip.Addr{}
}

// sendFrom is the control message that sets a packet's source address.
func sendFrom(host netip.Addr) []byte {
	switch {
	case host.Is4():
		return unix.PktInfo4(&unix.Inet4Pktinfo{Spec_dst: host.As4()})
	case host.Is6():
		return unix.PktInfo6(&unix.Inet6Pktinfo{Addr: host.As16()})
	}
	return nil
}
