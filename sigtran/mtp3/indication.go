package mtp3

import "github.com/smslab/smslab/internal/codec/codename"

// Event is what an Indication tells of a destination.
type Event uint8

// MTP-PAUSE, MTP-RESUME, and MTP-STATUS by its cause (Q.701 8.2 to 8.4).
const (
	Pause Event = 1 + iota
	Resume
	Congested
	UserUnknown // the user part is unavailable, and the reason is not known
	UserUnequipped
	UserInaccessible
)

var eventNames = codename.Table[Event]{
	Pause: "pause", Resume: "resume", Congested: "congested",
	UserUnknown: "user-unknown", UserUnequipped: "user-unequipped", UserInaccessible: "user-inaccessible",
}

// String is the event's name.
func (e Event) String() string { return eventNames.Name(e) }

// Indication is news of a destination.
type Indication struct {
	Event    Event
	Affected PointCode
	User     ServiceIndicator // the user part that is unavailable
	Level    uint8            // of congestion, from 1 to 3, or 0 if none was given
}
