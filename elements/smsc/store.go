package smsc

import (
	"maps"
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/ring"
	gsmmap "github.com/smslab/smslab/map"
)

const maxEnded = 4096

// recipient is the queue of one number. It exists while it has messages.
type recipient struct {
	first, last *message
	alias       bcd.Digits // its MSISDN-Alert, if that is another number
	delivery
}

type store struct {
	recipients map[bcd.Digits]*recipient
	aliases    map[bcd.Digits][]*recipient
	held       int
	lastID     uint64
	ended      ring.Queue[*message]
	// stamps has each recipient's latest TP-SCTS, in Unix time, until that has passed.
	stamps map[bcd.Digits]int64
	swept  int64
}

func newStore() store {
	return store{recipients: map[bcd.Digits]*recipient{}, aliases: map[bcd.Digits][]*recipient{}, stamps: map[bcd.Digits]int64{}}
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

// add puts m at the end of its recipient's queue.
func (s *store) add(m *message) {
	s.held++
	s.lastID++
	m.id = s.lastID
	r := s.recipients[m.to.Digits]
	if r == nil {
		r = &recipient{first: m}
		s.recipients[m.to.Digits] = r
	} else {
		r.last.next, m.prev = m, r.last
	}
	r.last, m.queue = m, r
}

// remove takes m from its queue, and forgets the recipient if that was its last.
func (s *store) remove(m *message) {
	r := m.queue
	if m.prev == nil {
		r.first = m.next
	} else {
		m.prev.next = m.next
	}
	if m.next == nil {
		r.last = m.prev
	} else {
		m.next.prev = m.prev
	}
	m.queue, m.prev, m.next = nil, nil, nil
	s.held--
	s.ended.PushLatest(m, maxEnded)
	if r.first == nil {
		delete(s.recipients, m.to.Digits)
		s.setAlias(r, bcd.Digits{})
	}
}

func (s *store) setAlias(r *recipient, alias bcd.Digits) {
	if r.alias == alias {
		return
	}
	if s.aliases[r.alias] = slices.DeleteFunc(s.aliases[r.alias], func(o *recipient) bool { return o == r }); len(s.aliases[r.alias]) == 0 {
		delete(s.aliases, r.alias)
	}
	if r.alias = alias; !alias.IsZero() {
		s.aliases[alias] = append(s.aliases[alias], r)
	}
}

// all yields the messages held, in no order.
func (s *store) all(yield func(*message) bool) {
	for _, r := range s.recipients {
		for m := r.first; m != nil; m = m.next {
			if !yield(m) {
				return
			}
		}
	}
}

// submission is how a handset names a message of its own.
type submission struct {
	sender, to gsmmap.Address
	mr         uint8
}

func (k submission) names(m *message) bool {
	return m.mr == k.mr && !m.sender.IsZero() && m.sender.Digits == k.sender.Digits && m.to.Digits == k.to.Digits
}

// find returns the latest such message that is held, or nil.
func (s *store) find(k submission) *message {
	if r := s.recipients[k.to.Digits]; r != nil {
		for m := r.last; m != nil; m = m.prev {
			if k.names(m) {
				return m
			}
		}
	}
	return nil
}

// findEnded returns the latest such message that has ended and is remembered, or nil.
func (s *store) findEnded(k submission) *message {
	for i := s.ended.Len() - 1; i >= 0; i-- {
		if m := *s.ended.At(i); k.names(m) {
			return m
		}
	}
	return nil
}
