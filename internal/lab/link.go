package lab

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Link is an M3UA association. From connects, and is the ASP. Traffic goes both ways.
type Link struct {
	From              string           `json:"from"`
	To                string           `json:"to"`
	Local             string           `json:"local,omitzero"` // the source address
	RoutingContext    *uint32          `json:"routing_context,omitzero"`
	NetworkAppearance *uint32          `json:"network_appearance,omitzero"`
	ASPIdentifier     *uint32          `json:"asp_identifier,omitzero"`
	TrafficMode       m3ua.TrafficMode `json:"traffic_mode,omitzero"`
	Exchange          Exchange         `json:"exchange,omitzero"`
	Register          bool             `json:"register,omitzero"` // ask for a routing context (RFC 4666 4.4)
	Standby           bool             `json:"standby,omitzero"`  // stay inactive until the server needs an ASP
	// MinActiveASPs is how many ASPs of From's application server must be active; below it, To asks the others.
	MinActiveASPs uint8 `json:"min_active_asps,omitzero"`
}

// Exchange is the IPSP model of RFC 4666 4.3.
type Exchange uint8

// The models.
const (
	SingleExchange Exchange = iota
	DoubleExchange
)

var exchangeNames = codename.Table[Exchange]{SingleExchange: "single", DoubleExchange: "double"}

// MarshalText writes single or double.
func (e Exchange) MarshalText() ([]byte, error) { return []byte(exchangeNames.Name(e)), nil }

// UnmarshalText reads single or double.
func (e *Exchange) UnmarshalText(text []byte) error { return ParseNamed(exchangeNames, e, text) }

// NetworkIndicator is that of the messages which our elements start.
type NetworkIndicator mtp3.NetworkIndicator

var indicatorNames = codename.Table[NetworkIndicator]{0: "international", 1: "international-spare", 2: "national", 3: "national-spare"}

// MarshalText writes n by its name.
func (n NetworkIndicator) MarshalText() ([]byte, error) { return []byte(indicatorNames.Name(n)), nil }

// UnmarshalText reads a name, or a number from 0 to 3.
func (n *NetworkIndicator) UnmarshalText(text []byte) error {
	return ParseNamed(indicatorNames, n, text)
}

// ParseNamed accepts a number only if it has a name.
func ParseNamed[T ~uint8](names codename.Table[T], into *T, text []byte) error {
	if err := names.Parse(into, text); err != nil {
		return err
	}
	if int(*into) >= len(names) {
		return fmt.Errorf("%s is too large: the last is %d, %s", text, len(names)-1, names.Name(T(len(names)-1)))
	}
	return nil
}

func (e *Element) listens() bool {
	return e.Role.Signalling() && e.Listen != None && (e.Listen != "" || !e.External)
}

// AllLinks returns the lab's links. Unless it lists them, every element connects to each STP,
// or with none the elements that its role talks to.
func (c *Config) AllLinks() []Link {
	if c.Links != nil {
		return c.Links
	}
	var links []Link
	linked := map[[2]system]bool{}
	add := func(link Link) {
		ends := [2]system{c.systemOf(link.From), c.systemOf(link.To)}
		if (!c.Elements[link.From].External || !c.Elements[link.To].External) && !linked[ends] {
			links = append(links, link)
			linked[ends] = true
		}
	}
	if c.Interworks() {
		c.linksOfNetworks(add)
		return links
	}
	peers := map[Role][]string{}
	for _, role := range Roles() {
		peers[role] = c.impliedPeers(role)
	}
	for _, name := range c.Names() {
		for _, peer := range peers[c.Elements[name].Role] {
			add(c.linkBetween(name, peer))
		}
	}
	return links
}

// linkBetween is the link from an element to its peer, or the other way round if that is better.
// We connect to the user's system if it listens, so that it need not know our ports.
func (c *Config) linkBetween(name, peer string) Link {
	from, to := c.Elements[name], c.Elements[peer]
	if !to.listens() || from.External && from.listens() && !from.Role.Description().Border {
		return Link{From: peer, To: name}
	}
	return Link{From: name, To: peer}
}

func (c *Config) impliedPeers(role Role) []string {
	switch {
	case role.Relays() || !role.Signalling():
		return nil
	case c.First(STP) != "":
		return c.Names(STP)
	case role.calls() != nil:
		return c.Names(role.calls()...)
	}
	return nil
}

// system is one of our elements, or an external system that may play several roles at one address.
type system struct {
	name, listen string
	pointCode    mtp3.PointCode
}

func (c *Config) systemOf(name string) system {
	switch e := c.Elements[name]; {
	case !e.External:
		return system{name: name}
	case e.listens():
		return system{listen: e.Listen}
	default:
		return system{listen: e.Listen, pointCode: e.PointCode}
	}
}

func (c *Config) oneSystem(a, b string) bool {
	x, y := c.Elements[a], c.Elements[b]
	return a == b || x.External && y.External && x.Listen == y.Listen && (x.listens() || x.PointCode == y.PointCode)
}

// Other names the far end of a link from one of its ends, or nothing from any other element.
func (l Link) Other(name string) string {
	switch name {
	case l.From:
		return l.To
	case l.To:
		return l.From
	}
	return ""
}

func (c *Config) checkLinks(file *yamlx.Node) error {
	for i, l := range c.AllLinks() {
		if err := c.checkLink(l); err != nil {
			return itemError(file, "links", i, err)
		}
	}
	return nil
}

var errLinkEnds = errors.New("a link has from and to, like {from: gmsc, to: hlr}")

func (c *Config) checkLink(l Link) error {
	if l.From == "" || l.To == "" {
		return errLinkEnds
	}
	if err := cmp.Or(c.checkName(l.From), c.checkName(l.To), checkAddress(l.Local, "")); err != nil {
		return err
	}
	switch from, to := c.Elements[l.From], c.Elements[l.To]; {
	case l.From == l.To:
		return fmt.Errorf("%s cannot be linked to itself", l.From)
	case from.Role.Broadcast() || to.Role.Broadcast():
		return errors.New("a CBC or a BSC has no M3UA: remove the link")
	case !from.Role.Signalling() || !to.Role.Signalling():
		return errors.New("an SMSC has no M3UA: link its gmsc and iwmsc instead")
	case !to.listens():
		return fmt.Errorf("%s cannot connect to %s, which has no address: set its key listen, or swap from and to", l.From, l.To)
	case l.Register && l.Exchange == DoubleExchange:
		return errors.New("register is for an ASP at a signalling gateway, and double exchange is for two IPSPs: remove one of them")
	case l.MinActiveASPs > 1 && (l.Register || l.TrafficMode == m3ua.Override):
		return errors.New("min_active_asps is for a configured application server in loadshare or broadcast mode: remove it, or remove register or override")
	case l.Register && l.RoutingContext != nil:
		return errors.New("register asks the peer for a routing context: remove either register or routing_context")
	}
	return nil
}
