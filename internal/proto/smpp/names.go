package smpp

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/smslab/smslab/internal/text/suggest"
)

// Command is a command_id (5.1.2).
type Command uint32

const responseBit Command = 1 << 31

// The commands that are supported.
const (
	GenericNack                 = responseBit
	BindReceiver        Command = 0x01
	BindReceiverResp            = BindReceiver | responseBit
	BindTransmitter     Command = 0x02
	BindTransmitterResp         = BindTransmitter | responseBit
	QuerySM             Command = 0x03
	QuerySMResp                 = QuerySM | responseBit
	SubmitSM            Command = 0x04
	SubmitSMResp                = SubmitSM | responseBit
	DeliverSM           Command = 0x05
	DeliverSMResp               = DeliverSM | responseBit
	Unbind              Command = 0x06
	UnbindResp                  = Unbind | responseBit
	ReplaceSM           Command = 0x07
	ReplaceSMResp               = ReplaceSM | responseBit
	CancelSM            Command = 0x08
	CancelSMResp                = CancelSM | responseBit
	BindTransceiver     Command = 0x09
	BindTransceiverResp         = BindTransceiver | responseBit
	Outbind             Command = 0x0b // not served
	EnquireLink         Command = 0x15
	EnquireLinkResp             = EnquireLink | responseBit
	SubmitMulti         Command = 0x21
	SubmitMultiResp             = SubmitMulti | responseBit
	AlertNotification   Command = 0x102 // which has no response (4.12)
	DataSM              Command = 0x103
	DataSMResp                  = DataSM | responseBit
)

var commandNames = map[Command]string{
	GenericNack:  "generic_nack",
	BindReceiver: "bind_receiver", BindReceiverResp: "bind_receiver_resp",
	BindTransmitter: "bind_transmitter", BindTransmitterResp: "bind_transmitter_resp",
	QuerySM: "query_sm", QuerySMResp: "query_sm_resp",
	SubmitSM: "submit_sm", SubmitSMResp: "submit_sm_resp",
	DeliverSM: "deliver_sm", DeliverSMResp: "deliver_sm_resp",
	Unbind: "unbind", UnbindResp: "unbind_resp",
	ReplaceSM: "replace_sm", ReplaceSMResp: "replace_sm_resp",
	CancelSM: "cancel_sm", CancelSMResp: "cancel_sm_resp",
	BindTransceiver: "bind_transceiver", BindTransceiverResp: "bind_transceiver_resp",
	EnquireLink: "enquire_link", EnquireLinkResp: "enquire_link_resp",
	DataSM: "data_sm", DataSMResp: "data_sm_resp",
	SubmitMulti: "submit_multi", SubmitMultiResp: "submit_multi_resp",
	AlertNotification: "alert_notification",
}

// CommandNames lists the supported commands.
func CommandNames() []string { return slices.Sorted(maps.Values(commandNames)) }

// IsResponse tells whether c answers a request.
func (c Command) IsResponse() bool { return c&responseBit != 0 }

// IsBind tells whether c is one of the three bind requests.
func (c Command) IsBind() bool {
	return c == BindReceiver || c == BindTransmitter || c == BindTransceiver
}

// IsSubmission tells whether c is one of the three requests that hand in a message.
func (c Command) IsSubmission() bool { return c == SubmitSM || c == SubmitMulti || c == DataSM }

func (c Command) String() string { return nameOf(commandNames, c) }

// MarshalText writes the standard's name, or a number.
func (c Command) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (c *Command) UnmarshalText(text []byte) error {
	return valueOf(commandNames, "SMPP command", string(text), c)
}

// Status is a command_status (5.1.3).
type Status uint32

// The statuses. The last is from SMPP 5.0, since 3.4 has none for it.
const (
	StatusOK                    Status = 0x00
	StatusBadMessageLength      Status = 0x01
	StatusBadCommandLength      Status = 0x02
	StatusBadCommand            Status = 0x03
	StatusBadBindState          Status = 0x04
	StatusAlreadyBound          Status = 0x05
	StatusBadPriority           Status = 0x06
	StatusBadRegisteredDelivery Status = 0x07
	StatusSystemError           Status = 0x08
	StatusBadSource             Status = 0x0a
	StatusBadDest               Status = 0x0b
	StatusBadMessageID          Status = 0x0c
	StatusBindFailed            Status = 0x0d
	StatusBadPassword           Status = 0x0e
	StatusBadSystemID           Status = 0x0f
	StatusCancelFailed          Status = 0x11
	StatusReplaceFailed         Status = 0x13
	StatusQueueFull             Status = 0x14
	StatusBadServiceType        Status = 0x15
	StatusBadDestCount          Status = 0x33
	StatusBadListName           Status = 0x34
	StatusBadDestFlag           Status = 0x40
	StatusBadSubmitReplace      Status = 0x42
	StatusBadESMClass           Status = 0x43
	StatusSubmitFailed          Status = 0x45
	StatusBadSourceTON          Status = 0x48
	StatusBadSourceNPI          Status = 0x49
	StatusBadDestTON            Status = 0x50
	StatusBadDestNPI            Status = 0x51
	StatusBadSystemType         Status = 0x53
	StatusBadReplaceFlag        Status = 0x54
	StatusThrottled             Status = 0x58
	StatusBadSchedule           Status = 0x61
	StatusBadValidity           Status = 0x62
	StatusBadDefaultMessage     Status = 0x63
	StatusTemporaryAppError     Status = 0x64
	StatusPermanentAppError     Status = 0x65
	StatusRejectedByApp         Status = 0x66
	StatusQueryFailed           Status = 0x67
	StatusBadTLVStream          Status = 0xc0
	StatusTLVNotAllowed         Status = 0xc1
	StatusBadTLVLength          Status = 0xc2
	StatusMissingTLV            Status = 0xc3
	StatusBadTLVValue           Status = 0xc4
	StatusDeliveryFailure       Status = 0xfe
	StatusUnknownError          Status = 0xff
	StatusBadDataCoding         Status = 0x104
)

var statusNames = map[Status]string{
	StatusOK: "ESME_ROK", StatusBadMessageLength: "ESME_RINVMSGLEN", StatusBadCommandLength: "ESME_RINVCMDLEN",
	StatusBadCommand: "ESME_RINVCMDID", StatusBadBindState: "ESME_RINVBNDSTS", StatusAlreadyBound: "ESME_RALYBND",
	StatusBadPriority: "ESME_RINVPRTFLG", StatusBadRegisteredDelivery: "ESME_RINVREGDLVFLG", StatusSystemError: "ESME_RSYSERR",
	StatusBadSource: "ESME_RINVSRCADR", StatusBadDest: "ESME_RINVDSTADR", StatusBadMessageID: "ESME_RINVMSGID",
	StatusBindFailed: "ESME_RBINDFAIL", StatusBadPassword: "ESME_RINVPASWD", StatusBadSystemID: "ESME_RINVSYSID",
	StatusCancelFailed: "ESME_RCANCELFAIL", StatusReplaceFailed: "ESME_RREPLACEFAIL", StatusQueueFull: "ESME_RMSGQFUL",
	StatusBadServiceType: "ESME_RINVSERTYP", StatusBadESMClass: "ESME_RINVESMCLASS", StatusSubmitFailed: "ESME_RSUBMITFAIL",
	StatusBadSourceTON: "ESME_RINVSRCTON", StatusBadSourceNPI: "ESME_RINVSRCNPI", StatusBadDestTON: "ESME_RINVDSTTON",
	StatusBadDestNPI: "ESME_RINVDSTNPI", StatusBadSystemType: "ESME_RINVSYSTYP", StatusBadReplaceFlag: "ESME_RINVREPFLAG",
	StatusThrottled: "ESME_RTHROTTLED", StatusBadSchedule: "ESME_RINVSCHED", StatusBadValidity: "ESME_RINVEXPIRY",
	StatusBadDefaultMessage: "ESME_RINVDFTMSGID", StatusTemporaryAppError: "ESME_RX_T_APPN", StatusPermanentAppError: "ESME_RX_P_APPN",
	StatusRejectedByApp: "ESME_RX_R_APPN", StatusQueryFailed: "ESME_RQUERYFAIL", StatusBadTLVStream: "ESME_RINVOPTPARSTREAM",
	StatusTLVNotAllowed: "ESME_ROPTPARNOTALLWD", StatusBadTLVLength: "ESME_RINVPARLEN", StatusMissingTLV: "ESME_RMISSINGOPTPARAM",
	StatusBadTLVValue: "ESME_RINVOPTPARAMVAL", StatusDeliveryFailure: "ESME_RDELIVERYFAILURE", StatusUnknownError: "ESME_RUNKNOWNERR",
	StatusBadDataCoding: "ESME_RINVDCS",
	StatusBadDestCount:  "ESME_RINVNUMDESTS", StatusBadListName: "ESME_RINVDLNAME", StatusBadDestFlag: "ESME_RINVDESTFLAG",
	StatusBadSubmitReplace: "ESME_RINVSUBREP",
	// Only another SMSC gives these.
	0x44: "ESME_RCNTSUBDL", 0x55: "ESME_RINVNUMMSGS",
}

func (s Status) String() string { return nameOf(statusNames, s) }

// MarshalText writes the standard's name, or a number.
func (s Status) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (s *Status) UnmarshalText(text []byte) error {
	return valueOf(statusNames, "SMPP status", string(text), s)
}

// State is a message_state (5.2.28).
type State uint8

// The states of a message.
const (
	StateEnroute State = 1 + iota
	StateDelivered
	StateExpired
	StateDeleted
	StateUndeliverable
	StateAccepted
	StateUnknown
	StateRejected
)

var stateNames = map[State]string{
	StateEnroute: "ENROUTE", StateDelivered: "DELIVERED", StateExpired: "EXPIRED", StateDeleted: "DELETED",
	StateUndeliverable: "UNDELIVERABLE", StateAccepted: "ACCEPTED", StateUnknown: "UNKNOWN", StateRejected: "REJECTED",
}

func (s State) String() string { return nameOf(stateNames, s) }

// MarshalText writes the standard's name, or a number.
func (s State) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a name in any letter case, or a number.
func (s *State) UnmarshalText(text []byte) error {
	return valueOf(stateNames, "message state", string(text), s)
}

type code interface{ ~uint8 | ~uint16 | ~uint32 }

func nameOf[T code](names map[T]string, v T) string {
	if name, ok := names[v]; ok {
		return name
	}
	return fmt.Sprintf("0x%02x", uint32(v))
}

func valueOf[T code](names map[T]string, what, text string, into *T) error {
	for v, name := range names {
		if strings.EqualFold(name, text) || strings.EqualFold(name, "ESME_R"+text) {
			*into = v
			return nil
		}
	}
	digits, base := text, 10
	if rest, ok := strings.CutPrefix(text, "0x"); ok {
		digits, base = rest, 16
	}
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil || uint64(T(n)) != n {
		return suggest.Unknown(what, text, slices.Sorted(maps.Values(names)))
	}
	*into = T(n)
	return nil
}
