package lab

import (
	"encoding/json"
	"maps"
	"net"
)

// calls lists, for each role, the roles to which it opens an M3UA association.
var calls = map[Role][]Role{
	VMSC: {IWMSC, HLR},
	GMSC: {HLR, VMSC},
	HLR:  {IWMSC},
}

// Peers names the elements to which an element connects.
func (c *Config) Peers(name string) []string {
	if roles := calls[c.Elements[name].Role]; roles != nil {
		return c.Names(roles...)
	}
	return nil
}

// UseFreePorts makes our own elements listen wherever there is room, so that labs can run side by side.
func (c *Config) UseFreePorts() {
	for _, name := range c.Own() {
		e := c.Elements[name]
		e.Control = anyPort(e.Control)
		if e.Role.Signalling() {
			e.Listen = anyPort(e.Listen)
		}
	}
}

func anyPort(address string) string {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		host = "127.0.0.1"
	}
	return net.JoinHostPort(host, "0")
}

// TakeAddresses copies the transport and the addresses of a lab that runs.
func (c *Config) TakeAddresses(running *Config) {
	c.Transport = running.Transport
	for name, e := range c.Elements {
		if r := running.Elements[name]; r != nil {
			e.Listen, e.Control = r.Listen, r.Control
		}
	}
}

// Wiring is equal for two labs if one becomes the other by a reset, with no element
// restarted and no link touched.
func (c *Config) Wiring() string {
	wired := Config{Transport: c.Transport, Elements: map[string]*Element{}}
	for name, e := range c.Elements {
		wired.Elements[name] = &Element{Role: e.Role, External: e.External, PointCode: e.PointCode, Listen: e.Listen, Control: e.Control}
	}
	text, _ := json.Marshal(wired) // as in Clone, it cannot fail
	return string(text)
}

// Gateway names the GMSC or IWMSC that a service centre uses, if smslab plays both.
func (c *Config) Gateway(sc string, role Role) string {
	gateway := c.First(role)
	if gateway == "" || c.Elements[gateway].External || c.Elements[sc].External {
		return ""
	}
	return gateway
}

// RelayPeers names the gateways of a service centre, or the service centres of a gateway.
func (c *Config) RelayPeers(name string) (peers []string) {
	for _, sc := range c.Names(SMSC) {
		for _, role := range []Role{GMSC, IWMSC} {
			switch gateway := c.Gateway(sc, role); {
			case name == sc && gateway != "":
				peers = append(peers, gateway)
			case name == gateway:
				peers = append(peers, sc)
			}
		}
	}
	return peers
}

// SameElements tells whether two labs have the same elements in the same roles.
func (c *Config) SameElements(other *Config) bool {
	return maps.EqualFunc(c.Elements, other.Elements, func(a, b *Element) bool {
		return a.Role == b.Role && a.PointCode == b.PointCode
	})
}
