package mobile

import gsmmap "github.com/smslab/smslab/map"

// NoLimit is the memory of a handset that never refuses a message.
const NoLimit = -1

// Snapshot is all that a handset holds, as it takes it along to another node.
type Snapshot struct {
	Parts      []StoredPart   `json:"parts,omitzero"` // oldest first
	Displayed  []StoredPart   `json:"displayed,omitzero"`
	Reports    [][]byte       `json:"reports,omitzero"` // SMS-STATUS-REPORTs
	Sent       []Outcome      `json:"sent,omitzero"`
	Forgotten  int            `json:"forgotten,omitzero"`
	LastID     int            `json:"last_id,omitzero"`
	Limit      int            `json:"limit"`
	SIMLimit   int            `json:"sim_limit"`
	MemoryFull bool           `json:"memory_full"`
	Waiting    [4]uint8       `json:"waiting"`
	NextMR     uint8          `json:"next_mr"`
	ConcatRef  uint16         `json:"concat_ref"`
	ReplyTo    gsmmap.Address `json:"reply_to,omitzero"`
	ReplyVia   gsmmap.Address `json:"reply_via,omitzero"`
}

// Empty is a new handset, whose memory has no limit.
func Empty() Snapshot { return Snapshot{Limit: NoLimit, SIMLimit: NoLimit} }

// Outcome is a submission with its error as data.
type Outcome struct {
	ID       int            `json:"id"`
	To       gsmmap.Address `json:"to,omitzero"`
	Parts    int            `json:"parts"`
	Accepted int            `json:"accepted"`
	MR       uint8          `json:"mr"`
	Cause    uint8          `json:"rp_cause,omitzero"`
	FCS      uint8          `json:"tp_fcs,omitzero"`
	Error    string         `json:"error,omitzero"` // if it was not refused
}
