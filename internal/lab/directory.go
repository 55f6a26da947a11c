package lab

import (
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/proto/cbsp"
	gsmmap "github.com/smslab/smslab/map"
)

// subsystems are the SSNs of each role (TS 23.003 8.1).
var subsystems = map[Role][]uint8{HLR: {6}, VMSC: {8, 7}, SGSN: {149, 8}, GMSC: {8}, IWMSC: {8}, SCF: {146}}

// Subsystems lists the SSNs of a role, first the one that it calls from.
func (r Role) Subsystems() []uint8 { return subsystems[r] }

// Directory lets a trace name the ends of its messages.
func (c *Config) Directory() trace.Directory {
	neighbours := map[string][]string{}
	for _, l := range c.AllLinks() {
		neighbours[l.From], neighbours[l.To] = append(neighbours[l.From], l.To), append(neighbours[l.To], l.From)
	}
	var d trace.Directory
	for _, name := range c.Names() {
		e := c.Elements[name]
		node := trace.Node{Name: name, Role: string(e.Role), SSNs: subsystems[e.Role], PointCode: uint32(e.PointCode), Variant: c.Variant}
		node.External, node.Relays, node.Neighbours = e.External, e.Role == STP, neighbours[name]
		node.Opens, node.Accepts = families(invoked[e.Role]), families(served[e.Role])
		if e.Role.Signalling() {
			for _, title := range c.Titles(name) {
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

// families lists the contexts of operations. An older name may span two, and adds nothing.
func families(operations []string) (all []gsmmap.Family) {
	for _, name := range operations {
		op, _ := gsmmap.OperationByName(name)
		if name != "forwardSM" && op != gsmmap.InformServiceCentre.Operation {
			all = append(all, op.Family)
		}
	}
	return all
}
