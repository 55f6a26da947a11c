package dissect

import (
	"github.com/smslab/smslab/internal/field"
	"github.com/smslab/smslab/internal/relay"
	"github.com/smslab/smslab/sms/tpdu"
)

func (d *Dissector) relay(p *Packet, b []byte) {
	var f relay.Frame
	err := f.Parse(b)
	if !p.add(flatten(field.Of(string(Relay), &f)), err) {
		return
	}
	p.Name = f.Type.String()

	// A report does not say what it answers, but each role sends requests of one
	// type only, and receives those of one type only.
	request, answered := &d.incoming.way, &d.outgoing.way
	if d.Outgoing {
		request, answered = answered, request
	}
	data, way, carrier := f.Report.TPDU, opposite(*answered), tpdu.InAck
	switch f.Type {
	case relay.MTData:
		data, way, carrier, *request = f.MT.TPDU, tpdu.MT, tpdu.InData, tpdu.MT
	case relay.MOData:
		data, way, carrier, *request = f.MO.TPDU, tpdu.MO, tpdu.InData, tpdu.MO
	case relay.Error:
		carrier, p.Cause = tpdu.InError, f.Report.Cause.String()
	}
	if len(data) > 0 {
		p.add(p.tpdu(data, way, carrier))
	}
}

// flatten lifts the fields of a frame's body to the level of its header.
func flatten(frame *field.Node) *field.Node {
	parts := make([]*field.Node, len(frame.Children))
	for i, c := range frame.Children {
		if parts[i] = c; c.Kind != field.Group {
			parts[i] = field.NewGroup("", c)
		}
	}
	return merge(frame.Name, parts...)
}
