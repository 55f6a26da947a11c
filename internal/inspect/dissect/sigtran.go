package dissect

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

// ManagementSSN is SCCP management's own subsystem (Q.713 3.4.2.2).
const ManagementSSN = 1

func (d *Dissector) m3ua(p *Packet, b []byte) {
	var m m3ua.Message
	err := m.Parse(b)
	node := parsed(M3UA, &m, err)
	if !p.add(node, err) {
		_, cut := cutAt(err, "message-length")
		if cut && d.Tolerant {
			d.cutM3UA(p, node, b)
		} else if faultOf(err).Field == "message-length" {
			remainder{LeftOver: b[min(uint64(binary.BigEndian.Uint32(b[4:])), uint64(len(b))):]}.addTo(node)
		}
		return
	}
	m.Info = strings.ToValidUTF8(m.Info, "")
	usual := written(m.Append(nil))
	if !bytes.Equal(usual, b) && !slices.Equal(sortedParameters(usual), sortedParameters(b)) {
		remainder{Unusual: differences(b, usual)}.addTo(node)
	}
	p.Management = m.Type != m3ua.DATA
	if !p.Management {
		d.transfer(p, &m.ProtocolData, node.Child("protocol-data"))
	}
}

// sortedParameters splits an M3UA message into its header and its parameters, whose order
// means nothing (RFC 4666 3.2).
func sortedParameters(b []byte) (parts []string) {
	size := 8
	for size < len(b) {
		parts, b = append(parts, string(b[:size])), b[size:]
		if len(b) >= 4 {
			size = max(4, (int(binary.BigEndian.Uint16(b[2:]))+3)&^3)
		}
	}
	parts = append(parts, string(b))
	slices.Sort(parts)
	return parts
}

// DecodeTransfer is Decode for a message that came by MTP3 itself.
func (d *Dissector) DecodeTransfer(t *mtp3.Transfer) *Packet {
	node := field.Of("mtp3", t)
	p := &Packet{Layers: []*field.Node{node}, tolerant: d.Tolerant}
	d.transfer(p, t, node)
	return p
}

func (d *Dissector) transfer(p *Packet, t *mtp3.Transfer, node *field.Node) {
	p.OPC, p.DPC = t.OPC, t.DPC
	switch {
	case t.SI != mtp3.SCCP:
		p.Management = true
	case d.Tolerant && len(t.Data) > 0 && !IsConnectionless(t.Data):
		p.Notes = append(p.Notes, "the data is not connectionless SCCP")
	case d.sccp(p, t.Data):
		node.Remove("data")
	}
}

// IsConnectionless tells whether b starts as one of SCCP's unitdata messages does.
func IsConnectionless(b []byte) bool {
	types := []sccp.MessageType{sccp.UDT, sccp.UDTS, sccp.XUDT, sccp.XUDTS, sccp.LUDT, sccp.LUDTS}
	return len(b) > 0 && slices.Contains(types, sccp.MessageType(b[0]))
}

// IsTCAP tells whether b starts with the tag of a message of Q.773.
func IsTCAP(b []byte) bool {
	return len(b) > 0 && slices.Contains([]byte{0x61, 0x62, 0x64, 0x65, 0x67}, b[0])
}

// sccp tells whether it could read its own layer. A layer's payload stays in the
// tree only where the next cannot show it.
func (d *Dissector) sccp(p *Packet, b []byte) bool {
	m := &sccp.Message{Variant: d.Variant}
	if err := m.Parse(b); err != nil {
		p.add(d.sccpFields(m, err), err)
		if d.Tolerant {
			d.cutSCCP(p, m, b, err)
		}
		return false
	}
	p.Called, p.Calling = m.Called, m.Calling
	p.Returned = m.Type.IsService()
	if p.Returned {
		p.Cause = m.ReturnCause.String()
	}
	segments := &d.incoming.segments
	if d.Outgoing {
		segments = &d.outgoing.segments
	}
	whole, err := segments.Add(p.OPC, p.DPC, m)
	p.Segment = whole == nil
	if p.Segment {
		if d.Tolerant && err != nil {
			p.Notes, err = append(p.Notes, "the segment cannot be joined: "+err.Error()), nil
		}
		node := d.sccpFields(m, nil)
		account(node, b, d.rewriteSCCP)
		p.add(node, err)
		return true
	}
	if d.Tolerant { // the last segment keeps its own class and segmentation
		m.Data, whole = whole.Data, m
	}
	node := d.sccpFields(whole, nil)
	account(node, b, d.rewriteSCCP)
	p.add(node, nil)
	p.Payload = string(whole.Data)
	p.Management = whole.Called.SSN == ManagementSSN
	if p.Management {
		p.add(scmg(whole.Data, d.Variant), nil)
	}
	// Of a segmented message only the first segment is returned (Q.714 4.1.1.2.4).
	if p.Management || p.Returned && whole.Segmentation.Present {
		return true
	}
	if d.Tolerant && !IsTCAP(whole.Data) {
		p.Notes = append(p.Notes, "the data is not ITU TCAP")
	} else if d.tcap(p, whole.Data) {
		node.Remove("data")
	}
	return true
}

func (d *Dissector) rewriteSCCP(b []byte) []byte {
	m := sccp.Message{Variant: d.Variant}
	if m.Parse(b) != nil {
		return nil
	}
	return written(m.Append(nil))
}

// sccpFields writes global titles as Q.713 does, and not as MAP writes numbers.
func (d *Dissector) sccpFields(m *sccp.Message, err error) *field.Node {
	node := parsed(SCCP, m, err)
	if d.Tolerant && m.Type.IsService() {
		node.Remove("protocol-class") // the return cause is in its place
	}
	for name, a := range map[string]*sccp.Address{"called-party": &m.Called, "calling-party": &m.Calling} {
		title := node.Child(name).Child("global-title")
		digits := title.Child("digits")
		if digits != nil {
			*digits = *field.Of("digits", a.GlobalTitle.Signals())
		}
		if d.Tolerant && title != nil {
			title.Remove(unsentFields(a, d.Variant)...)
		}
	}
	return node
}

// unsentFields names those that the form of a's global title lacks (Q.713 3.4.1).
func unsentFields(a *sccp.Address, variant mtp3.Variant) []string {
	switch indicator := a.GlobalTitle.Indicator; {
	case indicator == 3, indicator == 1 && a.National && variant == mtp3.ANSI:
		return []string{"nature-of-address"}
	case indicator == 2:
		return []string{"numbering-plan", "encoding-scheme", "nature-of-address"}
	case indicator == 1:
		return []string{"translation-type", "numbering-plan", "encoding-scheme"}
	}
	return nil
}

// scmg returns the fields of an SCCP management message (Q.713 5.1), or nil if b is none.
func scmg(b []byte, variant mtp3.Variant) *field.Node {
	formats := []string{"SSA", "SSP", "SST", "SOR", "SOG", "SSC"}
	if len(b) < 5 || b[0] == 0 || int(b[0]) > len(formats) {
		return nil
	}
	pc := mtp3.PointCode(b[2]) | mtp3.PointCode(b[3])<<8
	pc |= mtp3.PointCode(b[4]) << 16
	pc &= 1<<variant.PointCodeBits() - 1
	return field.NewGroup("scmg", &field.Node{Name: "format", Kind: field.Symbol, Value: formats[b[0]-1]},
		field.Of("affected-ssn", sccp.SSN(b[1])), field.Of("affected-point-code", pc))
}
