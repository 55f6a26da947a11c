package node

import (
	"cmp"
	"context"
	"fmt"
	"net/netip"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/transport"
)

// m3uaLinks are the associations that an element dials or accepts.
type m3uaLinks struct {
	node      *Node
	layer     *m3ua.Layer
	transport transport.Kind
	address   string
}

func newM3UALinks(n *Node, cfg *lab.Config) *m3uaLinks {
	m := &m3uaLinks{node: n, transport: cfg.Transport}
	config := cfg.M3UAOf(n.name).Config()
	config.Name, config.PointCode, config.Gateway = cmp.Or(cfg.Elements[n.name].ASPName, n.name), cfg.Elements[n.name].PointCode, n.role.Relays()
	config.Log, config.Tap, config.BeforeWrite = n.log, n.recorder.Tap, n.beforeWrite()
	config.Servers = n.applicationServers(cfg)
	m.layer = m3ua.New(n.loop, config)
	return m
}

func (m *m3uaLinks) Listen(cfg *lab.Config) (err error) {
	address := cfg.Elements[m.node.name].Listen
	if address == lab.None {
		m.address = lab.None
		return nil
	}
	m.address, err = m.layer.Listen(m.transport, OrLoopback(address))
	if err != nil {
		return fmt.Errorf("M3UA: %w; choose another address with --listen or in the lab file", err)
	}
	m.node.log.Info("listening for M3UA", "transport", m.transport, "address", m.address)
	return nil
}

func (m *m3uaLinks) Connect(cfg *lab.Config) error {
	for _, link := range m.dialled(cfg) {
		err := m.layer.Connect(link)
		if err != nil {
			return fmt.Errorf("link to %s: %w", link.Name, err)
		}
	}
	return nil
}

func (m *m3uaLinks) Describe(s *control.Status) {
	s.Listen, s.Transport = m.address, m.transport.String()
	for _, l := range m.layer.Links() {
		link := control.Link{Name: l.Name, Accepted: l.Accepted, Up: l.State == m3ua.Active || l.Stage == m3ua.StageStandby, State: l.State.String()}
		if !link.Up {
			link.State, link.Error = link.State+" at "+string(l.Stage), l.Error
		}
		s.Links = append(s.Links, link)
	}
	for _, server := range m.layer.Servers() {
		listed := slices.ContainsFunc(s.Links, func(l control.Link) bool { return l.Name == server.Name })
		if server.State != m3ua.ASActive && !listed {
			s.Links = append(s.Links, control.Link{Name: server.Name, Accepted: true, State: "not connected", Error: "waiting for it to dial " + s.Transport + " " + m.address})
		}
	}
}

func (m *m3uaLinks) Counts() (sent, received uint64) {
	data := m.layer.Counters()
	return data.Sent, data.Received
}

func (m *m3uaLinks) Measure(metrics Metrics) {
	data := m.layer.Counters()
	metrics.traffic("m3ua_messages_total", "M3UA DATA messages. The direction is sent or received.", data.Sent, data.Received)
	metrics.Add("m3ua_discarded_total", "DATA messages discarded because they had no route.", float64(data.Discarded))
	metrics.Add("m3ua_refused_total", "DATA messages refused because a send queue was full.", float64(data.Refused))
	metrics.Add("m3ua_pauses_total", "Times that the element stopped reading from a peer until that peer had read its answers.", float64(data.Pauses))
	metrics.Add("m3ua_queued_bytes", "Octets that wait in the M3UA send queues.", float64(m.layer.Queued()))
}

func (m *m3uaLinks) Cut(peer string, cut bool) error {
	err := m.layer.SetCut(peer, cut)
	if err != nil {
		return NotFound("%s: %v", m.node.name, err)
	}
	return nil
}

// Reset has nothing to forget: the node replaces the layers above.
func (*m3uaLinks) Reset() {}

func (m *m3uaLinks) Close() { m.layer.Close() }

func (m *m3uaLinks) dialled(cfg *lab.Config) (links []m3ua.LinkConfig) {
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
		s.ASPAddresses = append(s.ASPAddresses, n.dialsFrom(l)...)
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

// dialsFrom are the addresses by which the ASP of a link is known, if it has a fixed port.
func (n *Node) dialsFrom(l lab.Link) []netip.AddrPort {
	ctx, cancel := context.WithTimeout(context.Background(), lookupTimeout)
	defer cancel()
	addresses, err := transport.Lookup(ctx, OrLoopback(l.Local))
	if err != nil {
		n.log.Warn("cannot know an ASP by its address: correct local in its link", "link", l.From, "local", l.Local, "error", err)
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
