package tcap

import (
	"fmt"
	"math"

	"github.com/smslab/smslab/internal/codec/ber"
)

const (
	tagMessage         = ber.Application | ber.Constructed
	tagOTID            = ber.Application | 8
	tagDTID            = ber.Application | 9
	tagPAbortCause     = ber.Application | 10
	tagDialoguePortion = ber.Application | ber.Constructed | 11
	tagComponents      = ber.Application | ber.Constructed | 12
)

// Message is any TCAP message (Q.773 3.1).
type Message struct {
	Type        MessageType     `json:"type"`
	OTID        TransactionID   `json:"otid,omitzero"`
	DTID        TransactionID   `json:"dtid,omitzero"`
	PAbortCause PAbortCause     `json:"p-abortCause,omitzero"`
	Dialogue    DialoguePortion `json:"dialoguePortion,omitzero"`
	Components  []Component     `json:"components,omitempty"`
}

func (v MessageType) known() bool {
	return v == Unidirectional || v.hasOTID() || v.hasDTID()
}
func (v MessageType) hasOTID() bool { return v == Begin || v == Continue }
func (v MessageType) hasDTID() bool { return v == Continue || v == End || v == Abort }

// portion is the part of a message that holds a fault. Q.774 answers each differently.
type portion uint8

const (
	inTransaction portion = iota + 1
	inDialogue
	inComponent
)

// Parse reads b into m, reusing m.Components. Byte slices in m alias b. After an
// error m holds what was read; its last component may be the faulty one, in part.
func (m *Message) Parse(b []byte) error {
	where, err := m.parse(b)
	if where == inComponent && m.Components[len(m.Components)-1].Type == 0 {
		m.Components = m.Components[:len(m.Components)-1]
	}
	return err
}

// parse reports the outermost fault. For inComponent, the last component is the faulty one.
func (m *Message) parse(b []byte) (where portion, err error) {
	*m = Message{Components: m.Components[:0]}
	var dialogue, components ber.Reader
	if err = m.readTransaction(b, &dialogue, &components); err != nil {
		where = inTransaction
	}
	if dialogue.Tag() != 0 && !m.Dialogue.readUsual(dialogue.Bytes()) {
		if fault := m.Dialogue.read(&dialogue); fault != nil && err == nil {
			return inDialogue, fault
		}
	}
	if components.Tag() == 0 {
		return where, err
	}
	for r := components.Enter(); r.Next() || r.Err() != nil; {
		m.Components = append(m.Components, Component{})
		if fault := m.Components[len(m.Components)-1].read(&r); fault != nil {
			if err != nil {
				m.Components = m.Components[:len(m.Components)-1]
				break
			}
			return inComponent, fault
		}
	}
	return where, err
}

// readTransaction reads the transaction portion, and leaves the two readers on the
// other portions, if it finds them.
func (m *Message) readTransaction(b []byte, dialogue, components *ber.Reader) error {
	top := ber.NewReader(b)
	whole := top.Next()
	if len(b) > 0 {
		if t := MessageType(b[0] ^ byte(tagMessage)); t.known() {
			m.Type = t
		}
	}
	if whole && m.Type != 0 {
		r := top.Enter()
		if err := m.readElements(&r, dialogue, components); err != nil {
			m.salvageIDs(b)
			return err
		}
		return last(&top, "message")
	}
	if m.Type != 0 {
		r := ber.Salvage(b)
		_ = m.readElements(&r, dialogue, components) // the outer fault is the one to report
	}
	m.salvageIDs(b)
	return mismatch(&top, "message")
}

func (m *Message) readElements(r, dialogue, components *ber.Reader) error {
	r.Next()
	if m.Type.hasOTID() {
		if err := m.OTID.read(r, tagOTID, "otid"); err != nil {
			return err
		}
		r.Next()
	}
	if m.Type.hasDTID() {
		if err := m.DTID.read(r, tagDTID, "dtid"); err != nil {
			return err
		}
		r.Next()
	}
	if m.Type == Abort && r.Tag() == tagPAbortCause {
		n, err := readInt(r, tagPAbortCause, "p-abortCause", 0, math.MaxInt8)
		if err != nil {
			return err
		}
		m.PAbortCause = group | PAbortCause(n)
		return last(r, "p-abortCause")
	}
	if r.Tag() == tagDialoguePortion {
		*dialogue = *r
		r.Next()
	}
	switch {
	case m.Type != Abort && r.Tag() == tagComponents:
		if len(r.Bytes()) == 0 { // SIZE (1..MAX)
			return errorAt(r, "components", errMissing)
		}
		*components = *r
		return last(r, "components")
	case m.Type == Unidirectional:
		return mismatch(r, "components")
	}
	return atEnd(r, "message")
}

// salvageIDs finds what transaction ids it can in a faulty message: they decide who
// is told of the fault.
func (m *Message) salvageIDs(b []byte) {
	for r := ber.Salvage(b); r.Next(); {
		if m.OTID.IsZero() && r.Tag().Primitive() == tagOTID {
			_ = m.OTID.read(&r, tagOTID, "otid")
		} else if m.DTID.IsZero() && r.Tag().Primitive() == tagDTID {
			_ = m.DTID.read(&r, tagDTID, "dtid")
		}
	}
}

// Append appends the encoding of m, with the shortest definite lengths. After an
// error it returns dst as it was.
func (m *Message) Append(dst []byte) ([]byte, error) {
	if err := m.check(len(m.Components) > 0); err != nil {
		return dst, err
	}
	b, whole := m.open(dst)
	if len(m.Components) > 0 {
		var list ber.Mark
		var err error
		b, list = ber.Open(b, tagComponents)
		for i := range m.Components {
			if b, err = m.Components[i].append(b); err != nil {
				return dst, fmt.Errorf("%w (component %d)", err, i+1)
			}
		}
		b = ber.Close(b, list)
	}
	return ber.Close(b, whole), nil
}

// appendWith appends a valid m with components that are already encoded.
func (m *Message) appendWith(dst, components []byte) []byte {
	dst, whole := m.open(dst)
	if len(components) > 0 {
		dst = ber.Append(dst, tagComponents, components)
	}
	return ber.Close(dst, whole)
}

func (m *Message) check(hasComponents bool) error {
	switch {
	case !m.Type.known():
		return invalid("message", "unknown type "+m.Type.String())
	case m.Type.hasOTID() == m.OTID.IsZero():
		return invalid("otid", "a begin or continue needs one, and no other message has one")
	case m.Type.hasDTID() == m.DTID.IsZero():
		return invalid("dtid", "a continue, end or abort needs one, and no other message has one")
	case m.PAbortCause != 0 && (m.Type != Abort || m.Dialogue.Type != 0):
		return invalid("p-abortCause", "only an abort with no dialogue portion has one")
	case m.PAbortCause != 0 && m.PAbortCause^group > math.MaxInt8:
		return invalid("p-abortCause", m.PAbortCause.String()+" cannot be sent")
	case m.Type == Abort && hasComponents:
		return invalid("components", "an abort has none")
	case m.Type == Unidirectional && !hasComponents:
		return invalid("components", "a unidirectional message needs at least one")
	case m.Dialogue.Type != 0:
		return m.Dialogue.check()
	}
	return nil
}

// open appends all that precedes the components.
func (m *Message) open(dst []byte) ([]byte, ber.Mark) {
	dst, whole := ber.Open(dst, tagMessage|ber.Tag(m.Type))
	if !m.OTID.IsZero() {
		dst = m.OTID.append(dst, tagOTID)
	}
	if !m.DTID.IsZero() {
		dst = m.DTID.append(dst, tagDTID)
	}
	if m.PAbortCause != 0 {
		dst = appendEnum(dst, tagPAbortCause, m.PAbortCause)
	}
	if m.Dialogue.isUsual() {
		dst = m.Dialogue.appendUsual(dst)
	} else if m.Dialogue.Type != 0 {
		dst = m.Dialogue.append(dst)
	}
	return dst, whole
}
