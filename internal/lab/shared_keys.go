package lab

import (
	"fmt"
	"slices"

	gsmmap "github.com/smslab/smslab/map"
)

// SharedKey is a key of an element that the frame reads, since it shapes the links or the
// cells, but that only some roles have a use for.
type SharedKey string

// The shared keys.
const (
	KeyTranslate    SharedKey = "translate"
	KeyRelay        SharedKey = "relay"
	KeyGMSC         SharedKey = "gmsc"
	KeyIWMSC        SharedKey = "iwmsc"
	KeySMPP         SharedKey = "smpp"
	KeyCBSP         SharedKey = "cbsp"
	KeyPeriodCoding SharedKey = "period_coding"
	KeyCBC          SharedKey = "cbc"
	KeyCells        SharedKey = "cells"
)

func checkSharedKeys(_ *Config, e *Element) (key string, err error) {
	for _, k := range []struct {
		key SharedKey
		set bool
	}{
		{KeyTranslate, e.Translate}, {KeyGMSC, e.GMSC != ""}, {KeyIWMSC, e.IWMSC != ""}, {KeySMPP, e.SMPP != ""},
		{KeyCBSP, e.CBSP != ""}, {KeyPeriodCoding, e.PeriodCoding != ""}, {KeyCBC, e.CBC != ""}, {KeyCells, e.Cells != nil},
	} {
		if k.set && !e.Role.Uses(k.key) {
			return string(k.key), misplaced(string(k.key), RolesThat(func(d *Description) bool { return d.Role.Uses(k.key) }))
		}
	}
	return "", nil
}

// unusedKeys lists the keys of an element that change nothing. Releases have accepted them,
// so they get a warning and no error.
func unusedKeys(name string, e *Element) (warnings []string) {
	forwards := func(operations []*gsmmap.Operation) bool {
		return slices.Contains(operations, gsmmap.MOForwardSM.Operation) || slices.Contains(operations, gsmmap.MTForwardSM.Operation)
	}
	speaksM3UA := func(d *Description) bool { return d.M3UA }
	speaksMAP := func(d *Description) bool { return len(d.Serves)+len(d.Sends) > 0 }
	takesMessages := func(d *Description) bool { return forwards(d.Serves) }
	for _, k := range []struct {
		key  string
		set  bool
		uses func(*Description) bool
	}{
		{"gt", !e.GT.IsZero(), func(d *Description) bool { return d.NeedsGT || d.M3UA }},
		{"point_code", e.PointCode != 0, speaksM3UA},
		{"listen", e.Listen != "" && e.Listen != None, speaksM3UA},
		{"m3ua", e.M3UA != M3UA{}, speaksM3UA},
		{"ludt", e.LUDT, speaksM3UA},
		{"relay", e.Relay != "", func(d *Description) bool { return d.Role.Uses(KeyRelay) }},
		{"map_version", e.MAPVersion != 0, speaksMAP},
		{"handshake", e.Handshake != "", func(d *Description) bool { return forwards(d.Sends) }},
		{"demand_handshake", e.DemandHandshake, takesMessages},
		{"network_digits", e.NetworkDigits != 0, takesMessages},
	} {
		if k.set && !k.uses(e.Role.Description()) {
			warnings = append(warnings, fmt.Sprintf("element %s: the role %s does not use %s: remove it, or move it to a %s", name, e.Role, k.key, joinRoles(RolesThat(k.uses))))
		}
	}
	for _, key := range e.idleKeys {
		warnings = append(warnings, fmt.Sprintf("element %s: the role %s does not use %s: remove it", name, e.Role, key))
	}
	return warnings
}

// Warnings lists what is allowed in c, but cannot be what its author meant.
func (c *Config) Warnings() (warnings []string) {
	for _, name := range c.Names() {
		warnings = append(warnings, unusedKeys(name, c.Elements[name])...)
	}
	for _, gap := range c.NoWays() {
		warnings = append(warnings, gap.String())
	}
	return append(warnings, c.anyNumberWarnings()...)
}
