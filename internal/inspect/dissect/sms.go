package dissect

import (
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

func (p *Packet) rp(b []byte) {
	var m rp.Message
	err := m.Parse(b)
	node := parsed(RP, &m, err)
	at, cut := cutAt(err, "rp-user-data")
	switch {
	case p.add(node, err):
		p.Name = m.Type.String()
		account(node, b, rewrite[rp.Message])
	case cut && p.tolerant && at < len(b):
		m.UserData = b[at+1:]
	default:
		return
	}
	if m.Type == rp.Error {
		p.Cause = m.Cause.String()
	}
	if len(m.UserData) > 0 {
		p.add(p.tpdu(m.UserData, m.Direction, CarrierOf(&m)))
	}
}

// CarrierOf tells how an RP message carries its TPDU.
func CarrierOf(m *rp.Message) tpdu.Carrier {
	switch m.Type {
	case rp.Ack:
		return tpdu.InAck
	case rp.Error:
		return tpdu.InError
	default:
		return tpdu.InData
	}
}

// content is what a TPDU's user data means.
type content struct {
	Alphabet   alphabet.Alphabet `json:"alphabet"`
	Class      *int              `json:"class,omitzero"`
	Compressed bool              `json:"compressed,omitzero"`
	Waiting    *tpdu.Waiting     `json:"waiting,omitzero"`
	Header     []byte            `json:"udh,omitempty"`
	Concat     *tpdu.Concat      `json:"concat,omitzero"`
	Ports      *tpdu.Ports       `json:"ports,omitzero"`
	Text       *string           `json:"text,omitzero"`
	Data       *[]byte           `json:"data,omitzero"`
}

func contentOf(u tpdu.UserData) content {
	h := u.Header()
	c := content{
		Alphabet: u.DCS.Alphabet(), Compressed: u.DCS.Compressed(), Waiting: present(u.DCS.Waiting()),
		Header: h, Concat: present(h.Concat()), Ports: present(h.Ports()),
	}
	if class := u.DCS.Class(); class != tpdu.NoClass {
		c.Class = new(int(class - tpdu.Class0))
	}
	if u.IsText() {
		c.Text = new(u.Text())
	} else {
		c.Data = new(u.Data())
	}
	return c
}

func present[T any](v T, ok bool) *T {
	if !ok {
		return nil
	}
	return &v
}

// Part is one short message of a long one.
type Part struct {
	tpdu.Concat
	UserData tpdu.UserData
	TPDU     *field.Node
}

func (p *Packet) tpdu(b []byte, way tpdu.Direction, in tpdu.Carrier) (*field.Node, error) {
	m, err := tpdu.Parse(b, way, in)
	if m == nil {
		return nil, err
	}
	node := field.NewGroup(string(TPDU), field.Of("tp-mti", m.Type()))
	node.Add(parsed("", m, err).Children...)

	var data *tpdu.UserData
	switch m := m.(type) {
	case *tpdu.Deliver:
		data = &m.UserData
	case *tpdu.Submit:
		data = &m.UserData
	case *tpdu.DeliverReport:
		data = optionalData(node, &m.Parameters)
	case *tpdu.SubmitReport:
		data = optionalData(node, &m.Parameters)
	case *tpdu.StatusReport:
		data = optionalData(node, &m.Parameters)
	}
	if data != nil && err == nil {
		node.Add(field.Of("", contentOf(*data)).Children...)
		if concat, ok := data.Header().Concat(); ok {
			p.Parts = append(p.Parts, Part{concat, data.Clone(), node})
		}
	}
	at, cut := cutAt(err, "tp-ud")
	if err == nil {
		account(node, b, tpduRewriter(way, in))
	} else if cut && data != nil && p.tolerant && at < len(b) {
		node.Add(field.Of("tp-ud", b[at:]))
		node.Add(field.Of("", contentOf(cutUserData(*data, b[at:]))).Children...)
	}
	return node, err
}

func tpduRewriter(way tpdu.Direction, in tpdu.Carrier) rewriter {
	return func(b []byte) []byte {
		m, err := tpdu.Parse(b, way, in)
		if err != nil {
			return nil
		}
		field.Reread(m)
		out := written(m.Append(nil))
		// A TP-PI of zero is a field, although Append leaves it out.
		report, ok := m.(*tpdu.StatusReport)
		if ok && out != nil && report.PI == 0 && len(b) > len(out) && b[len(out)] < 0x80 {
			out = append(out, 0)
		}
		return out
	}
}

// optionalData drops the fields that a report's TP-PI says are not there, and
// returns its user data if it has any.
func optionalData(node *field.Node, p *tpdu.Parameters) *tpdu.UserData {
	if p.PI&tpdu.HasDCS == 0 {
		node.Remove("tp-dcs")
	}
	if p.PI&tpdu.HasPID != 0 && node.Child("tp-pid") == nil {
		node.Add(field.Of("tp-pid", p.PID))
	}
	if p.PI&tpdu.HasUD == 0 {
		node.Remove("tp-udl")
		return nil
	}
	return &p.UserData
}

// Opposite is the direction in which a report on a short message goes.
func Opposite(way tpdu.Direction) tpdu.Direction {
	if way == tpdu.MO {
		return tpdu.MT
	}
	return tpdu.MO
}
