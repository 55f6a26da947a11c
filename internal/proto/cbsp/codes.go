package cbsp

import "github.com/smslab/smslab/internal/codec/codename"

// Type is a message type (8.2.2).
type Type uint8

// The message types.
const (
	WriteReplace Type = iota + 1
	WriteReplaceComplete
	WriteReplaceFailure
	Kill
	KillComplete
	KillFailure
	LoadQuery
	LoadQueryComplete
	LoadQueryFailure
	StatusQuery
	StatusQueryComplete
	StatusQueryFailure
	SetDRX
	SetDRXComplete
	SetDRXFailure
	Reset
	ResetComplete
	ResetFailure
	Restart
	Failure
	ErrorIndication
	KeepAlive
	KeepAliveComplete
)

// TypeNames has the standard's names, with hyphens for spaces so that each is one word.
var TypeNames = codename.Table[Type]{
	WriteReplace: "WRITE-REPLACE", WriteReplaceComplete: "WRITE-REPLACE-COMPLETE", WriteReplaceFailure: "WRITE-REPLACE-FAILURE",
	Kill: "KILL", KillComplete: "KILL-COMPLETE", KillFailure: "KILL-FAILURE",
	LoadQuery: "LOAD-QUERY", LoadQueryComplete: "LOAD-QUERY-COMPLETE", LoadQueryFailure: "LOAD-QUERY-FAILURE",
	StatusQuery: "MESSAGE-STATUS-QUERY", StatusQueryComplete: "MESSAGE-STATUS-QUERY-COMPLETE", StatusQueryFailure: "MESSAGE-STATUS-QUERY-FAILURE",
	SetDRX: "SET-DRX", SetDRXComplete: "SET-DRX-COMPLETE", SetDRXFailure: "SET-DRX-FAILURE",
	Reset: "RESET", ResetComplete: "RESET-COMPLETE", ResetFailure: "RESET-FAILURE",
	Restart: "RESTART", Failure: "FAILURE", ErrorIndication: "ERROR-INDICATION",
	KeepAlive: "KEEP-ALIVE", KeepAliveComplete: "KEEP-ALIVE-COMPLETE",
}

// IsRequest tells whether t is sent by the CBC, and answered.
func (t Type) IsRequest() bool { return t <= Reset && t%3 == 1 || t == KeepAlive }

// Complete is the type that reports the success of request t.
func (t Type) Complete() Type { return t + 1 }

// Failed is the type that reports the failure of request t.
func (t Type) Failed() Type {
	if t == KeepAlive {
		return ErrorIndication
	}
	return t + 2
}

// Request is the type that t answers, or 0.
func (t Type) Request() Type {
	switch {
	case t == KeepAliveComplete:
		return KeepAlive
	case t == 0 || t > ResetFailure || t.IsRequest():
		return 0
	}
	return t - (t-1)%3
}

// Cause says why a request failed, in a cell or as a whole (8.2.13).
type Cause uint8

// The causes.
const (
	ParameterNotRecognised Cause = iota
	ParameterValueInvalid
	MessageReferenceNotIdentified
	CellIdentityNotValid
	UnrecognisedMessage
	MissingMandatoryElement
	BSCCapacityExceeded
	CellMemoryExceeded
	BSCMemoryExceeded
	CellBroadcastNotSupported
	CellBroadcastNotOperational
	IncompatibleDRXParameter
	ExtendedChannelNotSupported
	MessageReferenceAlreadyUsed
	UnspecifiedError
	LAIOrLACNotValid
)

// CauseNames has the standard's names.
var CauseNames = codename.Table[Cause]{
	ParameterNotRecognised: "parameter-not-recognised", ParameterValueInvalid: "parameter-value-invalid",
	MessageReferenceNotIdentified: "message-reference-not-identified", CellIdentityNotValid: "cell-identity-not-valid",
	UnrecognisedMessage: "unrecognised-message", MissingMandatoryElement: "missing-mandatory-element",
	BSCCapacityExceeded: "bsc-capacity-exceeded", CellMemoryExceeded: "cell-memory-exceeded", BSCMemoryExceeded: "bsc-memory-exceeded",
	CellBroadcastNotSupported: "cell-broadcast-not-supported", CellBroadcastNotOperational: "cell-broadcast-not-operational",
	IncompatibleDRXParameter: "incompatible-drx-parameter", ExtendedChannelNotSupported: "extended-channel-not-supported",
	MessageReferenceAlreadyUsed: "message-reference-already-used", UnspecifiedError: "unspecified-error", LAIOrLACNotValid: "lai-or-lac-not-valid",
}

// Category is a message's priority (8.2.7).
type Category uint8

// The categories.
const (
	High Category = iota
	Background
	Normal
)

var categoryNames = codename.Table[Category]{High: "high", Background: "background", Normal: "normal"}

// Channel is one of a cell's two broadcast channels.
type Channel uint8

// The channels.
const (
	Basic Channel = iota
	Extended
)

var channelNames = codename.Table[Channel]{Basic: "basic", Extended: "extended"}

// Recovery says whether a BSC still has its messages after a restart.
type Recovery uint8

// The recovery indications.
const (
	DataAvailable Recovery = iota
	DataLost
)

var recoveryNames = codename.Table[Recovery]{DataAvailable: "data-available", DataLost: "data-lost"}

// BroadcastType says which kind of broadcasting restarted or failed.
type BroadcastType uint8

// The broadcast message types.
const (
	CBS BroadcastType = iota
	Emergency
)

var broadcastTypeNames = codename.Table[BroadcastType]{CBS: "cbs", Emergency: "emergency"}

// CountInfo says what a number of broadcasts is worth (8.2.10).
type CountInfo uint8

// The kinds of count.
const (
	CountValid CountInfo = iota
	CountOverflow
	CountUnknown
)

var countInfoNames = codename.Table[CountInfo]{CountValid: "valid", CountOverflow: "overflow", CountUnknown: "unknown"}

func (v Type) String() string                   { return TypeNames.Name(v) }
func (v Type) MarshalText() ([]byte, error)     { return []byte(v.String()), nil }
func (v *Type) UnmarshalText(text []byte) error { return TypeNames.Parse(v, text) }

func (v Cause) String() string                   { return CauseNames.Name(v) }
func (v Cause) MarshalText() ([]byte, error)     { return []byte(v.String()), nil }
func (v *Cause) UnmarshalText(text []byte) error { return CauseNames.Parse(v, text) }

func (v Category) String() string                   { return categoryNames.Name(v) }
func (v Category) MarshalText() ([]byte, error)     { return []byte(v.String()), nil }
func (v *Category) UnmarshalText(text []byte) error { return categoryNames.Parse(v, text) }

func (v Channel) String() string                   { return channelNames.Name(v) }
func (v Channel) MarshalText() ([]byte, error)     { return []byte(v.String()), nil }
func (v *Channel) UnmarshalText(text []byte) error { return channelNames.Parse(v, text) }

func (v Recovery) String() string                   { return recoveryNames.Name(v) }
func (v Recovery) MarshalText() ([]byte, error)     { return []byte(v.String()), nil }
func (v *Recovery) UnmarshalText(text []byte) error { return recoveryNames.Parse(v, text) }

func (v BroadcastType) String() string                   { return broadcastTypeNames.Name(v) }
func (v BroadcastType) MarshalText() ([]byte, error)     { return []byte(v.String()), nil }
func (v *BroadcastType) UnmarshalText(text []byte) error { return broadcastTypeNames.Parse(v, text) }

func (v CountInfo) String() string                   { return countInfoNames.Name(v) }
func (v CountInfo) MarshalText() ([]byte, error)     { return []byte(v.String()), nil }
func (v *CountInfo) UnmarshalText(text []byte) error { return countInfoNames.Parse(v, text) }
