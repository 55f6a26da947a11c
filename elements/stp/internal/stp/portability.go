package stp

import (
	"cmp"
	"fmt"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

const (
	portedTable = "ported"
	maxPorted   = 1 << 24
	maxHops     = 15
	// The translation type of an MSISDN in an ANSI network (TS 29.002 6.1.3.1).
	typeMSISDN = 14
	planE164   = 1
)

// Network is an operator, as the relay function for ported numbers knows it.
type Network struct {
	Name string
	// PointCode is where its numbers go: another network's STP, or the own HLR.
	PointCode   mtp3.PointCode
	CountryCode bcd.Digits
	// A global title for it is marked by RoutingPrefix in place of the country code, or else by TranslationType.
	RoutingPrefix   bcd.Digits
	TranslationType uint8
}

// Portability is the signalling relay function of TS 23.066 annex B, at the level of SCCP (B.4.1).
type Portability struct {
	Own      *Network
	Networks []*Network // the own one too
	// Indirect leaves other networks' numbers to the holder of their range.
	Indirect bool
	Holder   func(number bcd.Digits) string
	// HLRs has the own subscribers who are not at Own.PointCode.
	HLRs  map[bcd.Digits]mtp3.PointCode
	Store network.Store

	ported map[bcd.Digits]*Network
}

// Add notes the network that serves a number, from the lab.
func (p *Portability) Add(number bcd.Digits, to string) {
	if p.ported == nil {
		p.ported = map[bcd.Digits]*Network{}
	}
	for _, n := range p.Networks {
		if n.Name == to {
			p.ported[number] = n
		}
	}
}

// Port is Add for a change that is kept.
func (p *Portability) Port(number bcd.Digits, to string) error {
	if p.ported[number] == nil && len(p.ported) >= maxPorted {
		return fmt.Errorf("the limit of %d ported numbers is reached", len(p.ported))
	}
	p.Add(number, to)
	if p.Store != nil {
		p.Store.Put(portedTable, []byte(number.String()), []byte(to))
	}
	return nil
}

// Restore merges the stored changes into the lab's entries.
func (p *Portability) Restore() error {
	if p.Store == nil {
		return nil
	}
	return p.Store.Each(portedTable, func(key, value []byte) error {
		number, err := bcd.Parse(string(key))
		if err != nil {
			return fmt.Errorf("the stored ported number %.40q is damaged", key)
		}
		p.Add(number, string(value))
		return nil
	})
}

// Serving names the network that serves a number, as far as this one knows.
func (p *Portability) Serving(number bcd.Digits) string {
	if to := p.ported[number]; to != nil {
		return to.Name
	}
	return p.Holder(number)
}

// Relay returns the point code for a message whose global title is a ported number, and otherwise dpc.
func (p *Portability) Relay(m *sccp.Message, dpc mtp3.PointCode) mtp3.PointCode {
	called := &m.Called
	if called.SSN != sccp.HLR && called.SSN != 0 || called.GlobalTitle.NumberingPlan > planE164 {
		return dpc
	}
	marked := p.markOf(called)
	if marked != nil && marked != p.Own {
		return marked.PointCode
	}
	if marked != nil {
		p.Own.unmark(called)
	}
	to := p.lookUp(called.GlobalTitle.Digits, marked != nil)
	switch {
	case to == nil:
		return dpc
	case to == p.Own && marked == nil && p.Holder(called.GlobalTitle.Digits) == to.Name:
		return dpc
	case to == p.Own:
		return cmp.Or(p.HLRs[called.GlobalTitle.Digits], to.PointCode)
	case marked != nil:
		countHops(m)
	}
	if to.Name != p.Holder(called.GlobalTitle.Digits) {
		to.mark(called)
	}
	return to.PointCode
}

// lookUp returns nil where the rules' own result stands.
func (p *Portability) lookUp(number bcd.Digits, wasMarked bool) *Network {
	to := p.ported[number]
	if to == nil && !wasMarked {
		return nil
	}
	holder := p.Holder(number)
	if to != nil && (to == p.Own || holder == p.Own.Name || !p.Indirect && to.CountryCode == p.Own.CountryCode) {
		return to
	}
	for _, n := range p.Networks {
		if n.Name == holder {
			return n
		}
	}
	return nil
}

func (p *Portability) markOf(called *sccp.Address) *Network {
	g := &called.GlobalTitle
	for _, n := range p.Networks {
		if n.TranslationType != 0 && n.TranslationType == g.TranslationType || g.Digits.HasPrefix(n.RoutingPrefix) {
			return n
		}
	}
	return nil
}

func (n *Network) mark(called *sccp.Address) {
	if n.TranslationType != 0 {
		called.GlobalTitle.TranslationType = n.TranslationType
		return
	}
	_ = called.ReplaceDigits(n.CountryCode.Len(), n.RoutingPrefix) // an MSISDN leaves room for it
}

func (n *Network) unmark(called *sccp.Address) {
	g := &called.GlobalTitle
	switch {
	case g.Digits.HasPrefix(n.RoutingPrefix):
		_ = called.ReplaceDigits(n.RoutingPrefix.Len(), n.CountryCode) // it gets shorter
	case called.National:
		g.TranslationType = typeMSISDN
	default:
		g.TranslationType = 0
	}
}

// countHops is for a message that another network sent here in vain. The databases disagree, so
// it may go round, and a UDT has no hop counter to end that.
func countHops(m *sccp.Message) {
	if m.Type == sccp.UDT {
		m.Type, m.HopCounter = sccp.XUDT, maxHops
	}
}
