package lab

import (
	"cmp"
	"maps"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Network is one operator's PLMN. Elements and subscribers name theirs, or else are in the home network.
type Network struct {
	// Home marks the network of the default lab's elements and subscribers.
	Home        bool       `json:"home,omitzero"`
	MCC         bcd.Digits `json:"mcc"`
	MNC         bcd.Digits `json:"mnc"`
	CountryCode bcd.Digits `json:"country_code"`
	// NetworkCode stands for the MNC in an E.214 global title.
	NetworkCode         bcd.Digits `json:"network_code,omitzero"`
	TrunkPrefix         bcd.Digits `json:"trunk_prefix,omitzero"`
	InternationalPrefix bcd.Digits `json:"international_prefix,omitzero"`
	// Ranges are the first digits of the international numbers that it holds.
	Ranges []Prefix `json:"ranges"`
	// HomeRouting says which routing queries go to the network's SMS router, if it has one.
	HomeRouting HomeRouting `json:"home_routing,omitzero"`
	Portability
	// PointCodes is added to a role's usual point code, for the elements that it gets by default.
	PointCodes mtp3.PointCode `json:"point_codes,omitzero"`
	// Defaults names for a role the element that is meant where none is named.
	Defaults map[Role]string `json:"defaults,omitzero"`
}

// HomeRouting is the routing queries that an STP gives to the SMS router in place of the HLR.
type HomeRouting uint8

// The values of HomeRouting.
const (
	RouteForeign  HomeRouting = iota // those of other networks
	RouteAll                         // the network's own too
	RouteByNumber                    // those of other networks, unless they call the HLR's own title
	RouteNone
)

var homeRoutingNames = codename.Table[HomeRouting]{RouteForeign: "foreign", RouteAll: "all", RouteByNumber: "by-number", RouteNone: "none"}

// MarshalText writes h by its name.
func (h HomeRouting) MarshalText() ([]byte, error) { return []byte(homeRoutingNames.Name(h)), nil }

// UnmarshalText reads a name.
func (h *HomeRouting) UnmarshalText(text []byte) error { return ParseNamed(homeRoutingNames, h, text) }

// RouterOf names the SMS router of a network, if it has one that gets any query.
func (c *Config) RouterOf(network string) string {
	if n := c.Networks[network]; n != nil && n.HomeRouting == RouteNone {
		return ""
	}
	for _, role := range RolesThat(func(d *Description) bool { return d.TakesQueries }) {
		if name := c.FirstIn(network, role); name != "" {
			return name
		}
	}
	return ""
}

// PLMN is the first digits of the network's IMSIs.
func (n *Network) PLMN() bcd.Digits { return bcd.MustParse(n.MCC.String() + n.MNC.String()) }

// MobileTitle is the first digits of the network's E.214 global titles (TS 29.002 6.1.3.3.2).
func (n *Network) MobileTitle() bcd.Digits {
	return bcd.MustParse(n.CountryCode.String() + n.NetworkCode.String())
}

// NetworkNames lists the networks, the home network first.
func (c *Config) NetworkNames() []string {
	return slices.SortedFunc(maps.Keys(c.Networks), func(a, b string) int {
		x, y := c.Networks[a], c.Networks[b]
		switch {
		case x.Home && !y.Home:
			return -1
		case y.Home && !x.Home:
			return 1
		}
		return cmp.Or(cmp.Compare(x.PointCodes, y.PointCodes), cmp.Compare(a, b))
	})
}

// HomeNetwork is empty in a lab with no networks, as are the answers of the methods below.
func (c *Config) HomeNetwork() string {
	for name, n := range c.Networks {
		if n != nil && n.Home {
			return name
		}
	}
	return ""
}

// Interworks tells whether the lab has more than one network.
func (c *Config) Interworks() bool { return len(c.Networks) > 1 }

// NetworkOf names the network of an element.
func (c *Config) NetworkOf(element string) string {
	if e := c.Elements[element]; e != nil && e.Network != "" {
		return e.Network
	}
	return c.HomeNetwork()
}

// NetworkOfSubscriber names the network of the subscription: the one that is given, that of the
// subscriber's HLR, or that of the IMSI.
func (c *Config) NetworkOfSubscriber(s *Subscriber) string {
	switch {
	case s.Network != "":
		return s.Network
	case s.HLR != "":
		return c.NetworkOf(s.HLR)
	}
	return c.NetworkOfIMSI(s.IMSI.Digits)
}

// NetworkOfIMSI names the network that issued an IMSI. One that nobody issued is at home.
func (c *Config) NetworkOfIMSI(imsi bcd.Digits) string {
	for name, n := range c.Networks {
		if imsi.HasPrefix(n.MCC) && imsi.HasPrefix(n.PLMN()) {
			return name
		}
	}
	return c.HomeNetwork()
}

// RangeHolder names the network with the longest range that has a number, if any has it.
func (c *Config) RangeHolder(number bcd.Digits) (holder string) {
	longest := 0
	for name, n := range c.Networks {
		for _, r := range n.Ranges {
			if r.Len() > longest && number.HasPrefix(r.Digits) {
				holder, longest = name, r.Len()
			}
		}
	}
	return holder
}

// OperatorOf tells numbers of different networks apart. It is the holder of the range, or else the
// first digits, which cover a country code and a short network code.
func (c *Config) OperatorOf(number bcd.Digits) string {
	const digits = 5
	if holder := c.RangeHolder(number); holder != "" {
		return holder
	}
	return number.String()[:min(number.Len(), digits)]
}

// NamesIn is Names for one network.
func (c *Config) NamesIn(network string, roles ...Role) []string {
	return slices.DeleteFunc(c.Names(roles...), func(name string) bool { return c.NetworkOf(name) != network })
}

// FirstIn is First for one network.
func (c *Config) FirstIn(network string, role Role) string {
	n := c.Networks[network]
	if n == nil {
		return c.First(role)
	}
	candidates := []string{n.Defaults[role]}
	if n.Home {
		candidates = append(candidates, c.Defaults[role], string(role))
	}
	for _, name := range candidates {
		if e := c.Elements[name]; e != nil && e.Role == role && c.NetworkOf(name) == network {
			return name
		}
	}
	names := c.NamesIn(network, role)
	if len(names) == 0 {
		return ""
	}
	return names[0]
}

// Beside names the first element of a role in the network of another element.
func (c *Config) Beside(element string, role Role) string {
	return c.FirstIn(c.NetworkOf(element), role)
}
