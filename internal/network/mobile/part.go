package mobile

import (
	"fmt"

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

// Received tells whether s is a state of an SMS-DELIVER.
func (s PartStatus) Received() bool { return s < Unsent }

// StoredPart is one TPDU in a handset's memory, with its service centre.
type StoredPart struct {
	Index   int            `json:"index"`            // from 1; the lowest free one is used again
	Message int            `json:"message,omitzero"` // the ID of the Received that it belongs to
	Status  PartStatus     `json:"status"`
	SC      gsmmap.Address `json:"sc,omitzero"`
	TPDU    []byte         `json:"tpdu"`

	Serial uint64 `json:"-"` // its age among the node's parts, and its key in the store
}

// Check tells whether the TPDU is of the kind that the status says.
func (p *StoredPart) Check() (err error) {
	switch {
	case p.Status > Sent:
		return fmt.Errorf("status %d is not unread, read, unsent or sent", uint8(p.Status))
	case len(p.TPDU) > maxTPDU:
		return fmt.Errorf("a TPDU has at most %d octets, not %d", maxTPDU, len(p.TPDU))
	case p.Status.Received():
		return new(tpdu.Deliver).Parse(p.TPDU)
	}
	_, err = tpdu.Parse(p.TPDU, tpdu.MO, tpdu.InData)
	return err
}

// maxTPDU is what RP-User-Data holds, with room for a lenient reader.
const maxTPDU = 255
