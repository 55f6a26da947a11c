package tpdu

import "github.com/smslab/smslab/internal/codec/codename"

// PID is TP-PID, the protocol identifier (TS 23.040 9.2.3.9).
type PID uint8

// The protocol identifiers. 0x20 to 0x3F name telematic devices.
const (
	PIDDefault           PID = 0x00
	PIDTelematic         PID = 0x20
	PIDTelex             PID = 0x21
	PIDFaxGroup3         PID = 0x22
	PIDFaxGroup4         PID = 0x23
	PIDVoice             PID = 0x24
	PIDERMES             PID = 0x25
	PIDPaging            PID = 0x26
	PIDVideotex          PID = 0x27
	PIDTeletex           PID = 0x28
	PIDTeletexPSPDN      PID = 0x29
	PIDTeletexCSPDN      PID = 0x2A
	PIDTeletexPSTN       PID = 0x2B
	PIDTeletexISDN       PID = 0x2C
	PIDUCI               PID = 0x2D
	PIDMessageHandling   PID = 0x30
	PIDX400              PID = 0x31
	PIDEmail             PID = 0x32
	PIDMobileStation     PID = 0x3F
	PIDType0             PID = 0x40
	PIDReplace1          PID = 0x41
	PIDReplace2          PID = 0x42
	PIDReplace3          PID = 0x43
	PIDReplace4          PID = 0x44
	PIDReplace5          PID = 0x45
	PIDReplace6          PID = 0x46
	PIDReplace7          PID = 0x47
	PIDDeviceTrigger     PID = 0x48
	PIDEMS               PID = 0x5E
	PIDReturnCall        PID = 0x5F
	PIDANSI136           PID = 0x7C
	PIDMEDownload        PID = 0x7D
	PIDDepersonalization PID = 0x7E
	PIDSIMDownload       PID = 0x7F
)

var pidNames = codename.Table[PID]{
	PIDDefault:           "default",
	PIDTelematic:         "telematic",
	PIDTelex:             "telex",
	PIDFaxGroup3:         "fax-group-3",
	PIDFaxGroup4:         "fax-group-4",
	PIDVoice:             "voice",
	PIDERMES:             "ermes",
	PIDPaging:            "national-paging",
	PIDVideotex:          "videotex",
	PIDTeletex:           "teletex",
	PIDTeletexPSPDN:      "teletex-pspdn",
	PIDTeletexCSPDN:      "teletex-cspdn",
	PIDTeletexPSTN:       "teletex-pstn",
	PIDTeletexISDN:       "teletex-isdn",
	PIDUCI:               "uci",
	PIDMessageHandling:   "message-handling",
	PIDX400:              "x400",
	PIDEmail:             "email",
	PIDMobileStation:     "mobile-station",
	PIDType0:             "type-0",
	PIDReplace1:          "replace-1",
	PIDReplace2:          "replace-2",
	PIDReplace3:          "replace-3",
	PIDReplace4:          "replace-4",
	PIDReplace5:          "replace-5",
	PIDReplace6:          "replace-6",
	PIDReplace7:          "replace-7",
	PIDDeviceTrigger:     "device-triggering",
	PIDEMS:               "ems",
	PIDReturnCall:        "return-call",
	PIDANSI136:           "ansi-136-r-data",
	PIDMEDownload:        "me-data-download",
	PIDDepersonalization: "me-depersonalization",
	PIDSIMDownload:       "sim-data-download",
}

// Replaces tells whether a message takes the place of a stored one with the same PID
// and sender.
func (p PID) Replaces() bool { return p >= PIDReplace1 && p <= PIDReplace7 || p == PIDReturnCall }

// String is the name of p, or else its number.
func (p PID) String() string { return pidNames.Name(p) }

// MarshalText writes p as String does.
func (p PID) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads a name or a number.
func (p *PID) UnmarshalText(text []byte) error { return pidNames.ParseAs(p, "TP-PID", text) }
