package server

import (
	"bytes"
	"slices"
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/tpdu"
)

// A client's own part may need several TPDUs once it is converted, and each TPDU states the total. So such parts
// are gathered: each is stored at once with its own id, but held until the last has come. A part whose time
// runs out goes as it was stored.
const (
	gatherTime    = 10 * time.Second // and gatherPerPart for each part
	gatherPerPart = time.Second
	// seriesTime is how long a series is remembered, and gathered if its first part cannot go alone.
	seriesTime = 5 * time.Minute
	maxSeries  = 1024 // of an account
)

// series is a long message of which a client has submitted some parts.
type series struct {
	from, to tpdu.Address
	concat   tpdu.Concat // as the client has it, without Seq
	bySAR    bool
	ref      uint16 // as it travels

	began     time.Time
	heldUntil time.Time // zero if its parts go as they come
	parts     []part
	size      int  // of the parts, in TPDUs
	saved     bool // the store has some of its parts
}

type part struct {
	id      uint64
	order   smsc.Request
	content content
}

// submitPart takes a part that the client has made.
func (r *request) submitPart(o smsc.Request, sent *content) (uint64, *Problem) {
	a, c := r.account, *sent
	c.header, c.body = slices.Clone(c.header), slices.Clone(c.body)
	s := a.seriesOf(&o, &c, r.now)
	if at := s.index(c.concat.Seq); at >= 0 {
		old := &s.parts[at]
		if s.gathers(r.now) && !r.isTransaction() && bytes.Equal(old.content.body, c.body) {
			return old.id, nil // the client has missed the response
		}
		a.forget(s) // the reference is in use again
		s = a.seriesOf(&o, &c, r.now)
	}
	c.concat.Ref = s.ref
	c.fill(&o)
	alone := len(o.Parts) == 1 && (c.whole() == len(c.body) || c.joinsInHandset())
	if len(s.parts) == 0 && r.mustGather(&c, alone) {
		s.heldUntil = r.now.Add(gatherTime + time.Duration(c.concat.Total)*gatherPerPart)
		if !alone {
			s.heldUntil = r.now.Add(seriesTime)
		}
	}
	for _, p := range s.parts {
		o.Siblings = append(o.Siblings, p.id)
	}
	switch {
	case s.gathers(r.now):
		return r.gather(s, part{order: o, content: c})
	case !alone:
		return 0, problem(smpp.StatusBadMessageLength, "short_message", "send all parts in one data_coding and without a pause, or the whole text in message_payload",
			"part %d does not fit one SMS, and other parts of its message have already been sent on", c.concat.Seq)
	}
	id, refusal := a.store(&o)
	if refusal == nil {
		a.add(s, part{id: id, content: content{concat: c.concat}})
		r.savePart(s, id)
	}
	return id, refusal
}

// mustGather tells, from the first part that comes, whether any part of its message may need more than one TPDU.
func (r *request) mustGather(c *content, alone bool) bool {
	switch {
	case !alone:
		return true
	case r.isTransaction() || c.concat.Total == 1: // its client waits for the delivery
		return false
	}
	// A client that sends data_coding 1 picks the coding of each part by itself.
	return c.alphabets.Converts(c.coding) || c.coding == smpp.CodingIA5 || c.bySAR && c.concat.Seq > 1
}

func (s *series) gathers(now time.Time) bool { return now.Before(s.heldUntil) }

func (s *series) index(seq uint8) int {
	return slices.IndexFunc(s.parts, func(p part) bool { return p.content.concat.Seq == seq })
}

// seriesOf returns the series of a part. A new one is listed only by add.
func (a *account) seriesOf(o *smsc.Request, c *content, now time.Time) *series {
	for len(a.series) > 0 && now.Sub(a.series[0].began) >= seriesTime {
		a.forget(a.series[0])
	}
	fresh := &series{from: o.From, to: o.To, concat: c.concat, bySAR: c.bySAR, ref: c.concat.Ref, began: now}
	fresh.concat.Seq = 0
	var taken [256]bool
	for _, s := range a.series {
		switch {
		case s.from != fresh.from || s.to != fresh.to:
		case s.concat == fresh.concat && s.bySAR == fresh.bySAR:
			return s
		default:
			taken[uint8(s.ref)] = true
		}
	}
	if c.bySAR { // Clients fill a segment as far as an 8-bit reference allows.
		ref := uint8(fresh.ref>>8) ^ uint8(fresh.ref)
		for tries := len(taken); tries > 0 && taken[ref]; tries-- {
			ref++
		}
		fresh.ref = uint16(ref)
	}
	return fresh
}

// add notes a part that is stored, and forgets a series that is complete.
func (a *account) add(s *series, p part) {
	s.parts = append(s.parts, p)
	switch len(s.parts) {
	case int(s.concat.Total):
		a.forget(s)
	case 1:
		if len(a.series) == maxSeries {
			a.forget(a.series[0])
		}
		a.series = append(a.series, s)
	}
}

func (a *account) forget(s *series) {
	a.deleteSaved(s)
	switch i := slices.Index(a.series, s); {
	case i == 0: // in constant time, as many may run out together
		a.series[0] = nil
		a.series = a.series[1:]
	case i > 0:
		a.series = slices.Delete(a.series, i, i+1)
	}
}

// stopGathering leaves the series of a part that was replaced to go as it is stored.
func (a *account) stopGathering(id uint64) {
	for _, s := range a.series {
		if slices.ContainsFunc(s.parts, func(p part) bool { return p.id == id }) {
			s.heldUntil = time.Time{}
			a.deleteSaved(s)
		}
	}
}

// gather stores a part on hold. The last one releases them all.
func (r *request) gather(s *series, p part) (uint64, *Problem) {
	a := r.account
	pieces, refusal := p.content.pieces(p.content.code())
	if refusal == nil && s.size+len(pieces) > sms.MaxParts {
		refusal = tooManyParts()
	}
	var final [][]tpdu.UserData // by Seq
	if refusal == nil && len(s.parts)+1 == int(s.concat.Total) {
		final, refusal = a.finish(s, p)
	}
	if refusal != nil {
		return 0, refusal
	}
	p.order.HoldUntil = s.heldUntil
	p.id, refusal = a.store(&p.order)
	if refusal != nil {
		return 0, refusal
	}
	p.order.Siblings = nil
	s.size += len(pieces)
	a.add(s, p)
	r.savePart(s, p.id)
	for i, data := range final {
		held := s.parts[s.index(uint8(i+1))]
		held.order.Parts = data
		_ = a.app.Release(held.id, held.order) // there is room, so it fails only for a part that was cancelled or has expired
	}
	return p.id, nil
}

// finish returns the TPDUs of each part of a series, given its last, if there is room for them.
func (a *account) finish(s *series, last part) ([][]tpdu.UserData, *Problem) {
	contents := make([]content, s.concat.Total)
	for _, p := range append(slices.Clip(s.parts), last) {
		contents[p.content.concat.Seq-1] = p.content
	}
	final, total, refusal := recut(contents)
	if refusal == nil && !a.app.HasRoom(s.to, total-s.size) {
		refusal = refusalOf(smsc.ErrFull, smpp.StatusSubmitFailed)
	}
	return final, refusal
}
