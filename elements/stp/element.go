package stp

import (
	"cmp"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/stp/internal/stp"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

type element struct {
	node *node.Node
	stp  *stp.STP
}

func (e *element) Start(env network.Env, cfg *lab.Config) (err error) {
	n := e.node
	e.stp = &stp.STP{PointCode: cfg.Elements[n.Name()].PointCode, Links: n.M3UA(), SCCP: n.SCCP().Receive, Now: n.Loop().Now, Log: env.Log}
	own := cfg.NetworkOf(n.Name())
	e.stp.HomeRouting = homeRouting(cfg, own)
	if cfg.Interworks() {
		e.stp.Portability, err = portability(cfg, own, env.Store)
	}
	n.M3UA().SetUser(e.stp.Receive)
	n.SCCP().SetRelayFunction(e.stp.Relay)
	return err
}

func homeRouting(cfg *lab.Config, own string) *stp.HomeRouting {
	router, mode := cfg.RouterOf(own), lab.RouteForeign
	if router == "" {
		return nil
	}
	if n := cfg.Networks[own]; n != nil {
		mode = n.HomeRouting
	}
	h := &stp.HomeRouting{
		Router: cfg.Elements[router].PointCode, HLRs: map[mtp3.PointCode]bool{},
		TrustedCodes: map[mtp3.PointCode]bool{}, TrustedTitles: map[bcd.Digits]bool{}, OpenTitles: map[bcd.Digits]bool{},
	}
	for _, name := range cfg.NamesIn(own) {
		e := cfg.Elements[name]
		if mode != lab.RouteAll || e.Role.Description().TakesQueries || e.Role.Relays() {
			h.TrustedCodes[e.PointCode], h.TrustedTitles[e.GT.Digits] = true, true
		}
		if e.Role == lab.HLR {
			h.HLRs[e.PointCode] = true
		}
		if e.Role == lab.HLR && mode == lab.RouteByNumber {
			h.OpenTitles[e.GT.Digits] = true
		}
	}
	if mode != lab.RouteAll && own == cfg.HomeNetwork() {
		h.Shards = shardTitles(cfg)
	}
	return h
}

// shardTitles are those that the shards of a load may have in the place of the home GMSC.
func shardTitles(cfg *lab.Config) map[mtp3.PointCode]bcd.Digits {
	titles := map[mtp3.PointCode]bcd.Digits{}
	for n := range lab.MaxShards {
		id, err := cfg.ShardIdentity(n)
		if err != nil {
			break
		}
		titles[id.PointCode] = id.GT.Digits
	}
	return titles
}

func portability(cfg *lab.Config, own string, store network.Store) (*stp.Portability, error) {
	p := &stp.Portability{Indirect: cfg.Networks[own].PortedRouting == lab.IndirectRouting, Holder: cfg.RangeHolder, Store: store}
	for _, name := range cfg.NetworkNames() {
		n, next := cfg.Networks[name], cfg.FirstIn(name, lab.STP)
		known := &stp.Network{Name: name, CountryCode: n.CountryCode, RoutingPrefix: n.RoutingPrefix(), TranslationType: n.PortedType}
		if name == own {
			p.Own, next = known, cmp.Or(cfg.FirstIn(name, lab.HLR), next)
		}
		known.PointCode = cfg.Elements[next].PointCode
		p.Networks = append(p.Networks, known)
	}
	p.HLRs = map[bcd.Digits]mtp3.PointCode{}
	for _, s := range cfg.Subscribers {
		if s.HLR != "" && cfg.NetworkOf(s.HLR) == own {
			p.HLRs[s.MSISDN.Digits] = cfg.Elements[s.HLR].PointCode
		}
	}
	err := cfg.EachPorted(own, p.Add)
	if err != nil {
		return nil, err
	}
	return p, p.Restore()
}

func (*element) Stop() {}
