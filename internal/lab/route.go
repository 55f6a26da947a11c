package lab

import (
	"cmp"
	"errors"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

// Route sends the global titles that start with a prefix to an element. A rule that names a
// translation type, numbering plan or nature of address takes only such titles, and comes
// before those that name fewer; then the longest prefix wins.
type Route struct {
	Prefix          Prefix `json:"prefix"`
	TranslationType *uint8 `json:"translation_type,omitzero"`
	NumberingPlan   *uint8 `json:"numbering_plan,omitzero"`
	NatureOfAddress *uint8 `json:"nature_of_address,omitzero"`
	To              string `json:"to"`
	SSN             uint8  `json:"ssn,omitzero"`          // for an address that has none
	RouteOnSSN      bool   `json:"route_on_ssn,omitzero"` // for a peer that translates nothing

	At     string       `json:"at,omitzero"`     // the only element that has the rule
	Change *TitleChange `json:"change,omitzero"` // of the called global title
	// Share take the load together with To. Backup are tried in order while none of those is available.
	Share  []string `json:"share,omitzero"`
	Backup []string `json:"backup,omitzero"`
}

// Titles lists the global titles that lead to an element: its own, and for an IWMSC the
// addresses of its service smscs.
func (c *Config) Titles(name string) []Number { return c.titles()(name) }

// titles returns Titles for many calls.
func (c *Config) titles() func(name string) []Number {
	type node struct {
		role      Role
		pointCode mtp3.PointCode
		gt        Number
	}
	smscs := map[node][]Number{}
	for _, sc := range c.Names(SMSC) {
		if gateway := c.Elements[c.gatewayOf(sc, IWMSC)]; gateway != nil {
			at := node{gateway.Role, gateway.PointCode, gateway.GT}
			smscs[at] = append(smscs[at], c.Elements[sc].GT)
		}
	}
	return func(name string) (titles []Number) {
		e := c.Elements[name]
		if !e.GT.IsZero() {
			titles = append(titles, e.GT)
		}
		return append(titles, smscs[node{e.Role, e.PointCode, e.GT}]...)
	}
}

// RoutesAt returns the rules by which an element translates global titles: the lab's own,
// each element's titles, and for any other number a subscriber's HLR (TS 29.002 6.1.3.3).
// Next to an STP that translates, one rule leaves it all to that.
func (c *Config) RoutesAt(name string) []Route {
	if c.Interworks() {
		return c.routesOfNetworks(name)
	}
	for _, l := range c.AllLinks() {
		if stp := l.Other(name); stp != "" && c.Elements[stp].Translate && !c.Elements[name].Role.Relays() {
			return c.routesTowards(name, stp)
		}
	}
	routes, titles := c.ownRoutes(name), c.titles()
	for _, to := range c.Names() {
		if c.Elements[to].Role.Signalling() {
			for _, title := range titles(to) {
				routes = append(routes, Route{Prefix: Prefix(title), To: to})
			}
		}
	}
	hlr := c.First(HLR)
	routes = append(routes, c.sliceRoutes(c.ownRoutes(name), c.HomeNetwork(), hlr)...)
	for _, s := range c.Subscribers {
		if home := cmp.Or(s.HLR, hlr); home != hlr {
			routes = append(routes, Route{Prefix: Prefix(s.MSISDN), To: home})
		}
	}
	if hlr != "" {
		routes = append(routes, Route{To: hlr})
	}
	return routes
}

// ownRoutes are those of the lab's rules that an element has.
func (c *Config) ownRoutes(name string) []Route {
	return slices.DeleteFunc(slices.Clone(c.Routes), func(r Route) bool { return r.At != "" && r.At != name })
}

// routesTowards leaves all to an STP, but for the rules that name the element.
func (c *Config) routesTowards(name, stp string) []Route {
	named := slices.DeleteFunc(slices.Clone(c.Routes), func(r Route) bool { return r.At != name })
	return append(named, Route{To: stp})
}

func (c *Config) checkRoutes(file *yamlx.Node) error {
	for i, r := range c.Routes {
		if err := c.checkRoute(r); err != nil {
			return itemError(file, "routes", i, err)
		}
	}
	return nil
}

var errRouteEnd = errors.New("a route leads to an element with a point code, like {prefix: 4477, to: hlr}")

func (c *Config) checkRoute(r Route) error {
	for _, name := range slices.Concat([]string{r.To}, r.Share, r.Backup) {
		err := c.checkName(name)
		if err != nil {
			return err
		}
		if name == "" || !c.Elements[name].Role.Signalling() {
			return errRouteEnd
		}
	}
	selectors := TitleKind{NumberingPlan: r.NumberingPlan, NatureOfAddress: r.NatureOfAddress}
	return cmp.Or(c.checkName(r.At), selectors.Check(), r.Change.check())
}

// SCCP is the rule as that layer takes it.
func (r Route) SCCP(c *Config) sccp.Route {
	rule := sccp.Route{
		Prefix: r.Prefix.Digits, TranslationType: r.TranslationType, NumberingPlan: r.NumberingPlan, NatureOfAddress: r.NatureOfAddress,
		DPC: c.Elements[r.To].PointCode, SSN: sccp.SSN(r.SSN), RouteOnSSN: r.RouteOnSSN,
	}
	if change := r.Change; change != nil {
		rule.Change = &sccp.Change{
			Strip: int(change.Strip), Prepend: bcd.Digits(change.Prepend),
			TranslationType: change.TranslationType, NumberingPlan: change.NumberingPlan, NatureOfAddress: change.NatureOfAddress,
		}
	}
	if len(r.Share)+len(r.Backup) > 0 {
		rule.Others = &sccp.Others{Shared: c.pointCodes(r.Share), Backups: c.pointCodes(r.Backup)}
	}
	return rule
}

func (c *Config) pointCodes(names []string) (codes []mtp3.PointCode) {
	for _, name := range names {
		codes = append(codes, c.Elements[name].PointCode)
	}
	return codes
}
