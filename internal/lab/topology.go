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
}

// Topology works out the links.
func (c *Config) Topology() Topology { return Topology{c.AllLinks(), c} }

// Linked tells whether either element dials the other.
func (t Topology) Linked(a, b string) bool {
	return slices.ContainsFunc(t.Links, func(l Link) bool { return l.Other(a) == b })
}

// Reached lists the point codes that an element reaches through a neighbour: the
// neighbour's own, and behind an STP those to which it is on a shortest way.
func (t Topology) Reached(name, neighbour string) (codes []mtp3.PointCode) {
	c, direct, through := t.lab, t.distances(name, ""), t.distances(neighbour, name)
	for _, other := range c.Names() {
		e := c.Elements[other]
		far, behind := through[other]
		behind = behind && c.Elements[neighbour].Role.Relays() && far < direct[other]
		if e.Role.Signalling() && (behind || c.oneSystem(other, neighbour)) && !slices.Contains(codes, e.PointCode) {
			codes = append(codes, e.PointCode)
		}
	}
	return slices.DeleteFunc(codes, func(pc mtp3.PointCode) bool { return pc == c.Elements[name].PointCode })
}

// distances counts the links from start to each element, through STPs only and never through avoid.
func (t Topology) distances(start, avoid string) map[string]int {
	found := map[string]int{start: 0}
	for queue := []string{start}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if at != start && !t.lab.Elements[at].Role.Relays() {
			continue
		}
		for _, l := range t.Links {
			next := l.Other(at)
			if _, seen := found[next]; next != "" && next != avoid && !seen {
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
	return fmt.Sprintf("%s has no way to %s: a links list replaces all the default links, so add {from: %[1]s, to: %[2]s}, or link both to an STP", w.From, w.To)
}

// NoWays lists the elements that a links list leaves with no way to the peers of their role.
func (c *Config) NoWays() (gaps []NoWay) {
	if c.Links == nil {
		return nil
	}
	topology := c.Topology()
	for _, name := range c.Names() {
		reached := topology.distances(name, "")
		for _, peer := range c.neededPeers(name) {
			if !topology.joins(name, peer, reached) && (!c.Elements[name].External || !c.Elements[peer].External) {
				gaps = append(gaps, NoWay{name, peer})
			}
		}
	}
	return gaps
}

// neededPeers lists the elements to which the lab's subscribers make an element send.
func (c *Config) neededPeers(name string) (peers []string) {
	for _, role := range c.Elements[name].Role.calls() {
		for _, peer := range c.Names(role) {
			used := peer == c.First(role) || slices.ContainsFunc(slices.Collect(maps.Values(c.Subscribers)), func(s *Subscriber) bool {
				return s.HLR == peer || s.At == peer || s.SGSN == peer
			})
			if used {
				peers = append(peers, peer)
			}
		}
	}
	return peers
}

// joins sees through one system's roles, and through an external STP, behind which any
// external node may be.
func (t Topology) joins(name, peer string, reached map[string]int) bool {
	c := t.lab
	for _, self := range c.Names() {
		if self != name && c.oneSystem(self, name) {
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
