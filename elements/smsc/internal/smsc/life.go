package smsc

import (
	"errors"
	"time"

	"github.com/smslab/smslab/sms/tpdu"
)

// A message begins in enter, changes in delay and setReport, and ends in end.

// enter stores m, whose TPDU is written.
func (s *SMSC) enter(m *message) {
	m.received, m.status = s.env.Loop.Now(), tpdu.StatusCongestion
	if m.expires.IsZero() {
		m.expires = m.received.Add(s.cfg.Validity)
	}
	if m.app == nil && !m.isReport {
		m.app = s.route(m.to.Digits)
	}
	s.store.lastID++
	m.id = s.store.lastID
	s.hold(m)
	s.save(m)
}

// hold counts a message that is new or restored, and gives it its place.
func (s *SMSC) hold(m *message) {
	m.smsc = s
	s.store.held++
	if m.app != nil {
		m.app.backlog++
	}
	s.store.index.add(m)
	s.place(m)
}

func (s *SMSC) place(m *message) {
	switch {
	case m.notBefore.After(s.env.Loop.Now()):
		s.store.setAside(m, parked)
	case m.app != nil:
		m.app.offer(m)
	case m.fate != nil:
		s.setFatedAside(m)
	default:
		s.store.enqueue(m)
	}
	s.store.noteReplaceable(m)
	s.startTimer(m)
}

func (s *SMSC) startTimer(m *message) {
	at := m.expires
	if m.place == parked && m.notBefore.Before(at) {
		at = m.notBefore
	}
	s.env.Loop.Start(&m.timer, at.Sub(s.env.Loop.Now()), m)
}

// delay notes a temporary failure, which may be m's first.
func (s *SMSC) delay(m *message, first bool) {
	status := statusOf(m.cause)
	changed := first || status != m.status
	m.status = status
	if changed && m.wantsReport && s.cfg.InterimReports && !s.full() {
		s.sendStatus(m.sender, s.statusReport(m))
	}
	if m.order != nil {
		m.order.partDelayed(m)
	}
	s.save(m)
}

// setReport grants or withdraws the request for a status report.
func (m *message) setReport(wanted bool) {
	m.octets[0] &^= reportIndicated
	if wanted {
		m.octets[0] |= reportIndicated
	}
	m.wantsReport = wanted
	m.smsc.save(m)
}

// discard takes m out of the store, and tells nobody.
func (s *SMSC) discard(m *message) {
	m.timer.Stop()
	s.store.detach(m)
	s.store.held--
	if m.app != nil {
		m.app.backlog--
	}
	s.store.forgetReplaceable(m)
	s.store.index.remove(m)
	if s.store.held == 0 {
		s.store.index = nil
	}
	s.forget(messagesTable, m.id)
}

// end takes m out of the store. Its status report takes its room.
func (s *SMSC) end(m *message, state State, status tpdu.Status) {
	m.state, m.status, m.discharged = state, status, s.env.Loop.Now()
	s.discard(m)
	s.store.ended.PushLatest(m, maxEnded)
	if m.order != nil {
		m.order.partEnded(m)
	}
	if state == Failed || state == Expired || state == Barred {
		s.log.Info("message "+state.String(), "id", m.id, "to", m.shownTo(), "cause", m.cause)
	}
	if m.wantsReport {
		s.sendStatus(m.sender, s.statusReport(m))
	}
}

// Expire is the time of a parked message, or the end of the validity period. An attempt
// under way has the last word.
func (m *message) Expire() {
	switch s := m.smsc; {
	case m.place == parked && m.notBefore.Before(m.expires):
		m.notBefore = time.Time{}
		s.store.detach(m)
		s.place(m)
		if m.queue != nil {
			m.queue.wake()
		}
	case !m.inFlight():
		s.end(m, Expired, tpdu.StatusExpired)
	}
}

// Why a message cannot be cancelled.
var (
	ErrNotHeld  = errors.New("the SMSC holds no such message")
	ErrInFlight = errors.New("the message is being delivered: try again when the attempt has ended")
)

// Cancel deletes a waiting message, as the operator.
func (s *SMSC) Cancel(id uint64) error {
	for m := range s.all {
		if m.id != id {
			continue
		}
		if m.inFlight() {
			return ErrInFlight
		}
		s.end(m, Deleted, tpdu.StatusDeletedByOperator)
		return nil
	}
	if o := s.store.orders[id]; o != nil && len(o.held) > 0 { // its parts have other IDs
		return o.cancel(tpdu.StatusDeletedByOperator)
	}
	return ErrNotHeld
}
