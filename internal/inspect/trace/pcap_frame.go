package trace

import (
	"encoding/binary"
	"hash/crc32"
	"time"
)

// The headers are written here because a library for them would add megabytes to each element's program.

// ipProtocol is the protocol field of IPv4.
type ipProtocol uint8

const (
	protocolTCP  ipProtocol = 6
	protocolUDP  ipProtocol = 17
	protocolSCTP ipProtocol = 132
)

const (
	ethernetHeaderLen = 14
	minEthernetLen    = 60
	ipHeaderLen       = 20
)

// hop has the last octets of a packet's source and destination addresses.
type hop struct{ from, to uint8 }

func (h hop) appendAddresses(b []byte) []byte {
	return append(b, 192, 0, 2, h.from, 192, 0, 2, h.to)
}

// appendFileHeader starts a pcap file of Ethernet frames, with times in nanoseconds.
func appendFileHeader(b []byte) []byte {
	const magic, major, minor, snapLen, ethernet = 0xA1B23C4D, 2, 4, 1 << 18, 1
	b = binary.LittleEndian.AppendUint32(b, magic)
	b = binary.LittleEndian.AppendUint16(b, major)
	b = binary.LittleEndian.AppendUint16(b, minor)
	b = binary.LittleEndian.AppendUint64(b, 0) // reserved
	b = binary.LittleEndian.AppendUint32(b, snapLen)
	return binary.LittleEndian.AppendUint32(b, ethernet)
}

// appendRecord adds a pcap record of Ethernet and IPv4 (RFC 791 3.1) around payload.
func (h hop) appendRecord(b []byte, at time.Time, protocol ipProtocol, payload []byte) []byte {
	const etherTypeIPv4, versionAndWords, dontFragment, ttl = 0x0800, 0x45, 0x40, 64
	length := ethernetHeaderLen + ipHeaderLen + len(payload)
	padded := max(length, minEthernetLen)
	for _, word := range [...]int64{at.Unix(), int64(at.Nanosecond()), int64(padded), int64(padded)} {
		b = binary.LittleEndian.AppendUint32(b, uint32(word))
	}
	b = append(b, 2, 0, 0, 0, 0, h.to, 2, 0, 0, 0, 0, h.from)
	b = binary.BigEndian.AppendUint16(b, etherTypeIPv4)

	ip := len(b)
	b = append(b, versionAndWords, 0)
	b = binary.BigEndian.AppendUint16(b, uint16(ipHeaderLen+len(payload)))
	b = append(b, 0, 0, dontFragment, 0, ttl, byte(protocol), 0, 0)
	b = h.appendAddresses(b)
	binary.BigEndian.PutUint16(b[ip+10:], internetChecksum(b[ip:]))

	b = append(b, payload...)
	return append(b, make([]byte, padded-length)...)
}

// dataChunk is a DATA chunk of M3UA (RFC 9260 3.3.1).
type dataChunk struct {
	first, last bool // of the fragments of its message
	tsn         uint32
	stream, ssn uint16
	data        []byte
}

func (h hop) sctp(c dataChunk) []byte {
	const typeData, flagEnding, flagBeginning, chunkHeaderLen, ppidM3UA = 0, 1, 2, 16, 3
	var flags byte
	if c.first {
		flags |= flagBeginning
	}
	if c.last {
		flags |= flagEnding
	}
	b := bothPorts(m3uaPort)
	b = append(b, 0, 0, h.from, h.to) // Wireshark tells associations apart by their tags
	b = append(b, 0, 0, 0, 0, typeData, flags)
	b = binary.BigEndian.AppendUint16(b, uint16(chunkHeaderLen+len(c.data)))
	b = binary.BigEndian.AppendUint32(b, c.tsn)
	b = binary.BigEndian.AppendUint16(b, c.stream)
	b = binary.BigEndian.AppendUint16(b, c.ssn)
	b = binary.BigEndian.AppendUint32(b, ppidM3UA)
	b = append(b, c.data...)
	b = append(b, make([]byte, -len(c.data)&3)...)
	binary.LittleEndian.PutUint32(b[8:], crc32.Checksum(b, crc32.MakeTable(crc32.Castagnoli)))
	return b
}

// The control bits of TCP.
const (
	tcpSyn  = 0x02
	tcpPush = 0x08
	tcpAck  = 0x10
)

// tcpSegment is that of RFC 9293 3.1.
type tcpSegment struct {
	from, to uint16
	seq, ack uint32
	flags    byte
	data     []byte
}

func (h hop) tcp(s tcpSegment) []byte {
	var options []byte
	if s.flags&tcpSyn != 0 {
		const noOperation, windowScale, widest = 1, 3, 14 // so that no sender fills the window (RFC 7323 2.2)
		options = []byte{noOperation, windowScale, 3, widest}
	}
	b := binary.BigEndian.AppendUint16(nil, s.from)
	b = binary.BigEndian.AppendUint16(b, s.to)
	b = binary.BigEndian.AppendUint32(b, s.seq)
	b = binary.BigEndian.AppendUint32(b, s.ack)
	b = append(b, byte(5+len(options)/4)<<4, s.flags, 0xFF, 0xFF, 0, 0, 0, 0)
	b = append(b, options...)
	b = append(b, s.data...)
	binary.BigEndian.PutUint16(b[16:], h.checksum(protocolTCP, b))
	return b
}

// udp is a datagram (RFC 768).
func (h hop) udp(port uint16, data []byte) []byte {
	const headerLen = 8
	b := bothPorts(port)
	b = binary.BigEndian.AppendUint16(b, uint16(headerLen+len(data)))
	b = append(b, 0, 0)
	b = append(b, data...)
	sum := h.checksum(protocolUDP, b)
	if sum == 0 { // which would mean that there is none
		sum = 0xFFFF
	}
	binary.BigEndian.PutUint16(b[6:], sum)
	return b
}

// bothPorts begins a header whose source and destination ports are the same.
func bothPorts(port uint16) []byte {
	return []byte{byte(port >> 8), byte(port), byte(port >> 8), byte(port)}
}

// checksum covers a segment or datagram and its pseudo-header.
func (h hop) checksum(protocol ipProtocol, segment []byte) uint16 {
	b := append(h.appendAddresses(nil), 0, byte(protocol))
	b = binary.BigEndian.AppendUint16(b, uint16(len(segment)))
	return internetChecksum(append(b, segment...))
}

// internetChecksum is that of RFC 1071.
func internetChecksum(b []byte) uint16 {
	var sum uint64
	for i, octet := range b {
		if i%2 == 0 {
			sum += uint64(octet) << 8
		} else {
			sum += uint64(octet)
		}
	}
	for sum > 0xFFFF {
		sum = sum>>16 + sum&0xFFFF
	}
	return ^uint16(sum)
}
