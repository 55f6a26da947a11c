package lab

import (
	"encoding/json"
	"maps"
	"net"
)

const freePort = "127.0.0.1:0"

// UseFreePorts moves our elements off the default ports, so that labs can run side by
// side. An address that the user chose stays, and so does one that the user's system connects to.
func (c *Config) UseFreePorts() {
	defaults := Default().Elements
	reached, cbspReached := c.reachedFromOutside(c.AllLinks()), c.reachedFromOutside(c.CBSPLinks())
	for _, name := range c.Own() {
		e, usual := c.Elements[name], defaults[name]
		if usual == nil {
			usual = &Element{}
		}
		if e.Control == usual.Control || e.Role.Broadcast() && e.Control == optionalControl(e.Role) {
			e.Control = freePort
		}
		if e.CBSP == "" && c.CBSPListen(name) != None && !cbspReached[name] {
			e.CBSP = freePort
		}
		if e.Role.Uses(KeySMPP) && e.SMPP == "" {
			e.SMPP = freePort
		}
		if e.Role.Signalling() && e.Listen == usual.Listen && !reached[name] {
			e.Listen = freePort
		}
	}
}

// FixedAddress finds an element of ours that keeps a port of its own after UseFreePorts, so that
// the lab cannot run twice at once. The name is empty if there is none.
func (c *Config) FixedAddress() (name, address string) {
	fixed := func(address string) bool {
		_, port, err := net.SplitHostPort(address)
		return err == nil && port != "" && port != "0"
	}
	free := *c
	free.Elements = make(map[string]*Element, len(c.Elements))
	for name, e := range c.Elements {
		free.Elements[name] = new(*e)
	}
	free.UseFreePorts()
	for _, name := range free.Own() {
		e := free.Elements[name]
		for _, address := range []string{e.Listen, e.Control, e.Relay, e.SMPP, e.CBSP} {
			if fixed(address) {
				return name, address
			}
		}
	}
	for _, l := range c.Links {
		if fixed(l.Local) {
			return l.From, l.Local
		}
	}
	return "", ""
}

func (c *Config) reachedFromOutside(links []Link) map[string]bool {
	reached := map[string]bool{}
	for _, l := range links {
		reached[l.To] = reached[l.To] || c.Elements[l.From].External
	}
	return reached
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
		ends := Element{Role: e.Role, External: e.External, PointCode: e.PointCode, Listen: e.Listen, Control: e.Control, Relay: e.Relay, M3UA: c.M3UAOf(name)}
		elements[name] = wire{ends, c.RelayPeers(name), e.SMPP, e.CBSP}
	}
	text, _ := json.Marshal([]any{c.Transport, c.Variant, c.Connections(), elements, c.SubscribersCSV}) // no value here can fail
	return string(text)
}

// SameElements tells whether two labs have the same elements in the same roles, and
// read the same file.
func (c *Config) SameElements(other *Config) bool {
	return c.SubscribersCSV == other.SubscribersCSV && maps.EqualFunc(c.Elements, other.Elements, func(a, b *Element) bool {
		return a.Role == b.Role && a.PointCode == b.PointCode
	})
}
