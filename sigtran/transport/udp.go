package transport

import (
	"cmp"
	"context"
	"net"
)

// udpSocket carries SCTP in UDP (RFC 6951). A dialler gives both layers the same ports,
// unless told the peer's UDP port; a listener takes whichever SCTP ports come.
type udpSocket struct {
	*net.UDPConn
	*datagrams
}

func listenUDP(local endpoint) (Listener, error) {
	c, err := bindUDP(&local)
	if err != nil {
		return nil, err
	}
	if local.wildcard() {
		reportDestination(c)
	}
	return listenMux(local, newUDPSocket(c)), nil
}

// bindUDP takes local's UDP port, and fills it in if it was 0.
func bindUDP(local *endpoint) (*net.UDPConn, error) {
	c, err := net.ListenUDP("udp", net.UDPAddrFromAddrPort(local.primary()))
	if err != nil {
		return nil, cause(err)
	}
	local.port = c.LocalAddr().(*net.UDPAddr).AddrPort().Port()
	return c, nil
}

// connectUDP sends nothing. It returns the local address that the system chose.
func connectUDP(local, remote endpoint) (*net.UDPConn, endpoint, error) {
	c, err := net.DialUDP("udp", net.UDPAddrFromAddrPort(local.primary()), net.UDPAddrFromAddrPort(remote.primary()))
	if err != nil {
		return nil, local, cause(err)
	}
	return c, endpointOf(c.LocalAddr().(*net.UDPAddr).AddrPort()), nil
}

func dialUDP(ctx context.Context, local, remote endpoint) (Conn, error) {
	c, local, err := connectUDP(local, endpoint{hosts: remote.hosts, port: cmp.Or(remote.udpPort, remote.port)})
	if err != nil {
		return nil, err
	}
	to := path{remote: c.RemoteAddr().(*net.UDPAddr).AddrPort()}
	return dialMux(ctx, newUDPSocket(c), local.primary(), remote.primary(), to)
}

func newUDPSocket(c *net.UDPConn) *udpSocket {
	_ = c.SetReadBuffer(socketBuffer) // a smaller one only costs retransmissions
	return &udpSocket{c, newDatagrams(c, c.RemoteAddr() != nil)}
}

func (s *udpSocket) write(p packet, to path) (err error) {
	if s.connected {
		_, err = s.Write(p)
	} else {
		_, _, err = s.WriteMsgUDPAddrPort(p, sendFrom(to.local), to.remote)
	}
	return err
}
