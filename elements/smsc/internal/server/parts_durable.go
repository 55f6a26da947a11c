package server

import (
	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// savePart lets an unfinished series outlive a restart. That is needless for parts that go at once
// with the client's own reference.
func (r *request) savePart(s *series, id uint64) {
	app := r.account.app
	if !app.Durable() || len(s.parts) == int(s.concat.Total) || !s.bySAR && !s.gathers(r.now) {
		return
	}
	needed := *r.PDU
	needed.Destinations, needed.TLVs = nil, nil
	for _, tag := range r.read {
		value, _ := r.TLV(tag)
		needed.Add(tag, value...)
	}
	pdu, _ := needed.Append(nil) // it was parsed
	app.SaveClientPart(smsc.ClientPart{ID: id, Ref: s.ref, HeldUntil: s.heldUntil, PDU: string(pdu)})
	s.saved = true
}

func (a *account) deleteSaved(s *series) {
	if !s.saved {
		return
	}
	for _, p := range s.parts {
		a.app.DeleteClientPart(p.id)
	}
	s.saved = false
}

// restoreSeries takes up the series that a restart has interrupted.
func (a *account) restoreSeries() {
	for _, saved := range a.app.TakeClientParts() {
		if !a.restorePart(saved) {
			a.app.DeleteClientPart(saved.ID)
		}
	}
}

// restorePart reads a submission again. It fails if the account's settings no longer allow that,
// and the part then goes as it was stored.
func (a *account) restorePart(saved smsc.ClientPart) bool {
	status, err := a.app.Query(saved.ID)
	r := request{PDU: new(smpp.PDU), account: a, now: status.Submitted}
	if err != nil || r.Parse([]byte(saved.PDU)) != nil {
		return false
	}
	o, c, refusal := r.order()
	if refusal != nil || c.concat.Total == 0 {
		return false
	}
	o.To, _ = destination(status.Original.To) // it was accepted
	s := a.seriesOf(&o, &c, r.now)
	if s.index(c.concat.Seq) >= 0 {
		return false
	}
	s.ref, s.heldUntil, s.saved = saved.Ref, saved.HeldUntil, true
	c.concat.Ref = s.ref
	c.fill(&o)
	o.To, o.Observer = status.To, nil // as the SMSC has it, and the session is gone
	pieces, _ := c.pieces(c.code())
	s.size += len(pieces)
	a.add(s, part{id: saved.ID, order: o, content: c})
	return true
}
