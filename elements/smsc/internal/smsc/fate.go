package smsc

import (
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// Fate is the end that a fault has chosen for a message.
type Fate struct {
	Kind  FateKind
	Delay time.Duration // of FateDelayed
}

// FateKind says how a message ends.
type FateKind uint8

// The fates.
const (
	FateUndeliverable FateKind = iota + 1
	FateExpired
	FateRejected
	FateDelayed
	FateNoReceipt
)

// provoked is the HLR's answer that brings each fate about (TS 23.040 3.3).
var provoked = map[FateKind]gsmmap.ErrorCode{
	FateUndeliverable: gsmmap.UnknownSubscriber,
	FateExpired:       gsmmap.AbsentSubscriberSM,
	FateRejected:      gsmmap.CallBarred,
	FateDelayed:       gsmmap.AbsentSubscriberSM,
}

// Candidate is a message for a handset, or one part of it, as it is accepted.
type Candidate struct {
	From         tpdu.Address
	To           bcd.Digits
	Application  string // empty unless one sent it
	Concat       tpdu.Concat
	WantsReceipt bool
}

// chooseFate is called once for each part, so that no retry has a chance of its own.
func (s *SMSC) chooseFate(m *message, d *tpdu.Deliver) {
	if s.cfg.Fate == nil || m.onHold || s.route(m.to.Digits) != nil {
		return
	}
	c, o := Candidate{From: d.OA, To: m.to.Digits, WantsReceipt: m.wantsReport}, m.order
	c.Concat, _ = d.Header().Concat()
	if o != nil {
		c.Application, c.WantsReceipt = o.from.name, o.receipts != 0
	}
	switch fate := s.cfg.Fate(c); {
	case fate == nil:
	case fate.Kind != FateNoReceipt:
		m.fate = fate
	case o == nil:
		m.wantsReport = false
	default:
		o.promise(-1)
		o.receipts = 0
		s.saveOrder(o)
	}
}

// setFatedAside keeps m out of its recipient's queue, so that it neither waits for other
// messages nor holds them up.
func (s *SMSC) setFatedAside(m *message) {
	s.store.setAside(m, pulled)
	s.fated.Push(m)
	s.flushLater()
}

// attemptFated starts the attempts that are to fail, as far as the window allows.
func (s *SMSC) attemptFated() {
	for !s.closed && s.fated.Len() > 0 && s.outstanding < s.cfg.Window {
		m := s.fated.Pop()
		m.attempts++
		m.octets[0] |= noMoreMessages
		s.mt = network.MTData{SC: s.cfg.Address, MSISDN: m.to, Priority: m.priority, TPDU: m.octets[:m.size], Provoke: provoked[m.fate.Kind]}
		s.outstanding++
		s.cfg.Gateway.ForwardMT(&s.mt, network.ReplyFunc(func(report *network.Report) { s.meetFate(m, report) }))
	}
}

// meetFate follows the failed attempt. The statuses are those of TS 23.040 9.2.3.15.
func (s *SMSC) meetFate(m *message, report *network.Report) {
	if s.closed {
		return
	}
	s.outstanding--
	s.flushLater()
	fate, now := m.fate, s.env.Loop.Now()
	m.fate, m.cause, m.mapError, m.discharged = nil, report.Cause, report.MAPError, now
	switch fate.Kind {
	case FateUndeliverable:
		s.end(m, Failed, tpdu.StatusNotObtainable)
	case FateRejected:
		s.end(m, Barred, gaveUp(tpdu.StatusRejected))
	case FateExpired:
		m.expires = now
		s.end(m, Expired, tpdu.StatusExpired)
	default:
		m.notBefore = now.Add(fate.Delay)
		s.store.detach(m)
		s.place(m)
		s.delay(m, true)
	}
}
