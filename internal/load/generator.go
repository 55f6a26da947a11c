package load

import (
	"context"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/smslab/smslab/internal/elements"
	"github.com/smslab/smslab/internal/elements/vmsc"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/transport"
)

// Generator is a running lab whose originating elements are in this process, on one loop.
type Generator struct {
	plan   Plan
	lab    *launch.Lab
	loop   *sched.Loop
	people population
	table  string // a temporary file of subscribers

	transport       transport.Kind
	gmsc, vmsc      origin
	gateway         elements.Gateway
	centre, alerted gsmmap.Address // the service centre of messages, and the one that alerts go to
	hlr             gsmmap.Address // if there is only one

	current *run
	serial  uint32 // of the latest operation
}

// origin is what the flows drive, of the parts that an element has.
type origin struct {
	MAP  *gsmmap.Provider
	VMSC *vmsc.VMSC
}

type (
	gatewayOwner interface{ Gateway() elements.Gateway }
	vmscOwner    interface{ VMSC() *vmsc.VMSC }
)

// origins names the elements that the flows start from, by role.
func (p *Plan) origins() (map[lab.Role]string, error) {
	cfg, origins := p.Lab, map[lab.Role]string{}
	for _, share := range p.Mix {
		roles, needs := []lab.Role{lab.GMSC}, []lab.Role{lab.HLR}
		switch share.Flow {
		case MT:
			if len(p.Mix) == 1 && !cfg.HasExternal() && cfg.First(lab.SMSC) != "" {
				roles = []lab.Role{lab.SMSC} // so that the GMSC is measured in a process of its own
			}
			needs = append(needs, lab.VMSC)
		case MO, MOMT:
			roles, needs = []lab.Role{lab.VMSC}, []lab.Role{lab.IWMSC, lab.SMSC}
		case Alert:
			roles = append(roles, lab.VMSC)
		case SRI:
		}
		for _, role := range needs {
			if cfg.First(role) == "" {
				return nil, fmt.Errorf("the flow %s needs an element of the role %s: add one to the lab", share.Flow, role)
			}
		}
		for _, role := range roles {
			names := cfg.Names(role)
			i := slices.IndexFunc(names, func(name string) bool { return !cfg.Elements[name].External })
			if i < 0 {
				return nil, fmt.Errorf("the flow %s starts at a %s that smslab plays, and the lab has none: add one, or choose another --flow", share.Flow, role)
			}
			origins[role] = names[i]
		}
	}
	return origins, nil
}

// Start starts the plan's lab and waits for its links.
func Start(ctx context.Context, plan Plan) (_ *Generator, err error) {
	if err := plan.Check(); err != nil {
		return nil, err
	}
	g, cfg := &Generator{plan: plan, loop: sched.New()}, plan.Lab.Clone()
	defer func() {
		if err != nil {
			g.Close()
		}
	}()
	origins, _ := plan.origins() // Check has seen to it
	if cfg.Transport, err = transport.Resolve(cfg.Transport, cfg.HasExternalM3UA()); err != nil {
		return nil, err
	}
	if err := g.populate(cfg, origins[lab.VMSC]); err != nil {
		return nil, err
	}
	title := func(name string) gsmmap.Address {
		if e := cfg.Elements[name]; e != nil {
			return gsmmap.International(e.GT.Digits)
		}
		return gsmmap.Address{}
	}
	g.transport, g.centre, g.alerted = cfg.Transport, title(cfg.First(lab.SMSC)), title(origins[lab.GMSC])
	if g.centre.IsZero() {
		g.centre = g.alerted
	}
	if hlrs := cfg.Names(lab.HLR); len(hlrs) == 1 {
		g.hlr = title(hlrs[0])
	}
	if !plan.Mix.has(MT, MO, MOMT, Alert) {
		keepToRouting(cfg, origins[lab.GMSC])
	}
	cfg.Trace = new(false)
	opts := plan.Launch
	opts.Hosted, opts.Loop = slices.Collect(maps.Values(origins)), g.loop
	if g.lab, err = launch.Start(ctx, cfg, opts); err != nil {
		return nil, fmt.Errorf("the lab could not start: %w", err)
	}
	g.loop.Do(func() { g.attach(origins) })
	return g, nil
}

// keepToRouting leaves out of a plain lab what a routing query does not touch. Serving nodes
// stay as numbers for the HLR to give.
func keepToRouting(cfg *lab.Config, gmsc string) {
	if cfg.Links != nil || cfg.Routes != nil || cfg.Faults != nil || cfg.First(lab.STP) != "" {
		return
	}
	cfg.Links = slices.DeleteFunc(cfg.AllLinks(), func(l lab.Link) bool {
		other := cfg.Elements[l.Other(gmsc)]
		return other == nil || other.Role != lab.HLR && !other.External
	})
	for name, e := range cfg.Elements {
		if name != gmsc && e.Role != lab.HLR && !e.External {
			e.External, e.Listen, e.Relay = true, lab.None, ""
		}
	}
}

func (g *Generator) attach(origins map[lab.Role]string) {
	if name := origins[lab.SMSC]; name != "" {
		g.gateway = g.lab.Hosted(name).Element().(gatewayOwner).Gateway()
	}
	if name := origins[lab.GMSC]; name != "" {
		g.gmsc.MAP = g.lab.Hosted(name).MAP()
		g.gateway = g.lab.Hosted(name).Element().(gatewayOwner).Gateway()
		gsmmap.Handle(g.gmsc.MAP, gsmmap.AlertServiceCentre, g.takeAlert)
	}
	if name := origins[lab.VMSC]; name != "" {
		g.vmsc = origin{g.lab.Hosted(name).MAP(), g.lab.Hosted(name).Element().(vmscOwner).VMSC()}
		g.vmsc.VMSC.Watch(g.takeMessage)
	}
}

// Close stops the lab.
func (g *Generator) Close() {
	if g.lab != nil {
		_ = g.lab.Stop() // Run has told of an element that died
	}
	if g.table != "" {
		os.Remove(g.table)
	}
}
