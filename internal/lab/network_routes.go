package lab

import (
	"slices"

	"github.com/smslab/smslab/sigtran/mtp3"
)

// Numbering plans of global titles (Q.713 3.4.2.3.3).
const (
	PlanE212 uint8 = 6
	PlanE214 uint8 = 7
)

// TypeIMSI is the translation type of an IMSI in an ANSI network (TS 29.002 6.1.3.1).
const TypeIMSI uint8 = 9

// linksOfNetworks joins each element to the STPs of its network, and each network to those before
// it. A box at a network's border stands between its STPs and all other networks.
func (c *Config) linksOfNetworks(add func(Link)) {
	networks := c.NetworkNames()
	for i, network := range networks {
		stps := c.NamesIn(network, STP)
		for _, name := range c.NamesIn(network) {
			role := c.Elements[name].Role
			for _, stp := range stps {
				if role.Description().Border {
					add(Link{From: name, To: stp})
				} else if role.Signalling() && !role.Relays() {
					add(c.linkBetween(name, stp))
				}
			}
		}
		for _, earlier := range networks[:i] {
			for _, from := range c.border(network) {
				for _, to := range c.border(earlier) {
					add(c.linkBetween(from, to))
				}
			}
		}
	}
}

// border lists the elements to which other networks are linked.
func (c *Config) border(network string) []string {
	boxes := slices.DeleteFunc(c.NamesIn(network), func(name string) bool { return !c.Elements[name].Role.Description().Border })
	if len(boxes) > 0 {
		return boxes
	}
	return c.NamesIn(network, STP)
}

// routesOfNetworks is RoutesAt in a lab with several networks. Only STPs translate, and they send
// what is another network's to its STP. So a box between them needs no title of its own.
func (c *Config) routesOfNetworks(name string) []Route {
	own := c.NetworkOf(name)
	if c.Elements[name].Role != STP {
		return c.routesTowards(name, c.FirstIn(own, STP))
	}
	stps := map[string]string{}
	for network := range c.Networks {
		stps[network] = c.FirstIn(network, STP)
	}
	towards := func(network, element string) string {
		if network == own {
			return element
		}
		return stps[network]
	}
	routes, titles := c.ownRoutes(name), c.titles()
	for _, to := range c.Names() {
		for _, title := range titles(to) {
			if c.Elements[to].Role.Signalling() {
				routes = append(routes, Route{Prefix: Prefix(title), To: towards(c.NetworkOf(to), to)})
			}
		}
	}
	hlr := c.FirstIn(own, HLR)
	routes = append(routes, c.sliceRoutes(c.ownRoutes(name), own, hlr)...)
	for _, s := range c.Subscribers {
		if s.HLR != "" && s.HLR != hlr && c.NetworkOf(s.HLR) == own {
			routes = append(routes, Route{Prefix: Prefix(s.MSISDN), To: s.HLR})
			title := c.Networks[own].HLRTitle(s.IMSI.Digits, c.Variant).GlobalTitle
			routes = append(routes, Route{Prefix: Prefix{title.Digits}, NumberingPlan: &title.NumberingPlan, To: s.HLR})
		}
	}
	for _, network := range c.NetworkNames() {
		routes = append(routes, c.Networks[network].routes(c.Variant, towards(network, hlr))...)
	}
	routes = append(routes, Route{To: towards(c.HomeNetwork(), hlr)})
	return slices.DeleteFunc(routes, func(r Route) bool { return r.To == "" }) // a network may have no HLR
}

// routes send the network's MSISDNs, IMSIs and E.214 global titles to an element (TS 29.002 6.1.3.3).
func (n *Network) routes(variant mtp3.Variant, to string) []Route {
	routes := []Route{
		{Prefix: Prefix{n.MobileTitle()}, NumberingPlan: new(PlanE214), To: to},
		{Prefix: Prefix{n.PLMN()}, NumberingPlan: new(PlanE212), To: to},
	}
	if variant == mtp3.ANSI { // where a title may have no numbering plan
		routes = append(routes, Route{Prefix: Prefix{n.PLMN()}, TranslationType: new(TypeIMSI), To: to})
	}
	for _, r := range n.Ranges {
		routes = append(routes, Route{Prefix: r, To: to})
	}
	return routes
}
