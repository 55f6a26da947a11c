package lab

import (
	"cmp"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

// DiallingPlan is that of an element's network.
func (c *Config) DiallingPlan(element string) network.DiallingPlan {
	n := c.Networks[c.NetworkOf(element)]
	if n == nil && c.AnyNumber { // so that 0049... and +49... become one subscriber
		return network.DiallingPlan{InternationalPrefix: exitCode}
	}
	if n == nil {
		return network.DiallingPlan{}
	}
	return network.DiallingPlan{CountryCode: n.CountryCode, TrunkPrefix: n.TrunkPrefix, InternationalPrefix: n.InternationalPrefix}
}

// Whereabouts tells from their titles where nodes are, for an element's network. A title that no
// network has goes by its country code.
func (c *Config) Whereabouts(element string) func(title bcd.Digits) network.Whereabouts {
	own := c.NetworkOf(element)
	if own == "" {
		return nil
	}
	networks := map[bcd.Digits]string{}
	for _, name := range c.Names(VMSC, SGSN) {
		networks[c.Elements[name].GT.Digits] = c.NetworkOf(name)
	}
	return func(title bcd.Digits) network.Whereabouts {
		in := cmp.Or(networks[title], c.RangeHolder(title))
		switch country := c.Networks[own].CountryCode; {
		case in == own, in == "" && title.HasPrefix(country):
			return network.AtHome
		case in != "" && c.Networks[in].CountryCode == country:
			return network.InHomeCountry
		}
		return network.Abroad
	}
}

// HLRTitle is how a VLR of another network reaches the HLR that has an IMSI of n: by an E.214 global title,
// or in an ANSI network by the IMSI itself (TS 29.002 6.1.3.3.2).
func (n *Network) HLRTitle(imsi bcd.Digits, variant mtp3.Variant) sccp.Address {
	const most = 15
	digits, plan := imsi, PlanE212
	if variant != mtp3.ANSI {
		text := n.MobileTitle().String() + strings.TrimPrefix(imsi.String(), n.PLMN().String())
		digits, plan = bcd.MustParse(text[:min(len(text), most)]), PlanE214
	}
	address := sccp.E164(digits, sccp.HLR)
	address.GlobalTitle.NumberingPlan = plan
	return address
}
