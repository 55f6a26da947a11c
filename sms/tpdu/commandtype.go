package tpdu

import "github.com/smslab/smslab/internal/codec/codename"

// CommandType is TP-CT, the operation of an SMS-COMMAND (TS 23.040 9.2.3.19).
type CommandType uint8

// The command types. 0xE0 to 0xFF are for a service centre's own use.
const (
	CommandEnquiry      CommandType = 0
	CommandCancelReport CommandType = 1
	CommandDelete       CommandType = 2
	CommandEnableReport CommandType = 3
)

var commandNames = codename.Table[CommandType]{
	CommandEnquiry:      "enquiry",
	CommandCancelReport: "cancel-status-report",
	CommandDelete:       "delete",
	CommandEnableReport: "enable-status-report",
}

// String is the name of c, or else its number.
func (c CommandType) String() string { return commandNames.Name(c) }

// MarshalText writes c as String does.
func (c CommandType) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads a name or a number.
func (c *CommandType) UnmarshalText(text []byte) error { return commandNames.ParseAs(c, "TP-CT", text) }
