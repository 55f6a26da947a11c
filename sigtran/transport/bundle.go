package transport

import (
	"cmp"
	"encoding/binary"
	"slices"
	"sync"
)

// pion's cost is for each chunk, whatever its size. So each chunk that it gets to send is a
// bundle: a packet's worth of finished DATA chunks. pion times, repeats and paces the bundles.
// On the way out they lose its header, and on the way in the peer's acknowledgements are
// changed to count bundles. The peer sees ordinary DATA.

// bundler makes bundles of messages. Their TSNs count from 0.
type bundler struct {
	size   int // the most in a bundle, a multiple of 4
	bundle []byte
	tsn    uint32
	ssn    [outStreams]uint16
}

// pack calls send with each bundle of b, until that fails.
func (u *bundler) pack(b *Batch, send func(bundle []byte) error) error {
	flush := func() error {
		bundle := u.bundle
		u.bundle = bundle[:0]
		return send(bundle)
	}
	for m := range b.All() {
		flags := byte(flagBeginning)
		for rest := m.Data; len(rest) > 0; flags = 0 {
			n := min(len(rest), u.size-dataHeader) // a fragment, if not all (RFC 9260 6.9)
			if len(u.bundle)+dataHeader+n > u.size {
				err := flush()
				if err != nil {
					return err
				}
			}
			if n == len(rest) {
				flags |= flagEnding
			}
			u.bundle = appendData(u.bundle, flags, u.tsn, m.Stream, u.ssn[m.Stream], rest[:n])
			u.tsn++
			rest = rest[n:]
		}
		u.ssn[m.Stream]++
	}
	if len(u.bundle) == 0 {
		return nil
	}
	return flush()
}

// flight relates pion's TSNs, one for each bundle, to those on the wire.
type flight struct {
	mu      sync.Mutex
	started bool
	initial uint32   // the first TSN of both
	done    uint32   // pion's TSN of the last bundle that is acknowledged whole
	ends    []uint32 // the last TSN on the wire of each later bundle
	acked   uint32   // the peer's Cumulative TSN Ack
	window  uint32   // its a_rwnd
	// withheld is the end of the oldest bundle, for which the peer had no room.
	withheld []byte
}

func (f *flight) setWindow(window uint32) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.window = window
}

// unwrap appends the chunks within one of pion's DATA chunks to dst. It reports whether
// this is their first transmission.
func (f *flight) unwrap(dst []byte, outer chunk) (_ []byte, isNew bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.started {
		f.started, f.initial, f.done, f.acked = true, outer.tsn(), outer.tsn()-1, outer.tsn()-1
	}
	bundle := outer.userData()
	var last uint32
	for c := range elements[chunk](bundle) {
		last = f.initial + c.tsn()
		c.setTSN(last)
	}
	isNew = outer.tsn() == f.done+uint32(len(f.ends))+1
	if isNew {
		f.ends = append(f.ends, last)
	}
	if outer.tsn() == f.done+1 {
		return f.appendOldest(dst, bundle), isNew
	}
	return append(dst, bundle...), isNew
}

// appendOldest appends what the peer lacks of the oldest bundle, and has room for. pion sends
// that bundle into any window, as a probe, but a probe is one chunk (RFC 9260 6.1 A).
func (f *flight) appendOldest(dst, bundle []byte) []byte {
	start, end, size := 0, 0, 0
	for c := range elements[chunk](bundle) {
		if !after(c.tsn(), f.acked) {
			start += len(c)
		} else {
			size += len(c.userData())
			if end > start && uint32(size) > f.window {
				break
			}
		}
		end += len(c)
	}
	dst = append(dst, bundle[start:end]...)
	f.withheld = append(f.withheld[:0], bundle[end:]...)
	return dst
}

// release appends withheld chunks to dst, once the peer has taken all before them.
func (f *flight) release(dst []byte) []byte {
	f.mu.Lock()
	defer f.mu.Unlock()
	if len(f.withheld) == 0 || after(chunk(f.withheld).tsn(), f.acked+1) {
		return dst
	}
	return f.appendOldest(dst, f.withheld)
}

// advance takes a Cumulative TSN Ack, unless it is out of date or covers what was never sent.
func (f *flight) advance(cumulative uint32) bool {
	sent := f.acked
	if len(f.ends) > 0 {
		sent = f.ends[len(f.ends)-1]
	}
	if cumulative-f.acked > sent-f.acked {
		return false
	}
	whole := f.endingBefore(cumulative - f.acked + 1)
	f.acked, f.done, f.ends = cumulative, f.done+uint32(whole), f.ends[whole:]
	return true
}

// endingBefore counts the bundles that end less than offset beyond the Cumulative TSN Ack.
func (f *flight) endingBefore(offset uint32) int {
	n, _ := slices.BinarySearchFunc(f.ends, offset, func(end, offset uint32) int { return cmp.Compare(end-f.acked, offset) })
	return n
}

// appendShutdown appends the peer's SHUTDOWN as pion must see it.
func (f *flight) appendShutdown(dst []byte, c chunk) []byte {
	f.mu.Lock()
	defer f.mu.Unlock()
	start := len(dst)
	dst = append(dst, c...)
	if f.started && len(c) >= shutdownSize {
		f.advance(c.tsn())
		chunk(dst[start:]).setTSN(f.done)
	}
	return dst
}

// appendSACK appends the peer's SACK (RFC 9260 3.3.4) as pion must see it, which is no longer.
// A bundle counts once all of it has arrived.
func (f *flight) appendSACK(dst []byte, c chunk) []byte {
	f.mu.Lock()
	defer f.mu.Unlock()
	if len(c) < sackHeader {
		return dst
	}
	gaps, duplicates := int(binary.BigEndian.Uint16(c[12:])), int(binary.BigEndian.Uint16(c[14:]))
	if len(c) < sackHeader+4*(gaps+duplicates) || !f.started || !f.advance(c.tsn()) {
		return dst
	}
	f.window = c.window()
	start := len(dst)
	dst = append(dst, c[:sackHeader]...)
	for block := range slices.Chunk(c[sackHeader:sackHeader+4*gaps], 4) {
		from, to := uint32(binary.BigEndian.Uint16(block)), uint32(binary.BigEndian.Uint16(block[2:]))
		// The first bundle within the block follows the first that reaches the TSN before it.
		first, last := f.endingBefore(max(from, 1)-1)+2, f.endingBefore(to+1)
		if first <= last {
			dst = binary.BigEndian.AppendUint16(binary.BigEndian.AppendUint16(dst, uint16(first)), uint16(last))
		}
	}
	binary.BigEndian.PutUint16(dst[start+12:], uint16((len(dst)-start-sackHeader)/4))
	dst = append(dst, c[sackHeader+4*gaps:][:4*duplicates]...) // pion only counts them
	binary.BigEndian.PutUint16(dst[start+2:], uint16(len(dst)-start))
	chunk(dst[start:]).setTSN(f.done)
	return dst
}
