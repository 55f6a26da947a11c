package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/relay"
	"github.com/smslab/smslab/sms/rp"
)

// way is a sender and a receiver, each as the names that it may have.
type way struct{ from, to []string }

// checkEnds refuses a line that no message can ever match, since expect_none would pass for ever.
func (p *pattern) checkEnds(cfg *lab.Config) error {
	ways, where := p.ways(cfg)
	fits := func(end string, names []string) bool {
		return len(names) > 0 && (end == "" || slices.Contains(names, end))
	}
	possible := slices.ContainsFunc(ways, func(w way) bool { return fits(p.from, w.from) && fits(p.to, w.to) })
	toItself := p.from != "" && p.from == p.to
	if p.kind == trace.Malformed || possible && (!toItself || p.kind == trace.Internal) {
		return nil
	}
	return fmt.Errorf("`%s` can never be seen in this lab: %s %s", p.head(), cmp.Or(p.operation, string(p.kind)), where)
}

// ways lists between whom a message like p can pass, and says that in words.
func (p *pattern) ways(cfg *lab.Config) (ways []way, where string) {
	both := func(a, b []string) []way { return []way{{a, b}, {b, a}} }
	smscs, bscs := cfg.Names(lab.SMSC), cfg.Names(lab.BSC)
	switch p.kind {
	case trace.Internal:
		for _, node := range cfg.Names(lab.VMSC, lab.SGSN) {
			ways = append(ways, way{[]string{node}, []string{node}})
		}
		return ways, fmt.Sprintf("happens inside a serving node: write it like `vmsc -> vmsc: %s`", p.operation)
	case trace.SMPP:
		return both(smscs, []string{trace.SME}), "passes between an SMSC and the application, whose name is " + trace.SME
	case trace.CBSP:
		return both(append(cfg.Names(lab.CBC), anyone), bscs), "passes between a CBC and a BSC"
	case trace.RSL:
		return []way{{bscs, cfg.CellNames(bscs...)}}, "goes from a BSC to one of its cells"
	case trace.CBCH:
		return []way{{bscs, cfg.SubscriberNames()}}, "goes from a BSC to a handset"
	case "":
		return p.relayWays(cfg)
	default: // these pass between signalling nodes
	}
	nodes := slices.DeleteFunc(cfg.Names(), func(name string) bool {
		return !cfg.Elements[name].Role.Signalling() && cfg.OtherRoles(name) == nil
	})
	return []way{{nodes, nodes}}, "passes between two SS7 nodes: " + strings.Join(nodes, ", ")
}

// anyone stands in a way for peers that the lab does not name.
const anyone = "any"

// relayWays is ways for the RP messages of the radio path and of an SMSC's links.
func (p *pattern) relayWays(cfg *lab.Config) (ways []way, where string) {
	handsets, nodes := append(cfg.SubscriberNames(), anyone), cfg.Names(lab.VMSC, lab.SGSN)
	for _, end := range []string{p.from, p.to} {
		if cfg.Subscriber(end) != nil {
			handsets = append(handsets, end)
		}
	}
	smscs, gateways := cfg.Names(lab.SMSC), cfg.Names(lab.GMSC, lab.IWMSC)
	radio := []way{{handsets, nodes}, {nodes, handsets}}
	switch p.operation {
	case rp.SMMA.String():
		return radio[:1], "goes from a handset to its serving node"
	case rp.Data.String():
		return radio, "passes between a handset and its serving node"
	case relay.MTData.String():
		return []way{{smscs, cfg.Names(lab.GMSC)}}, "goes from an SMSC to its GMSC"
	case relay.MOData.String(), relay.AlertSC.String():
		return []way{{cfg.Names(lab.IWMSC), smscs}}, "goes from an IWMSC to its SMSC"
	}
	return append(radio, way{smscs, gateways}, way{gateways, smscs}),
		"passes between a handset and its serving node, or between an SMSC and its GMSC or IWMSC"
}
