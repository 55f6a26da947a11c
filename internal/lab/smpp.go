package lab

import (
	"strings"
)

// SMPPSettings are the keys of an SMSC's SMPP side.
type SMPPSettings struct {
	SMPP string `json:"smpp,omitzero"` // HOST:PORT, or None
}

// SMPPListen returns where one of our elements listens for SMPP: an address, None, or nothing
// for a free port. The default lab's SMSC has SMPP's own port, unless it is to take free ones.
func (c *Config) SMPPListen(name string) string {
	switch e := c.Elements[name]; {
	case !e.Role.Uses(KeySMPP):
		return None
	case e.SMPP == "" && name == string(SMSC) && e.Control != "" && !strings.HasSuffix(e.Control, ":0"):
		return "127.0.0.1:2775"
	default:
		return e.SMPP
	}
}

func (s SMPPSettings) check(*Config, *Element) (key string, err error) {
	return "smpp", checkAddress(s.SMPP, None)
}
