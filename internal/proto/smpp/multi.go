package smpp

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/smslab/smslab/internal/codec/wire"
)

// MaxDestinations is the most that a submit_multi may have (5.2.24).
const MaxDestinations = 254

// Values of dest_flag (5.2.25).
const (
	DestAddress = 1
	DestList    = 2
)

// Destination is a recipient of submit_multi: an address, or the name of a distribution list (4.5.1.1).
type Destination struct {
	Flag uint8  `json:"dest_flag"`
	TON  uint8  `json:"dest_addr_ton"`
	NPI  uint8  `json:"dest_addr_npi"`
	Addr string `json:"destination_addr,omitzero"`
	List string `json:"dl_name,omitzero"`
}

// Failure is a recipient of submit_multi that was refused (4.5.2.1).
type Failure struct {
	TON    uint8  `json:"dest_addr_ton"`
	NPI    uint8  `json:"dest_addr_npi"`
	Addr   string `json:"destination_addr"`
	Status Status `json:"error_status_code"`
}

// list is a mandatory parameter that has an octet for its count, and then its entries.
type list struct {
	count       func(*PDU) int
	parseEntry  func(p *PDU, c *cursor)
	appendEntry func(b []byte, p *PDU, i int) ([]byte, error)
}

func (l *list) parse(p *PDU, b []byte, at int) (n int, err error) {
	c := cursor{b: b, at: at + 1}
	for i := 0; i < int(b[at]) && c.err == nil; i++ {
		l.parseEntry(p, &c)
	}
	return c.at - at, c.err
}

func (l *list) append(b []byte, p *PDU) (_ []byte, err error) {
	n := l.count(p)
	if n > math.MaxUint8 {
		return nil, fmt.Errorf("smpp: %v has %d destinations, where at most %d fit", p.Command, n, MaxDestinations)
	}
	b = append(b, byte(n))
	for i := 0; i < n && err == nil; i++ {
		b, err = l.appendEntry(b, p, i)
	}
	return b, err
}

// cursor reads the fields of a list's entries, up to the first error.
type cursor struct {
	b   []byte
	at  int
	err error
}

func (c *cursor) take(name string, n int) []byte {
	if c.err == nil && len(c.b)-c.at < n {
		c.err = malformed(StatusBadCommandLength, name, c.at, wire.ErrTruncated)
	}
	if c.err != nil {
		return make([]byte, n)
	}
	c.at += n
	return c.b[c.at-n : c.at]
}

func (c *cursor) octet(name string) uint8 { return c.take(name, 1)[0] }

func (c *cursor) text(name string, status Status) (value string) {
	if c.err == nil {
		var n int
		n, c.err = text(name, 64, status, func(*PDU) *string { return &value }).parse(nil, c.b, c.at)
		c.at += n
	}
	return value
}

var destinations = list{
	count: func(p *PDU) int { return len(p.Destinations) },
	parseEntry: func(p *PDU, c *cursor) {
		d := Destination{Flag: c.octet("dest_flag")}
		switch {
		case d.Flag == DestAddress:
			d.TON, d.NPI, d.Addr = c.octet("dest_addr_ton"), c.octet("dest_addr_npi"), c.text("destination_addr", StatusBadDest)
		case d.Flag == DestList:
			d.List = c.text("dl_name", StatusBadListName)
		case c.err == nil:
			c.err = malformed(StatusBadDestFlag, "dest_flag", c.at-1, fmt.Errorf("it is %d, not 1 or 2", d.Flag))
		}
		if c.err == nil {
			p.Destinations = append(p.Destinations, d)
		}
	},
	appendEntry: func(b []byte, p *PDU, i int) ([]byte, error) {
		d := p.Destinations[i]
		if d.Flag == DestList {
			return appendText(append(b, d.Flag), "dl_name", d.List)
		}
		return appendText(append(b, d.Flag, d.TON, d.NPI), "destination_addr", d.Addr)
	},
}

var failures = list{
	count: func(p *PDU) int { return len(p.Failures) },
	parseEntry: func(p *PDU, c *cursor) {
		f := Failure{TON: c.octet("dest_addr_ton"), NPI: c.octet("dest_addr_npi"), Addr: c.text("destination_addr", StatusBadDest)}
		f.Status = Status(binary.BigEndian.Uint32(c.take("error_status_code", 4)))
		if c.err == nil {
			p.Failures = append(p.Failures, f)
		}
	},
	appendEntry: func(b []byte, p *PDU, i int) ([]byte, error) {
		f := p.Failures[i]
		b, err := appendText(append(b, f.TON, f.NPI), "destination_addr", f.Addr)
		return binary.BigEndian.AppendUint32(b, uint32(f.Status)), err
	},
}
