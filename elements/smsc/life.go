package smsc

import (
	"errors"

	"github.com/smslab/smslab/elements"
	"github.com/smslab/smslab/sms/tpdu"
)

// A message begins in enter, changes in delay and setReport, and ends in end.

// enter stores m, whose TPDU is written.
func (s *SMSC) enter(m *message) {
	m.received, m.status = s.env.Loop.Now(), tpdu.StatusCongestion
	if m.expires.IsZero() {
		m.expires = m.received.Add(s.cfg.Validity)
	}
	s.store.add(m)
	m.queue.smsc = s
	s.env.Loop.Start(&m.timer, m.expires.Sub(m.received), m)
}

// delay notes a temporary failure.
func (s *SMSC) delay(m *message) {
	status := statusOf(m.cause)
	changed := m.attempts == 1 || status != m.status
	if m.status = status; changed && m.wantsReport && s.cfg.InterimReports && !s.full() {
		s.sendStatus(m.sender, s.statusReport(m))
	}
}

// setReport grants or withdraws the request for a status report.
func (m *message) setReport(wanted bool) {
	if m.octets[0] &^= reportIndicated; wanted {
		m.octets[0] |= reportIndicated
	}
	m.wantsReport = wanted
}

// end takes m out of the store. Its status report takes its room.
func (s *SMSC) end(m *message, state State, status tpdu.Status) {
	r := m.queue
	m.state, m.status = state, status
	m.timer.Stop()
	if s.store.remove(m); r.first == nil {
		r.timer.Stop()
	}
	if state == Failed || state == Expired {
		s.log.Info("message "+state.String(), "id", m.id, "to", m.to, "cause", m.cause)
	}
	if m.wantsReport {
		s.sendStatus(m.sender, s.statusReport(m))
	}
}

// Expire is the end of the validity period. An attempt under way has the last word.
func (m *message) Expire() {
	if !m.inFlight() {
		m.queue.smsc.end(m, Expired, tpdu.StatusExpired)
	}
}

// Why a message cannot be cancelled.
var (
	ErrNotHeld  = errors.New("the service centre holds no such message")
	ErrInFlight = errors.New("the message is being delivered: try again when the attempt has ended")
)

// Cancel deletes a waiting message, as the operator.
func (s *SMSC) Cancel(id uint64) error {
	for m := range s.store.all {
		if m.id != id {
			continue
		}
		if m.inFlight() {
			return ErrInFlight
		}
		s.end(m, Deleted, tpdu.StatusDeletedByOperator)
		return nil
	}
	return ErrNotHeld
}

// statusOf is the TP-ST for a failed attempt (TS 23.040 9.2.3.15).
func statusOf(cause elements.Cause) tpdu.Status {
	switch cause {
	case elements.UnknownSubscriber:
		return tpdu.StatusNotObtainable
	case elements.TeleserviceNotProvisioned:
		return tpdu.StatusIncompatible
	case elements.IllegalSubscriber, elements.IllegalEquipment:
		return tpdu.StatusRefused
	case elements.MSBusy:
		return tpdu.StatusBusy
	case elements.AbsentSubscriber:
		return tpdu.StatusNoResponse
	case elements.CallBarred, elements.FacilityNotSupported:
		return tpdu.StatusRejected
	case elements.MemoryCapacityExceeded, elements.ErrorInMS, elements.LowerLayersNotProvisioned:
		return tpdu.StatusSMEError
	}
	return tpdu.StatusCongestion
}

// gaveUp turns the status of a temporary failure into that of the last one.
func gaveUp(status tpdu.Status) tpdu.Status {
	return status - tpdu.StatusCongestion + tpdu.StatusGaveUpCongestion
}
