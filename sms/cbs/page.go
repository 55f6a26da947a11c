// Package cbs codes cell broadcast messages: the pages of TS 23.041 9.4.1.2, the
// coding schemes of TS 23.038 clause 5, and the CBCH blocks of TS 44.012.
package cbs

import (
	"encoding/binary"
	"fmt"

	"github.com/smslab/smslab/internal/codec/wire"
)

// The sizes of a page, in octets, and how many pages a message can have.
const (
	PageSize    = headerSize + ContentSize
	ContentSize = 82
	MaxPages    = 15

	headerSize = 6
)

// MessageID names the source and type of a message. Handsets filter by it.
type MessageID uint16

// Page is one page of a message, as a GSM cell broadcasts it.
type Page struct {
	Serial Serial    `json:"serialNumber"`
	ID     MessageID `json:"messageIdentifier"`
	DCS    DCS       `json:"dataCodingScheme"`
	Number uint8     `json:"page"`  // from 1
	Total  uint8     `json:"pages"` // up to MaxPages
	// Content has ContentSize octets on the air. Append pads one that is shorter.
	Content []byte `json:"content"`
}

// Parse reads a page. Content points into b and is all that follows the header,
// since modems report pages with their padding cut off or with octets added.
func (p *Page) Parse(b []byte) error {
	if len(b) <= headerSize {
		return truncated("page", len(b))
	}
	*p = Page{
		Serial: Serial(binary.BigEndian.Uint16(b)), ID: MessageID(binary.BigEndian.Uint16(b[2:])),
		DCS: DCS(b[4]), Number: b[5] >> 4, Total: b[5] & 0x0F, Content: b[headerSize:],
	}
	return nil
}

// Append appends the page's PageSize octets.
func (p *Page) Append(dst []byte) ([]byte, error) {
	if len(p.Content) > ContentSize {
		return dst, fmt.Errorf("cbs: the content has %d octets, and a page holds %d", len(p.Content), ContentSize)
	}
	if p.Number > MaxPages || p.Total > MaxPages {
		return dst, fmt.Errorf("cbs: page %d of %d: a message has at most %d pages", p.Number, p.Total, MaxPages)
	}
	dst = binary.BigEndian.AppendUint16(dst, uint16(p.Serial))
	dst = binary.BigEndian.AppendUint16(dst, uint16(p.ID))
	dst = append(dst, byte(p.DCS), p.Number<<4|p.Total)
	return AppendPadded(dst, p.DCS, p.Content), nil
}

// Position is Number and Total as a handset takes them: a zero in either means
// a message of one page (TS 23.041 9.4.1.2.4).
func (p *Page) Position() (number, total int) {
	if p.Number == 0 || p.Total == 0 {
		return 1, 1
	}
	return int(p.Number), int(p.Total)
}

// Text is the page's text without padding or language indication.
func (p *Page) Text() string { return Join(p.DCS, [][]byte{p.Content}).Text }

// Message is a whole message. Each of Pages is the useful octets of one page,
// without the padding, as CBSP and UMTS count them.
type Message struct {
	Serial Serial    `json:"serialNumber"`
	ID     MessageID `json:"messageIdentifier"`
	DCS    DCS       `json:"dataCodingScheme"`
	Pages  [][]byte  `json:"pages"`
}

// Page returns the page at index i, from 0.
func (m *Message) Page(i int) Page {
	return Page{Serial: m.Serial, ID: m.ID, DCS: m.DCS, Number: uint8(i + 1), Total: uint8(len(m.Pages)), Content: m.Pages[i]}
}

// Text is the text of all pages.
func (m *Message) Text() string { return Join(m.DCS, m.Pages).Text }

// ParseUMTS reads the CBS message of TS 23.041 9.4.2.2, which has all its pages
// in one. Pages point into b.
func (m *Message) ParseUMTS(b []byte) error {
	const header, cbsMessage = 7, 1
	if len(b) < header {
		return truncated("header", len(b))
	}
	if b[0] != cbsMessage {
		return &wire.Error{Layer: "cbs", Field: "messageType", Err: fmt.Errorf("%d is not a CBS message (1)", b[0])}
	}
	*m = Message{ID: MessageID(binary.BigEndian.Uint16(b[1:])), Serial: Serial(binary.BigEndian.Uint16(b[3:])), DCS: DCS(b[5])}
	if b[6] == 0 || b[6] > MaxPages {
		return &wire.Error{Layer: "cbs", Field: "numberOfPages", Offset: 6, Err: fmt.Errorf("%d is not from 1 to %d", b[6], MaxPages)}
	}
	for i := range int(b[6]) {
		at := header + i*(ContentSize+1)
		if len(b) <= at+ContentSize {
			return truncated("page", len(b))
		}
		useful := int(b[at+ContentSize])
		if useful > ContentSize {
			return &wire.Error{Layer: "cbs", Field: "informationLength", Offset: at + ContentSize, Err: fmt.Errorf("%d is more than a page's %d octets", useful, ContentSize)}
		}
		m.Pages = append(m.Pages, b[at:at+useful])
	}
	return nil
}

func truncated(field string, at int) error {
	return &wire.Error{Layer: "cbs", Field: field, Offset: at, Err: wire.ErrTruncated}
}
