package tcap

import "math/rand/v2"

// maxIdle bounds the transactions kept for reuse, so that a burst's memory is given back.
const maxIdle = 1024

// table finds open transactions by local id, and keeps finished ones for reuse.
//
// Ids count up through all 32 bits, so a late message does not meet a new dialogue.
// An id's low bits are its slot, and an id whose slot is taken is passed over: a
// look-up is one index and one comparison.
type table struct {
	slots []*transaction // a power of two of them, at most half in use
	open  int
	next  uint32
	free  []*transaction
}

// newTable starts at a random id, away from those of before a restart.
func newTable() table {
	return table{slots: make([]*transaction, 64), next: rand.Uint32()}
}

func (tb *table) slot(id uint32) **transaction { return &tb.slots[id&uint32(len(tb.slots)-1)] }

func (tb *table) find(id TransactionID) *transaction {
	if t := *tb.slot(id.value); t != nil && t.id == id.value && id.size == 4 {
		return t
	}
	return nil
}

// add returns an idle transaction with a new id.
func (tb *table) add(p *Provider) *transaction {
	if 2*tb.open >= len(tb.slots) {
		tb.grow()
	}
	for tb.next++; *tb.slot(tb.next) != nil; tb.next++ {
	}
	var t *transaction
	if n := len(tb.free) - 1; n >= 0 {
		t, tb.free = tb.free[n], tb.free[:n]
	} else {
		t = &transaction{provider: p}
	}
	t.id, t.state, t.nextInvoke = tb.next, idle, 1
	*tb.slot(t.id) = t
	tb.open++
	return t
}

// grow cannot make ids collide: those that differ in their low bits still do.
func (tb *table) grow() {
	old := tb.slots
	tb.slots = make([]*transaction, 2*len(old))
	for _, t := range old {
		if t != nil {
			*tb.slot(t.id) = t
		}
	}
}

func (tb *table) remove(t *transaction) {
	*tb.slot(t.id) = nil
	if tb.open--; tb.open == 0 && len(tb.slots) > 16*maxIdle {
		tb.slots = make([]*transaction, 2*maxIdle)
	}
}
