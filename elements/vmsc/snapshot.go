package vmsc

import (
	"fmt"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// Snapshot is what a handset takes along to another node: its stored messages, limits and flags.
type Snapshot struct {
	Parts      []StoredPart `json:"parts"`
	Limit      int          `json:"limit"`
	SIMLimit   int          `json:"sim_limit"`
	MemoryFull bool         `json:"memory_full"`
	Waiting    [4]uint8     `json:"waiting"`
	NextMR     uint8        `json:"next_mr"`
	ConcatRef  uint16       `json:"concat_ref"`
}

// StoredPart is one SMS-DELIVER and the service centre that it came from.
type StoredPart struct {
	SC   gsmmap.Address `json:"sc,omitzero"`
	TPDU []byte         `json:"tpdu"`
}

// Export returns h's snapshot.
func (h *Handset) Export() Snapshot {
	s := Snapshot{
		Limit: h.limit, SIMLimit: h.extra().simLimit, MemoryFull: h.memoryFull, Waiting: h.extras.waiting,
		NextMR: h.sending().tpRef, ConcatRef: h.sender.concatRef,
	}
	for p := h.inbox.first; p != nil; p = p.next {
		if octets, err := p.deliver.Append(nil); err == nil {
			s.Parts = append(s.Parts, StoredPart{p.sc, octets})
		}
	}
	return s
}

// Import replaces what h holds by a snapshot. After an error h is as it was.
func (h *Handset) Import(s Snapshot) error {
	parts := make([]tpdu.Deliver, len(s.Parts))
	for i, p := range s.Parts {
		if err := parts[i].Parse(p.TPDU); err != nil {
			return fmt.Errorf("stored part %d: %w", i+1, err)
		}
	}
	h.inbox.remove(&h.vmsc.archive, func(int) bool { return true })
	h.inbox = inbox{}
	for i := range parts {
		h.inbox.add(&h.vmsc.archive, s.Parts[i].SC, &parts[i])
	}
	h.limit, h.memoryFull = max(s.Limit, NoLimit), s.MemoryFull
	h.extra().simLimit, h.extras.waiting = max(s.SIMLimit, NoLimit), s.Waiting
	h.sending().tpRef, h.sender.concatRef = s.NextMR, s.ConcatRef
	return nil
}
