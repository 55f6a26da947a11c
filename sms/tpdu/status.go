package tpdu

import "github.com/smslab/smslab/internal/codec/codename"

// Status is TP-ST, what became of a message (TS 23.040 9.2.3.15).
type Status uint8

// The statuses: completed, still being tried, failed for good, and given up.
const (
	StatusReceived          Status = 0x00
	StatusForwarded         Status = 0x01
	StatusReplaced          Status = 0x02
	StatusCongestion        Status = 0x20
	StatusBusy              Status = 0x21
	StatusNoResponse        Status = 0x22
	StatusRejected          Status = 0x23
	StatusNoQoS             Status = 0x24
	StatusSMEError          Status = 0x25
	StatusRemoteError       Status = 0x40
	StatusIncompatible      Status = 0x41
	StatusRefused           Status = 0x42
	StatusNotObtainable     Status = 0x43
	StatusNoQoSPermanent    Status = 0x44
	StatusNoInterworking    Status = 0x45
	StatusExpired           Status = 0x46
	StatusDeletedBySender   Status = 0x47
	StatusDeletedByOperator Status = 0x48
	StatusNoSuchMessage     Status = 0x49
	StatusGaveUpCongestion  Status = 0x60
	StatusGaveUpBusy        Status = 0x61
	StatusGaveUpNoResponse  Status = 0x62
	StatusGaveUpRejected    Status = 0x63
	StatusGaveUpNoQoS       Status = 0x64
	StatusGaveUpSMEError    Status = 0x65
)

var statusNames = codename.Table[Status]{
	StatusReceived:          "received",
	StatusForwarded:         "forwarded",
	StatusReplaced:          "replaced",
	StatusCongestion:        "congestion",
	StatusBusy:              "sme-busy",
	StatusNoResponse:        "no-response",
	StatusRejected:          "service-rejected",
	StatusNoQoS:             "qos-not-available",
	StatusSMEError:          "error-in-sme",
	StatusRemoteError:       "remote-procedure-error",
	StatusIncompatible:      "incompatible-destination",
	StatusRefused:           "connection-rejected",
	StatusNotObtainable:     "not-obtainable",
	StatusNoQoSPermanent:    "qos-not-available-permanent",
	StatusNoInterworking:    "no-interworking",
	StatusExpired:           "expired",
	StatusDeletedBySender:   "deleted-by-sender",
	StatusDeletedByOperator: "deleted-by-operator",
	StatusNoSuchMessage:     "no-such-message",
	StatusGaveUpCongestion:  "gave-up-congestion",
	StatusGaveUpBusy:        "gave-up-sme-busy",
	StatusGaveUpNoResponse:  "gave-up-no-response",
	StatusGaveUpRejected:    "gave-up-service-rejected",
	StatusGaveUpNoQoS:       "gave-up-qos-not-available",
	StatusGaveUpSMEError:    "gave-up-error-in-sme",
}

// Effective is s as a handset must read it: a reserved value is StatusGaveUpRejected.
// The upper half of each range is for a service centre's own use, and not reserved.
func (s Status) Effective() Status {
	if _, named := statusNames[s]; named || s&0x90 == 0x10 {
		return s
	}
	return StatusGaveUpRejected
}

// Completed tells whether the transaction ended well.
func (s Status) Completed() bool { return s.Effective() < StatusCongestion }

// Final is false while the service centre is still trying.
func (s Status) Final() bool { return s.Effective()&0x60 != 0x20 }

// String is the name of s, or else its number.
func (s Status) String() string { return statusNames.Name(s) }

// MarshalText writes s as String does.
func (s Status) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads a name or a number.
func (s *Status) UnmarshalText(text []byte) error { return statusNames.ParseAs(s, "TP-ST", text) }
