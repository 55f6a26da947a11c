package smsc

import (
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/tpdu"
)

// quickRetries follow attempts that broke down with no word on the recipient, as when a
// node has died. They come before the schedule, unless that is quicker.
var quickRetries = [...]time.Duration{10 * time.Second, 30 * time.Second, time.Minute, 2 * time.Minute}

// phase is where the attempts at a recipient stand.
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
	// current is the message of the attempt under way, and hadPriority its RP-Priority-Request.
	current     *message
	hadPriority bool
	// overtaking says that the attempt that is due is for a later message than the first.
	overtaking  bool
	closedLanes lanes
	// retries counts the timer's expiries since the first message last ended.
	retries int
	// quick counts the quick retries among them.
	quick int
	// alerted says that an alert came during the attempt, perhaps ahead of the very
	// failure that it answers (TS 29.002 23.3.5, note 1).
	alerted bool
	// timed says that the retry timer has asked for the next attempt.
	timed    bool
	linkDown bool // the last attempt did not reach the gateway
	// unsent says that the last attempt never left, and wasTimed that the timer had asked for it.
	// The next one takes its place.
	unsent, wasTimed bool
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
func (s *SMSC) AlertSC(a *network.Alert) error {
	if r := s.store.recipients[a.MSISDN.Digits]; r != nil {
		r.alerted = true
		r.wake()
	}
	for _, app := range s.applications {
		if app.onAlert != nil {
			app.onAlert(a.MSISDN.Digits)
		}
	}
	for _, r := range s.store.aliases[a.MSISDN.Digits] {
		r.alerted = true
		r.wake()
	}
	return nil
}

// Resume tries again what failed because the link to the gateway was down.
func (s *SMSC) Resume() {
	for _, r := range s.store.recipients {
		if r.linkDown {
			r.wake()
		}
	}
}

// Expire is the retry timer.
func (r *recipient) Expire() {
	r.retries++
	r.timed = true
	r.wake()
}

func (s *SMSC) attempt(r *recipient) {
	m := r.choose()
	m.attempts++
	more := r.first != r.last || m.moreFollow
	m.octets[0] &^= noMoreMessages
	if !more {
		m.octets[0] |= noMoreMessages
	}
	priority := m.priority || s.cfg.Priority == PriorityAlways || s.cfg.Priority == PriorityOnRetry && r.wasTimed
	s.mt = network.MTData{SC: s.cfg.Address, MSISDN: m.to, Priority: priority, More: more, TPDU: m.octets[:m.size]}
	r.phase, r.alerted, r.timed = sent, false, false
	r.current, r.hadPriority = m, priority
	s.outstanding++
	s.cfg.Gateway.ForwardMT(&s.mt, r)
}

// Reply takes the gateway's report on the current message.
func (r *recipient) Reply(report *network.Report) {
	s, m := r.smsc, r.current
	if s.closed {
		return
	}
	s.outstanding--
	s.flushLater()
	firstFailure := m.cause == 0
	r.unsent = neverLeft(report)
	if r.unsent {
		m.attempts--
		m.unsent++
	}
	r.phase, m.cause, m.mapError = resting, report.Cause, report.MAPError
	m.discharged, m.deliverReport = s.env.Loop.Now(), deliverReportOf(report)
	r.linkDown = m.cause == network.LinkDown
	if !report.MSISDNAlert.IsZero() {
		s.store.setAlias(r, report.MSISDNAlert.Digits)
	}
	switch {
	case m.cause == 0:
		r.proceed(Delivered, tpdu.StatusReceived)
	case m.cause.Permanent():
		r.proceed(Failed, statusOf(m.cause))
	case !r.unsent && (m.singleShot || s.cfg.MaxAttempts > 0 && int(m.attempts) >= s.cfg.MaxAttempts):
		r.proceed(Failed, gaveUp(statusOf(m.cause)))
	case !m.timer.Running():
		r.proceed(Expired, tpdu.StatusExpired)
	case s.store.superseded(m): // or it might arrive last, and overwrite the newer one
		r.proceed(Replaced, tpdu.StatusReplaced)
	default:
		r.closeLanes(m)
		r.postpone()
		r.overtake()
		s.delay(m, firstFailure)
	}
}

// neverLeft tells whether an attempt failed for want of a link, and so does not count. A relay link
// that breaks during an attempt cannot be told from one that was down, and is taken the same way.
func neverLeft(report *network.Report) bool {
	return report.Cause == network.LinkDown || report.Cause == network.Congestion || report.Cause != 0 && report.Unsent
}

// proceed ends the current message, and goes on to the first that is left. That one may have just
// failed, but a success has made the HLR forget that it waits (TS 23.040 3.2.6).
func (r *recipient) proceed(state State, status tpdu.Status) {
	if r.current == r.first {
		r.timer.Stop()
		r.retries, r.quick, r.timed = 0, 0, false
	}
	r.smsc.end(r.current, state, status)
	if r.first != nil {
		r.wake()
	}
}

// postpone follows a temporary failure. The timer runs even if an alert is promised,
// since alerts get lost; and it is not restarted, so that new messages cannot starve it.
func (r *recipient) postpone() {
	switch s := r.smsc; {
	case r.alerted || r.timed:
		r.wake()
	case !r.timer.Running():
		pause := s.cfg.Retry[min(r.retries-r.quick, len(s.cfg.Retry)-1)]
		if r.current.brokeDown() && r.quick < len(quickRetries) && quickRetries[r.quick] < pause {
			pause = quickRetries[r.quick]
			r.quick++
		}
		s.env.Loop.Start(&r.timer, pause, r)
	}
}

// brokeDown tells whether m's last attempt failed without an answer from the network.
func (m *message) brokeDown() bool {
	return m.mapError == 0 && (m.cause == network.SystemFailure || m.cause == network.Congestion || m.cause == network.LinkDown)
}
