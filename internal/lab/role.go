package lab

import (
	"fmt"
	"slices"
)

// Role is the part that an element plays.
type Role string

// The roles to which subscribers and links refer.
const (
	VMSC  Role = "vmsc"
	SGSN  Role = "sgsn"
	IWMSC Role = "iwmsc"
	SMSC  Role = "smsc"
	GMSC  Role = "gmsc"
	HLR   Role = "hlr"
	STP   Role = "stp"
	CBC   Role = "cbc"
	BSC   Role = "bsc"
)

// UnmarshalText refuses a role that does not exist.
func (r *Role) UnmarshalText(text []byte) error {
	if Role(text).Module() == nil {
		return fmt.Errorf("unknown role %q: use one of %v", text, Roles())
	}
	*r = Role(text)
	return nil
}

// Binary names the program that plays the role.
func (r Role) Binary() string { return r.Description().Binary }

// Signalling tells whether the role has a point code and speaks M3UA.
func (r Role) Signalling() bool { return r.Description().M3UA }

// Relays tells whether the role is an STP.
func (r Role) Relays() bool { return r.Description().Relays }

// Broadcast tells whether the role is one of cell broadcast, which has no numbers and no SS7.
func (r Role) Broadcast() bool { return r.Uses(KeyCBSP) }

// Subsystems lists the SSNs of a role, first the one that it calls from.
func (r Role) Subsystems() []uint8 { return r.Description().Subsystems }

// Uses tells whether the role has a use for one of the frame's keys.
func (r Role) Uses(key SharedKey) bool { return slices.Contains(r.Description().Uses, key) }

// calls lists the roles to which this one opens an association in a lab with no STP.
func (r Role) calls() []Role {
	return RolesThat(func(d *Description) bool {
		return slices.Contains(r.Description().Calls, d.Role) || slices.Contains(d.CalledBy, r)
	})
}
