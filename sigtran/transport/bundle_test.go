package transport

import (
	"encoding/binary"
	"math"
	"slices"
	"testing"
)

// sackChunk takes the start and end of each Gap Ack Block in turn.
func sackChunk(cumulative, window uint32, gaps ...uint16) []byte {
	value := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, cumulative), window)
	for _, n := range append([]uint16{uint16(len(gaps) / 2), 0}, gaps...) {
		value = binary.BigEndian.AppendUint16(value, n)
	}
	return newChunk(chunkSACK, 0, value)
}

// fourBundles has sent the twelve TSNs after base.
func fourBundles(t *testing.T, base uint32) *flight {
	t.Helper()
	f := new(flight)
	u, tsn := bundler{size: 3 * (dataHeader + 16)}, base
	must(t, u.pack(numbered(12, 16, 1), func(bundle []byte) error {
		tsn++
		f.unwrap(nil, appendData(nil, 0, tsn, 0, 0, bundle))
		return nil
	}))
	return f
}

// Whatever the peer sends, pion hears of no bundle that it did not send, and no chunk grows.
func FuzzSACK(f *testing.F) {
	f.Add(slices.Concat(sackChunk(1, 9, 4, 10), sackChunk(3, 0, 4, 999), sackChunk(12, 9)))
	f.Fuzz(func(t *testing.T, chunks []byte) {
		sent := fourBundles(t, 0)
		for c := range elements[chunk](chunks) {
			got := chunk(sent.appendSACK(nil, c))
			if len(got) == 0 {
				continue
			}
			if len(got) > len(c) || got.tsn() > 4 || 3*got.tsn() > c.tsn() {
				t.Fatalf("for %x pion gets %x", c, got)
			}
			for gap := range int(binary.BigEndian.Uint16(got[12:])) {
				if end := binary.BigEndian.Uint16(got[sackHeader+4*gap+2:]); got.tsn()+uint32(end) > 4 {
					t.Fatalf("for %x pion gets a gap block beyond the last bundle: %x", c, got)
				}
			}
		}
	})
}

func TestSACKsCountWholeBundles(t *testing.T) {
	t.Parallel()
	var base uint32 = math.MaxUint32 - 2 // so that both kinds of TSN wrap
	for name, c := range map[string]struct{ peer, pion []byte }{
		"nothing":             {sackChunk(base, 9), sackChunk(base, 9)},
		"part of a bundle":    {sackChunk(base+2, 9), sackChunk(base, 9)},
		"a bundle and a part": {sackChunk(base+4, 9), sackChunk(base+1, 9)},
		"all":                 {sackChunk(base+12, 9), sackChunk(base+4, 9)},
		"two losses":          {sackChunk(base, 9, 4, 6, 10, 12), sackChunk(base, 9, 2, 2, 4, 4)},
		"a ragged block":      {sackChunk(base+1, 9, 4, 10), sackChunk(base, 9, 3, 3)},
		"a block of no whole": {sackChunk(base+3, 9, 5, 8), sackChunk(base+1, 9)},
		"a block too long":    {sackChunk(base+3, 9, 4, 999), sackChunk(base+1, 9, 2, 3)},
		"out of date":         {sackChunk(base-1, 9), nil},
		"never sent":          {sackChunk(base+13, 9), nil},
		"cut short":           {sackChunk(base, 9, 4, 6)[:sackHeader], nil},
	} {
		got := fourBundles(t, base).appendSACK(nil, c.peer)
		if !slices.Equal(got, c.pion) {
			t.Errorf("%s: pion gets %x, want %x", name, got, c.pion)
		}
	}
}

// RFC 9260 6.1 A
func TestAClosedWindowIsProbedWithOneChunk(t *testing.T) {
	t.Parallel()
	const size = 16
	s, l := newScript(t)
	c := s.open(l)
	must(t, c.Write(numbered(1, size, 1)))
	acked := s.await(chunkData).first().tsn()
	s.send(s.tag, sackChunk(acked, 0), dataChunk(0, 0, message(0, size)))
	expect(t, c, 1, size, 1) // so the SACK has been seen
	must(t, c.Write(numbered(6, size, 1)))
	for _, want := range []struct{ chunks, thenWindow uint32 }{{1, 2 * size}, {2, 1000}, {3, 1000}} {
		p := s.await(chunkData)
		for p.first().tsn() != acked+1 { // a retransmission
			p = s.await(chunkData)
		}
		got := len(slices.Collect(p.chunks()))
		if got != int(want.chunks) {
			t.Fatalf("%d chunks, want %d", got, want.chunks)
		}
		acked += want.chunks
		s.send(s.tag, sackChunk(acked, want.thenWindow))
	}
}

func TestFragmentsFollowMessagesThatBypassedPion(t *testing.T) {
	t.Parallel()
	client, server := pair(t, SCTPUDP)
	for range 2 {
		transfer(t, client, server, 20, 16)
		written := background(func() error { return client.Write(numbered(40_000, 16, 1)) }) // over half of all sequence numbers
		expect(t, server, 40_000, 16, 1)
		must(t, <-written)
		transfer(t, client, server, 2, MaxMessage)
	}
	must(t, server.Close())
	if server.(*pionConn).link.bypass.taken == [inStreams]uint16{} {
		t.Error("no message bypassed pion")
	}
}
