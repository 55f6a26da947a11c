package sccp

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sched"
)

const (
	maxMessage  = 268 // MTP's 272 octets, less the routing label
	maxSegments = 16
	maxHops     = 15
	maxData     = 3952 // the most that a user may send (Q.713 3.20)
	maxPartials = 4096 // messages being reassembled at once
)

// sendSegments sends data under the addresses of m, in as few segments as hold it,
// of nearly equal size and none longer than the first (Q.714 4.1.1.2.2).
func (l *Layer) sendSegments(m *Message, data []byte) *Error {
	l.reference = (l.reference + 1) & 0xFFFFFF
	m.Segmentation = Segmentation{Present: true, First: true, Class: m.Class, Reference: l.reference}
	m.Type, m.Class, m.HopCounter, m.Data = XUDT, 1, maxHops, nil
	if err := l.encode(m); err != nil {
		return &Error{m.Called, ErrorInLocalProcessing, err}
	}
	room := maxMessage - len(l.out.Data)
	if most := min(maxSegments*room, maxData); len(data) > most {
		return &Error{m.Called, SegmentationFailure, fmt.Errorf("%d octets of data are more than the %d that 16 segments hold", len(data), most)}
	}
	for left := (len(data) + room - 1) / room; left > 0; left-- {
		size := (len(data) + left - 1) / left
		m.Data, data = data[:size], data[size:]
		m.Segmentation.Remaining = uint8(left - 1)
		if err := l.encode(m); err != nil {
			return &Error{m.Called, ErrorInLocalProcessing, err}
		}
		if err := l.transfer(); err != nil {
			return &Error{m.Called, MTPFailure, err}
		}
		// One notice is enough, and only the first segment means anything to the user.
		m.Segmentation.First, m.ReturnOnError = false, false
	}
	return nil
}

// Reassembler joins segments (Q.714 4.1.1.2.3). The zero value is ready, and needs no
// loop. It holds at most 4096 unfinished messages, and then gives up the oldest.
type Reassembler struct {
	open           map[partialKey]*partial
	oldest, newest *partial
	crowded        bool // open has grown large, and a map never shrinks

	// A layer adds a timer to each unfinished message, and hears of those given up.
	watch   func(*partial)
	abandon func(*partial, error)
}

type partialKey struct {
	calling   Address
	opc, dpc  mtp3.PointCode
	reference uint32
}

type partial struct {
	key          partialKey
	first        Message
	origin       Origin
	data         []byte
	remaining    uint8
	timer        sched.Timer
	older, newer *partial
}

// Add takes a message that went from opc to dpc. It returns m itself if m is whole, the
// joined message if m is a last segment, and otherwise nil. It keeps no part of m's buffer.
func (r *Reassembler) Add(opc, dpc mtp3.PointCode, m *Message) (*Message, error) {
	if !m.Segmentation.Present || m.Type.IsService() {
		return m, nil
	}
	whole, err := r.add(m, Origin{OPC: opc, DPC: dpc})
	if err != nil {
		return nil, fmt.Errorf("sccp: segmentation: %w", err)
	}
	return whole, nil
}

func (r *Reassembler) add(m *Message, origin Origin) (*Message, error) {
	s := m.Segmentation
	key := partialKey{m.Calling, origin.OPC, origin.DPC, s.Reference}
	p := r.open[key]
	var err error
	switch {
	case s.First && p != nil:
		r.drop(p, errors.New("another message began with the same local reference"))
		fallthrough
	case s.First:
		if s.Remaining == 0 {
			return m, nil
		}
		if len(m.Data) > maxData {
			return nil, errTooLong
		}
		r.begin(key, m, origin)
		return nil, nil
	case p == nil:
		return nil, fmt.Errorf("no first segment came with local reference %d", s.Reference)
	case s.Remaining != p.remaining-1:
		err = fmt.Errorf("a segment is out of sequence: %d remain after it, not %d", s.Remaining, p.remaining-1)
	case len(p.data)+len(m.Data) > maxData:
		err = errTooLong
	}
	if err != nil {
		r.drop(p, err)
		return nil, err
	}
	p.data, p.remaining = append(p.data, m.Data...), s.Remaining
	if p.remaining > 0 {
		return nil, nil
	}
	r.forget(p)
	p.first.Data, p.first.Class, p.first.Segmentation = p.data, p.first.Segmentation.Class, Segmentation{}
	return &p.first, nil
}

var errTooLong = fmt.Errorf("the segments hold more than %d octets", maxData)

func (r *Reassembler) begin(key partialKey, m *Message, origin Origin) {
	if len(r.open) == maxPartials {
		r.drop(r.oldest, fmt.Errorf("more than %d messages are being reassembled", maxPartials))
	}
	p := &partial{key: key, first: *m, origin: origin, data: bytes.Clone(m.Data), remaining: m.Segmentation.Remaining, older: r.newest}
	p.first.Data, p.first.Unknown = p.data, nil
	if r.open == nil {
		r.open = make(map[partialKey]*partial)
	}
	if r.newest == nil {
		r.oldest = p
	} else {
		r.newest.newer = p
	}
	r.open[key], r.newest = p, p
	if r.watch != nil {
		r.watch(p)
	}
}

func (r *Reassembler) drop(p *partial, why error) {
	r.forget(p)
	if r.abandon != nil {
		r.abandon(p, why)
	}
}

func (r *Reassembler) forget(p *partial) {
	p.timer.Stop()
	r.crowded = r.crowded || len(r.open) > maxPartials/16
	if delete(r.open, p.key); r.crowded && len(r.open) == 0 {
		r.open, r.crowded = nil, false
	}
	if p.older == nil {
		r.oldest = p.newer
	} else {
		p.older.newer = p.newer
	}
	if p.newer == nil {
		r.newest = p.older
	} else {
		p.newer.older = p.older
	}
	p.older, p.newer = nil, nil
}

// Capacity is how many octets of data Send is sure to put in one UDT between these addresses.
func (l *Layer) Capacity(called, calling *Address) int {
	m := Message{Variant: l.cfg.Variant, Type: UDT, Called: *called, Calling: *calling}
	m.Called.ZeroSSN = true // a route may add one
	if m.Called.National {
		m.Calling.nationalise(m.Variant, false)
	}
	for _, a := range [...]*Address{&m.Called, &m.Calling} {
		// ANSI's layout lengthens a point code, and shortens a title by at least as much.
		if a.GlobalTitle.Indicator == 0 || a.PointCode >= 1<<14 {
			a.nationalise(m.Variant, false)
		}
	}
	var buf [80]byte
	empty, err := m.Append(buf[:0])
	if err != nil {
		return 0
	}
	return min(maxMessage-len(empty), 0xFF)
}
