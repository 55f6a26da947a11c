package server

import (
	"cmp"
	"slices"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// parseID takes back an id as a response or a receipt wrote it. Where it could be either, the response counts.
func (a *account) parseID(text string) uint64 {
	id, ok := a.MessageID.Parse(text)
	other, isOther := a.ReceiptID.Parse(text)
	if isOther && a.ReceiptID.Format(other) == text && (!ok || a.MessageID.Format(id) != text) {
		return other
	}
	return id // what is no number is 0, and no message's id
}

// find returns the message that r names, once for each recipient. A source_addr, if given, must be that message's (4.8.1).
func (r *request) find() ([]smsc.Status, *Problem) {
	all := r.account.app.QueryAll(r.account.parseID(r.MessageID))
	if len(all) == 0 {
		return nil, problem(smpp.StatusBadMessageID, "message_id", "send the message_id of the submission's response, on the same account", "the account has no message %q", r.MessageID)
	}
	from, refusal := r.source()
	written := asSubmitted(all[0].Original.From, all[0].From)
	switch {
	case r.Source == "":
	case refusal != nil || from.Digits != all[0].From.Digits:
		return nil, problem(smpp.StatusBadSource, "source_addr", "send the source_addr of the submission", "the message is from %q, not %q", written.Text, r.Source)
	case r.SourceTON != 0 && r.SourceTON != written.TON, r.SourceNPI != 0 && r.SourceNPI != written.NPI:
		r.warn("source_addr_ton", "send the TON and NPI of the submission", "the message has TON %d and NPI %d; other SMSCs would not find it", written.TON, written.NPI)
	}
	return all, nil
}

func (r *request) query() *Problem {
	r.response.MessageID = r.MessageID
	all, refusal := r.find()
	if refusal == nil {
		s := summary(all)
		r.response.FinalDate, r.response.State, r.response.ErrorCode = smpp.FormatTime(s.Done), states[s.State].state, errorCode(&s)
	}
	return refusal
}

// summary is pending until the message has ended for every recipient, and then the first failure, if any.
func summary(all []smsc.Status) smsc.Status {
	pending := slices.IndexFunc(all, func(s smsc.Status) bool { return s.State == smsc.Pending })
	if pending >= 0 {
		return all[pending]
	}
	s := all[max(0, slices.IndexFunc(all, func(s smsc.Status) bool { return s.State != smsc.Delivered }))]
	s.Done = slices.MaxFunc(all, func(a, b smsc.Status) int { return a.Done.Compare(b.Done) }).Done
	return s
}

// forAny changes a message for each recipient. It is refused only if it is for all of them.
func forAny(all []smsc.Status, change func(*smsc.Status) *Problem) (refusal *Problem) {
	changed := false
	for i := range all {
		refusal = change(&all[i])
		changed = changed || refusal == nil
	}
	if changed {
		return nil
	}
	return refusal
}

func (r *request) cancel() *Problem {
	if r.MessageID == "" {
		return r.cancelAll()
	}
	all, refusal := r.find()
	if refusal != nil {
		return refusal
	}
	if r.ServiceType != "" && r.ServiceType != all[0].Service {
		r.warn("service_type", "leave it empty with a message_id", "the message has service_type %q, but it is cancelled anyway", all[0].Service)
	}
	if r.Dest != "" {
		named := slices.DeleteFunc(slices.Clone(all), func(s smsc.Status) bool { return !r.isTo(&s) })
		switch {
		case len(named) > 0:
			all = named
		case len(all) > 1:
			return problem(smpp.StatusBadDest, "destination_addr", "name one of its recipients, or none for all", "the message is not to %q", r.Dest)
		default:
			r.warn("destination_addr", "send that of the submission, or none", "the message is not to %q; smslab cancels it anyway, but other SMSCs would refuse", r.Dest)
		}
	}
	return forAny(all, func(s *smsc.Status) *Problem { return refusalOf(r.account.app.Cancel(s.ID), smpp.StatusCancelFailed) })
}

func (r *request) isTo(s *smsc.Status) bool {
	to, _ := number(r.recipient())
	return r.Dest == s.Original.To.Text || to.Digits == s.To.Digits
}

func (r *request) cancelAll() *Problem {
	from, badSource := r.source()
	to, badDest := destination(r.recipient())
	refusal := cmp.Or(badSource, badDest)
	if refusal == nil && r.account.app.CancelAll(from, to, r.ServiceType) == 0 {
		return problem(smpp.StatusCancelFailed, "destination_addr", "send the addresses and the service_type of a message that waits", "no message from %q to %q is waiting", from, to)
	}
	return refusal
}

func (r *request) replace() *Problem {
	all, refusal := r.find()
	if refusal != nil {
		return refusal
	}
	var o smsc.Request
	refusal = r.readTerms(&o)
	if refusal != nil {
		return refusal
	}
	r.inheritCoding(&all[0])
	c, refusal := r.content()
	if refusal != nil {
		return refusal
	}
	a := r.account
	return forAny(all, func(s *smsc.Status) *Problem {
		own, o := c, o
		own.inherit(s, a.app.Header(s.ID))
		own.fill(&o)
		err := a.app.Replace(s.ID, o)
		if err == nil {
			a.stopGathering(s.ID)
		}
		return refusalOf(err, smpp.StatusReplaceFailed)
	})
}

// inheritCoding gives replace_sm, which has neither, the data_coding and esm_class of the submission.
func (r *request) inheritCoding(s *smsc.Status) {
	r.DataCoding = s.Original.Coding
	if s.Original == (smsc.Original{}) {
		r.DataCoding = smpp.CodingOf(s.DCS)
	}
	if s.Original.HasHeader {
		r.ESMClass = smpp.ESMHeader
	}
	header, body, ok := r.Split()
	if !ok || !header.Valid() { // the new text comes without one
		r.ESMClass, header, body = 0, nil, r.Content()
	}
	_, isText := r.account.Alphabets.Decode(r.DataCoding, header, body)
	if !isText && r.DataCoding == smpp.CodingDefault {
		r.DataCoding = smpp.CodingLatin1
	}
}
