package transport

import (
	"encoding/binary"
	"hash/crc32"
	"iter"
)

// Just enough of RFC 9260's packet format to sort packets and adjust pion's.

const (
	commonHeader = 12
	chunkHeader  = 4
	dataHeader   = 16
	initHeader   = 20
	sackHeader   = 16

	shutdownSize   = 8
	forwardTSNSize = 8 // with no streams

	chunkData             = 0
	chunkInit             = 1
	chunkInitAck          = 2
	chunkSACK             = 3
	chunkHeartbeat        = 4
	chunkHeartbeatAck     = 5
	chunkAbort            = 6
	chunkShutdown         = 7
	chunkShutdownAck      = 8
	chunkError            = 9
	chunkCookieEcho       = 10
	chunkCookieAck        = 11
	chunkECNE             = 12
	chunkCWR              = 13
	chunkShutdownComplete = 14
	chunkForwardTSN       = 192

	flagReflected = 1 // T, of ABORT and SHUTDOWN COMPLETE
	flagEnding    = 1 // E, of DATA
	flagBeginning = 2 // B
	flagUnordered = 4 // U
	flagImmediate = 8 // I

	paramCookie     = 7
	paramExtensions = 0x8008
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// packet is an SCTP packet. Its other methods need it to be valid.
type packet []byte

// chunk is one chunk with its padding.
type chunk []byte

// valid checks the lengths and the checksum, which it clears.
func (p packet) valid() bool {
	if len(p) < commonHeader+chunkHeader || p.source() == 0 || p.destination() == 0 {
		return false
	}
	sum := binary.LittleEndian.Uint32(p[8:])
	clear(p[8:commonHeader])
	if crc32.Checksum(p, castagnoli) != sum {
		return false
	}
	size := commonHeader
	for c := range p.chunks() {
		if c.kind() == chunkData && binary.BigEndian.Uint16(c[2:]) < dataHeader {
			return false
		}
		if c.isInit() && (len(c) < initHeader || commonHeader+len(c) != len(p)) { // it travels alone
			return false
		}
		size += len(c)
	}
	return size == len(p)
}

func (p packet) source() uint16      { return binary.BigEndian.Uint16(p) }
func (p packet) destination() uint16 { return binary.BigEndian.Uint16(p[2:]) }
func (p packet) tag() uint32         { return binary.BigEndian.Uint32(p[4:]) }
func (p packet) first() chunk        { return chunk(p[commonHeader:]) }

// seal sets the ports and the checksum.
func (p packet) seal(source, destination uint16) packet {
	binary.BigEndian.PutUint16(p, source)
	binary.BigEndian.PutUint16(p[2:], destination)
	clear(p[8:commonHeader])
	binary.LittleEndian.PutUint32(p[8:], crc32.Checksum(p, castagnoli))
	return p
}

func (p packet) chunks() iter.Seq[chunk] { return elements[chunk](p[commonHeader:]) }

// elements yields chunks or parameters, up to the first whose length is wrong.
func elements[T ~[]byte](b []byte) iter.Seq[T] {
	return func(yield func(T) bool) {
		for rest := b; len(rest) >= chunkHeader; {
			n := int(binary.BigEndian.Uint16(rest[2:]))
			if n < chunkHeader || n > len(rest) {
				return
			}
			n = min((n+3)&^3, len(rest))
			if !yield(T(rest[:n])) {
				return
			}
			rest = rest[n:]
		}
	}
}

// bare builds an unsealed packet of one chunk that has no value.
func bare(tag uint32, kind, flags byte) packet {
	return append(binary.BigEndian.AppendUint32(make(packet, 4, commonHeader+chunkHeader), tag),
		0, 0, 0, 0, kind, flags, 0, chunkHeader)
}

// outOfTheBlue returns the answer, if any, to a packet of no association (RFC 9260 8.4).
func (p packet) outOfTheBlue() packet {
	answer := bare(p.tag(), chunkAbort, flagReflected)
	for c := range p.chunks() {
		switch c.kind() {
		case chunkAbort, chunkShutdownComplete, chunkCookieAck, chunkError:
			return nil
		case chunkInit:
			answer = bare(c.initiateTag(), chunkAbort, 0)
		case chunkShutdownAck:
			answer = bare(p.tag(), chunkShutdownComplete, flagReflected)
		}
	}
	return answer.seal(p.destination(), p.source())
}

// plainInit copies an INIT or INIT ACK, with no parameter but the cookie. Inbound, pion
// drops an INIT that lists addresses or their types, as Linux's always does. Outbound, it
// offers extensions that M3UA does not need, and a stream reset would lose its sequence numbers.
func (p packet) plainInit() packet {
	out := append(packet(nil), p[:commonHeader+initHeader]...)
	length := uint16(initHeader)
	for param := range elements[[]byte](p[len(out):]) {
		if binary.BigEndian.Uint16(param) == paramCookie {
			length += binary.BigEndian.Uint16(param[2:])
			out = append(out, param...)
			break
		}
	}
	binary.BigEndian.PutUint16(out.first()[2:], length)
	return out
}

// offer sets the stream counts of an INIT or INIT ACK.
func (p packet) offer(outbound uint16) packet {
	binary.BigEndian.PutUint16(p.first()[12:], outbound)
	binary.BigEndian.PutUint16(p.first()[14:], inStreams)
	return p
}

func (c chunk) kind() byte   { return c[0] }
func (c chunk) isInit() bool { return c.kind() == chunkInit || c.kind() == chunkInitAck }
func (c chunk) isHandshake() bool {
	return c.isInit() || c.kind() == chunkCookieEcho || c.kind() == chunkCookieAck
}

// forPion reports whether pion may see c. It drops a whole packet for one chunk that it does
// not know, and acts on extensions that we did not offer.
func (c chunk) forPion() bool {
	k := c.kind()
	return k <= chunkShutdownComplete && k != chunkHeartbeatAck && k != chunkECNE && k != chunkCWR
}

// endsPacket reports whether the chunks behind c are discarded too (RFC 9260 3.2).
func (c chunk) endsPacket() bool { return c.kind() > chunkShutdownComplete && c.kind()&0x80 == 0 }

// reflected reports whether the packet carries its sender's own tag.
func (c chunk) reflected() bool {
	return (c.kind() == chunkAbort || c.kind() == chunkShutdownComplete) && c[1]&flagReflected != 0
}

func (c chunk) stream() uint16         { return binary.BigEndian.Uint16(c[8:]) }
func (c chunk) initiateTag() uint32    { return binary.BigEndian.Uint32(c[4:]) }
func (c chunk) inboundStreams() uint16 { return binary.BigEndian.Uint16(c[14:]) }
func (c chunk) has(flags byte) bool    { return c[1]&flags == flags }
func (c chunk) userData() []byte       { return c[dataHeader:binary.BigEndian.Uint16(c[2:])] }

// window is the a_rwnd of an INIT, INIT ACK or SACK.
func (c chunk) window() uint32 { return binary.BigEndian.Uint32(c[8:]) }

// tsn is that of DATA, or the Cumulative TSN Ack of a SACK or SHUTDOWN.
func (c chunk) tsn() uint32       { return binary.BigEndian.Uint32(c[4:]) }
func (c chunk) setTSN(tsn uint32) { binary.BigEndian.PutUint32(c[4:], tsn) }

// after compares TSNs, which wrap (RFC 9260 1.6).
func after(a, b uint32) bool { return int32(a-b) > 0 }

// appendData appends a DATA chunk with its padding.
func appendData(dst []byte, flags byte, tsn uint32, stream, ssn uint16, data []byte) []byte {
	dst = binary.BigEndian.AppendUint16(append(dst, chunkData, flags), uint16(dataHeader+len(data)))
	dst = binary.BigEndian.AppendUint32(dst, tsn)
	dst = binary.BigEndian.AppendUint16(dst, stream)
	dst = binary.BigEndian.AppendUint16(dst, ssn)
	dst = binary.BigEndian.AppendUint32(dst, ppidM3UA)
	return append(append(dst, data...), make([]byte, -len(data)&3)...)
}
