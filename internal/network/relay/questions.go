package relay

import (
	"cmp"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/network"
)

const fewestSlots = 64

// question is a request of a local role that the peer has yet to answer.
type question struct {
	ref      uint32
	reply    network.Replier // nil in a free slot
	deadline time.Time
}

// questions finds those that are open by their references. The low bits of a reference are its
// slot, and one whose slot is taken is not given out. The zero value is empty.
type questions struct {
	slots []question // a power of two of them, at most half in use
	open  int
}

func (q *questions) slot(ref uint32) *question { return &q.slots[ref&uint32(len(q.slots)-1)] }

// nextRef is the first reference after last that add can take.
func (q *questions) nextRef(last uint32) uint32 {
	if 2*q.open >= len(q.slots) {
		asked := q.all()
		q.slots = make([]question, max(2*len(q.slots), fewestSlots))
		for _, one := range asked {
			*q.slot(one.ref) = one
		}
	}
	ref := last + 1
	for q.slot(ref).reply != nil {
		ref++
	}
	return ref
}

func (q *questions) add(asked question) {
	*q.slot(asked.ref) = asked
	q.open++
}

// take ends a question, and returns who asked it. It returns nil if none is open with that reference.
func (q *questions) take(ref uint32) network.Replier {
	if q.open == 0 {
		return nil
	}
	asked := q.slot(ref)
	reply := asked.reply
	if reply == nil || asked.ref != ref {
		return nil
	}
	asked.reply = nil
	q.open--
	if q.open == 0 && len(q.slots) > 2*maxIdle { // give back what a burst took
		q.slots = nil
	}
	return reply
}

// all returns a copy of the open questions, in the order of their references.
func (q *questions) all() []question {
	open := slices.DeleteFunc(slices.Clone(q.slots), func(one question) bool { return one.reply == nil })
	slices.SortFunc(open, func(a, b question) int { return cmp.Compare(a.ref, b.ref) })
	return open
}
