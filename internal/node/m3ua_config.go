package node

import (
	"context"
	"net/netip"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/transport"
)

func (m *m3uaLinks) outgoing(cfg *lab.Config) (links []m3ua.LinkConfig) {
	n := m.node
	topology := cfg.Topology()
	for _, l := range topology.Links {
		if l.From != n.name {
			continue
		}
		peer := cfg.Elements[l.To]
		link := m3ua.LinkConfig{
			Name: l.To, Transport: m.transport, Remote: OrLoopback(peer.Listen), PointCodes: topology.Reached(n.name, l.To),
			// Two STPs that each took the other for the way to anywhere would make a loop.
			DefaultRoute:   peer.Role.Relays() && !n.role.Relays(),
			RoutingContext: linkNumber(l.RoutingContext), NetworkAppearance: linkNumber(l.NetworkAppearance),
			ASPIdentifier: linkNumber(l.ASPIdentifier), TrafficMode: trafficMode(l),
			DoubleExchange: l.Exchange == lab.DoubleExchange, Register: l.Register, Standby: l.Standby,
			HoldAtStart: n.Durable(), // after a restart, work may come before the links do
		}
		if l.Local != "" {
			link.Local = OrLoopback(l.Local)
		}
		links = append(links, link)
	}
	return links
}

// applicationServers are those of the elements that dial this one.
func (n *Node) applicationServers(cfg *lab.Config) (servers []m3ua.ServerConfig) {
	anyone := true
	topology := cfg.Topology()
	for _, l := range topology.Links {
		if l.To != n.name || l.Register {
			continue
		}
		i := slices.IndexFunc(servers, func(s m3ua.ServerConfig) bool { return cfg.SameNode(s.Name, l.From) })
		if i < 0 {
			i = len(servers)
			servers = append(servers, m3ua.ServerConfig{
				Name: l.From, PointCodes: topology.Reached(n.name, l.From), RoutingContext: linkNumber(l.RoutingContext),
				NetworkAppearance: linkNumber(l.NetworkAppearance), TrafficMode: trafficMode(l), DoubleExchange: l.Exchange == lab.DoubleExchange,
			})
		}
		s := &servers[i]
		s.ASPNames = append(s.ASPNames, l.From)
		s.MinActive = max(s.MinActive, int(l.MinActiveASPs))
		s.ASPAddresses = append(s.ASPAddresses, n.aspAddresses(l)...)
		switch {
		case l.ASPIdentifier != nil:
			s.ASPIdentifiers = append(s.ASPIdentifiers, *l.ASPIdentifier)
		case anyone && l.RoutingContext == nil && cfg.Elements[l.From].External:
			s.Anyone, anyone = true, false // the user's system has no way to say who it is
		}
	}
	return servers
}

// lookupTimeout bounds the wait for a name in a link's local address.
const lookupTimeout = 2 * time.Second

// aspAddresses are the addresses by which the ASP of a link is known, if it has a fixed port.
func (n *Node) aspAddresses(l lab.Link) []netip.AddrPort {
	ctx, cancel := context.WithTimeout(context.Background(), lookupTimeout)
	defer cancel()
	addresses, err := transport.Lookup(ctx, OrLoopback(l.Local))
	if err != nil {
		n.log.Warn("cannot identify an ASP by its address: fix the key local of its link", "link", l.From, "local", l.Local, "error", err)
	}
	return slices.DeleteFunc(addresses, func(a netip.AddrPort) bool { return a.Port() == 0 })
}

func linkNumber(v *uint32) (o optional.Number[uint32]) {
	if v != nil {
		o = optional.Number[uint32]{Value: *v, Present: true}
	}
	return o
}

func trafficMode(l lab.Link) optional.Number[m3ua.TrafficMode] {
	return optional.Number[m3ua.TrafficMode]{Value: l.TrafficMode, Present: l.TrafficMode != 0}
}
