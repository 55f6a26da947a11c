package tpdu

import "github.com/smslab/smslab/internal/codec/codename"

// FailureCause is TP-FCS, why a message was refused (TS 23.040 9.2.3.22).
type FailureCause uint8

// The failure causes. 0xE0 to 0xFE belong to applications.
const (
	FailureNoTelematics       FailureCause = 0x80
	FailureNoType0            FailureCause = 0x81
	FailureCannotReplace      FailureCause = 0x82
	FailurePID                FailureCause = 0x8F
	FailureAlphabet           FailureCause = 0x90
	FailureClass              FailureCause = 0x91
	FailureDCS                FailureCause = 0x9F
	FailureCommandNotActioned FailureCause = 0xA0
	FailureCommandUnsupported FailureCause = 0xA1
	FailureCommand            FailureCause = 0xAF
	FailureTPDUUnsupported    FailureCause = 0xB0
	FailureSCBusy             FailureCause = 0xC0
	FailureNoSubscription     FailureCause = 0xC1
	FailureSCSystem           FailureCause = 0xC2
	FailureInvalidAddress     FailureCause = 0xC3
	FailureDestinationBarred  FailureCause = 0xC4
	FailureDuplicate          FailureCause = 0xC5
	FailureVPFUnsupported     FailureCause = 0xC6
	FailureVPUnsupported      FailureCause = 0xC7
	FailureSIMFull            FailureCause = 0xD0
	FailureNoSIMStorage       FailureCause = 0xD1
	FailureErrorInMS          FailureCause = 0xD2
	FailureMemoryExceeded     FailureCause = 0xD3
	FailureToolkitBusy        FailureCause = 0xD4
	FailureSIMDownload        FailureCause = 0xD5
	FailureUnspecified        FailureCause = 0xFF
)

var failureNames = codename.Table[FailureCause]{
	FailureNoTelematics:       "telematic-interworking-not-supported",
	FailureNoType0:            "type-0-not-supported",
	FailureCannotReplace:      "cannot-replace",
	FailurePID:                "unspecified-pid-error",
	FailureAlphabet:           "alphabet-not-supported",
	FailureClass:              "class-not-supported",
	FailureDCS:                "unspecified-dcs-error",
	FailureCommandNotActioned: "command-cannot-be-actioned",
	FailureCommandUnsupported: "command-unsupported",
	FailureCommand:            "unspecified-command-error",
	FailureTPDUUnsupported:    "tpdu-not-supported",
	FailureSCBusy:             "sc-busy",
	FailureNoSubscription:     "no-sc-subscription",
	FailureSCSystem:           "sc-system-failure",
	FailureInvalidAddress:     "invalid-sme-address",
	FailureDestinationBarred:  "destination-sme-barred",
	FailureDuplicate:          "duplicate",
	FailureVPFUnsupported:     "vpf-not-supported",
	FailureVPUnsupported:      "vp-not-supported",
	FailureSIMFull:            "sim-storage-full",
	FailureNoSIMStorage:       "no-sim-storage",
	FailureErrorInMS:          "error-in-ms",
	FailureMemoryExceeded:     "memory-capacity-exceeded",
	FailureToolkitBusy:        "sim-toolkit-busy",
	FailureSIMDownload:        "sim-data-download-error",
	FailureUnspecified:        "unspecified",
}

// String is the name of c, or else its number.
func (c FailureCause) String() string { return failureNames.Name(c) }

// MarshalText writes c as String does.
func (c FailureCause) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name or a number.
func (c *FailureCause) UnmarshalText(text []byte) error {
	return failureNames.ParseAs(c, "TP-FCS", text)
}
