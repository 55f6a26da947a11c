package hlr

// index finds records by number, with open addressing. A slot has part of the number's hash
// and not the number, which the record confirms: eight slots share a cache line, so a
// look-up among millions misses the cache once here and once at the record.
type index struct {
	slots []slot // a power of two, at most three quarters in use
	n     int
}

type slot struct {
	hash   uint32 // zero in an empty slot
	record uint32
}

func (n number) hash() uint32 {
	const golden = 0x9E3779B97F4A7C15
	h := uint64(n) * golden
	return uint32((h^h>>32)*golden>>32) | 1<<31
}

// find returns the record of n, of those for which has is true.
func (x *index) find(n number, has func(record uint32) bool) (uint32, bool) {
	if x.n == 0 {
		return 0, false
	}
	hash, mask := n.hash(), uint32(len(x.slots)-1)
	for at := hash & mask; x.slots[at].hash != 0; at = (at + 1) & mask {
		if s := x.slots[at]; s.hash == hash && has(s.record) {
			return s.record, true
		}
	}
	return 0, false
}

func (x *index) add(n number, record uint32) {
	x.n++
	if 4*x.n > 3*len(x.slots) {
		old := x.slots
		x.slots = make([]slot, max(2*len(old), 8))
		for _, s := range old {
			if s.hash != 0 {
				x.place(s)
			}
		}
	}
	x.place(slot{n.hash(), record})
}

func (x *index) place(s slot) {
	mask := uint32(len(x.slots) - 1)
	at := s.hash & mask
	for x.slots[at].hash != 0 {
		at = (at + 1) & mask
	}
	x.slots[at] = s
}

// remove undoes an add. Later slots move back into the gap, so that none is cut off from its home.
func (x *index) remove(n number, record uint32) {
	gone, mask := slot{n.hash(), record}, uint32(len(x.slots)-1)
	gap := gone.hash & mask
	for ; x.slots[gap] != gone; gap = (gap + 1) & mask {
		if x.slots[gap].hash == 0 {
			return
		}
	}
	for at := (gap + 1) & mask; x.slots[at].hash != 0; at = (at + 1) & mask {
		if (at-x.slots[at].hash)&mask >= (at-gap)&mask {
			x.slots[gap], gap = x.slots[at], at
		}
	}
	x.slots[gap] = slot{}
	x.n--
}
