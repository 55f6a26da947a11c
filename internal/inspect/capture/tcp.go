package capture

import (
	"bytes"
	"cmp"
	"maps"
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
		return
	}
	const syn, ack = 0x02, 0x10
	key, seq, data := [2]netip.AddrPort{r.at.Src, r.at.Dst}, be.Uint32(b[4:]), after(b, int(b[12]>>4)*4)
	if back, ok := r.streams.get([2]netip.AddrPort{r.at.Dst, r.at.Src}); ok && b[13]&ack != 0 {
		// What the peer acknowledges will not be sent again.
		for len(back.early) > 0 && int32(be.Uint32(b[8:])-back.early[0].seq) >= 0 {
			r.skipGap(back)
		}
	}
	s, ok := r.streams.get(key)
	if b[13]&syn != 0 {
		for ok && len(s.early) > 0 {
			r.skipGap(s)
		}
		r.streams.remove(key)
		return
	}
	if len(data) == 0 {
		return
	}
	if !ok {
		f := r.framingOf(key, data)
		if f == nil {
			return
		}
		s = &stream{framing: f, next: seq}
		r.streams.put(key, s)
	}
	i, _ := slices.BinarySearchFunc(s.early, seq, func(e segment, seq uint32) int { return int(int32(e.seq - seq)) })
	s.early, s.earlyBytes = slices.Insert(s.early, i, segment{r.at, seq, bytes.Clone(data)}), s.earlyBytes+len(data)
	r.drain(s, false)
	for len(s.early) > maxEarly || s.earlyBytes > maxEarlyBytes {
		r.skipGap(s)
	}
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
			r.gap = true
		}
		b = b[max(length, 1):]
	}
	return b
}

// skipGap gives up on a missing segment. The message that it cuts is given as far as it came.
func (r *Reader) skipGap(s *stream) {
	if now := r.at; s.length(s.pending) > 0 {
		r.at = s.early[0].at
		r.emitFramed(s.framing, s.pending)
		r.at = now
	}
	s.pending, s.next, r.gap = nil, s.early[0].seq, true
	r.drain(s, true)
}

// flushStreams gives what still waits behind gaps at the end of the file.
func (r *Reader) flushStreams() {
	for _, s := range slices.AppendSeq(slices.Collect(maps.Values(r.streams.old)), maps.Values(r.streams.young)) {
		for len(s.early) > 0 {
			r.skipGap(s)
		}
	}
	slices.SortStableFunc(r.ready, func(a, b observed.Message) int { return cmp.Compare(a.Frame, b.Frame) })
}
