package capture

import (
	"bytes"
	"cmp"
	"net/netip"
	"slices"

	"github.com/smslab/smslab/internal/inspect/observed"
)

// How much may overtake a missing segment before that counts as lost to the capture.
const (
	maxEarly      = 64
	maxEarlyBytes = 1 << 17
)

// stream is one direction of a TCP connection that carries signalling.
type stream struct {
	*framing
	next       uint32 // the sequence number that follows pending
	pending    []byte // the start of a message
	early      []segment
	earlyBytes int
}

type segment struct {
	at   observed.Message
	seq  uint32
	data []byte
}

func (r *Reader) tcp(b []byte) {
	if len(b) < 20 {
		r.skip(damagedFrames)
		return
	}
	const syn, ack = 0x02, 0x10
	key, seq, data := [2]netip.AddrPort{r.at.Src, r.at.Dst}, be.Uint32(b[4:]), after(b, int(b[12]>>4)*4)
	if back, ok := r.streams.Use([2]netip.AddrPort{r.at.Dst, r.at.Src}); ok && b[13]&ack != 0 {
		// What the peer acknowledges will not be sent again.
		for len(back.early) > 0 && int32(be.Uint32(b[8:])-back.early[0].seq) >= 0 {
			r.skipGap(back)
		}
	}
	s, ok := r.streams.Use(key)
	if b[13]&syn != 0 {
		for ok && len(s.early) > 0 {
			r.skipGap(s)
		}
		if ok {
			r.skipMany(strayOctets, len(s.pending))
		}
		r.streams.Delete(key)
		r.skip(emptyTCP)
		return
	}
	if len(data) == 0 {
		r.skip(emptyTCP)
		return
	}
	if !ok {
		var f *framing
		f, seq, data = r.recognise(key, seq, data)
		if f == nil {
			r.skip(r.onPort("TCP segments on port"))
			return
		}
		s = &stream{framing: f, next: seq}
		r.streams.Put(key, s)
	}
	i, _ := slices.BinarySearchFunc(s.early, seq, func(e segment, seq uint32) int { return int(int32(e.seq - seq)) })
	s.early, s.earlyBytes = slices.Insert(s.early, i, segment{r.at, seq, bytes.Clone(data)}), s.earlyBytes+len(data)
	r.drain(s, false)
	for len(s.early) > maxEarly || s.earlyBytes > maxEarlyBytes {
		r.skipGap(s)
	}
}

// recognise tells what a new stream carries, and returns its data so far. Some senders write
// a header in pieces, so a start that is too short to tell waits for the next segment.
func (r *Reader) recognise(key [2]netip.AddrPort, seq uint32, data []byte) (*framing, uint32, []byte) {
	start, waits := r.starts.Use(key)
	r.starts.Delete(key)
	joined := segment{seq: seq, data: data}
	if waits && start.seq+uint32(len(start.data)) == seq {
		joined = segment{seq: start.seq, data: slices.Concat(start.data, data)}
	}
	if smppLength(joined.data) > 0 {
		return smppFraming, joined.seq, joined.data
	}
	f := r.framingOf(key, data)
	// A PDU of SMPP starts with a zero, so no piece of its header is the start of M3UA.
	short := len(joined.data) < smppFraming.header && joined.data[0] == 0
	if short && (f == nil || f == m3uaFraming && m3uaLength(data) == 0) {
		r.starts.Put(key, segment{seq: joined.seq, data: bytes.Clone(joined.data)})
		f = nil
	}
	return f, seq, data
}

// drain takes the segments that are next in sequence. Late ones keep their own frame and time.
func (r *Reader) drain(s *stream, late bool) {
	now := r.at
	for len(s.early) > 0 && int32(s.early[0].seq-s.next) <= 0 {
		e := s.early[0]
		s.early, s.earlyBytes = slices.Delete(s.early, 0, 1), s.earlyBytes-len(e.data)
		if late {
			r.at = e.at
		}
		fresh := after(e.data, int(min(s.next-e.seq, maxFrame)))
		s.next += uint32(len(fresh))
		s.pending = r.split(s.framing, append(s.pending, fresh...))
	}
	r.at = now
}

// split emits the whole messages in b and returns the rest. After a gap it looks for the next header.
func (r *Reader) split(f *framing, b []byte) []byte {
	for len(b) >= f.header {
		length := f.length(b)
		if length > len(b) {
			break
		}
		if length > 0 {
			r.emitFramed(f, b[:length])
		} else {
			r.lose(f)
			r.skip(strayOctets)
		}
		b = b[max(length, 1):]
	}
	return b
}

// lose notes a gap. One in SMPP casts no doubt on the SS7 messages beside it.
func (r *Reader) lose(f *framing) { r.gap = r.gap || f != smppFraming }

// skipGap gives up on a missing segment. The message that it cuts is given as far as it came.
func (r *Reader) skipGap(s *stream) {
	if now := r.at; s.length(s.pending) > 0 {
		r.at = s.early[0].at
		r.emitFramed(s.framing, s.pending)
		r.at = now
	} else {
		r.skipMany(strayOctets, len(s.pending))
	}
	s.pending, s.next = nil, s.early[0].seq
	r.lose(s.framing)
	r.drain(s, true)
}

// flushStreams gives what still waits behind gaps at the end of the file.
func (r *Reader) flushStreams() {
	for s := range r.streams.Values() {
		for len(s.early) > 0 {
			r.skipGap(s)
		}
		r.skipMany(strayOctets, len(s.pending))
	}
	slices.SortStableFunc(r.ready, func(a, b observed.Message) int { return cmp.Compare(a.Frame, b.Frame) })
}
