package load

import (
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/lab"
)

// shardLab is a lab as one shard sees it: it plays the origins of its flows under identities of
// its own, and connects to the rest.
type shardLab struct {
	*lab.Config
	identities []lab.Identity // by place in the origins
}

// servedSuffix makes the name of the element that the serving lab runs in an origin's place.
const servedSuffix = ".lab"

// labOfShard leaves whole as it is. With onlyRouting the shard connects to no serving node.
func labOfShard(whole *lab.Config, s Shard, origins []string, onlyRouting bool) (shardLab, error) {
	identities, err := identitiesOf(whole, s, origins)
	if err != nil {
		return shardLab{}, err
	}
	served := func(name string) string {
		if slices.Contains(origins, name) {
			return name + servedSuffix
		}
		return name
	}
	cfg := whole.Clone()
	cfg.Links = []lab.Link{}
	for _, l := range whole.AllLinks() {
		for i, origin := range origins {
			peer := whole.Elements[l.Other(origin)]
			if peer == nil || !needsLink(whole.Elements[origin], peer, l.From == origin, onlyRouting) {
				continue
			}
			link, err := shardLink(whole, l, origin, identities[i])
			if err != nil {
				return shardLab{}, err
			}
			link.To = served(link.To)
			cfg.Links = append(cfg.Links, link)
		}
		l.From, l.To = served(l.From), served(l.To)
		cfg.Links = append(cfg.Links, l)
	}
	for i := range cfg.Routes {
		cfg.Routes[i].To = served(cfg.Routes[i].To)
	}
	for _, e := range cfg.Elements {
		e.External, e.Relay = true, ""
	}
	for i, name := range origins {
		own, id := cfg.Elements[name], identities[i]
		cfg.Elements[served(name)] = new(*own)
		own.External, own.Listen, own.Control = false, lab.None, "127.0.0.1:0"
		own.ASPName, own.GT, own.PointCode = id.ASPName, id.GT, id.PointCode
	}
	return shardLab{cfg, identities}, nil
}

// identitiesOf numbers the first origins of all shards, and then the second ones. It checks
// the other shards' too, so that all of them refuse alike.
func identitiesOf(cfg *lab.Config, s Shard, origins []string) (own []lab.Identity, err error) {
	all := make([]lab.Identity, s.Count*len(origins))
	for n := range slices.Backward(all) {
		all[n], err = cfg.ShardIdentity(n)
		if err == nil {
			err = cfg.CheckShardIdentity(all[n])
		}
		if err != nil {
			return nil, err
		}
	}
	for i, name := range origins {
		id := all[i*s.Count+s.Index]
		id.ASPName = fmt.Sprintf("%s-shard-%d", cfg.Elements[name].Role, s.Index)
		if cfg.NetworkOf(name) != cfg.HomeNetwork() {
			id.ASPName = "foreign-" + id.ASPName
		}
		own = append(own, id)
	}
	return own, cfg.CheckWayBack(all)
}

// needsLink tells whether an origin sends to a neighbour, and is not only called by it.
func needsLink(origin, peer *lab.Element, dials, onlyRouting bool) bool {
	switch {
	case peer.Role.Relays():
		return true
	case onlyRouting:
		return peer.Role == lab.HLR
	}
	return dials || slices.Contains(origin.Role.Description().Calls, peer.Role)
}

// shardLink is a shard's own link in place of one of its origin's.
func shardLink(cfg *lab.Config, l lab.Link, origin string, id lab.Identity) (lab.Link, error) {
	name := l.Other(origin)
	peer := cfg.Elements[name]
	if peer.Listen == "" || peer.Listen == lab.None || strings.HasSuffix(peer.Listen, ":0") {
		return l, fmt.Errorf("a shard connects to %s, which has no fixed address: give it listen in the lab file, as HOST:PORT", name)
	}
	link := lab.Link{From: origin, To: name, ASPIdentifier: &id.ASPIdentifier, NetworkAppearance: l.NetworkAppearance}
	if !peer.External {
		// Registration keeps the shard out of the application servers that the lab has configured.
		link.Register = true
		return link, nil
	}
	if l.RoutingContext != nil && id.RoutingContext == nil {
		return l, fmt.Errorf("the link to %s has a routing context, and each shard needs its own: configure them at %[1]s, and give the first in the lab file, like shards: {routing_context: 100}", name)
	}
	link.Local, link.TrafficMode, link.Exchange = id.Local, l.TrafficMode, l.Exchange
	link.RoutingContext, link.Register = id.RoutingContext, l.Register && id.RoutingContext == nil
	return link, nil
}
