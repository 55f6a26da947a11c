package dissect

import (
	"github.com/smslab/smslab/internal/field"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

// managementSSN is SCCP management's own subsystem (Q.713 3.4.2.2).
const managementSSN = 1

func (d *Dissector) m3ua(p *Packet, b []byte) {
	var m m3ua.Message
	err := m.Parse(b)
	node := field.Of(string(M3UA), &m)
	if !p.add(node, err) {
		return
	}
	t := &m.ProtocolData
	p.OPC, p.DPC = t.OPC, t.DPC
	if p.Management = m.Type != m3ua.DATA || t.SI != mtp3.SCCP; p.Management {
		return
	}
	if d.sccp(p, t.Data) {
		node.Child("protocol-data").Remove("data")
	}
}

// sccp tells whether it could read its own layer. A layer's payload stays in the
// tree only where the next cannot show it.
func (d *Dissector) sccp(p *Packet, b []byte) bool {
	m := &sccp.Message{Variant: d.Variant}
	if err := m.Parse(b); err != nil {
		return p.add(field.Of(string(SCCP), m), err)
	}
	p.Called, p.Calling = m.Called, m.Calling
	if p.Returned = m.Type.IsService(); p.Returned {
		p.Cause = m.ReturnCause.String()
	}
	segments := &d.incoming.segments
	if d.Outgoing {
		segments = &d.outgoing.segments
	}
	whole, err := segments.Add(p.OPC, p.DPC, m)
	if p.Segment = whole == nil; p.Segment {
		p.add(field.Of(string(SCCP), m), err)
		return true
	}
	node := field.Of(string(SCCP), whole)
	p.add(node, nil)
	p.Payload = string(whole.Data)
	p.Management = whole.Called.SSN == managementSSN
	// Of a segmented message only the first segment is returned (Q.714 4.1.1.2.4).
	if p.Management || p.Returned && whole.Segmentation.Present {
		return true
	}
	if d.tcap(p, whole.Data) {
		node.Remove("data")
	}
	return true
}
