//go:build !linux

package transport

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"syscall"
)

func probeKernel() error { return errors.New("transport sctp needs Linux") }
func probeRaw() error    { return errors.New("transport sctp-raw needs Linux") }

func listenKernel(endpoint) (Listener, error)                      { return nil, probeKernel() }
func dialKernel(context.Context, endpoint, endpoint) (Conn, error) { return nil, probeKernel() }
func listenRaw(endpoint) (Listener, error)                         { return nil, probeRaw() }
func dialRaw(context.Context, endpoint, endpoint) (Conn, error)    { return nil, probeRaw() }

// Here routing picks the source address of a socket that is bound to every address.

func reportDestination(syscall.Conn) {}
func sendFrom(netip.Addr) []byte     { return nil }

// datagrams takes one packet in each system call.
type datagrams struct {
	conn      *net.UDPConn
	connected bool
	buf       [maxPacket]byte
}

func newDatagrams(c *net.UDPConn, connected bool) *datagrams {
	return &datagrams{conn: c, connected: connected}
}

func (d *datagrams) read() (packet, path, error) {
	n, from, err := d.conn.ReadFromUDPAddrPort(d.buf[:])
	if err != nil {
		return nil, path{}, err
	}
	return d.buf[:n], path{remote: from}, nil
}
