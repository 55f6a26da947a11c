package gsmcap

import "github.com/smslab/smslab/internal/codec/codename"

// EventType is a detection point. The zero value is none.
type EventType uint8

// The detection points. CollectedInfo and DeliveryRequested are the triggers, which cannot be armed.
const (
	CollectedInfo     EventType = 1
	OSMSFailure       EventType = 2
	OSMSSubmission    EventType = 3
	DeliveryRequested EventType = 11
	TSMSFailure       EventType = 12
	TSMSDelivery      EventType = 13
)

var eventTypeNames = codename.Table[EventType]{
	CollectedInfo: "sms-CollectedInfo", OSMSFailure: "o-smsFailure", OSMSSubmission: "o-smsSubmission",
	DeliveryRequested: "sms-DeliveryRequested", TSMSFailure: "t-smsFailure", TSMSDelivery: "t-smsDelivery",
}

// MonitorMode says how an event is reported.
type MonitorMode uint8

// The monitor modes.
const (
	Interrupted MonitorMode = iota
	NotifyAndContinue
	Transparent
)

var monitorModeNames = codename.Table[MonitorMode]{0: "interrupted", 1: "notifyAndContinue", 2: "transparent"}

// MessageType says whether the smsSSF waits for an instruction after a report.
type MessageType uint8

// The message types.
const (
	Request MessageType = iota
	Notification
)

var messageTypeNames = codename.Table[MessageType]{0: "request", 1: "notification"}

// MOCause is why a submission failed.
type MOCause uint8

// The values of MO-SMSCause.
const (
	MOSystemFailure MOCause = iota
	MOUnexpectedDataValue
	MOFacilityNotSupported
	MODeliveryFailure
	MOReleaseFromRadioInterface
)

var moCauseNames = codename.Table[MOCause]{
	0: "systemFailure", 1: "unexpectedDataValue", 2: "facilityNotSupported", 3: "sM-DeliveryFailure", 4: "releaseFromRadioInterface",
}

// AppendMode says what becomes of the free-format data that was furnished before.
type AppendMode uint8

// The values of AppendFreeFormatData.
const (
	Overwrite AppendMode = iota
	Append
)

var appendModeNames = codename.Table[AppendMode]{0: "overwrite", 1: "append"}

// TimerID names a timer of the smsSSF.
type TimerID uint8

// Tssf is the only timer.
const Tssf TimerID = 0

var timerIDNames = codename.Table[TimerID]{0: "tssf"}

// AbortReason is a CAP-U-ABORT-REASON. The zero value is none.
type AbortReason uint8

// The reasons that apply to short messages.
const (
	NoReasonGiven AbortReason = 1 + iota
	ApplicationTimerExpired
	NotAllowedProcedures
	AbnormalProcessing
	Congestion
)

var abortReasonNames = codename.Table[AbortReason]{
	1: "no-reason-given", 2: "application-timer-expired", 3: "not-allowed-procedures", 4: "abnormal-processing", 5: "congestion", 6: "invalid-reference", 7: "missing-reference", 8: "overlapping-dialogue",
}

// ErrorCode is an error of an operation.
type ErrorCode uint8

// The errors of the short message operations.
const (
	MissingCustomerRecord       ErrorCode = 6
	MissingParameter            ErrorCode = 7
	ParameterOutOfRange         ErrorCode = 8
	SystemFailure               ErrorCode = 11
	TaskRefused                 ErrorCode = 12
	UnexpectedComponentSequence ErrorCode = 14
	UnexpectedDataValue         ErrorCode = 15
	UnexpectedParameter         ErrorCode = 16
)

var errorCodeNames = codename.Table[ErrorCode]{
	MissingCustomerRecord: "missingCustomerRecord", MissingParameter: "missingParameter", ParameterOutOfRange: "parameterOutOfRange",
	SystemFailure: "systemFailure", TaskRefused: "taskRefused", UnexpectedComponentSequence: "unexpectedComponentSequence",
	UnexpectedDataValue: "unexpectedDataValue", UnexpectedParameter: "unexpectedParameter",
}

// NetworkResource is the parameter of systemFailure.
type NetworkResource uint8

var networkResourceNames = codename.Table[NetworkResource]{
	0: "unavailableResources", 1: "componentFailure", 2: "basicCallProcessingException", 3: "resourceStatusFailure", 4: "endUserFailure",
}

// Refusal is the parameter of taskRefused.
type Refusal uint8

// The values of Refusal.
const (
	RefusedGeneric Refusal = iota
	RefusedUnobtainable
	RefusedCongestion
)

var refusalNames = codename.Table[Refusal]{0: "generic", 1: "unobtainable", 2: "congestion"}
