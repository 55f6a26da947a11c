package vmsc

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/smslab/smslab/internal/codec/codename"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// PartStatus is the state of a stored part, numbered as <stat> is in TS 27.005 3.1.
type PartStatus uint8

// The states. The first two are of an SMS-DELIVER, the others of an SMS-SUBMIT or SMS-COMMAND.
const (
	Unread PartStatus = iota
	Read
	Unsent
	Sent
)

var statusNames = codename.Table[PartStatus]{Unread: "unread", Read: "read", Unsent: "unsent", Sent: "sent"}

func (s PartStatus) String() string { return statusNames.Name(s) }

// MarshalText writes s by its name.
func (s PartStatus) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a name.
func (s *PartStatus) UnmarshalText(text []byte) error { return statusNames.Parse(s, text) }

func (s PartStatus) received() bool { return s < Unsent }

// Why a handset's memory could not be changed.
var (
	ErrMemoryFull = errors.New("the handset's memory is full: delete a message first")
	ErrNoPart     = errors.New("nothing is stored at that index")
)

// StoredPart is one TPDU in a handset's memory, with its service centre.
type StoredPart struct {
	Index   int            `json:"index"`            // from 1; the lowest free one is used again
	Message int            `json:"message,omitzero"` // the ID of the Received that it belongs to
	Status  PartStatus     `json:"status"`
	SC      gsmmap.Address `json:"sc,omitzero"`
	TPDU    []byte         `json:"tpdu"`

	serial uint64 // its age among the node's parts, and its key in the store
}

// check tells whether the TPDU is of the kind that the status says.
func (p *StoredPart) check() (err error) {
	switch {
	case p.Status > Sent:
		return fmt.Errorf("status %d is not unread, read, unsent or sent", uint8(p.Status))
	case len(p.TPDU) > maxTPDU:
		return fmt.Errorf("a TPDU has at most %d octets, not %d", maxTPDU, len(p.TPDU))
	case p.Status.received():
		return new(tpdu.Deliver).Parse(p.TPDU)
	}
	_, err = tpdu.Parse(p.TPDU, tpdu.MO, tpdu.InData)
	return err
}

// maxTPDU is what RP-User-Data holds, with room for a lenient reader.
const maxTPDU = 255

// Parts returns what h stores, by index.
func (h *Handset) Parts() []StoredPart {
	parts := h.inbox.export()
	slices.SortFunc(parts, func(a, b StoredPart) int { return cmp.Compare(a.Index, b.Index) })
	return parts
}

func (b *inbox) export() (parts []StoredPart) {
	for p := b.first; p != nil; p = p.next {
		parts = append(parts, p.export())
	}
	return parts
}

func (p *part) export() StoredPart {
	s := p.StoredPart
	s.TPDU, s.serial = bytes.Clone(s.TPDU), 0
	return s
}

// Write stores a TPDU of the user's own, and returns its index.
func (h *Handset) Write(status PartStatus, sc gsmmap.Address, octets []byte) (int, error) {
	p := StoredPart{Status: status, SC: sc, TPDU: octets}
	if err := p.check(); err != nil {
		return 0, err
	}
	if !h.hasRoom() {
		return 0, ErrMemoryFull
	}
	defer h.save()
	return h.add(&h.inbox, p).Index, nil
}

// Mark changes the status of a part, between Unread and Read or between Unsent and Sent.
func (h *Handset) Mark(index int, status PartStatus) error {
	p := h.inbox.at(index)
	if p == nil {
		return ErrNoPart
	}
	if status > Sent || status.received() != p.Status.received() {
		return fmt.Errorf("a part that is %v cannot become %v", p.Status, status)
	}
	p.Status = status
	p.save()
	return nil
}

// DeletePart frees one index.
func (h *Handset) DeletePart(index int) error {
	if !h.remove(&h.inbox, func(p *part) bool { return p.Index == index }) {
		return ErrNoPart
	}
	h.announceMemory()
	return nil
}

func (b *inbox) at(index int) *part {
	p := b.first
	for p != nil && p.Index != index {
		p = p.next
	}
	return p
}

// indexes is the set of those in use.
type indexes struct {
	words []uint64
	first [1]uint64 // what words starts on, so that a small inbox allocates none
	full  int       // the words before this one have no free bit
}

func (x *indexes) lowestFree() int {
	for ; x.full < len(x.words); x.full++ {
		if free := ^x.words[x.full]; free != 0 {
			return 64*x.full + bits.TrailingZeros64(free) + 1
		}
	}
	return 64*x.full + 1
}

func (x *indexes) use(index int) {
	if x.words == nil {
		x.words = x.first[:]
	}
	for len(x.words) <= (index-1)/64 {
		x.words = append(x.words, 0)
	}
	x.words[(index-1)/64] |= 1 << ((index - 1) % 64)
}

func (x *indexes) free(index int) {
	x.words[(index-1)/64] &^= 1 << ((index - 1) % 64)
	x.full = min(x.full, (index-1)/64)
}
