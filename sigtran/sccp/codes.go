package sccp

import "github.com/smslab/smslab/internal/codec/codename"

// MessageType is the first octet of a message (Q.713 2.1).
type MessageType uint8

// The connectionless messages. Each kind of unitdata has a service message that returns it.
const (
	UDT   MessageType = 0x09
	UDTS  MessageType = 0x0A
	XUDT  MessageType = 0x11
	XUDTS MessageType = 0x12
	LUDT  MessageType = 0x13
	LUDTS MessageType = 0x14
)

var messageTypes = codename.Table[MessageType]{
	UDT: "UDT", UDTS: "UDTS", XUDT: "XUDT", XUDTS: "XUDTS", LUDT: "LUDT", LUDTS: "LUDTS",
}

// IsService tells whether t returns a message that could not be delivered.
func (t MessageType) IsService() bool { return t == UDTS || t == XUDTS || t == LUDTS }

func (t MessageType) countsHops() bool { return t != UDT && t != UDTS }

// String gives the abbreviation.
func (t MessageType) String() string { return messageTypes.Name(t) }

// MarshalText writes the abbreviation.
func (t MessageType) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads an abbreviation or a number.
func (t *MessageType) UnmarshalText(text []byte) error { return messageTypes.Parse(t, text) }

// ReturnCause says why a message was not delivered (Q.713 3.12).
type ReturnCause uint8

// The return causes.
const (
	NoTranslationForNature ReturnCause = iota
	NoTranslationForAddress
	SubsystemCongestion
	SubsystemFailure
	UnequippedUser
	MTPFailure
	NetworkCongestion
	Unqualified
	ErrorInMessageTransport
	ErrorInLocalProcessing
	CannotReassemble
	SCCPFailure
	HopCounterViolation
	SegmentationNotSupported
	SegmentationFailure
)

var returnCauses = codename.Table[ReturnCause]{
	NoTranslationForNature:   "no-translation-for-an-address-of-such-nature",
	NoTranslationForAddress:  "no-translation-for-this-specific-address",
	SubsystemCongestion:      "subsystem-congestion",
	SubsystemFailure:         "subsystem-failure",
	UnequippedUser:           "unequipped-user",
	MTPFailure:               "mtp-failure",
	NetworkCongestion:        "network-congestion",
	Unqualified:              "unqualified",
	ErrorInMessageTransport:  "error-in-message-transport",
	ErrorInLocalProcessing:   "error-in-local-processing",
	CannotReassemble:         "destination-cannot-perform-reassembly",
	SCCPFailure:              "sccp-failure",
	HopCounterViolation:      "hop-counter-violation",
	SegmentationNotSupported: "segmentation-not-supported",
	SegmentationFailure:      "segmentation-failure",
}

// String gives the name.
func (c ReturnCause) String() string { return returnCauses.Name(c) }

// MarshalText writes the name.
func (c ReturnCause) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name or a number.
func (c *ReturnCause) UnmarshalText(text []byte) error { return returnCauses.Parse(c, text) }
