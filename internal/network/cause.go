package network

import "github.com/smslab/smslab/internal/codec/codename"

// Cause is why a transfer failed, as an RP-ERROR between a service centre and its
// gateways tells it (TS 23.040 3.3 and 9.3.2.4). Zero means that it did not fail.
type Cause uint8

// The causes. A transfer towards a handset ends in one of the first group, and one
// towards a service centre in one of the second; the last group serves both.
const (
	UnknownSubscriber Cause = iota + 1
	TeleserviceNotProvisioned
	CallBarred
	FacilityNotSupported
	AbsentSubscriber
	MSBusy
	LowerLayersNotProvisioned
	ErrorInMS
	IllegalSubscriber
	IllegalEquipment
	MemoryCapacityExceeded

	UnknownServiceCentre
	InvalidSMEAddress
	NotSCSubscriber
	InvalidTPDU

	SystemFailure
	Congestion
	LinkDown
)

var causeNames = codename.Table[Cause]{
	UnknownSubscriber:         "unknownSubscriber",
	TeleserviceNotProvisioned: "teleserviceNotProvisioned",
	CallBarred:                "callBarred",
	FacilityNotSupported:      "facilityNotSupported",
	AbsentSubscriber:          "absentSubscriber",
	MSBusy:                    "msBusy",
	LowerLayersNotProvisioned: "lowerLayersNotProvisioned",
	ErrorInMS:                 "errorInMS",
	IllegalSubscriber:         "illegalSubscriber",
	IllegalEquipment:          "illegalEquipment",
	MemoryCapacityExceeded:    "memoryCapacityExceeded",
	UnknownServiceCentre:      "unknownServiceCentre",
	InvalidSMEAddress:         "invalidSME-Address",
	NotSCSubscriber:           "subscriberNotSC-Subscriber",
	InvalidTPDU:               "invalidTPDU",
	SystemFailure:             "systemFailure",
	Congestion:                "congestion",
	LinkDown:                  "linkDown",
}

// Permanent tells whether another attempt at delivery is futile (TS 23.040 3.3, table 1).
func (c Cause) Permanent() bool {
	switch c {
	case UnknownSubscriber, TeleserviceNotProvisioned, IllegalSubscriber, IllegalEquipment:
		return true
	default:
		return false
	}
}

func (c Cause) String() string { return causeNames.Name(c) }

// MarshalText writes c by its name.
func (c Cause) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name or a number.
func (c *Cause) UnmarshalText(text []byte) error { return causeNames.Parse(c, text) }
