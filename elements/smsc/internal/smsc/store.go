package smsc

import (
	"maps"
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/ring"
)

const maxEnded = 4096

// recipient is the queue of one number. It exists while it has messages.
type recipient struct {
	list
	alias bcd.Digits // its MSISDN-Alert, if that is another number
	delivery

	lanes groups[lanes, *message] // nil until a message fails with others behind it
}

type store struct {
	recipients  map[bcd.Digits]*recipient
	aliases     map[bcd.Digits][]*recipient
	held        int
	index       index
	replaceable groups[replaceKey, *message]
	lastID      uint64
	ended       ring.Queue[*message]
	aside       map[uint64]*message // parked or pulled
	orders      map[uint64]*order
	batches     map[uint64][]uint64    // the later orders of a batch, by its first
	retired     ring.Queue[uint64]     // the orders that have ended, oldest first
	latest      map[bcd.Digits]latest  // by sender
	senders     ring.Queue[bcd.Digits] // the keys of latest, oldest first
	// stamps has each recipient's latest TP-SCTS, in Unix time, until that has passed.
	stamps map[bcd.Digits]int64
	swept  int64
}

func newStore() store {
	return store{
		recipients: map[bcd.Digits]*recipient{}, aliases: map[bcd.Digits][]*recipient{}, stamps: map[bcd.Digits]int64{},
		aside: map[uint64]*message{}, orders: map[uint64]*order{}, batches: map[uint64][]uint64{}, latest: map[bcd.Digits]latest{},
		replaceable: groups[replaceKey, *message]{},
	}
}

// stamp returns a time that no other message to a recipient has (TS 23.040 9.2.3.11).
func (s *store) stamp(to bcd.Digits, now time.Time) time.Time {
	second := now.Unix()
	if second != s.swept {
		s.swept = second
		maps.DeleteFunc(s.stamps, func(_ bcd.Digits, stamp int64) bool { return stamp < second })
	}
	stamp := max(second, s.stamps[to]+1)
	s.stamps[to] = stamp
	return time.Unix(stamp, 0).In(now.Location())
}

// enqueue puts m at the end of its recipient's queue.
func (s *store) enqueue(m *message) {
	r := s.recipients[m.to.Digits]
	if r == nil {
		r = &recipient{delivery: delivery{smsc: m.smsc}}
		s.recipients[m.to.Digits] = r
	}
	m.queue = r
	r.push(m)
	r.joinLane(m)
}

func (s *store) setAside(m *message, p place) { m.place, s.aside[m.id] = p, m }

// detach takes m from its place, and forgets a recipient if that was its last message.
func (s *store) detach(m *message) {
	switch r := m.queue; {
	case m.place != queued:
		delete(s.aside, m.id)
		m.place = queued
	case r == nil:
		m.app.waiting.remove(m)
	default:
		m.queue = nil
		r.remove(m)
		r.leaveLane(m)
		if r.first == nil {
			r.timer.Stop()
			delete(s.recipients, m.to.Digits)
			s.setAlias(r, bcd.Digits{})
		}
	}
}

func (s *store) setAlias(r *recipient, alias bcd.Digits) {
	if r.alias == alias {
		return
	}
	s.aliases[r.alias] = slices.DeleteFunc(s.aliases[r.alias], func(o *recipient) bool { return o == r })
	if len(s.aliases[r.alias]) == 0 {
		delete(s.aliases, r.alias)
	}
	r.alias = alias
	if !alias.IsZero() {
		s.aliases[alias] = append(s.aliases[alias], r)
	}
}

// all yields the messages held, in no order.
func (s *SMSC) all(yield func(*message) bool) {
	for _, r := range s.store.recipients {
		if !r.each(yield) {
			return
		}
	}
	for _, a := range s.applications {
		if !a.waiting.each(yield) {
			return
		}
	}
	maps.Values(s.store.aside)(yield)
}
