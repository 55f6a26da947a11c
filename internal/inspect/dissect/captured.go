package dissect

import (
	"slices"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/internal/proto/mtp2"
)

// The layers that only captures have.
const (
	MTP2 Layer = "mtp2"
	M2UA Layer = "m2ua"
	SUA  Layer = "sua"
)

// DecodeCaptured is Decode for a message of a capture, which may start at further layers.
func (d *Dissector) DecodeCaptured(m *observed.Message) *Packet {
	p := &Packet{OPC: m.OPC, DPC: m.DPC}
	switch m.Layer {
	case observed.MTP2:
		return d.mtp2(m)
	case observed.M2UA:
		return d.m2ua(m.Data)
	case observed.MTP3:
		return d.msu(nil, m.Data)
	case observed.SMPP:
		return d.capturedSMPP(m)
	case observed.SCCP:
		if d.Tolerant && len(m.Data) > 0 && !IsConnectionless(m.Data) {
			p.leave(SCCP, m.Data, "the data is not connectionless SCCP")
		} else {
			d.sccp(p, m.Data)
		}
	case observed.TCAP:
		p.Payload = string(m.Data)
		if d.Tolerant && len(m.Data) > 0 && !IsTCAP(m.Data) {
			p.leave(TCAP, m.Data, "the data is not ITU TCAP")
		} else {
			d.tcap(p, m.Data)
		}
	default:
		return d.Decode(Layer(m.Layer), m.Data)
	}
	return p
}

// leave shows a layer as octets, and says why.
func (p *Packet) leave(layer Layer, b []byte, why string) {
	p.add(field.NewGroup(string(layer), field.Of("data", b)), nil)
	p.Notes = append(p.Notes, why)
}

func (d *Dissector) mtp2(m *observed.Message) *Packet {
	unit, err := mtp2.Parse(m.Data, m.Extended)
	node := field.NewGroup(string(MTP2), field.Of("link", m.Link))
	if unit.Data == nil {
		node.Add(field.Of("data", m.Data))
	} else {
		node.Add(field.Of("", unit).Children...)
	}
	if err != nil {
		return &Packet{Layers: []*field.Node{node}, Err: err}
	}
	if !unit.IsMessage() {
		return &Packet{Layers: []*field.Node{node}, Notes: []string{"the length indicator says that this is not an MSU"}}
	}
	node.Remove("data")
	return d.msu(node, unit.Data)
}

// msu decodes a message of MTP3, and puts the layer that carried it, if any, first.
func (d *Dissector) msu(carrier *field.Node, b []byte) *Packet {
	p := new(Packet)
	t, err := (&observed.Message{Layer: observed.MTP3, Data: b}).Transfer(d.Variant)
	if err == nil {
		p = d.DecodeTransfer(&t)
	} else {
		p.add(field.NewGroup(string(observed.MTP3), field.Of("data", b)), err)
	}
	if carrier != nil {
		p.Layers = slices.Insert(p.Layers, 0, carrier)
	}
	return p
}
