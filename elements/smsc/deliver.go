package smsc

import (
	"github.com/smslab/smslab/elements"
	"github.com/smslab/smslab/sigtran/sched"
)

// noMoreMessages is TP-MMS in the first octet of a TPDU (TS 23.040 9.2.3.2).
const noMoreMessages = 0x04

// phase is where the first message of a recipient stands.
type phase uint8

const (
	resting phase = iota // until an alert, the timer or a new message
	due                  // in SMSC.ready
	sent                 // with the gateway
)

// delivery is the state of the attempts at one recipient.
type delivery struct {
	smsc  *SMSC
	timer sched.Timer
	phase phase
	// retries counts the timer's expiries since a message last ended.
	retries int
	// alerted says that an alert came during the attempt, perhaps ahead of the very
	// failure that it answers (TS 29.002 23.3.5, note 1).
	alerted  bool
	priority bool
}

// wake has an attempt made, unless one is due or under way.
func (r *recipient) wake() {
	if r.phase == resting {
		r.phase = due
		r.smsc.ready.Push(r)
		r.smsc.flushLater()
	}
}

// AlertSC has the messages for a subscriber tried again.
func (s *SMSC) AlertSC(a *elements.Alert) error {
	if r := s.store.recipients[a.MSISDN.Digits]; r != nil {
		r.alerted = true
		r.wake()
	}
	return nil
}

// Resume tries again what failed because the link to the gateway was down.
func (s *SMSC) Resume() {
	for _, r := range s.store.recipients {
		if r.first.cause == elements.LinkDown {
			r.wake()
		}
	}
}

// Expire is the retry timer. Its attempt has priority: the HLR's flag may be stale,
// and would then block the recipient for ever.
func (r *recipient) Expire() {
	r.retries++
	r.priority = true
	r.wake()
}

func (s *SMSC) attempt(r *recipient) {
	m := r.first
	m.attempts++
	if m.octets[0] &^= noMoreMessages; m.next == nil {
		m.octets[0] |= noMoreMessages
	}
	s.mt = elements.MTData{SC: s.cfg.Address, MSISDN: m.to, Priority: r.priority, TPDU: m.octets[:m.size]}
	r.phase, r.alerted, r.priority = sent, false, false
	s.outstanding++
	s.cfg.Gateway.ForwardMT(&s.mt, r)
}

// Reply takes the gateway's report on the first message.
func (r *recipient) Reply(report *elements.Report) {
	s := r.smsc
	if s.closed {
		return
	}
	s.outstanding--
	s.flushLater()
	r.phase, r.first.cause = resting, report.Cause
	switch {
	case report.Cause == 0:
		r.end(Delivered)
	case report.Cause.Permanent():
		s.log.Info("message failed", "id", r.first.id, "to", r.first.to, "cause", report.Cause)
		r.end(Failed)
	default:
		r.postpone()
	}
}

func (r *recipient) end(state State) {
	r.timer.Stop()
	r.retries, r.priority = 0, false
	if r.smsc.store.end(r, state); r.first != nil {
		r.wake()
	}
}

// postpone follows a temporary failure. The timer runs even if an alert is promised,
// since alerts get lost; and it is not restarted, so that new messages cannot starve it.
func (r *recipient) postpone() {
	s, cause := r.smsc, r.first.cause
	for now := s.env.Loop.Now(); r.first != nil && now.Sub(r.first.received) >= s.cfg.Validity; {
		s.log.Info("message expired", "id", r.first.id, "to", r.first.to, "cause", cause)
		if s.store.end(r, Expired); r.first != nil {
			r.first.cause = cause
		}
	}
	switch {
	case r.first == nil:
		r.timer.Stop()
	case r.alerted || r.priority:
		r.wake()
	case !r.timer.Running():
		s.env.Loop.Start(&r.timer, s.cfg.Retry[min(r.retries, len(s.cfg.Retry)-1)], r)
	}
}
