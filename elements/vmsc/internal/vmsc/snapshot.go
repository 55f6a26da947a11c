package vmsc

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/ring"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

// maxIndex bounds the index of a part that comes from outside.
const maxIndex = 1 << 24

func (s *Submission) outcome() mobile.Outcome {
	o := mobile.Outcome{ID: s.ID, To: network.MAPAddress(s.To), Parts: s.Parts, Accepted: s.Accepted, MR: s.MR}
	if refused, ok := errors.AsType[*RefusedError](s.Err); ok && refused.Cause != 0 {
		o.Cause, o.FCS = uint8(refused.Cause), uint8(refused.FCS)
	} else if s.Err != nil {
		o.Error = s.Err.Error()
	}
	return o
}

// submissionOf is o as one that has ended, since nothing sends its remaining parts.
func submissionOf(o mobile.Outcome) Submission {
	s := Submission{ID: o.ID, To: network.SMSAddress(o.To), Parts: o.Parts, Accepted: o.Accepted, MR: o.MR}
	switch {
	case o.Cause != 0:
		s.Err = &RefusedError{rp.Cause(o.Cause), tpdu.FailureCause(o.FCS)}
	case o.Error != "":
		s.Err = errors.New(o.Error)
		for _, known := range []error{ErrDetached, errNoAnswer, errInterrupted} {
			if known.Error() == o.Error {
				s.Err = known
			}
		}
	case s.Pending():
		s.Err = errInterrupted
	}
	return s
}

// Export returns h's snapshot.
func (h *Handset) Export() mobile.Snapshot {
	s := h.settings()
	s.Parts, s.Displayed = h.inbox.export(), h.extra().display.export()
	for r := range h.extras.reports.All() {
		if octets, err := r.Append(nil); err == nil {
			s.Reports = append(s.Reports, octets)
		}
	}
	for _, sent := range h.Sent() {
		s.Sent = append(s.Sent, sent.outcome())
	}
	return s
}

// settings is the snapshot without its lists.
func (h *Handset) settings() mobile.Snapshot {
	s := mobile.Snapshot{Limit: h.limit, SIMLimit: mobile.NoLimit, MemoryFull: h.memoryFull, Forgotten: h.inbox.forgotten, LastID: h.inbox.lastID}
	if e := h.extras; e != nil {
		s.SIMLimit, s.Waiting, s.ReplyTo, s.ReplyVia = e.simLimit, e.waiting, network.MAPAddress(e.replyTo), e.replyVia
	}
	if h.sender != nil {
		s.NextMR, s.ConcatRef = h.sender.tpRef, h.sender.concatRef
	}
	return s
}

// Import replaces what h holds by a snapshot. After an error h is as it was.
func (h *Handset) Import(s mobile.Snapshot) error {
	if err := cmp.Or(checkParts(s.Parts), checkParts(s.Displayed)); err != nil {
		return err
	}
	reports := make([]tpdu.StatusReport, len(s.Reports))
	for i, octets := range s.Reports {
		if err := reports[i].Parse(octets); err != nil {
			return fmt.Errorf("status report %d: %w", i+1, err)
		}
	}
	h.empty()
	h.fill(&h.inbox, s.Parts)
	h.fill(&h.extra().display, s.Displayed)
	for _, r := range reports {
		h.keepReport(r)
	}
	for _, o := range s.Sent {
		h.sending().keep(submissionOf(o))
		h.sender.lastID = max(h.sender.lastID, o.ID)
	}
	b, forgotten := &h.inbox, max(s.Forgotten, 0)
	b.lastID, b.stored, b.forgotten = max(b.lastID, s.LastID), b.stored+forgotten, b.forgotten+forgotten
	h.limit, h.memoryFull = max(s.Limit, mobile.NoLimit), s.MemoryFull
	e := h.extras
	e.simLimit, e.waiting, e.replyTo, e.replyVia = max(s.SIMLimit, mobile.NoLimit), s.Waiting, network.SMSAddress(s.ReplyTo), s.ReplyVia
	h.sending().tpRef, h.sender.concatRef = s.NextMR, s.ConcatRef
	h.save()
	return nil
}

func checkParts(parts []mobile.StoredPart) error {
	taken := map[int]bool{}
	for i, p := range parts {
		if err := p.Check(); err != nil {
			return fmt.Errorf("stored part %d: %w", i+1, err)
		}
		if p.Index < 1 || p.Index > maxIndex || taken[p.Index] {
			return fmt.Errorf("stored part %d: index %d is taken, or not from 1 to %d", i+1, p.Index, maxIndex)
		}
		taken[p.Index] = true
	}
	return nil
}

func (h *Handset) fill(b *inbox, parts []mobile.StoredPart) {
	for _, p := range parts {
		h.add(b, p)
	}
}

// empty drops every list that h has.
func (h *Handset) empty() {
	h.deleteAll()
	e := h.extra()
	for slot := range e.reports.Len() {
		h.forgetReport(e.reported - slot)
	}
	e.reports = ring.Queue[tpdu.StatusReport]{}
	if s := h.sender; s != nil {
		s.switchOff()
		for s.sent.Len() > 0 {
			h.forgetSubmission(s.sent.Pop().ID)
		}
	}
}
