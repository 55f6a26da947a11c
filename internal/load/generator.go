package load

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/transport"
)

// Generator is a running lab whose originating elements are in this process, on one loop.
type Generator struct {
	plan        Plan
	lab         *launch.Lab
	loop        *sched.Loop
	subscribers population
	table       string // a temporary file of subscribers

	transport transport.Kind
	cfg       *lab.Config         // as it was started
	origins   map[lab.Role]string // the home elements that run in this process
	foreign   string              // the GMSC of another network that does, if any
	spare     uint64              // how many of the last subscribers are left to PickSpare
	flows     []Definition        // by place in the mix
	drivers   []Driver            // likewise
	crowded   bool
	halved    bool // a flow that disturbs its subscribers is in a mix

	identities []lab.Identity // of a shard's origins

	current *run
	serial  uint32 // of the latest operation
}

// Lab is the lab as it was started.
func (g *Generator) Lab() *lab.Config { return g.cfg }

// Crowded tells whether this process and the elements' have no more than a core each.
func (g *Generator) Crowded() bool { return g.crowded }

// ControlOf is the address of an element's control port.
func (g *Generator) ControlOf(element string) string {
	return g.lab.Fleet.Lab().Elements[element].Control
}

// Origin is the home element of a role that runs in this process, or nil if no flow starts at that role.
func (g *Generator) Origin(role lab.Role) *node.Node {
	if g.origins[role] == "" {
		return nil
	}
	return g.lab.Hosted(g.origins[role])
}

// Start starts the plan's lab and waits for its links.
func Start(ctx context.Context, plan Plan) (_ *Generator, err error) {
	if err := plan.Check(); err != nil {
		return nil, err
	}
	plan.Lab, _ = plan.completedLab() // Check has seen to it
	g, cfg := &Generator{plan: plan, loop: sched.New()}, plan.Lab.Clone()
	defer func() {
		if err != nil {
			g.Close()
		}
	}()
	origins, foreign, _ := plan.origins() // as above
	if cfg.Transport, err = transport.Resolve(cfg.Transport, cfg.HasExternalM3UA()); err != nil {
		return nil, err
	}
	if err := g.populate(cfg, origins[lab.VMSC]); err != nil {
		return nil, err
	}
	if err := g.subscribers.keepTo(plan.Shard); err != nil {
		return nil, err
	}
	g.transport = cfg.Transport
	g.cfg = cfg
	g.origins = origins
	g.foreign = foreign
	for _, share := range plan.Mix {
		flow, _ := share.Flow.definition() // as for origins
		g.flows = append(g.flows, flow)
		g.halved = g.halved || flow.Disturbs && len(plan.Mix) > 1
		if flow.Spares {
			g.spare = max(g.subscribers.count/spareShare, 1)
		}
		if g.spare == g.subscribers.count {
			return nil, fmt.Errorf("the flow %s needs at least two subscribers: add some, or raise --population", flow.Name)
		}
	}
	hosted := hostedOf(origins, foreign)
	if !plan.Shard.IsZero() {
		shard, err := labOfShard(cfg, plan.Shard, hosted, plan.onlyRouting(origins))
		if err != nil {
			return nil, err
		}
		cfg, g.cfg, g.identities = shard.Config, shard.Config, shard.identities
		for _, id := range g.identities {
			fmt.Fprintf(g.notes(), "shard %v: %v\n", plan.Shard, id)
		}
	} else if plan.onlyRouting(origins) {
		keepToRouting(cfg, hosted[0])
	}
	cfg.Trace = new(false)
	opts := plan.Launch
	opts.Hosted, opts.Loop = hosted, g.loop
	children := len(cfg.Own()) - len(hosted)
	g.crowded = opts.Mode != launch.InProc && children+1 >= runtime.GOMAXPROCS(0)
	opts.Crowded = g.crowded
	if g.lab, err = launch.Start(ctx, cfg, opts); err != nil {
		if !plan.Shard.IsZero() {
			return nil, fmt.Errorf("the shard could not join the lab, which must be up at the addresses in the lab file: %w", err)
		}
		return nil, fmt.Errorf("the lab could not start: %w", err)
	}
	g.loop.Do(g.attach)
	return g, nil
}

// keepToRouting leaves out of a plain lab what a routing query does not touch. Serving nodes
// stay as numbers for the HLR to give.
func keepToRouting(cfg *lab.Config, origin string) {
	if cfg.Links != nil || cfg.Routes != nil || cfg.Faults != nil || cfg.First(lab.STP) != "" {
		return
	}
	cfg.Links = slices.DeleteFunc(cfg.AllLinks(), func(l lab.Link) bool {
		other := cfg.Elements[l.Other(origin)]
		return other == nil || other.Role != lab.HLR && !other.External
	})
	for name, e := range cfg.Elements {
		if name != origin && e.Role != lab.HLR && !e.External {
			e.External, e.Listen, e.Relay = true, lab.None, ""
		}
	}
}

func (g *Generator) notes() io.Writer { return cmp.Or(g.plan.Launch.Notes, io.Discard) }

func (g *Generator) attach() {
	for role, listener := range lab.Providers[Listener]() {
		if n := g.Origin(role); n != nil {
			listener.ListenForLoad(g, n)
		}
	}
	for _, flow := range g.flows {
		g.drivers = append(g.drivers, flow.New(g))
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
