package sccp

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sched"
)

const maxPartials = 4096 // messages being reassembled at once

// Reassembler joins segments (Q.714 4.1.1). The zero value is ready, and needs no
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

// Add takes a message that went from opc to dpc. It returns m itself if m is no segment, the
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
			whole := *m
			whole.Class, whole.Segmentation = s.Class, Segmentation{}
			return &whole, nil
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
	delete(r.open, p.key)
	if r.crowded && len(r.open) == 0 {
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
