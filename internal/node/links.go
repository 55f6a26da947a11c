package node

import (
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/sigtran/m3ua"
)

// links are those that the element dials.
func (n *Node) links(cfg *lab.Config) (links []m3ua.LinkConfig) {
	for _, l := range cfg.AllLinks() {
		if l.From != n.name {
			continue
		}
		peer := cfg.Elements[l.To]
		link := m3ua.LinkConfig{
			Name: l.To, Kind: n.transport, Remote: orLoopback(peer.Listen), PointCodes: cfg.Reached(n.name, l.To),
			// Two STPs that each took the other for the way to anywhere would make a loop.
			Gateway:        peer.Role == lab.STP && n.kind != lab.STP,
			RoutingContext: optional(l.RoutingContext), NetworkAppearance: optional(l.NetworkAppearance),
			ASPIdentifier: optional(l.ASPIdentifier), TrafficMode: trafficMode(l),
		}
		if l.Local != "" {
			link.Local = orLoopback(l.Local)
		}
		links = append(links, link)
	}
	return links
}

func optional(v *uint32) (o m3ua.Optional[uint32]) {
	if v != nil {
		o = m3ua.Optional[uint32]{Value: *v, Present: true}
	}
	return o
}

func trafficMode(l lab.Link) m3ua.Optional[m3ua.TrafficMode] {
	return m3ua.Optional[m3ua.TrafficMode]{Value: l.TrafficMode, Present: l.TrafficMode != 0}
}
