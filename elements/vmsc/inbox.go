package vmsc

import (
	"bytes"
	"cmp"
	"container/list"
	"slices"
	"time"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// maxOpen bounds the long messages that one handset collects parts for at a time.
const maxOpen = 64

// Received is a message in an inbox, with as many of its parts as have come.
type Received struct {
	ID       int // from 1, for each handset
	From     tpdu.Address
	Text     string
	Data     []byte
	Alphabet alphabet.Alphabet
	Parts    int       // those that are here
	Total    int       // those that it should have
	Time     time.Time // TP-SCTS of the first part; zero if that is no date

	SC        gsmmap.Address
	Class     tpdu.Class
	PID       tpdu.PID
	Ports     *tpdu.Ports
	ReplyPath bool
}

// Complete tells whether every part is here.
func (r Received) Complete() bool { return r.Parts == r.Total }

// Inbox returns the messages that h holds, in the order in which they began to arrive.
// Parts are joined only here, so receiving stays cheap.
func (h *Handset) Inbox() []Received { return h.inbox.messages() }

func (b *inbox) messages() []Received {
	var parts []*part
	for p := b.first; p != nil; p = p.next {
		parts = append(parts, p)
	}
	slices.SortFunc(parts, func(a, b *part) int { return cmp.Or(a.message-b.message, int(a.seq)-int(b.seq)) })
	var messages []Received
	for len(parts) > 0 {
		first := parts[0]
		var content []tpdu.UserData
		for ; len(parts) > 0 && parts[0].message == first.message; parts = parts[1:] {
			content = append(content, parts[0].deliver.UserData)
		}
		d := &first.deliver
		r := Received{
			ID: first.message, From: d.OA, Alphabet: d.DCS.Alphabet(), Parts: len(content), Total: int(first.total),
			SC: first.sc, Class: d.DCS.Class(), PID: d.PID, ReplyPath: d.RP,
		}
		if ports, ok := d.Header().Ports(); ok {
			r.Ports = &ports
		}
		r.Text, r.Data = sms.Join(content)
		if t, ok := d.SCTS.Time(); ok {
			r.Time = t
		}
		messages = append(messages, r)
	}
	return messages
}

// part is one stored SMS-DELIVER.
type part struct {
	inbox      *inbox
	next       *part // in the inbox
	age        *list.Element
	message    int
	deliver    tpdu.Deliver
	sc         gsmmap.Address
	seq, total uint8
}

// archive holds the parts of all inboxes by age, so that their sum is bounded.
type archive struct {
	limit int
	parts list.List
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
	return p
}

type inbox struct {
	first, last       *part // last counts only while there is a first
	stored, forgotten int
	lastID            int
	open              []openMessage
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
		if p.message == b.open[i].id && p.seq == concat.Seq {
			return bytes.Equal(p.deliver.UD, d.UD)
		}
	}
	return false
}

func (b *inbox) add(a *archive, sc gsmmap.Address, d *tpdu.Deliver) {
	concat, ok := d.Header().Concat()
	if !ok {
		concat = tpdu.Concat{Total: 1, Seq: 1}
	}
	p := a.take()
	octets := append(p.deliver.UD[:0], d.UD...)
	*p = part{inbox: b, age: p.age, message: b.place(d.OA, concat), deliver: *d, sc: sc, seq: concat.Seq, total: concat.Total}
	p.deliver.UD = octets
	if b.first == nil {
		b.first = p
	} else {
		b.last.next = p
	}
	b.last = p
	b.stored++
}

// place returns the ID of the message to which a new part belongs.
func (b *inbox) place(from tpdu.Address, concat tpdu.Concat) int {
	if concat.Total == 1 {
		b.lastID++
		return b.lastID
	}
	i, seq := b.find(from, concat), concat.Seq
	if i >= 0 && b.open[i].has(seq) { // the sender uses the reference anew
		b.open, i = slices.Delete(b.open, i, i+1), -1
	}
	if i < 0 {
		if len(b.open) == maxOpen {
			b.open = slices.Delete(b.open, 0, 1)
		}
		b.lastID++
		concat.Seq = 0
		b.open, i = append(b.open, openMessage{id: b.lastID, from: from, concat: concat}), len(b.open)
	}
	o := &b.open[i]
	id := o.id
	o.seen[seq/64] |= 1 << (seq % 64)
	if o.count++; o.count == concat.Total {
		b.open = slices.Delete(b.open, i, i+1)
	}
	return id
}

// remove deletes the messages whose ID matches, and reports whether there were any.
func (b *inbox) remove(a *archive, match func(id int) bool) bool {
	before := b.stored
	b.last = nil
	for link := &b.first; *link != nil; {
		if p := *link; match(p.message) {
			*link = p.next
			a.parts.Remove(p.age)
			b.stored--
		} else {
			b.last, link = p, &p.next
		}
	}
	b.open = slices.DeleteFunc(b.open, func(o openMessage) bool { return match(o.id) })
	return b.stored < before
}
