// Package mobile has the data of a mobile station that a serving node shares with those who control it.
package mobile

import "github.com/smslab/smslab/internal/codec/codename"

// Radio is what the network meets when it reaches for a handset that is on.
type Radio uint8

// The conditions.
const (
	Normal            Radio = iota
	OtherArea               // it is not in the location area that the VLR has, and answers only a search
	NoCoverage              // it answers neither
	Busy                    // another transfer is under way
	Silent                  // it answers paging, but never RP-DATA
	NotEquipped             // it has no SMS
	IllegalSubscriber       // authentication fails
	IllegalEquipment        // the IMEI check fails
)

var radioNames = codename.Table[Radio]{
	Normal: "normal", OtherArea: "other-area", NoCoverage: "no-coverage", Busy: "busy", Silent: "silent",
	NotEquipped: "not-equipped", IllegalSubscriber: "illegal-subscriber", IllegalEquipment: "illegal-equipment",
}

func (r Radio) String() string { return radioNames.Name(r) }

// MarshalText writes r by its name.
func (r Radio) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads a name.
func (r *Radio) UnmarshalText(text []byte) error { return radioNames.Parse(r, text) }

// SchemaName is the name under which r is published.
func (Radio) SchemaName() string { return "vmsc.Radio" }
