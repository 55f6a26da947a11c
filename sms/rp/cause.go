package rp

import "github.com/smslab/smslab/internal/codec/codename"

// Cause is the value of RP-Cause (TS 24.011 8.2.5.4).
type Cause uint8

// The causes of table 8.4.
const (
	CauseUnassignedNumber       Cause = 1
	CauseOperatorBarring        Cause = 8
	CauseCallBarred             Cause = 10
	CauseTransferRejected       Cause = 21
	CauseMemoryExceeded         Cause = 22
	CauseDestinationOutOfOrder  Cause = 27
	CauseUnidentifiedSubscriber Cause = 28
	CauseFacilityRejected       Cause = 29
	CauseUnknownSubscriber      Cause = 30
	CauseNetworkOutOfOrder      Cause = 38
	CauseTemporaryFailure       Cause = 41
	CauseCongestion             Cause = 42
	CauseResourcesUnavailable   Cause = 47
	CauseFacilityNotSubscribed  Cause = 50
	CauseFacilityNotImplemented Cause = 69
	CauseInvalidReference       Cause = 81
	CauseSemanticallyIncorrect  Cause = 95
	CauseInvalidMandatoryInfo   Cause = 96
	CauseUnknownMessageType     Cause = 97
	CauseIncompatibleState      Cause = 98
	CauseUnknownElement         Cause = 99
	CauseProtocolError          Cause = 111
	CauseInterworking           Cause = 127
)

var causeNames = codename.Table[Cause]{
	CauseUnassignedNumber:       "unassigned-number",
	CauseOperatorBarring:        "operator-determined-barring",
	CauseCallBarred:             "call-barred",
	CauseTransferRejected:       "transfer-rejected",
	CauseMemoryExceeded:         "memory-capacity-exceeded",
	CauseDestinationOutOfOrder:  "destination-out-of-order",
	CauseUnidentifiedSubscriber: "unidentified-subscriber",
	CauseFacilityRejected:       "facility-rejected",
	CauseUnknownSubscriber:      "unknown-subscriber",
	CauseNetworkOutOfOrder:      "network-out-of-order",
	CauseTemporaryFailure:       "temporary-failure",
	CauseCongestion:             "congestion",
	CauseResourcesUnavailable:   "resources-unavailable",
	CauseFacilityNotSubscribed:  "facility-not-subscribed",
	CauseFacilityNotImplemented: "facility-not-implemented",
	CauseInvalidReference:       "invalid-reference",
	CauseSemanticallyIncorrect:  "semantically-incorrect",
	CauseInvalidMandatoryInfo:   "invalid-mandatory-information",
	CauseUnknownMessageType:     "message-type-non-existent",
	CauseIncompatibleState:      "message-not-compatible-with-state",
	CauseUnknownElement:         "information-element-non-existent",
	CauseProtocolError:          "protocol-error",
	CauseInterworking:           "interworking",
}

// String is the name of c, or else its number.
func (c Cause) String() string { return causeNames.Name(c) }

// MarshalText writes c as String does.
func (c Cause) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name or a number.
func (c *Cause) UnmarshalText(text []byte) error { return causeNames.ParseAs(c, "RP-Cause", text) }
