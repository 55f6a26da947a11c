package lab

import (
	"encoding/json"
	"maps"
	"slices"
)

const freePort = "127.0.0.1:0"

// UseFreePorts moves our elements off the default ports, so that labs can run side by
// side. An address that the user chose stays, and so does one that the user's system dials.
func (c *Config) UseFreePorts() {
	defaults, links := Default().Elements, c.AllLinks()
	for _, name := range c.Own() {
		e, usual := c.Elements[name], defaults[name]
		if usual == nil {
			usual = &Element{}
		}
		if e.Control == usual.Control {
			e.Control = freePort
		}
		if e.Role.Broadcast() && e.Control == optionalControl(e.Role) {
			e.Control = freePort
		}
		if e.CBSP == "" && c.CBSPListen(name) != None && !slices.ContainsFunc(c.CBSPLinks(), func(l Link) bool { return l.To == name && c.Elements[l.From].External }) {
			e.CBSP = freePort
		}
		if e.Role.Uses(KeySMPP) && e.SMPP == "" {
			e.SMPP = freePort
		}
		dialled := slices.ContainsFunc(links, func(l Link) bool { return l.To == name && c.Elements[l.From].External })
		if e.Role.Signalling() && e.Listen == usual.Listen && !dialled {
			e.Listen = freePort
		}
	}
}

// TakeAddresses copies the transport and the addresses of a lab that runs.
func (c *Config) TakeAddresses(running *Config) {
	c.Transport = running.Transport
	for name, e := range c.Elements {
		if r := running.Elements[name]; r != nil {
			e.Listen, e.Control, e.SMPP, e.CBSP = r.Listen, r.Control, r.SMPP, r.CBSP
		}
	}
}

// Wiring is equal for two labs if one becomes the other by a reset, with no element
// restarted and no link touched.
func (c *Config) Wiring() string {
	type wire struct {
		Element
		Relays []string
		SMPP   string
		CBSP   string
	}
	elements := map[string]wire{}
	for name, e := range c.Elements {
		elements[name] = wire{Element{Role: e.Role, External: e.External, PointCode: e.PointCode, Listen: e.Listen, Control: e.Control, Relay: e.Relay}, c.RelayPeers(name), e.SMPP, e.CBSP}
	}
	text, _ := json.Marshal([]any{c.Transport, c.Variant, c.Connections(), elements, c.SubscribersCSV}) // as in Clone, it cannot fail
	return string(text)
}

// SameElements tells whether two labs have the same elements in the same roles, and
// read the same file.
func (c *Config) SameElements(other *Config) bool {
	return c.SubscribersCSV == other.SubscribersCSV && maps.EqualFunc(c.Elements, other.Elements, func(a, b *Element) bool {
		return a.Role == b.Role && a.PointCode == b.PointCode
	})
}
