package m3ua

import "github.com/smslab/smslab/internal/codec/codename"

// MessageType is the message class in the high octet, and the type within it in the
// low one (RFC 4666 3.1.2).
type MessageType uint16

// The messages.
const (
	ERR      MessageType = 0x0000
	NTFY     MessageType = 0x0001
	DATA     MessageType = 0x0101
	DUNA     MessageType = 0x0201
	DAVA     MessageType = 0x0202
	DAUD     MessageType = 0x0203
	SCON     MessageType = 0x0204
	DUPU     MessageType = 0x0205
	DRST     MessageType = 0x0206
	ASPUP    MessageType = 0x0301
	ASPDN    MessageType = 0x0302
	BEAT     MessageType = 0x0303
	ASPUPAck MessageType = 0x0304
	ASPDNAck MessageType = 0x0305
	BEATAck  MessageType = 0x0306
	ASPAC    MessageType = 0x0401
	ASPIA    MessageType = 0x0402
	ASPACAck MessageType = 0x0403
	ASPIAAck MessageType = 0x0404
	REGREQ   MessageType = 0x0901
	REGRSP   MessageType = 0x0902
	DEREGREQ MessageType = 0x0903
	DEREGRSP MessageType = 0x0904
)

var messageTypes = codename.Table[MessageType]{
	ERR: "ERR", NTFY: "NTFY", DATA: "DATA",
	DUNA: "DUNA", DAVA: "DAVA", DAUD: "DAUD", SCON: "SCON", DUPU: "DUPU", DRST: "DRST",
	ASPUP: "ASPUP", ASPDN: "ASPDN", BEAT: "BEAT", ASPUPAck: "ASPUP-ACK", ASPDNAck: "ASPDN-ACK", BEATAck: "BEAT-ACK",
	ASPAC: "ASPAC", ASPIA: "ASPIA", ASPACAck: "ASPAC-ACK", ASPIAAck: "ASPIA-ACK",
	REGREQ: "REG-REQ", REGRSP: "REG-RSP", DEREGREQ: "DEREG-REQ", DEREGRSP: "DEREG-RSP",
}

func (t MessageType) class() uint8 { return uint8(t >> 8) }

// String is the abbreviation.
func (t MessageType) String() string { return messageTypes.Name(t) }

// MarshalText writes the abbreviation.
func (t MessageType) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads an abbreviation or a number.
func (t *MessageType) UnmarshalText(text []byte) error { return messageTypes.Parse(t, text) }

// ErrorCode is the reason in an ERR (RFC 4666 3.8.1). Every error of Parse wraps the
// one to answer with.
type ErrorCode uint32

// The error codes.
const (
	InvalidVersion           ErrorCode = 0x01
	UnsupportedMessageClass  ErrorCode = 0x03
	UnsupportedMessageType   ErrorCode = 0x04
	UnsupportedTrafficMode   ErrorCode = 0x05
	UnexpectedMessage        ErrorCode = 0x06
	ProtocolError            ErrorCode = 0x07
	InvalidStreamIdentifier  ErrorCode = 0x09
	ManagementBlocking       ErrorCode = 0x0D
	ASPIdentifierRequired    ErrorCode = 0x0E
	InvalidASPIdentifier     ErrorCode = 0x0F
	InvalidParameterValue    ErrorCode = 0x11
	ParameterFieldError      ErrorCode = 0x12
	UnexpectedParameter      ErrorCode = 0x13
	DestinationStatusUnknown ErrorCode = 0x14
	InvalidNetworkAppearance ErrorCode = 0x15
	MissingParameter         ErrorCode = 0x16
	InvalidRoutingContext    ErrorCode = 0x19
	NoConfiguredAS           ErrorCode = 0x1A
)

var errorCodes = codename.Table[ErrorCode]{
	InvalidVersion:           "invalid-version",
	UnsupportedMessageClass:  "unsupported-message-class",
	UnsupportedMessageType:   "unsupported-message-type",
	UnsupportedTrafficMode:   "unsupported-traffic-mode-type",
	UnexpectedMessage:        "unexpected-message",
	ProtocolError:            "protocol-error",
	InvalidStreamIdentifier:  "invalid-stream-identifier",
	ManagementBlocking:       "refused-management-blocking",
	ASPIdentifierRequired:    "asp-identifier-required",
	InvalidASPIdentifier:     "invalid-asp-identifier",
	InvalidParameterValue:    "invalid-parameter-value",
	ParameterFieldError:      "parameter-field-error",
	UnexpectedParameter:      "unexpected-parameter",
	DestinationStatusUnknown: "destination-status-unknown",
	InvalidNetworkAppearance: "invalid-network-appearance",
	MissingParameter:         "missing-parameter",
	InvalidRoutingContext:    "invalid-routing-context",
	NoConfiguredAS:           "no-configured-as-for-asp",
}

// Error is the name.
func (c ErrorCode) Error() string { return errorCodes.Name(c) }

// MarshalText writes the name.
func (c ErrorCode) MarshalText() ([]byte, error) { return []byte(c.Error()), nil }

// UnmarshalText reads a name or a number.
func (c *ErrorCode) UnmarshalText(text []byte) error { return errorCodes.Parse(c, text) }

// TrafficMode says how the ASPs of an application server share its traffic (RFC 4666 3.7.1).
type TrafficMode uint32

// The traffic modes.
const (
	Override TrafficMode = 1 + iota
	Loadshare
	Broadcast
)

var trafficModes = codename.Table[TrafficMode]{Override: "override", Loadshare: "loadshare", Broadcast: "broadcast"}

// String is the name.
func (t TrafficMode) String() string { return trafficModes.Name(t) }

// MarshalText writes the name.
func (t TrafficMode) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads a name or a number.
func (t *TrafficMode) UnmarshalText(text []byte) error { return trafficModes.Parse(t, text) }

// Status is what an NTFY tells: the status type in the high half, and the status
// information in the low one (RFC 4666 3.8.2).
type Status uint32

// The statuses.
const (
	ASInactive         Status = 1<<16 | 2
	ASActive           Status = 1<<16 | 3
	ASPending          Status = 1<<16 | 4
	InsufficientASPs   Status = 2<<16 | 1
	AlternateASPActive Status = 2<<16 | 2
	ASPFailure         Status = 2<<16 | 3
)

var statuses = codename.Table[Status]{
	ASInactive: "as-inactive", ASActive: "as-active", ASPending: "as-pending",
	InsufficientASPs: "insufficient-asp-resources", AlternateASPActive: "alternate-asp-active", ASPFailure: "asp-failure",
}

// String is the name.
func (s Status) String() string { return statuses.Name(s) }

// MarshalText writes the name.
func (s Status) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a name or a number.
func (s *Status) UnmarshalText(text []byte) error { return statuses.Parse(s, text) }

// tag names a parameter (RFC 4666 3.2).
type tag uint16

const (
	tagInfo                 tag = 0x0004
	tagRoutingContext       tag = 0x0006
	tagDiagnostic           tag = 0x0007
	tagHeartbeat            tag = 0x0009
	tagTrafficMode          tag = 0x000B
	tagErrorCode            tag = 0x000C
	tagStatus               tag = 0x000D
	tagASPIdentifier        tag = 0x0011
	tagAffected             tag = 0x0012
	tagCorrelationID        tag = 0x0013
	tagNetworkAppearance    tag = 0x0200
	tagUserCause            tag = 0x0204
	tagCongestion           tag = 0x0205
	tagConcerned            tag = 0x0206
	tagRoutingKey           tag = 0x0207
	tagRegistrationResult   tag = 0x0208
	tagDeregistrationResult tag = 0x0209
	tagLocalKey             tag = 0x020A
	tagDPC                  tag = 0x020B
	tagServiceIndicators    tag = 0x020C
	tagOPCList              tag = 0x020E
	tagProtocolData         tag = 0x0210
	tagRegistrationStatus   tag = 0x0212
	tagDeregistrationStatus tag = 0x0213
)

var tags = codename.Table[tag]{
	tagInfo: "info-string", tagRoutingContext: "routing-context", tagDiagnostic: "diagnostic-information",
	tagHeartbeat: "heartbeat-data", tagTrafficMode: "traffic-mode-type", tagErrorCode: "error-code",
	tagStatus: "status", tagASPIdentifier: "asp-identifier", tagAffected: "affected-point-code",
	tagCorrelationID: "correlation-id", tagNetworkAppearance: "network-appearance", tagUserCause: "user-cause",
	tagCongestion: "congestion-indications", tagConcerned: "concerned-destination", tagRoutingKey: "routing-key",
	tagRegistrationResult: "registration-result", tagDeregistrationResult: "deregistration-result",
	tagLocalKey: "local-rk-identifier", tagDPC: "destination-point-code", tagServiceIndicators: "service-indicators",
	tagOPCList: "originating-point-code-list", tagProtocolData: "protocol-data",
	tagRegistrationStatus: "registration-status", tagDeregistrationStatus: "deregistration-status",
}

func (t tag) String() string {
	if name, ok := tags[t]; ok {
		return name
	}
	return "parameter " + tags.Name(t)
}
