package lab

import (
	"fmt"
	"slices"

	gsmmap "github.com/smslab/smslab/map"
)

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
	for _, key := range e.emptyKeys {
		warnings = append(warnings, fmt.Sprintf("element %s: the role %s does not use %s: remove it", name, e.Role, key))
	}
	return warnings
}

// anyNumberWarnings tells why any_number can do nothing, if that is so.
func (c *Config) anyNumberWarnings() (warnings []string) {
	if !c.AnyNumber {
		return nil
	}
	for _, role := range []Role{HLR, VMSC} {
		if e := c.Elements[c.First(role)]; e == nil || e.External {
			warnings = append(warnings, fmt.Sprintf("any_number makes no subscribers, since smslab does not play the %s: provision the numbers yourself", role))
		}
	}
	return warnings
}
