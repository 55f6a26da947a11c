package transport

import (
	"encoding/binary"
	"sync/atomic"
)

// noticeSize is the most that appendNotice appends.
const noticeSize = forwardTSNSize + dataHeader + 4

// bypass picks the DATA that needs nothing of pion but a SACK: whole messages, with nothing
// missing before them. They go straight to the reader, and pion gets a FORWARD TSN (RFC 3758)
// in their place, which is never on the wire. Fragments, duplicates and what follows a loss
// go through pion.
type bypass struct {
	started bool
	highest uint32 // of the TSNs that have come
	gapless bool   // pion is known to lack none up to highest
	// sacked is the Cumulative TSN Ack of pion's last SACK, with bit 32 set.
	sacked atomic.Uint64

	taken           [inStreams]uint16 // ordered messages of each stream, which pion never saw
	owed, immediate bool              // pion has yet to be told; the peer wants its SACK at once
}

func (b *bypass) noteSACK(c chunk) { b.sacked.Store(1<<32 | uint64(c.tsn())) }

// take reports whether c bypasses pion. One that is shorter than its notice does not, so that no packet grows.
func (b *bypass) take(c chunk) bool {
	b.gapless = b.gapless || b.started && b.sacked.Load() == 1<<32|uint64(b.highest)
	if !b.gapless || c.tsn() != b.highest+1 || !c.has(flagBeginning|flagEnding) || len(c) < noticeSize {
		return false
	}
	b.highest++
	if !c.has(flagUnordered) {
		b.taken[c.stream()]++
	}
	b.owed, b.immediate = true, b.immediate || c.has(flagImmediate)
	return true
}

// leave readies c for pion, to which each stream's sequence numbers must seem unbroken.
func (b *bypass) leave(c chunk) {
	if !b.started || after(c.tsn(), b.highest) {
		b.started, b.highest, b.gapless = true, c.tsn(), false
	}
	binary.BigEndian.PutUint16(c[10:], binary.BigEndian.Uint16(c[10:])-b.taken[c.stream()])
}

// appendNotice appends the chunks that tell pion of what was taken since the last notice.
func (b *bypass) appendNotice(dst []byte) []byte {
	if b.owed {
		dst = binary.BigEndian.AppendUint32(append(dst, chunkForwardTSN, 0, 0, forwardTSNSize), b.highest)
	}
	if b.immediate { // only DATA has the I bit, and pion heeds it on a duplicate too
		dst = appendData(dst, flagBeginning|flagEnding|flagImmediate, b.highest, 0, 0, []byte{0})
	}
	b.owed, b.immediate = false, false
	return dst
}

// withForwardTSN adds to a plainInit that its sender supports FORWARD TSN (RFC 5061 4.2.7).
func (p packet) withForwardTSN() packet {
	const length = chunkHeader + 1
	p = append(p, make([]byte, -len(p)&3)...)
	binary.BigEndian.PutUint16(p.first()[2:], uint16(len(p.first())+length))
	return append(binary.BigEndian.AppendUint16(p, paramExtensions), 0, length, chunkForwardTSN, 0, 0, 0)
}
