package lab

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Slices is the lab's ranges, cut so that each piece has one HLR and one VMSC among their replicas.
func (c *Config) Slices() []Range {
	if len(c.replicaSets()) == 0 {
		return c.Ranges
	}
	var all []Range
	for i := range c.Ranges {
		all = append(all, c.slicesOf(&c.Ranges[i])...)
	}
	return all
}

func (c *Config) slicesOf(r *Range) (pieces []Range) {
	homes, servers := c.Replicas(c.Home(&r.Subscriber)), c.Replicas(c.Serving(&r.Subscriber))
	if len(homes) == 1 && len(servers) == 1 {
		return []Range{*r}
	}
	for from := uint64(0); from < r.Count; {
		piece := *r
		piece.MSISDN.Digits, piece.IMSI.Digits = r.Numbers().At(from)
		home, homeEnd := shareAt(from, r.Count, homes)
		server, serverEnd := shareAt(from, r.Count, servers)
		piece.HLR, piece.At, piece.Count = home, server, min(homeEnd, serverEnd)-from
		pieces = append(pieces, piece)
		from += piece.Count
	}
	return pieces
}

// shareAt gives the replica that has one of count subscribers, and the index at which its share ends.
func shareAt(index, count uint64, replicas []string) (name string, end uint64) {
	n := uint64(len(replicas))
	i := index * n / count
	return replicas[i], ((i+1)*count + n - 1) / n
}

// replicatedHLRs gives the first replica for each replica of an HLR that has several.
func (c *Config) replicatedHLRs() map[string]string {
	firsts := map[string]string{}
	for name, further := range c.replicaSets() {
		if c.Elements[name].Role != HLR || len(further) == 0 {
			continue
		}
		for _, replica := range c.Replicas(name) {
			firsts[replica] = name
		}
	}
	return firsts
}

// sliceRoutes lead the MSISDNs and IMSIs of each slice to its HLR (TS 29.002 6.1.3.3), for an
// element that has the rules own, and sends all other numbers to the HLR usual.
func (c *Config) sliceRoutes(own []Route, network, usual string) (routes []Route) {
	firsts := c.replicatedHLRs()
	if len(firsts) == 0 {
		return nil
	}
	for _, piece := range c.Slices() {
		first := firsts[piece.HLR]
		if first == "" || piece.HLR == usual || c.NetworkOf(first) != network {
			continue
		}
		for _, r := range c.routesOfSlice(&piece, c.Networks[network]) {
			elsewhere := func(rule Route) bool { return rule.To != first && rule.covers(r) }
			if !slices.ContainsFunc(own, elsewhere) {
				routes = append(routes, r)
			}
		}
	}
	return routes
}

// routesOfSlice has E.214 global titles only with a network, which gives their first digits.
func (c *Config) routesOfSlice(piece *Range, n *Network) (routes []Route) {
	for _, prefix := range prefixesOf(piece.MSISDN.Digits, piece.Count) {
		routes = append(routes, Route{Prefix: prefix, To: piece.HLR})
	}
	for _, prefix := range prefixesOf(piece.IMSI.Digits, piece.Count) {
		routes = append(routes, Route{Prefix: prefix, NumberingPlan: new(PlanE212), To: piece.HLR})
		if c.Variant == mtp3.ANSI {
			routes = append(routes, Route{Prefix: prefix, TranslationType: new(TypeIMSI), To: piece.HLR})
		} else if n != nil && prefix.HasPrefix(n.PLMN()) {
			title := n.HLRTitle(prefix.Digits, c.Variant).GlobalTitle
			routes = append(routes, Route{Prefix: Prefix{title.Digits}, NumberingPlan: new(PlanE214), To: piece.HLR})
		}
	}
	return routes
}

// covers tells whether r takes every title that other does.
func (r Route) covers(other Route) bool {
	takes := func(own, others *uint8) bool { return own == nil || others != nil && *own == *others }
	return other.Prefix.HasPrefix(r.Prefix.Digits) && takes(r.TranslationType, other.TranslationType) &&
		takes(r.NumberingPlan, other.NumberingPlan) && takes(r.NatureOfAddress, other.NatureOfAddress)
}

// prefixesOf is the fewest prefixes that take count numbers from first, and no other of their length.
func prefixesOf(first bcd.Digits, count uint64) (prefixes []Prefix) {
	n, _ := first.Uint()
	for end := n + count; n < end; {
		block, digits := uint64(1), first.Len()
		for digits > 1 && n%(block*10) == 0 && n+block*10 <= end {
			block, digits = block*10, digits-1
		}
		prefixes = append(prefixes, Prefix{bcd.FromUint(n/block, digits)})
		n += block
	}
	return prefixes
}

// checkSlices refuses numbers that a slice's rules would take, since a prefix fits titles of any length.
func (c *Config) checkSlices(file *yamlx.Node) error {
	firsts := c.replicatedHLRs()
	if len(firsts) == 0 {
		return nil
	}
	byLength := map[int][]Range{}
	for _, r := range c.Ranges {
		byLength[r.MSISDN.Len()] = append(byLength[r.MSISDN.Len()], r)
	}
	for _, name := range c.SubscriberNames() {
		s := c.Subscribers[name]
		byLength[s.MSISDN.Len()] = append(byLength[s.MSISDN.Len()], Range{*s, 1})
	}
	for i := range c.Ranges {
		r := &c.Ranges[i]
		for _, length := range slices.Sorted(maps.Keys(byLength)) {
			others := byLength[length]
			if length == r.MSISDN.Len() || firsts[c.Home(&r.Subscriber)] == "" {
				continue
			}
			clash := slices.IndexFunc(others, r.startsLike)
			if clash >= 0 {
				return itemError(file, "ranges", i, fmt.Errorf("+%s starts with the same digits as the numbers of this range but has another length, so GTT cannot choose between their HLRs: change the first digits of one", others[clash].MSISDN))
			}
		}
	}
	return nil
}

// startsLike tells whether an MSISDN of one range is the start of an MSISDN of the other.
func (r *Range) startsLike(other Range) bool {
	digits := min(r.MSISDN.Len(), other.MSISDN.Len())
	bounds := func(r *Range) (low, high uint64) {
		first, _ := r.MSISDN.Uint()
		cut := uint64(math.Pow10(r.MSISDN.Len() - digits))
		return first / cut, (first + r.Count - 1) / cut
	}
	low, high := bounds(r)
	otherLow, otherHigh := bounds(&other)
	return low <= otherHigh && otherLow <= high
}
