package dissect

import (
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/network/relay"
	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/sms/tpdu"
)

func (d *Dissector) relay(p *Packet, b []byte) {
	var f relay.Frame
	err := f.Parse(b)
	node := flatten(field.Of(string(Relay), &f))
	if !p.add(node, err) {
		return
	}
	p.Name = f.Type.String()

	// A report does not say what it answers, but each role sends requests of one
	// type only, and receives those of one type only.
	request, answered := &d.incoming.way, &d.outgoing.way
	if d.Outgoing {
		request, answered = answered, request
	}
	data, way, carrier := f.Report.TPDU, Opposite(*answered), tpdu.InAck
	switch f.Type {
	case relay.MTData:
		data, way, carrier, *request = f.MT.TPDU, tpdu.MT, tpdu.InData, tpdu.MT
	case relay.MOData:
		data, way, carrier, *request = f.MO.TPDU, tpdu.MO, tpdu.InData, tpdu.MO
	case relay.Error:
		carrier, p.Cause = tpdu.InError, hyphenated(f.Report.Cause.String())
		if cause := node.Child("rp-cause"); cause != nil {
			cause.Value = p.Cause
		}
	case relay.Ack, relay.AlertSC:
	}
	if len(data) > 0 {
		p.add(p.tpdu(data, way, carrier))
	}
}

var wordStart = lazy.Regexp(`([a-z])([A-Z])`)

// hyphenated spells a cause as the radio path's RP-ERROR does. TS 23.040 and TS 24.011
// both name causes in words, so one ladder should not have two spellings.
func hyphenated(name string) string {
	return strings.ToLower(wordStart().ReplaceAllString(name, "$1-$2"))
}

// flatten lifts the fields of a frame's body to the level of its header.
func flatten(frame *field.Node) *field.Node {
	parts := make([]*field.Node, len(frame.Children))
	for i, c := range frame.Children {
		parts[i] = c
		if c.Kind != field.Group {
			parts[i] = field.NewGroup("", c)
		}
	}
	return merge(frame.Name, parts...)
}
