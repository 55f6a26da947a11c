package dissect

import (
	"reflect"
	"slices"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/text/lazy"
	"github.com/smslab/smslab/sms/tpdu"
)

// smppContent is what a short_message or a message_payload means.
type smppContent struct {
	Header  []byte       `json:"udh,omitempty"`
	Concat  *tpdu.Concat `json:"concat,omitzero"`
	Ports   *tpdu.Ports  `json:"ports,omitzero"`
	Text    *string      `json:"text,omitzero"`
	Data    *[]byte      `json:"data,omitzero"`
	Receipt *receipt     `json:"receipt,omitzero"`
}

// receipt is the usual text of a delivery receipt (SMPP 3.4 appendix B).
type receipt struct {
	ID    string `json:"id"`
	State string `json:"stat"`
	Error string `json:"err"`
}

var receiptText = lazy.Regexp(`(?is)^id:(\S+) .*?stat:(\S+)(?: err:(\S+))?`)

func (p *Packet) smpp(b []byte, alphabets smpp.Alphabets) {
	var m smpp.PDU
	err := m.Parse(b)
	if len(b) < smpp.HeaderLen {
		p.fail(err)
		return
	}
	p.Name = m.Command.String()
	if m.Status != smpp.StatusOK {
		p.Cause = m.Status.String()
	}
	node, names := field.Of(string(SMPP), &m), m.Command.Parameters()
	if len(b) == smpp.HeaderLen {
		names = nil
	}
	node.Children = slices.DeleteFunc(node.Children, func(f *field.Node) bool {
		// A trace goes into reports, and the password may be that of someone's real SMSC.
		return f.Name == "password" || !slices.Contains(append(names, "command_id", "command_status", "sequence_number"), f.Name)
	})
	addCount(node, "dest_address", "number_of_dests", len(m.Destinations))
	addCount(node, "unsuccess_sme", "no_unsuccess", len(m.Failures))
	markAddresses(node)
	for _, t := range m.TLVs {
		node.Add(field.Of(t.Tag.String(), tlvValue(t)))
	}
	if p.add(node, err) && (m.Command == smpp.DataSM || slices.Contains(names, "short_message")) {
		node.Add(field.Of("", smppContentOf(&m, alphabets)).Children...)
	}
}

// addCount puts the count of a list in front of it, as on the wire.
func addCount(pdu *field.Node, list, name string, n int) {
	at := slices.Index(pdu.Children, pdu.Child(list))
	if at >= 0 {
		pdu.Children = slices.Insert(pdu.Children, at, field.Of(name, n))
	}
}

// markAddresses lets a number match with or without its +.
func markAddresses(pdu *field.Node) {
	for _, f := range pdu.Children {
		if f.Name == "source_addr" || f.Name == "destination_addr" || f.Name == "esme_addr" {
			f.Kind = field.Symbol
		}
		markAddresses(f)
	}
}

func tlvValue(t smpp.TLV) any {
	switch {
	case t.Tag == smpp.TagMessageState:
		return smpp.State(t.Number())
	case t.Tag.IsNumber():
		return t.Number()
	case t.Tag.IsText():
		return t.Text()
	}
	return t.Value
}

func smppContentOf(m *smpp.PDU, alphabets smpp.Alphabets) smppContent {
	h, body, _ := m.Split()
	c := smppContent{Header: h, Concat: present(h.Concat()), Ports: present(h.Ports()), Text: present(alphabets.Decode(m.DataCoding, h, body))}
	if c.Text == nil {
		c.Data = &body
	}
	if match := receiptText().FindSubmatch(body); match != nil && m.ESMClass&smpp.ESMTypeMask != 0 {
		c.Receipt = &receipt{string(match[1]), string(match[2]), string(match[3])}
	}
	return c
}

func smppShape() *field.Node {
	optional := field.NewGroup("", field.Shape("number_of_dests", reflect.TypeFor[int]()), field.Shape("no_unsuccess", reflect.TypeFor[int]()))
	for _, tag := range smpp.Tags() {
		optional.Add(field.Shape(tag.String(), reflect.TypeOf(tlvValue(smpp.TLV{Tag: tag}))))
	}
	shape := merge(string(SMPP), shapeOf[smpp.PDU](""), optional, shapeOf[smppContent](""))
	shape.Remove("password")
	markAddresses(shape)
	return shape
}
