package sccp

import (
	"errors"

	"github.com/smslab/smslab/bcd"
)

// relay passes m on if its title leads to another point, and tells whether it did or
// tried to. Segments go on as they are, on their SLS (Q.714 2.3.1).
func (l *Layer) relay(m *Message, origin Origin, sls uint8) bool {
	next := *m
	failure := l.routeOnTitle(&next.Called)
	if failure == nil && l.out.Via == 0 && l.out.DPC == l.cfg.PointCode {
		return false
	}
	if failure == nil {
		failure = l.passOn(&next, origin, sls)
	}
	if failure != nil {
		l.refuse(m, origin, failure)
	}
	return true
}

func (l *Layer) passOn(m *Message, origin Origin, sls uint8) *Error {
	if m.Type != UDT && m.Type != UDTS {
		if m.HopCounter <= 1 {
			return &Error{m.Called, HopCounterViolation, errors.New("the hop counter has run out: look for a loop in the routes")}
		}
		m.HopCounter--
	}
	// The label is about to lose the only clue to the way back (Q.714 2.7.5.1).
	if m.Calling.RouteOnSSN && !m.Calling.hasPointCode() {
		m.Calling.nationalise(m.Variant, false)
		m.Calling.PointCode, m.Calling.ZeroPointCode = origin.OPC, origin.OPC == 0
	}
	l.out.SLS = sls
	if err := l.encode(m); err != nil {
		return &Error{m.Called, ErrorInLocalProcessing, err}
	}
	return l.transferTo(&m.Called)
}

const maxLearnt = 4096

// learnt is the way back to the titles that have called us. It forgets by halves: when the
// newer is full it becomes the older, so a title in use is never lost.
type learnt struct {
	newer, older map[bcd.Digits]Origin
	lastTitle    bcd.Digits // spares the map while one peer keeps calling
	lastOrigin   Origin
}

func (k *learnt) add(title *bcd.Digits, origin Origin) {
	if title.IsZero() || *title == k.lastTitle && origin == k.lastOrigin {
		return
	}
	if k.newer == nil || len(k.newer) == maxLearnt/2 {
		k.older, k.newer = k.newer, map[bcd.Digits]Origin{}
	}
	k.newer[*title], k.lastTitle, k.lastOrigin = origin, *title, origin
}

func (k *learnt) find(title bcd.Digits) (Origin, bool) {
	origin, ok := k.newer[title]
	if !ok {
		origin, ok = k.older[title]
	}
	return origin, ok
}
