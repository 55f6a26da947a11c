package transport

import (
	"encoding/binary"
	"net"
	"net/netip"
	"strconv"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// maxSlots is the most packets that one system call takes. Each needs room for the largest.
const maxSlots = 16

// datagrams moves the packets of a UDP or raw socket, many in one system call.
type datagrams struct {
	raw       syscall.RawConn
	connected bool

	headers   [maxSlots]mmsghdr
	iovecs    [maxSlots]unix.Iovec
	names     [maxSlots]unix.RawSockaddrInet6
	controls  [maxSlots][8]uint64 // for one PKTINFO, aligned
	slots     []*[maxPacket]byte
	next, end int // the slots that read has yet to return

	zoneIndex uint32 // the last one seen
	zone      string
}

func newDatagrams(c syscall.Conn, connected bool) *datagrams {
	raw, _ := c.SyscallConn() // it fails only for a nil connection
	return &datagrams{raw: raw, connected: connected}
}

func (d *datagrams) read() (packet, path, error) {
	if d.next == d.end {
		err := d.receive()
		if err != nil {
			return nil, path{}, err
		}
	}
	i := d.next
	d.next++
	h := &d.headers[i]
	return d.slots[i][:h.n], path{destinationOf(bytesOf(&d.controls[i])[:h.Controllen]), d.source(&d.names[i])}, nil
}

func (d *datagrams) receive() (err error) {
	if d.end == len(d.slots) && d.end < maxSlots { // a quiet socket needs few
		d.slots = append(d.slots, new([maxPacket]byte))
	}
	for i, slot := range d.slots {
		h := &d.headers[i]
		h.carry(&d.iovecs[i], slot[:], bytesOf(&d.controls[i]))
		h.Name, h.Namelen = &bytesOf(&d.names[i])[0], unix.SizeofSockaddrInet6
	}
	d.next = 0
	d.end, err = runMmsg(d.raw.Read, unix.SYS_RECVMMSG, d.headers[:len(d.slots)])
	return err
}

func (d *datagrams) source(name *unix.RawSockaddrInet6) netip.AddrPort {
	port := binary.BigEndian.Uint16(bytesOf(&name.Port))
	if name.Family == unix.AF_INET {
		return netip.AddrPortFrom(netip.AddrFrom4((*unix.RawSockaddrInet4)(unsafe.Pointer(name)).Addr), port)
	}
	if name.Scope_id != d.zoneIndex {
		d.zoneIndex, d.zone = name.Scope_id, zoneName(name.Scope_id)
	}
	return netip.AddrPortFrom(netip.AddrFrom16(name.Addr).WithZone(d.zone), port)
}

func zoneName(index uint32) string {
	if index == 0 {
		return ""
	}
	device, err := net.InterfaceByIndex(int(index))
	if err != nil {
		return strconv.Itoa(int(index))
	}
	return device.Name
}

// writeAll may be called by several goroutines.
func (d *datagrams) writeAll(packets []Message, to path) error {
	headers, iovecs := make([]mmsghdr, len(packets)), make([]unix.Iovec, len(packets))
	name, from := socketName(to.remote), sendFrom(to.local)
	for i, p := range packets {
		headers[i].carry(&iovecs[i], p.Data, from)
		if !d.connected {
			headers[i].Name, headers[i].Namelen = &name[0], uint32(len(name))
		}
	}
	return sendAll(d.raw, headers)
}

// socketName is the sockaddr of an address that has no zone.
func socketName(addr netip.AddrPort) []byte {
	var name []byte
	if addr.Addr().Is4() {
		name = bytesOf(&unix.RawSockaddrInet4{Family: unix.AF_INET, Addr: addr.Addr().As4()})
	} else {
		name = bytesOf(&unix.RawSockaddrInet6{Family: unix.AF_INET6, Addr: addr.Addr().As16()})
	}
	binary.BigEndian.PutUint16(name[2:], addr.Port())
	return name
}
