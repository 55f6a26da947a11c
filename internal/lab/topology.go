package lab

import (
	"fmt"
	"maps"
	"slices"

	"github.com/smslab/smslab/sigtran/mtp3"
)

// Topology is a lab's M3UA links, worked out once for many questions. It does not follow later changes to the lab.
type Topology struct {
	Links []Link
	lab   *Config

	neighbours map[string][]string
	systems    map[system][]string // the signalling elements of each
	rank       map[string]int      // in the order of Names
}

// Topology works out the links.
func (c *Config) Topology() Topology {
	t := Topology{Links: c.AllLinks(), lab: c, systems: map[system][]string{}, rank: map[string]int{}}
	t.neighbours = neighboursOf(t.Links)
	for i, name := range c.Names() {
		t.rank[name] = i
		if c.Elements[name].Role.Signalling() {
			t.systems[c.systemOf(name)] = append(t.systems[c.systemOf(name)], name)
		}
	}
	return t
}

func neighboursOf(links []Link) map[string][]string {
	neighbours := map[string][]string{}
	for _, l := range links {
		neighbours[l.From] = append(neighbours[l.From], l.To)
		neighbours[l.To] = append(neighbours[l.To], l.From)
	}
	return neighbours
}

// Linked tells whether either element connects to the other.
func (t Topology) Linked(a, b string) bool {
	if len(t.neighbours[a]) > len(t.neighbours[b]) {
		a, b = b, a
	}
	return slices.Contains(t.neighbours[a], b)
}

// Reached lists the point codes that an element reaches through a neighbour: the
// neighbour's own, and behind an STP those to which it is on a shortest way.
func (t Topology) Reached(name, neighbour string) (codes []mtp3.PointCode) {
	c := t.lab
	reached := slices.Clone(t.systems[c.systemOf(neighbour)])
	if c.Elements[neighbour].Role.Relays() {
		direct := t.distances(name, "")
		for other, far := range t.distances(neighbour, name) {
			if far < direct[other] {
				reached = append(reached, other)
			}
		}
	}
	slices.SortFunc(reached, func(a, b string) int { return t.rank[a] - t.rank[b] })
	listed := map[mtp3.PointCode]bool{c.Elements[name].PointCode: true}
	for _, other := range reached {
		if e := c.Elements[other]; e.Role.Signalling() && !listed[e.PointCode] {
			codes = append(codes, e.PointCode)
			listed[e.PointCode] = true
		}
	}
	return codes
}

// distances counts the links from start to each element, through STPs only and never through avoid.
func (t Topology) distances(start, avoid string) map[string]int {
	found := map[string]int{start: 0}
	for queue := []string{start}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if at != start && !t.lab.Elements[at].Role.Relays() {
			continue
		}
		for _, next := range t.neighbours[at] {
			if _, seen := found[next]; next != avoid && !seen {
				found[next] = found[at] + 1
				queue = append(queue, next)
			}
		}
	}
	return found
}

// NoWay is a pair of elements that must exchange messages, and that no links join.
type NoWay struct{ From, To string }

func (w NoWay) String() string {
	return fmt.Sprintf("%s cannot reach %s: a links list replaces all the default links, so add {from: %[1]s, to: %[2]s}, or link both to an STP", w.From, w.To)
}

// NoWays lists the elements that a links list leaves with no way to the peers of their role.
func (c *Config) NoWays() (gaps []NoWay) {
	if c.Links == nil {
		return nil
	}
	topology, needed := c.Topology(), c.neededPeers()
	for _, name := range c.Names() {
		for _, peer := range needed[c.Elements[name].Role] {
			if (!c.Elements[name].External || !c.Elements[peer].External) && !topology.joins(name, peer) {
				gaps = append(gaps, NoWay{name, peer})
			}
		}
	}
	return gaps
}

// neededPeers lists the elements to which the lab's subscribers make each role send.
func (c *Config) neededPeers() map[Role][]string {
	used := map[string]bool{}
	for _, s := range c.Subscribers {
		used[s.HLR], used[s.At], used[s.SGSN] = true, true, true
	}
	for _, replicas := range c.replicaSets() {
		for _, name := range replicas {
			used[name] = true
		}
	}
	peers := map[Role][]string{}
	for _, caller := range Roles() {
		for _, role := range caller.calls() {
			first := c.First(role)
			for _, peer := range c.Names(role) {
				if peer == first || used[peer] {
					peers[caller] = append(peers[caller], peer)
				}
			}
		}
	}
	return peers
}

// joins sees through one system's roles, and through an external STP, behind which any
// external node may be.
func (t Topology) joins(name, peer string) bool {
	c := t.lab
	if t.Linked(name, peer) || slices.ContainsFunc(t.neighbours[name], func(stp string) bool { return c.Elements[stp].Role.Relays() && t.Linked(stp, peer) }) {
		return true // the usual cases need no search
	}
	reached := t.distances(name, "")
	for _, self := range t.systems[c.systemOf(name)] {
		if self != name {
			maps.Copy(reached, t.distances(self, ""))
		}
	}
	for other := range reached {
		if c.oneSystem(other, peer) || c.SameNode(other, peer) {
			return true
		}
	}
	near, far := name, peer
	if c.Elements[name].External {
		near, far = peer, name
	}
	return c.Elements[far].External && slices.ContainsFunc(slices.Collect(maps.Keys(t.distances(near, ""))), func(other string) bool {
		return c.Elements[other].External && c.Elements[other].Role.Relays()
	})
}
