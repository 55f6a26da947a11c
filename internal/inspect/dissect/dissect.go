// Package dissect turns the bytes of any layer into trees of named fields, with
// those of all the layers inside it.
package dissect

import (
	"fmt"
	"slices"

	gsmmap "github.com/smslab/smslab/map"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/recent"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/cbs"
	"github.com/smslab/smslab/sms/tpdu"
)

// Layer names a protocol, and its node in a tree.
type Layer string

// The layers at which decoding can start.
const (
	M3UA  Layer = "m3ua"
	SCCP  Layer = "sccp"
	TCAP  Layer = "tcap"
	RP    Layer = "rp"
	Relay Layer = "relay"
	TPDU  Layer = "tpdu"
	SMPP  Layer = "smpp"
	// BareComponent is one or more TCAP components without their message.
	BareComponent Layer = "component"
)

// Dissector decodes a stream of messages. It remembers a bounded number of
// segments and dialogues, so each message should be given to it once and in
// order. The zero value is ready.
type Dissector struct {
	Variant   mtp3.Variant   // of SCCP addresses
	Direction tpdu.Direction // of a bare TPDU
	// Outgoing says, of one element's trace, that it sent the message. It keeps apart
	// an STP's segments in and out, and tells what a relay frame answers.
	Outgoing bool
	// Tolerant is for other networks' traffic. A payload of another protocol, and a
	// segment whose other segments were not seen, get a note and no error.
	Tolerant bool
	// PeriodCoding is that of the CBSP link.
	PeriodCoding cbsp.PeriodCoding
	// Alphabets are those of the SMPP session.
	Alphabets smpp.Alphabets

	incoming, outgoing stream
	blocks             cbs.Assembler
	dialogues          dialogues
	requests           recent.Map[smppRequest, uint64] // the dialogue number of each
}

// stream is what is remembered of the messages in one direction.
type stream struct {
	segments sccp.Reassembler
	way      tpdu.Direction // of the TPDU in the latest relay request
}

// Packet is a decoded message. It shares no memory with the input.
type Packet struct {
	// Layers has a node for each layer that was reached, outermost first. What a
	// TCAP message carries is in Components.
	Layers     []*field.Node
	Components []Component
	// Err is the first error in any layer or component. It is or wraps a
	// *wire.Error, unless segments did not fit together.
	Err error
	// Notes say what a tolerant Dissector left as octets, and why.
	Notes []string
	// Parts are the short messages in it that belong to long ones.
	Parts []Part

	// Name is the type of an RP message, a relay frame, an SMPP PDU or a message of cell broadcast.
	Name string
	// Cause says why of an RP-ERROR, an abort or a returned message.
	Cause string

	// Management marks a message that M3UA or SCCP sent for itself, or one for
	// another user part.
	Management bool
	// Segment marks a part of an SCCP message that is not yet whole.
	Segment bool
	// Returned marks a message that SCCP could not deliver.
	Returned        bool
	OPC, DPC        mtp3.PointCode
	Called, Calling sccp.Address
	// Payload is the SCCP user's data, of all segments.
	Payload string

	// Transaction is the type of the TCAP message, or zero.
	Transaction tcap.MessageType
	// Dialogue is the same number for all messages of a dialogue, and 0 outside TCAP.
	Dialogue uint64
	// Operation is the latest one invoked in the dialogue, if known.
	Operation string
	// Version is that of the dialogue's MAP context, or 0 if unknown.
	Version int
	// Family is that of the dialogue's MAP context, or 0 if unknown. Version 1 names none,
	// and has the one that a later version would use.
	Family gsmmap.Family
	// ByInitiator says that the end which began the dialogue sent the message.
	ByInitiator bool
	OTID, DTID  tcap.TransactionID
	// AwaitsResponse marks a captured SMPP request that has one.
	AwaitsResponse bool

	tolerant  bool
	remainder remainder // of bare components, which have no layer to hold it
}

// Decode reads b as a message of a layer. After an error the packet has all that was read.
func (d *Dissector) Decode(layer Layer, b []byte) *Packet {
	p := &Packet{tolerant: d.Tolerant}
	switch layer {
	case M3UA:
		d.m3ua(p, b)
	case SUA:
		d.sua(p, b)
	case SCCP:
		d.sccp(p, b)
	case TCAP:
		d.tcap(p, b)
	case BareComponent:
		d.components(p, slices.Clone(b))
	case RP:
		p.rp(b)
	case SMPP:
		p.smpp(b, d.Alphabets)
	case CBS:
		p.cbs(b)
	case CBSP:
		d.cbsp(p, b)
	case RSL:
		d.rsl(p, b)
	case CBCH:
		p.Name = BlockName
		d.block(p, b)
	case Relay:
		d.relay(p, b)
	case TPDU:
		p.add(p.tpdu(b, d.Direction, tpdu.InUnknown))
	default:
		p.Err = fmt.Errorf("there is no layer %q", layer)
	}
	return p
}

// add appends a layer, and tells whether it was read without an error.
func (p *Packet) add(layer *field.Node, err error) bool {
	if layer != nil {
		p.Layers = append(p.Layers, layer)
	}
	p.fail(err)
	return err == nil
}

func (p *Packet) fail(err error) {
	if p.Err == nil {
		p.Err = err
	}
}

// Tree returns the whole packet, with a list of the components after the layers.
func (p *Packet) Tree() *field.Node {
	tree := field.NewGroup("", p.Layers...)
	if len(p.Components) > 0 {
		list := &field.Node{Name: "components", Kind: field.List}
		for i, c := range p.Components {
			list.Add(field.NewGroup(fmt.Sprint(i), c.Layers...))
		}
		tree.Add(list)
	}
	if len(p.remainder.Unusual)+len(p.remainder.LeftOver) > 0 {
		p.remainder.addTo(tree)
	}
	return tree
}
