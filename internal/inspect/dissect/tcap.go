package dissect

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/internal/inspect/field"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/tpdu"
)

// Component is a TCAP component with what it carries.
type Component struct {
	Type tcap.ComponentType
	// Operation is the name of what was invoked or is answered. It is the code of an
	// unknown one, and empty for an answer to an invoke that was not seen.
	Operation string
	// Error is the name or code of an error, or the problem of a reject.
	Error string
	// Layers are "component", and then "map" and "tpdu", or "cap", if it has them.
	Layers []*field.Node
	Err    error
}

// tcap tells whether it could read its own layer.
func (d *Dissector) tcap(p *Packet, b []byte) bool {
	var m tcap.Message
	err := m.Parse(b)
	var rest remainder
	if err == nil {
		rest.Unusual = berDifferences(b, written(m.Append(nil)))
	} else if r := ber.NewReader(b); r.Next() {
		rest.LeftOver = b[len(r.Raw()):]
	}
	components := m.Components
	m.Components = nil
	node := parsed(TCAP, &m, err)
	p.add(node, err)
	p.Transaction, p.OTID, p.DTID = m.Type, m.OTID, m.DTID

	// A returned message is an echo, and says nothing new of its dialogue.
	table := &d.dialogues
	if p.Returned {
		table = new(dialogues)
	}
	sender := table.follow(&m, p)
	if !sender.foreign {
		p.Version = int(sender.context.Version)
		p.dialogue(node, &m, sender.context)
	} else if sender.isCAP {
		p.capDialogue(node, &m, sender.capContext)
	}
	rest.addTo(node)
	sender.components(p, components, err)
	if d.Tolerant {
		sender.cutComponent(p, b, err)
	}
	p.Operation, p.Family, p.ByInitiator = sender.latest, sender.family(), sender.initiator
	if !p.Returned {
		p.Dialogue = sender.number
	}
	return err == nil
}

// berDifferences is differences for BER, where the form of a length means nothing.
func berDifferences(b, usual []byte) []difference {
	if bytes.Equal(b, usual) || bytes.Equal(ber.Definite(b), ber.Definite(usual)) {
		return nil
	}
	return differences(b, usual)
}

// components adds those that s sent. err is the message's, and so the last one's.
func (s side) components(p *Packet, components []tcap.Component, err error) {
	for i := range components {
		c := s.component(p, &components[i])
		if err != nil && i == len(components)-1 {
			c.Err = err
		}
		p.fail(c.Err)
		p.Components = append(p.Components, c)
	}
}

// mapDialogue is what MAP makes of a TCAP message and those before it.
type mapDialogue struct {
	Context gsmmap.Context     `json:"context,omitzero"`
	Version int                `json:"version,omitzero"`
	PDU     gsmmap.DialoguePDU `json:"map-DialoguePDU,omitzero"`
}

// dialogue adds what MAP makes of the dialogue portion, and finds an abort's cause.
func (p *Packet) dialogue(node *field.Node, m *tcap.Message, context gsmmap.Context) {
	if context.Family == 0 {
		context = gsmmap.Context{} // version 1 names none
	}
	var pdu gsmmap.DialoguePDU
	if info := m.Dialogue.UserInformation; len(info) > 0 {
		p.fail(pdu.Parse(info))
	}
	node.Add(field.Of("", mapDialogue{context, p.Version, pdu}).Children...)
	switch {
	case m.Type != tcap.Abort || p.Returned:
	case m.PAbortCause != 0:
		p.Cause = m.PAbortCause.String()
	case pdu != gsmmap.DialoguePDU{}:
		p.Cause = pdu.String()
	case m.Dialogue.Diagnostic != 0:
		p.Cause = bare(m.Dialogue.Diagnostic.String())
	}
}

// bare drops the group from a name such as invoke:mistypedParameter, but not from a number.
func bare(name string) string {
	if _, rest, ok := strings.Cut(name, ":"); ok && strings.Trim(rest, "-0123456789") != "" {
		return rest
	}
	return name
}

// component decodes a component that s sent.
func (s side) component(p *Packet, m *tcap.Component) Component {
	if s.isCAP {
		return s.capComponent(m)
	}
	code := s.operationCode(m)
	op := s.operation(code)
	c := Component{Type: m.Type}
	if op != nil {
		c.Operation = op.Name
	} else if !code.IsZero() {
		c.Operation = code.String()
	}

	var newParameter func() gsmmap.Parameter
	carrier := tpdu.InData
	switch m.Type {
	case tcap.Invoke:
		s.latest = c.Operation
		if op != nil {
			newParameter, s.implied = op.NewArg, cmp.Or(s.implied, op.Family)
		}
	case tcap.ReturnResultLast, tcap.ReturnResultNotLast:
		if op != nil && len(m.Parameter) > 0 {
			newParameter, carrier = op.NewResult, tpdu.InAck
		}
	case tcap.ReturnError:
		c.Error = m.Code.String()
		if n, ok := ber.OctetCode(m.Code.Local()); ok && !s.foreign && gsmmap.ErrorCode(n).Known() {
			c.Error, carrier = gsmmap.ErrorCode(n).String(), tpdu.InError
			newParameter = func() gsmmap.Parameter { return gsmmap.ErrorCode(n).NewParameter() }
		}
	case tcap.Reject:
		c.Error = bare(m.Problem.String())
	}

	node := field.Of("component", m)
	c.Layers = []*field.Node{node}
	if newParameter == nil {
		return c
	}
	param, version := newParameter(), s.version(op)
	c.Err = param.Parse(m.Parameter, version)
	fields := parsed("map", param, c.Err)
	c.Layers = append(c.Layers, fields)
	if c.Err != nil {
		return c
	}
	if mapSyntax(newParameter, version).account(fields, m.Parameter) {
		node.Remove("parameter")
	}
	if p.tolerant {
		showAsSent(fields, param, m.Parameter, version)
	}
	carried, way := tpduField(fields).Bytes(), s.travels(op, fields)
	if s.latest == "" && s.context.Family == 0 && len(carried) > 0 {
		// Nothing is known of the request, so the report's own type tells (TS 23.040 9.2.3.1).
		way = Opposite(tpdu.Direction(carried[0] & 1))
	}
	c.carried(p, carried, way, carrier)
	return c
}

// operationCode returns the code of the operation that m invokes or answers, if known.
func (s side) operationCode(m *tcap.Component) tcap.Code {
	own, others := invocation{s.initiator, m.InvokeID}, invocation{!s.initiator, m.InvokeID}
	switch {
	case m.Type == tcap.Invoke:
		s.invokes[own] = m.Code
		return m.Code
	case m.Type == tcap.ReturnError:
		return s.invokes[others]
	case m.Type != tcap.Reject:
		return cmp.Or(m.Code, s.invokes[others])
	case m.NotDerivable:
		return tcap.Code{}
	case m.Problem.Of() == tcap.Invoke:
		return s.invokes[others]
	case m.Problem.Of() == 0:
		return cmp.Or(s.invokes[others], s.invokes[own])
	}
	return s.invokes[own] // the answer to its own invoke is rejected
}

func tpduField(param *field.Node) *field.Node {
	return cmp.Or(param.Child("sm-RP-UI"), param.Child("diagnosticInfo"))
}

// carried decodes the TPDU in a MAP parameter. way is that of the short message,
// and a report goes against it.
func (c *Component) carried(p *Packet, b []byte, way tpdu.Direction, in tpdu.Carrier) {
	if len(b) == 0 {
		return
	}
	if in != tpdu.InData {
		way = Opposite(way)
	}
	var node *field.Node
	node, c.Err = p.tpdu(b, way, in)
	if node != nil {
		c.Layers = append(c.Layers, node)
	}
}

// travels tells which way the short message of an operation goes. Before version 3
// one operation serves both ways, and only its addresses tell (TS 29.002 12.2, 12.9).
func (d *dialogue) travels(op *gsmmap.Operation, param *field.Node) tpdu.Direction {
	switch {
	case d.context.Family == gsmmap.ShortMsgMTRelay, op == gsmmap.MTForwardSM.Operation:
		d.way = tpdu.MT
	case d.context == gsmmap.Context{Family: gsmmap.ShortMsgMORelay, Version: gsmmap.V3}:
		d.way = tpdu.MO
	case param.First("serviceCentreAddressDA") != nil:
		d.way = tpdu.MO
	case param.First("serviceCentreAddressOA") != nil:
		d.way = tpdu.MT
	}
	return d.way
}
