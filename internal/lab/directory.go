package lab

import (
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/proto/cbsp"
	gsmmap "github.com/smslab/smslab/map"
)

// Directory lets a trace name the ends of its messages.
func (c *Config) Directory() trace.Directory {
	neighbours := neighboursOf(c.AllLinks())
	var d trace.Directory
	titles := c.titles()
	for _, name := range c.Names() {
		e := c.Elements[name]
		node := trace.Node{Name: name, Role: string(e.Role), SSNs: e.Role.Subsystems(), PointCode: uint32(e.PointCode), Variant: c.Variant}
		node.External, node.Relays, node.Neighbours = e.External, e.Role.Relays(), neighbours[name]
		node.Opens, node.Accepts = families(e.Role.Description().Sends), families(e.Role.Description().Serves)
		node.Firewall = e.Role.Description().Border
		if c.Interworks() {
			node.Network = c.NetworkOf(name)
		}
		if e.Role.Signalling() {
			for _, title := range titles(name) {
				node.GlobalTitles = append(node.GlobalTitles, title.String())
			}
		}
		if e.Role == BSC && c.PeriodCodingOf(name) == PlainPeriod {
			node.PeriodCoding = cbsp.Plain
		}
		d = append(d, node)
	}
	return d
}

// families lists the contexts of operations. informServiceCentre opens no dialogue.
func families(operations []*gsmmap.Operation) (all []gsmmap.Family) {
	for _, op := range operations {
		if op != gsmmap.InformServiceCentre.Operation {
			all = append(all, op.Family)
		}
	}
	return all
}
