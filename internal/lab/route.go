package lab

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/yamlx"
)

// Route sends the global titles that start with a prefix to an element. The longest prefix wins.
type Route struct {
	Prefix     Prefix `json:"prefix"`
	To         string `json:"to"`
	SSN        uint8  `json:"ssn,omitzero"`          // for an address that has none
	RouteOnSSN bool   `json:"route_on_ssn,omitzero"` // for a peer that translates nothing
}

// Titles lists the global titles that lead to an element: its own, and for an IWMSC the
// addresses of its service centres.
func (c *Config) Titles(name string) (titles []Number) {
	if gt := c.Elements[name].GT; !gt.IsZero() {
		titles = append(titles, gt)
	}
	for _, sc := range c.Names(SMSC) {
		if c.SameNode(name, c.gatewayOf(sc, IWMSC)) {
			titles = append(titles, c.Elements[sc].GT)
		}
	}
	return titles
}

// RoutesAt returns the rules by which an element translates global titles: the lab's own,
// each element's titles, and for any other number a subscriber's HLR (TS 29.002 6.1.3.3).
// Next to an STP that translates, one rule leaves it all to that.
func (c *Config) RoutesAt(name string) []Route {
	for _, l := range c.AllLinks() {
		if stp := l.Other(name); stp != "" && c.Elements[stp].Translate && c.Elements[name].Role != STP {
			return []Route{{To: stp}}
		}
	}
	routes := slices.Clone(c.Routes)
	for _, to := range c.Names() {
		if c.Elements[to].Role.Signalling() {
			for _, title := range c.Titles(to) {
				routes = append(routes, Route{Prefix: Prefix(title), To: to})
			}
		}
	}
	hlr := c.First(HLR)
	for _, s := range c.Subscribers {
		if home := c.Home(s); home != hlr {
			routes = append(routes, Route{Prefix: Prefix(s.MSISDN), To: home})
		}
	}
	if hlr != "" {
		routes = append(routes, Route{To: hlr})
	}
	return routes
}

func (c *Config) checkRoutes(file *yamlx.Node) error {
	for i, r := range c.Routes {
		err := c.checkName(r.To)
		if err == nil && (r.To == "" || !c.Elements[r.To].Role.Signalling()) {
			err = errors.New("a route leads to an element with a point code, like {prefix: 4477, to: hlr}")
		}
		if err != nil {
			return itemError(file, "routes", i, err)
		}
	}
	return nil
}

func (c *Config) gatewayOf(sc string, role Role) string {
	if role == GMSC {
		return cmp.Or(c.Elements[sc].GMSC, c.First(GMSC))
	}
	return cmp.Or(c.Elements[sc].IWMSC, c.First(IWMSC))
}

// Gateway names the GMSC or IWMSC to which a service centre has a relay link, if it has one.
func (c *Config) Gateway(sc string, role Role) string {
	gateway := c.gatewayOf(sc, role)
	if gateway == "" || c.Elements[gateway].foreign() || c.Elements[sc].External {
		return ""
	}
	return gateway
}

// foreign tells whether a gateway has no relay link, which is smslab's own, to offer.
func (e *Element) foreign() bool { return e.External && e.Relay == "" }

// disownCentres makes a service centre external with its gateway: the two are one system.
func (c *Config) disownCentres() {
	for _, sc := range c.Names(SMSC) {
		for _, role := range []Role{GMSC, IWMSC} {
			if gateway := c.Elements[c.gatewayOf(sc, role)]; gateway != nil && gateway.foreign() {
				e := *c.Elements[sc]
				e.External = true
				c.Elements = maps.Clone(c.Elements)
				c.Elements[sc] = &e
			}
		}
	}
}

// RelayPeers names the gateways of a service centre, or the service centres of a gateway.
func (c *Config) RelayPeers(name string) (peers []string) {
	for _, sc := range c.Names(SMSC) {
		for _, gateway := range c.Names(GMSC, IWMSC) {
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
