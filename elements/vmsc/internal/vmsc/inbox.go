package vmsc

import (
	"bytes"
	"cmp"
	"container/list"
	"slices"

	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/sms/tpdu"
)

// maxOpen bounds the long messages that one handset collects parts for at a time.
const maxOpen = 64

// part is one stored TPDU.
type part struct {
	mobile.StoredPart
	owner      *Handset
	inbox      *inbox
	next       *part // in the inbox
	age        *list.Element
	deliver    tpdu.Deliver // points into TPDU; zero in what is to be sent
	seq, total uint8
}

// archive holds the parts of all inboxes by age, so that their sum is bounded.
type archive struct {
	limit  int
	parts  list.List
	serial uint64 // of the newest; with Config.RealTime, its time in microseconds
}

// take returns a part to fill in: a new one, or at the limit the oldest.
func (a *archive) take() *part {
	if a.parts.Len() < a.limit {
		p := new(part)
		p.age = a.parts.PushBack(p)
		return p
	}
	p := a.parts.Front().Value.(*part)
	a.parts.MoveToBack(p.age)
	p.inbox.first = p.next // the oldest of all is the first of its inbox
	p.inbox.forgotten++
	p.inbox.used.free(p.Index)
	p.forget()
	p.owner.save()
	return p
}

type inbox struct {
	first, last       *part // last counts only while there is a first
	stored, forgotten int
	lastID            int
	open              []openMessage
	used              indexes
}

// openMessage is a long message that lacks parts (TS 23.040 9.2.3.24.1).
type openMessage struct {
	id     int
	from   tpdu.Address
	concat tpdu.Concat // without Seq
	seen   [4]uint64
	count  uint8
}

func (o *openMessage) has(seq uint8) bool { return o.seen[seq/64]>>(seq%64)&1 != 0 }

// find returns the index of the open message with that sender and reference, or -1.
func (b *inbox) find(from tpdu.Address, concat tpdu.Concat) int {
	concat.Seq = 0
	return slices.IndexFunc(b.open, func(o openMessage) bool { return o.concat == concat && o.from == from })
}

// repeats tells whether d is a part of an open message that has come before.
func (b *inbox) repeats(d *tpdu.Deliver) bool {
	concat, _ := d.Header().Concat()
	i := b.find(d.OA, concat)
	if i < 0 || !b.open[i].has(concat.Seq) {
		return false
	}
	for p := b.first; p != nil; p = p.next {
		if p.Message == b.open[i].id && p.seq == concat.Seq {
			return bytes.Equal(p.deliver.UD, d.UD)
		}
	}
	return false
}

// add copies a checked part into one of h's boxes. It gets an index and a message, unless it has them.
func (h *Handset) add(b *inbox, s mobile.StoredPart) *part {
	a := &h.vmsc.archive
	p := a.take()
	if s.Serial == 0 {
		a.serial++
		if now := h.vmsc.cfg.RealTime; now != nil {
			a.serial = max(a.serial, uint64(now().UnixMicro()))
		}
		s.Serial = a.serial
	}
	s.TPDU = append(p.TPDU[:0], s.TPDU...)
	*p = part{StoredPart: s, owner: h, inbox: b, age: p.age}
	if p.Index == 0 {
		p.Index = b.used.lowestFree()
	}
	b.used.use(p.Index)
	if p.Status.Received() && p.deliver.Parse(p.TPDU) == nil {
		concat, ok := p.deliver.Header().Concat()
		if !ok {
			concat = tpdu.Concat{Total: 1, Seq: 1}
		}
		p.Message, p.seq, p.total = b.place(p.deliver.OA, concat, s.Message), concat.Seq, concat.Total
	}
	if b.first == nil {
		b.first = p
	} else {
		b.last.next = p
	}
	b.last = p
	b.stored++
	p.save()
	return p
}

// newID returns id, or the next one if that is zero.
func (b *inbox) newID(id int) int {
	id = cmp.Or(id, b.lastID+1)
	b.lastID = max(b.lastID, id)
	return id
}

// place returns the ID of the message to which a part belongs: id, if it had one before.
func (b *inbox) place(from tpdu.Address, concat tpdu.Concat, id int) int {
	if concat.Total == 1 {
		return b.newID(id)
	}
	i, seq := b.find(from, concat), concat.Seq
	if i >= 0 && (b.open[i].has(seq) || id != 0 && id != b.open[i].id) { // the sender uses the reference anew
		b.open, i = slices.Delete(b.open, i, i+1), -1
	}
	if i < 0 {
		if len(b.open) == maxOpen {
			b.open = slices.Delete(b.open, 0, 1)
		}
		concat.Seq = 0
		b.open, i = append(b.open, openMessage{id: b.newID(id), from: from, concat: concat}), len(b.open)
	}
	o := &b.open[i]
	id = o.id
	o.seen[seq/64] |= 1 << (seq % 64)
	o.count++
	if o.count == concat.Total {
		b.open = slices.Delete(b.open, i, i+1)
	}
	return id
}

// remove deletes the parts that match from one of h's boxes, and reports whether there were any.
func (h *Handset) remove(b *inbox, match func(*part) bool) bool {
	before := b.stored
	var left [maxOpen]bool // which open messages still have a part
	b.last = nil
	for link := &b.first; *link != nil; {
		if p := *link; match(p) {
			*link = p.next
			h.vmsc.archive.parts.Remove(p.age)
			b.used.free(p.Index)
			b.stored--
			p.forget()
		} else {
			b.last, link = p, &p.next
			if i := slices.IndexFunc(b.open, func(o openMessage) bool { return o.id == p.Message }); i >= 0 {
				left[i] = true
			}
		}
	}
	open := b.open[:0]
	for i, o := range b.open {
		if left[i] {
			open = append(open, o)
		}
	}
	b.open = open
	return b.stored < before
}
