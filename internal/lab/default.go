package lab

import (
	"cmp"
	"maps"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/transport"
)

// Default is the lab that every binary runs with no file and no flag. Its numbers
// are reserved for fiction (Ofcom's 07700 900xxx) and for tests (PLMN 001 01).
func Default() *Config {
	subscriber := func(n string) *Subscriber {
		return &Subscriber{MSISDN: MustNumber("447700900" + n), IMSI: IMSI{bcd.MustParse("001010000000" + n)}}
	}
	c := &Config{
		Transport: transport.Auto, NetworkIndicator: NetworkIndicator(mtp3.National), Elements: map[string]*Element{},
		Subscribers: map[string]*Subscriber{"a": subscriber("101"), "b": subscriber("102"), "c": subscriber("103")},
	}
	for _, r := range registry {
		if r.InDefaultLab {
			c.Elements[string(r.Role)] = new(r.Usual)
		}
	}
	return c
}

// MustNumber is for the numbers in a description. It panics if digits are none.
func MustNumber(digits string) Number { return Number{bcd.MustParse(digits)} }

// isOptional tells whether the default lab leaves a role out, and it can join one by itself.
func (d *Description) isOptional() bool { return !d.InDefaultLab && d.Usual.Control != "" }

// optionalControl is the usual control address of an optional role, or nothing.
func optionalControl(role Role) string {
	if d := role.Description(); d.isOptional() {
		return d.Usual.Control
	}
	return ""
}

// AddDefault puts the usual element of an optional role beside a lab that was made without
// one. The others do not know of it, so it connects to them.
func (c *Config) AddDefault(role Role) {
	d, name := role.Description(), string(role)
	if !d.isOptional() || c.First(role) != "" || c.Elements[name] != nil {
		return
	}
	if d.M3UA {
		peers := c.peersOfNewcomer(d)
		c.Links = c.AllLinks()
		for _, peer := range peers {
			if c.Elements[peer].listens() {
				// Our nodes learn the point code of one that never speaks first only by registration.
				register := !d.Relays && role.calls() == nil && !c.Elements[peer].External
				c.Links = append(c.Links, Link{From: name, To: peer, Register: register})
			}
		}
	}
	c.Elements[name] = new(d.Usual)
	for _, companion := range d.Companions {
		c.AddDefault(companion)
	}
}

func (c *Config) peersOfNewcomer(d *Description) []string {
	switch neighbours := slices.Concat(d.Calls, d.CalledBy); {
	case d.Relays:
		return c.Names()
	case c.First(STP) != "":
		return c.Names(STP)
	case len(neighbours) > 0:
		return c.Names(neighbours...)
	}
	return nil
}

// Newcomers lists the usual elements that a role would send to if they added themselves to c.
// One cannot if c has its role, routes titles in its own way, or has given its numbers away.
func (c *Config) Newcomers(role Role) (all []Element) {
	for _, called := range role.calls() {
		d := called.Description()
		taken := func(e *Element) bool {
			return e.Role == called || e.GT == d.Usual.GT || e.PointCode == d.Usual.PointCode
		}
		if d.isOptional() && len(c.Routes) == 0 && !slices.ContainsFunc(slices.Collect(maps.Values(c.Elements)), taken) {
			all = append(all, d.Usual)
		}
	}
	return all
}

// giveUsualNumbers completes the first element of each role that takes them, in each network.
func (c *Config) giveUsualNumbers() {
	networks := slices.Collect(maps.Keys(c.Networks))
	if networks == nil {
		networks = []string{""}
	}
	for _, r := range registry {
		if !r.TakesUsualNumbers {
			continue
		}
		for _, network := range networks {
			if e := c.Elements[c.FirstIn(network, r.Role)]; e != nil && (!e.External || r.Border) {
				gt, pointCode := c.Networks[network].usual(r.Role)
				e.GT, e.PointCode = cmp.Or(e.GT, gt), cmp.Or(e.PointCode, pointCode)
			}
		}
	}
}
