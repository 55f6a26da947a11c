package smsc

import (
	"cmp"
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements"
	"github.com/smslab/smslab/internal/ring"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	maxEnded   = 4096
	maxDeliver = 163 // octets of the longest SMS-DELIVER
)

// State is how far a message has come.
type State uint8

// The states of a message.
const (
	Pending State = iota
	Delivered
	Failed  // by a permanent cause
	Expired // still failing at the end of its validity
)

func (s State) String() string { return [...]string{"pending", "delivered", "failed", "expired"}[s] }

// Message is a message that the service centre holds or held.
type Message struct {
	ID       uint64 // from 1
	From     tpdu.Address
	To       gsmmap.Address
	Received time.Time
	UserData tpdu.UserData // read-only
	State    State
	Attempts int
	Cause    elements.Cause // of the last attempt
}

// Waiting returns the messages held, oldest first.
func (s *SMSC) Waiting() []Message {
	list := make([]Message, 0, s.store.held)
	for _, r := range s.store.recipients {
		for m := r.first; m != nil; m = m.next {
			list = append(list, m.describe())
		}
	}
	slices.SortFunc(list, func(a, b Message) int { return cmp.Compare(a.ID, b.ID) })
	return list
}

// Ended returns the latest 4096 messages that are no longer held, as they ended.
func (s *SMSC) Ended() []Message {
	list := make([]Message, 0, s.store.ended.Len())
	for m := range s.store.ended.All() {
		list = append(list, (*m).describe())
	}
	return list
}

// message is stored as the SMS-DELIVER that will carry it, in one allocation.
type message struct {
	next     *message // for the same recipient
	id       uint64
	received time.Time
	attempts uint32
	to       gsmmap.Address
	state    State
	cause    elements.Cause
	size     uint8
	octets   [maxDeliver]byte
}

func newMessage(to gsmmap.Address, d *tpdu.Deliver, now time.Time) (*message, error) {
	m := &message{to: to, received: now}
	b, err := d.Append(m.octets[:0])
	m.size = uint8(len(b))
	return m, err
}

func (m *message) deliver() (d tpdu.Deliver) {
	_ = d.Parse(m.octets[:m.size]) // it was written by Append
	return d
}

func (m *message) describe() Message {
	d := m.deliver()
	return Message{
		ID: m.id, From: d.OA, To: m.to, Received: m.received, UserData: d.UserData,
		State: m.state, Attempts: int(m.attempts), Cause: m.cause,
	}
}

// recipient is the queue of one number. It exists while it has messages.
type recipient struct {
	first, last *message
	stamped     time.Time // the TP-SCTS of last
	delivery
}

type store struct {
	recipients map[bcd.Digits]*recipient
	held       int
	lastID     uint64
	ended      ring.Queue[*message]
}

func newStore() store { return store{recipients: map[bcd.Digits]*recipient{}} }

// add puts m at the end of its recipient's queue.
func (s *store) add(m *message) *recipient {
	s.held++
	s.lastID++
	m.id = s.lastID
	r := s.recipients[m.to.Digits]
	if r == nil {
		r = &recipient{first: m}
		s.recipients[m.to.Digits] = r
	} else {
		r.last.next = m
	}
	r.last = m
	return r
}

// end takes the first message from r's queue, and forgets r if that was its last.
func (s *store) end(r *recipient, state State) {
	m := r.first
	r.first, m.next, m.state = m.next, nil, state
	s.held--
	s.ended.PushLatest(m, maxEnded)
	if r.first == nil {
		delete(s.recipients, m.to.Digits)
	}
}
