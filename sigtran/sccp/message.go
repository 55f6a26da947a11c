package sccp

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Message is any connectionless message (Q.713 4.10, 4.11 and 4.18 to 4.21).
type Message struct {
	Variant mtp3.Variant `json:"-"` // set by the caller; Parse keeps it

	Type          MessageType  `json:"message-type"`
	Class         uint8        `json:"protocol-class"`           // not in service messages
	ReturnOnError bool         `json:"return-on-error,omitzero"` // likewise
	ReturnCause   *ReturnCause `json:"return-cause,omitzero"`    // only in service messages
	HopCounter    uint8        `json:"hop-counter,omitzero"`     // not in UDT and UDTS, like the fields after Data
	Called        Address      `json:"called-party"`
	Calling       Address      `json:"calling-party"`
	Data          []byte       `json:"data"`
	Segmentation  Segmentation `json:"segmentation,omitzero"`
	Importance    *uint8       `json:"importance,omitzero"`
	Unknown       []Parameter  `json:"unknown,omitempty"`
}

// Segmentation places a segment in its message (Q.713 3.17).
type Segmentation struct {
	Present   bool   `json:"-"`
	First     bool   `json:"first"`
	Class     uint8  `json:"class"` // that the user asked for: segments travel in class 1
	Remaining uint8  `json:"remaining"`
	Reference uint32 `json:"local-reference"` // 24 bits
}

// Parameter is an optional parameter that this package does not interpret.
type Parameter struct {
	Name  uint8  `json:"name"`
	Value []byte `json:"value"`
}

const (
	nameEnd          = 0x00
	nameSegmentation = 0x10
	nameImportance   = 0x12

	bitReturnOnError = 0x80
)

// layout is the shape of a message's fixed part.
type layout struct {
	fixed    int // octets before the pointers
	pointers int
	width    int // of a pointer, and of the data's length
}

func (t MessageType) layout() (layout, error) {
	switch t {
	case UDT, UDTS:
		return layout{fixed: 2, pointers: 3, width: 1}, nil
	case XUDT, XUDTS:
		return layout{fixed: 3, pointers: 4, width: 1}, nil
	case LUDT, LUDTS:
		return layout{fixed: 3, pointers: 4, width: 2}, nil
	}
	return layout{}, fmt.Errorf("0x%02x is not a connectionless message", uint8(t))
}

func (l layout) size() int { return l.fixed + l.pointers*l.width }

// base is the octet that pointer i counts from: its most significant, sent last (Q.713 2.3).
func (l layout) base(i int) int { return l.fixed + (i+1)*l.width - 1 }

// target is where pointer i leads, or zero if it is null.
func (l layout) target(b []byte, i int) int {
	at := l.base(i)
	if p := readNumber(b[at+1-l.width:], l.width); p != 0 {
		return at + p
	}
	return 0
}

// point makes pointer i lead to the end of b.
func (l layout) point(b []byte, i int) bool {
	at := l.base(i)
	return putNumber(b[at+1-l.width:], l.width, len(b)-at)
}

func readNumber(b []byte, width int) int {
	if width == 2 {
		return int(b[0]) | int(b[1])<<8
	}
	return int(b[0])
}

func putNumber(b []byte, width, n int) (fits bool) {
	if b[0] = byte(n); width == 2 {
		b[1] = byte(n >> 8)
	}
	return n>>(8*width) == 0
}

// variable follows pointer i to a value whose length takes width octets.
func (l layout) variable(b []byte, i, width int) (value []byte, at int, err error) {
	if at = l.target(b, i); at < l.size() {
		return nil, l.base(i), errors.New("its pointer leads into the fixed part")
	}
	if at+width > len(b) {
		return nil, len(b), wire.ErrTruncated
	}
	end := at + width + readNumber(b[at:], width)
	if end > len(b) {
		return nil, at, wire.ErrTruncated
	}
	return b[at+width : end : end], at, nil
}

func parseError(field string, offset int, err error) error {
	return &wire.Error{Layer: "sccp", Field: field, Offset: offset, Err: err}
}

// Parse reads b, whose variable parts may come in any order. Data aliases b.
func (m *Message) Parse(b []byte) error {
	*m = Message{Variant: m.Variant, Unknown: m.Unknown[:0]}
	if len(b) == 0 {
		return parseError("message-type", 0, wire.ErrTruncated)
	}
	m.Type = MessageType(b[0])
	l, err := m.Type.layout()
	if err != nil {
		return parseError("message-type", 0, err)
	}
	if len(b) < l.size() {
		return parseError("fixed part", len(b), wire.ErrTruncated)
	}
	if m.Type.IsService() {
		m.ReturnCause = new(ReturnCause(b[1]))
	} else {
		m.Class, m.ReturnOnError = b[1]&0x0F, b[1]&bitReturnOnError != 0
	}
	if l.fixed > 2 {
		m.HopCounter = b[2]
	}
	value, at, err := l.variable(b, 0, 1)
	if err == nil {
		err = m.Called.parse(value, m.Variant)
	}
	if err != nil {
		return parseError("called-party", at, err)
	}
	if value, at, err = l.variable(b, 1, 1); err == nil {
		err = m.Calling.parse(value, m.Variant)
	}
	if err != nil {
		return parseError("calling-party", at, err)
	}
	if m.Data, at, err = l.variable(b, 2, l.width); err != nil {
		return parseError("data", at, err)
	}
	if l.pointers > 3 && l.target(b, 3) != 0 {
		return m.parseOptional(b, l.target(b, 3))
	}
	return nil
}

func (m *Message) parseOptional(b []byte, at int) error {
	for at >= len(b) || b[at] != nameEnd {
		if at+2 > len(b) || at+2+int(b[at+1]) > len(b) {
			return parseError("optional part", min(at, len(b)), wire.ErrTruncated)
		}
		name, v := b[at], b[at+2:at+2+int(b[at+1])]
		switch {
		case name == nameSegmentation && len(v) != 4:
			return parseError("segmentation", at, fmt.Errorf("has %d octets, not 4", len(v)))
		case name == nameSegmentation:
			m.Segmentation = Segmentation{
				Present: true, First: v[0]&0x80 != 0, Class: v[0] >> 6 & 1, Remaining: v[0] & 0x0F,
				Reference: uint32(v[1]) | uint32(v[2])<<8 | uint32(v[3])<<16,
			}
		case name == nameImportance && len(v) == 1:
			m.Importance = new(v[0] & 7)
		default:
			m.Unknown = append(m.Unknown, Parameter{name, v})
		}
		at += 2 + len(v)
	}
	return nil
}

// Append appends the message to dst. After an error dst is returned as it was.
func (m *Message) Append(dst []byte) ([]byte, error) {
	b, err := m.append(dst)
	if err != nil {
		return dst, fmt.Errorf("sccp: %v: %w", m.Type, err)
	}
	return b, nil
}

func (m *Message) append(b []byte) ([]byte, error) {
	l, err := m.Type.layout()
	if err != nil {
		return nil, err
	}
	var head [11]byte
	head[0], head[1] = byte(m.Type), m.Class&0x0F|bit(m.ReturnOnError, bitReturnOnError)
	if m.Type.IsService() {
		if m.ReturnCause == nil {
			return nil, errors.New("return-cause is missing")
		}
		head[1] = byte(*m.ReturnCause)
	}
	head[2] = m.HopCounter // in a UDT the first pointer takes its place
	start := len(b)
	b = append(b, head[:l.size()]...)
	l.point(b[start:], 0)
	if b, err = m.Called.append(b, m.Variant); err != nil {
		return nil, fmt.Errorf("called-party: %w", err)
	}
	l.point(b[start:], 1)
	if b, err = m.Calling.append(b, m.Variant); err != nil {
		return nil, fmt.Errorf("calling-party: %w", err)
	}
	l.point(b[start:], 2)
	var length [2]byte
	if !putNumber(length[:], l.width, len(m.Data)) {
		return nil, fmt.Errorf("%d octets of data do not fit", len(m.Data))
	}
	b = append(append(b, length[:l.width]...), m.Data...)
	switch {
	case !m.Segmentation.Present && m.Importance == nil && len(m.Unknown) == 0:
		return b, nil
	case l.pointers == 3:
		return nil, errors.New("optional parameters need an XUDT or LUDT")
	case !l.point(b[start:], 3):
		return nil, fmt.Errorf("%d octets of data put the optional part beyond its pointer", len(m.Data))
	}
	return m.appendOptional(b)
}

func (m *Message) appendOptional(b []byte) ([]byte, error) {
	if s := m.Segmentation; s.Present {
		if s.Remaining >= maxSegments {
			return nil, fmt.Errorf("segmentation: %d remaining segments, but 15 is the most", s.Remaining)
		}
		b = append(b, nameSegmentation, 4, bit(s.First, 0x80)|s.Class&1<<6|s.Remaining,
			byte(s.Reference), byte(s.Reference>>8), byte(s.Reference>>16))
	}
	if m.Importance != nil {
		b = append(b, nameImportance, 1, *m.Importance)
	}
	for _, p := range m.Unknown {
		if p.Name == nameEnd || len(p.Value) > 0xFF {
			return nil, fmt.Errorf("optional parameter %d of %d octets cannot be sent", p.Name, len(p.Value))
		}
		b = append(append(b, p.Name, byte(len(p.Value))), p.Value...)
	}
	return append(b, nameEnd), nil
}
