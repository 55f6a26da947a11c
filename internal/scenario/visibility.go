package scenario

import (
	"fmt"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	gsmmap "github.com/smslab/smslab/map"
)

// whyInvisible tells why a step's lines cannot be judged, if one would pass where no element of
// ours is. What is forbidden must be visible wherever it could pass.
func (a *Action) whyInvisible(cfg *lab.Config) string {
	for _, line := range a.lines {
		for _, p := range line.alternatives() {
			if cfg.HasExternal() && !p.visible(cfg, a.forbids) {
				return fmt.Sprintf("`%s` cannot be seen, because it passes between or inside nodes that are %v", p.head(), control.ErrNotControlled)
			}
		}
	}
	return ""
}

func (p *pattern) visible(cfg *lab.Config, everywhere bool) bool {
	if p.kind == trace.Internal {
		return p.atOwnServingNode(cfg)
	}
	if p.kind == trace.SMPP { // the runner is one end
		return true
	}
	if p.kind == trace.CBSP || p.kind == trace.RSL || p.kind == trace.CBCH {
		return p.atOwnBroadcaster(cfg)
	}
	if p.kind == "" {
		return slices.Contains(trace.RPNames(), p.operation) && p.atOwnServingNode(cfg) ||
			slices.Contains(trace.RelayNames(), p.operation) && p.onOwnRelay(cfg)
	}
	op, _ := gsmmap.OperationByName(p.operation)
	askers := func(r lab.Role) bool { return op == nil || r.Invokes(op) }
	servers := func(r lab.Role) bool { return op == nil || r.Serves(op) || r == lab.GMSC && informs(op) }
	if op, ok := gsmcap.OperationByName(p.operation); ok {
		askers = func(r lab.Role) bool { return slices.Contains(r.Description().SendsCAP, op) }
		servers = func(r lab.Role) bool { return slices.Contains(r.Description().ServesCAP, op) }
	}
	if p.kind != trace.Invoke {
		askers, servers = servers, askers
	}
	var seen, hidden bool
	for _, from := range candidates(cfg, p.from, askers) {
		for _, to := range candidates(cfg, p.to, servers) {
			switch {
			case from == to || slices.Contains(cfg.OtherRoles(from), to):
			case Own(cfg, from) || Own(cfg, to) || throughOwnSTP(cfg, from, to) || passesBox(cfg, from, to):
				seen = true
			default:
				hidden = true
			}
		}
	}
	return !hidden || seen && !everywhere
}

// passesBox tells whether an end is a box with one of our elements beside it.
func passesBox(cfg *lab.Config, ends ...string) bool {
	return slices.ContainsFunc(cfg.AllLinks(), func(l lab.Link) bool {
		return slices.ContainsFunc(ends, func(end string) bool {
			return slices.Contains(relays(cfg), end) && Own(cfg, l.Other(end))
		})
	})
}

// relays lists the lab's STPs and boxes.
func relays(cfg *lab.Config) []string {
	return slices.DeleteFunc(cfg.Names(), func(name string) bool { return !cfg.Elements[name].Role.Relays() })
}

func informs(op *gsmmap.Operation) bool { return op == gsmmap.InformServiceCentre.Operation }

// External tells whether the lab has an element of that name, and the user's system plays it.
func External(cfg *lab.Config, name string) bool {
	e := cfg.Elements[name]
	return e != nil && e.External
}

// Own tells whether the lab has an element of that name, and smslab plays it.
func Own(cfg *lab.Config, name string) bool {
	e := cfg.Elements[name]
	return e != nil && !e.External
}

// candidates lists whom an end stands for: itself, or for any, the MAP nodes that fit.
func candidates(cfg *lab.Config, end string, fits func(lab.Role) bool) []string {
	if end != "" {
		if e := cfg.Elements[end]; e != nil && !e.Role.Signalling() && cfg.OtherRoles(end) != nil {
			return cfg.OtherRoles(end) // an SMSC, by its gateways
		}
		return []string{end}
	}
	return slices.DeleteFunc(cfg.Names(), func(name string) bool {
		role := cfg.Elements[name].Role
		return len(role.Subsystems()) == 0 || !fits(role)
	})
}

func throughOwnSTP(cfg *lab.Config, from, to string) bool {
	linked := cfg.Topology().Linked
	return !linked(from, to) && slices.ContainsFunc(relays(cfg), func(stp string) bool {
		return Own(cfg, stp) && (linked(stp, from) || linked(stp, to))
	})
}

func (p *pattern) atOwnServingNode(cfg *lab.Config) bool {
	nodes := cfg.Names(lab.VMSC, lab.SGSN)
	for _, end := range []string{p.from, p.to} {
		if s := cfg.Subscriber(end); s != nil && cfg.Elements[p.from] == nil && cfg.Elements[p.to] == nil && cfg.Elements[cfg.Serving(s)] != nil {
			return Own(cfg, cfg.Serving(s))
		} else if cfg.Elements[end] != nil {
			nodes = slices.DeleteFunc(nodes, func(name string) bool { return name != end })
		}
	}
	return slices.ContainsFunc(nodes, func(name string) bool { return Own(cfg, name) })
}

func (p *pattern) onOwnRelay(cfg *lab.Config) bool {
	is := func(end, name string) bool { return end == "" || end == name }
	return slices.ContainsFunc(cfg.Own(), func(name string) bool {
		return slices.ContainsFunc(cfg.RelayPeers(name), func(peer string) bool {
			// Someone else's node has this link only if the lab says where it is.
			linked := Own(cfg, peer) || cfg.Elements[name].Relay != ""
			return linked && (is(p.from, name) && is(p.to, peer) || is(p.from, peer) && is(p.to, name))
		})
	})
}
