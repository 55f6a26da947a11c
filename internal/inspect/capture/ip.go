package capture

import (
	"bytes"
	"net/netip"
	"slices"
	"time"

	"github.com/gopacket/gopacket/layers"
)

const (
	maxDatagram = 1 << 16
	maxPieces   = 256
	// Identifiers are used again, so an old fragment must not join a new datagram (RFC 8200 4.5).
	fragmentLifetime = time.Minute
)

type datagramID struct {
	src, dst netip.Addr
	id       uint32
	protocol layers.IPProtocol
}

type datagram struct {
	began  time.Time
	pieces []piece // by offset
	held   int
	length int // 0 until the last fragment has come
}

type piece struct {
	offset int
	data   []byte
}

func (r *Reader) ip(b []byte) {
	r.at.Cut = false // a frame may lack no more than its trailer
	switch {
	case len(b) >= 20 && b[0]>>4 == 4:
		r.ipv4(b)
	case len(b) >= 40 && b[0]>>4 == 6:
		r.ipv6(b)
	default:
		r.skip(damagedFrames)
	}
}

func (r *Reader) ipv4(b []byte) {
	id := datagramID{netip.AddrFrom4([4]byte(b[12:])), netip.AddrFrom4([4]byte(b[16:])), uint32(be.Uint16(b[4:])), layers.IPProtocol(b[9])}
	flags, headerLen := be.Uint16(b[6:]), int(b[0]&15)*4
	if length := int(be.Uint16(b[2:])); length > 0 { // segmentation offload leaves it 0
		b = upTo(b, length)
	}
	r.transport(id, r.defragment(id, int(flags&0x1fff)*8, flags&0x2000 != 0, after(b, headerLen)))
}

func (r *Reader) ipv6(b []byte) {
	id := datagramID{src: netip.AddrFrom16([16]byte(b[8:])), dst: netip.AddrFrom16([16]byte(b[24:])), protocol: layers.IPProtocol(b[6])}
	if length := int(be.Uint16(b[4:])); length > 0 {
		b = upTo(b, 40+length)
	}
	for b = b[40:]; len(b) >= 8; {
		next := layers.IPProtocol(b[0])
		switch id.protocol {
		case layers.IPProtocolIPv6HopByHop, layers.IPProtocolIPv6Routing, layers.IPProtocolIPv6Destination:
			b = after(b, 8+int(b[1])*8)
		case layers.IPProtocolIPv6Fragment:
			id.id, id.protocol = be.Uint32(b[4:]), next
			b = r.defragment(id, int(be.Uint16(b[2:])&^7), b[3]&1 != 0, b[8:])
		default:
			r.transport(id, b)
			return
		}
		id.protocol = next
	}
}

// defragment returns a datagram's payload once all of it has come.
func (r *Reader) defragment(id datagramID, offset int, more bool, b []byte) []byte {
	if offset == 0 && !more {
		return b
	}
	d, ok := r.datagrams.Use(id)
	if !ok || r.at.Time.Sub(d.began) > fragmentLifetime {
		d = &datagram{began: r.at.Time}
		r.datagrams.Put(id, d)
	}
	i, repeated := slices.BinarySearchFunc(d.pieces, offset, func(p piece, offset int) int { return p.offset - offset })
	if repeated || d.held+len(b) > maxDatagram || len(d.pieces) == maxPieces {
		return nil
	}
	d.pieces, d.held = slices.Insert(d.pieces, i, piece{offset, bytes.Clone(b)}), d.held+len(b)
	if !more {
		d.length = offset + len(b)
	}
	if d.length == 0 || d.held < d.length {
		return nil
	}
	whole := make([]byte, 0, d.length)
	for _, p := range d.pieces {
		if p.offset > len(whole) {
			return nil
		}
		whole = append(whole, after(p.data, len(whole)-p.offset)...)
	}
	r.datagrams.Delete(id)
	return whole
}

func (r *Reader) transport(id datagramID, b []byte) {
	hasPorts := id.protocol == layers.IPProtocolSCTP || id.protocol == layers.IPProtocolUDP || id.protocol == layers.IPProtocolTCP
	switch {
	case b == nil: // a fragment
		return
	case !hasPorts:
		r.skip(otherIPProtocol(id.protocol))
		return
	case len(b) < 8 || len(b) < 12 && id.protocol != layers.IPProtocolUDP:
		r.skip(damagedFrames)
		return
	}
	r.at.Src, r.at.Dst = netip.AddrPortFrom(id.src, be.Uint16(b)), netip.AddrPortFrom(id.dst, be.Uint16(b[2:]))
	switch id.protocol {
	case layers.IPProtocolSCTP:
		r.sctp(b)
	case layers.IPProtocolUDP:
		if r.at.Src.Port() == tunnelPort || r.at.Dst.Port() == tunnelPort || hasSCTPChecksum(b[8:]) {
			r.sctp(b[8:])
		} else {
			r.skip(r.onPort("UDP datagrams on port"))
		}
	case layers.IPProtocolTCP:
		r.tcp(b)
	}
}
