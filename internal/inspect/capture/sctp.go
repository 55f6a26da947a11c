package capture

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"net/netip"

	"github.com/gopacket/gopacket/layers"

	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/optional"
)

const (
	tunnelPort = 9899 // RFC 6951 5.1
	m2uaPort   = 2904
	m3uaPort   = 2905
	suaPort    = 14001
	m2paPort   = 3565
	maxMessage = 1 << 17

	chunkIData = 64 // RFC 8260 2.1

	firstFragment = 2
	lastFragment  = 1
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// chunkID leaves the IP addresses out, because a retransmission may take another path.
type chunkID struct {
	ports, tag, tsn uint32
}

type fragment struct {
	flags byte
	data  []byte
}

// hasSCTPChecksum tells SCTP from whatever else a UDP port may carry (RFC 9260 6.8).
func hasSCTPChecksum(b []byte) bool {
	if len(b) < 16 {
		return false
	}
	sum := crc32.Update(crc32.Checksum(b[:8], castagnoli), castagnoli, make([]byte, 4))
	return crc32.Update(sum, castagnoli, b[12:]) == binary.LittleEndian.Uint32(b[8:])
}

func (r *Reader) sctp(packet []byte) {
	for b := after(packet, 12); len(b) >= 4; {
		length := int(be.Uint16(b[2:]))
		if length < 4 {
			r.skip(damagedFrames)
			return
		}
		if chunk := upTo(b, length); layers.SCTPChunkType(b[0]) == layers.SCTPChunkTypeData && len(chunk) > 16 {
			r.at.Cut = len(chunk) < length
			r.chunk(chunkID{be.Uint32(packet), be.Uint32(packet[4:]), be.Uint32(chunk[4:])}, chunk)
		} else if b[0] == chunkIData {
			r.skip(interleaved)
		} else {
			r.skip(sctpControl)
		}
		b = after(b, (length+3)&^3)
	}
}

func (r *Reader) chunk(id chunkID, chunk []byte) {
	flags, data := chunk[1], chunk[16:]
	// The contents count too: tools that make captures from hex give every chunk one TSN.
	sum := crc32.Checksum(data, castagnoli)
	if before, ok := r.seen.Use(id); ok && before == sum {
		return
	}
	r.gap = r.gap || r.skipsTSN(id)
	r.seen.Put(id, sum)
	if !r.madeUp(id.tag) {
		r.at.Stream = optional.Some(be.Uint16(chunk[8:]))
	}
	if flags&firstFragment == 0 || flags&lastFragment == 0 {
		data = r.reassemble(id, &fragment{flags, bytes.Clone(data)})
		if data == nil {
			return
		}
	}
	r.payload(layers.SCTPPayloadProtocol(be.Uint32(chunk[12:])), id.ports, data)
}

// payload reads a whole message of an association between two ports.
func (r *Reader) payload(protocol layers.SCTPPayloadProtocol, ports uint32, data []byte) {
	if protocol&0xffffff == 0 { // some stacks send it in their own byte order
		protocol >>= 24
	}
	if protocol == 0 {
		protocol = likelyProtocol(ports, data)
	}
	switch protocol {
	case layers.SCTPPayloadM3UA:
		r.emit(observed.M3UA, data)
	case layers.SCTPPayloadM2UA:
		r.emit(observed.M2UA, data)
	case layers.SCTPPayloadSUA:
		r.emit(observed.SUA, data)
	case layers.SCTPPayloadM2PA:
		r.m2pa(data)
	default:
		r.skip(otherPayload(protocol))
	}
}

// likelyProtocol names a message that does not name itself: by a message class that only
// one protocol has, or else by the port.
func likelyProtocol(ports uint32, data []byte) layers.SCTPPayloadProtocol {
	const classTransfer, classMAUP, classConnectionless, classConnections = 1, 6, 7, 8
	onPort := func(port uint32) bool { return ports>>16 == port || ports&0xffff == port }
	isOf := func(class byte) bool { return len(data) > 0 && xuaLength(data) == len(data) && data[2] == class }
	switch {
	case onPort(m2paPort) || isM2PA(data):
		return layers.SCTPPayloadM2PA
	case isOf(classMAUP):
		return layers.SCTPPayloadM2UA
	case isOf(classConnectionless) || isOf(classConnections):
		return layers.SCTPPayloadSUA
	case isOf(classTransfer) || onPort(m3uaPort):
		return layers.SCTPPayloadM3UA
	case onPort(m2uaPort):
		return layers.SCTPPayloadM2UA
	case onPort(suaPort):
		return layers.SCTPPayloadSUA
	case m3uaLength(data) == len(data):
		return layers.SCTPPayloadM3UA
	}
	return 0
}

func (r *Reader) m2pa(b []byte) {
	const header = 17 // RFC 4165 2.3.1: two sequence numbers and a priority octet come first
	if isM2PA(b) && len(b) > header {
		r.emit(observed.MTP3, b[header:])
	} else {
		r.skip(linkStatus)
	}
}

// skipsTSN tells whether the chunk before this one is missing, though its sender was heard.
func (r *Reader) skipsTSN(id chunkID) bool {
	sender := chunkID{ports: id.ports, tag: id.tag}
	_, heard := r.senders.Use(sender)
	r.senders.Put(sender, struct{}{})
	_, same := r.seen.Use(id)
	id.tsn--
	_, follows := r.seen.Use(id)
	return heard && !same && !follows
}

// madeUp tells an SCTP header that never was on a wire by its verification tag. text2pcap
// writes 0, which no real DATA has (RFC 9260 8.5.1). smslab writes the last octets of two
// addresses in 192.0.2.0/24, also for what went over TCP.
func (r *Reader) madeUp(tag uint32) bool {
	from, to := netip.AddrFrom4([4]byte{192, 0, 2, byte(tag >> 8)}), netip.AddrFrom4([4]byte{192, 0, 2, byte(tag)})
	return tag == 0 || tag>>16 == 0 && r.at.Src.Addr() == from && r.at.Dst.Addr() == to
}

// isM2PA tells whether b starts like an M2PA User Data message (RFC 4165 2.1).
func isM2PA(b []byte) bool { return bytes.HasPrefix(b, []byte{1, 0, 11, 1}) }

// reassemble returns a message once all its fragments, whose TSNs are in sequence, have
// come (RFC 9260 6.9).
func (r *Reader) reassemble(id chunkID, f *fragment) []byte {
	r.fragments.Put(id, f)
	var ok bool
	for f.flags&firstFragment == 0 {
		id.tsn--
		f, ok = r.fragments.Use(id)
		if !ok {
			return nil
		}
	}
	first, parts := id, [][]byte{f.data}
	for f.flags&lastFragment == 0 {
		id.tsn++
		f, ok = r.fragments.Use(id)
		if !ok {
			return nil
		}
		parts = append(parts, f.data)
	}
	for range parts {
		r.fragments.Delete(first)
		first.tsn++
	}
	return upTo(bytes.Join(parts, nil), maxMessage)
}
