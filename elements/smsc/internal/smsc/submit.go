package smsc

import (
	"errors"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sms/tpdu"
)

// ErrFull reports that the SMSC has no room for a message.
var ErrFull = errors.New("the SMSC's queue is full: try again when it has delivered some messages")

// Submit takes a message from any sender, number or name: all its parts, or none. It
// returns the ID of each part. Such a sender gets no status report.
func (s *SMSC) Submit(from, to tpdu.Address, content network.Content) ([]uint64, error) {
	to = s.dialled(to)
	msisdn, err := network.Recipient(to)
	if err != nil {
		return nil, err
	}
	parts, err := content.Split(&s.ref)
	if err != nil {
		return nil, err
	}
	if !s.hasRoom(to.Digits, len(parts)) {
		return nil, ErrFull
	}
	ids := make([]uint64, len(parts))
	for i, part := range parts {
		submit := content.Submit(to, 0, part)
		m := &message{record: record{to: msisdn, priority: content.Priority}}
		// The parts differ only in user data, so only the first can fail.
		if _, err := s.accept(m, from, &submit); err != nil {
			return nil, err
		}
		ids[i] = m.id
	}
	return ids, nil
}

func (s *SMSC) full() bool { return s.store.held >= s.cfg.Capacity }

// hasRoom tells whether n more messages for a number fit.
func (s *SMSC) hasRoom(to bcd.Digits, n int) bool {
	return n <= 0 || s.store.held+n <= s.cfg.Capacity && s.route(to).hasRoom(n)
}

// accept completes m from a submission, stamps it and stores it.
func (s *SMSC) accept(m *message, from tpdu.Address, submit *tpdu.Submit) (tpdu.Timestamp, error) {
	now := s.env.Loop.Now()
	expires, stated := submit.VP.Expiry(now)
	if !submit.VP.Valid() || stated && !expires.After(now) {
		return tpdu.Timestamp{}, ErrValidity
	}
	d, err := s.write(m, from, submit)
	if err != nil {
		return tpdu.Timestamp{}, err
	}
	m.expires, m.singleShot = expires, submit.VP.SingleShot()
	s.admit(m, &d)
	return d.SCTS, nil
}

// write gives m its stamped SMS-DELIVER.
func (s *SMSC) write(m *message, from tpdu.Address, submit *tpdu.Submit) (tpdu.Deliver, error) {
	d := submit.Deliver(withoutReserved(from), tpdu.NewTimestamp(s.store.stamp(m.to.Digits, s.env.Loop.Now())))
	// TP-RP is a promise to take the reply (TS 23.040 3.2.10).
	d.RP = d.RP && (s.takesFrom(m.to.Digits) || s.route(m.to.Digits) != nil)
	b, err := d.Append(m.octets[:0])
	m.size = uint8(len(b))
	return d, err
}

// admit stores m, which carries d.
func (s *SMSC) admit(m *message, d *tpdu.Deliver) {
	s.chooseFate(m, d)
	s.enter(m)
	concat, _ := d.Header().Concat()
	if m.replaceable != nil {
		s.replace(m, concat)
	}
	if m.queue == nil {
		return
	}
	// A new message is an occasion to try a recipient who failed; a further part is not.
	if m.prev == nil || concat.Seq <= 1 {
		m.queue.wake()
	} else {
		m.queue.overtake()
	}
}
