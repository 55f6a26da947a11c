package lab

import (
	"cmp"
	"maps"
)

func (c *Config) gatewayOf(sc string, role Role) string {
	if role == GMSC {
		return cmp.Or(c.Elements[sc].GMSC, c.Beside(sc, GMSC))
	}
	return cmp.Or(c.Elements[sc].IWMSC, c.Beside(sc, IWMSC))
}

// Gateway names the GMSC or IWMSC to which an SMSC has a relay link, if it has one.
func (c *Config) Gateway(sc string, role Role) string {
	gateway := c.gatewayOf(sc, role)
	if gateway == "" || c.Elements[gateway].lacksRelay() || c.Elements[sc].External {
		return ""
	}
	return gateway
}

// lacksRelay tells whether a gateway has no relay link, which is smslab's own, to offer.
func (e *Element) lacksRelay() bool { return e.External && e.Relay == "" }

// markSMSCsExternal makes an SMSC external with its gateway: the two are one system.
func (c *Config) markSMSCsExternal() {
	c.Elements = maps.Clone(c.Elements)
	for _, sc := range c.Names(SMSC) {
		for _, role := range []Role{GMSC, IWMSC} {
			if gateway := c.Elements[c.gatewayOf(sc, role)]; gateway != nil && gateway.lacksRelay() {
				e := *c.Elements[sc]
				e.External = true
				c.Elements[sc] = &e
			}
		}
	}
}

// RelayPeers names the gateways of an SMSC, or the service smscs of a gateway.
func (c *Config) RelayPeers(name string) (peers []string) {
	if e := c.Elements[name]; e == nil || e.Role != SMSC && e.Role != GMSC && e.Role != IWMSC {
		return nil
	}
	gateways := c.Names(GMSC, IWMSC)
	for _, sc := range c.Names(SMSC) {
		for _, gateway := range gateways {
			if name != sc && name != gateway {
				continue
			}
			role := c.Elements[gateway].Role
			// An MO message may arrive at any ASP of the IWMSC.
			if used := c.Gateway(sc, role); gateway != used && (role == GMSC || !c.SameNode(gateway, used)) {
				continue
			}
			switch name {
			case sc:
				peers = append(peers, gateway)
			case gateway:
				peers = append(peers, sc)
			}
		}
	}
	return peers
}
