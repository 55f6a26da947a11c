package vmsc

import "github.com/smslab/smslab/internal/network/mobile"

// The data that is shared with those who control the element.
type (
	Radio      = mobile.Radio
	PartStatus = mobile.PartStatus
	StoredPart = mobile.StoredPart
	Snapshot   = mobile.Snapshot
	Outcome    = mobile.Outcome
)

// Its values.
const (
	Normal            = mobile.Normal
	OtherArea         = mobile.OtherArea
	NoCoverage        = mobile.NoCoverage
	Busy              = mobile.Busy
	Silent            = mobile.Silent
	NotEquipped       = mobile.NotEquipped
	IllegalSubscriber = mobile.IllegalSubscriber
	IllegalEquipment  = mobile.IllegalEquipment
	Unread            = mobile.Unread
	Read              = mobile.Read
	Unsent            = mobile.Unsent
	Sent              = mobile.Sent
	NoLimit           = mobile.NoLimit
)
