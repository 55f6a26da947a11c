package smsc

import (
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	// maxBacklog is the most to hold for one application, so that one that stays away
	// leaves room for the others.
	maxBacklog = 50_000
	busyPause  = 10 * time.Second
)

// Route gives the numbers with a prefix to an application. The longest prefix wins.
type Route struct {
	Prefix      bcd.Digits
	Application string
}

// Application is a short message entity that reaches the SMSC directly, not
// through the mobile network. What is addressed to it waits until it pulls.
type Application struct {
	smsc      *SMSC
	name      string
	waiting   waitingMessages
	backlog   int // waiting, pulled or parked
	promised  int // its pending messages that ask for a receipt
	pending   pendingOrders
	onArrival func()
	onAlert   func(bcd.Digits)
	claims    func(bcd.Digits) bool

	clientParts []ClientPart // from Restore until TakeClientParts
}

// Application returns the application of a name, which must not be empty. It exists
// from the first call on.
func (s *SMSC) Application(name string) *Application {
	a := s.applications[name]
	if a == nil {
		a = &Application{smsc: s, name: name}
		s.applications[name] = a
	}
	return a
}

// route returns the application that has a number, or nil.
func (s *SMSC) route(to bcd.Digits) *Application {
	if name, owned := s.cfg.ShortCodes[to]; owned {
		return s.Application(name)
	}
	for _, r := range s.cfg.Routes { // longest first
		if to.HasPrefix(r.Prefix) {
			return s.Application(r.Application)
		}
	}
	for _, a := range s.claimants {
		if a.claims(to) {
			return a
		}
	}
	return nil
}

// Claim, called once, has f asked whether a takes a number that no route covers.
func (a *Application) Claim(f func(to bcd.Digits) bool) {
	a.claims = f
	a.smsc.claimants = append(a.smsc.claimants, a)
}

// Owns tells whether a message to a number would now go to a.
func (a *Application) Owns(to bcd.Digits) bool { return a.smsc.route(to) == a }

// OnAlert has f run whenever the network says that a subscriber can be reached again.
func (a *Application) OnAlert(f func(msisdn bcd.Digits)) { a.onAlert = f }

// hasRoom tells whether n more messages fit, beside the receipts that are promised.
// They always do for no application.
func (a *Application) hasRoom(n int) bool { return a == nil || a.backlog+a.promised+n <= maxBacklog }

// OnArrival has f run, at the end of the turn, whenever Pull has something after it had nothing.
func (a *Application) OnArrival(f func()) { a.onArrival = f }

func (a *Application) offer(m *message) {
	if a.waiting.oldest() == nil && a.onArrival != nil {
		a.smsc.env.Loop.Defer(a.onArrival)
	}
	a.waiting.add(m)
}

// Delivery is a message or a receipt for an application.
type Delivery struct {
	ID       uint64 // for Settle
	From, To tpdu.Address
	// Receipt, if set, makes this a receipt, from the recipient of a message to its sender.
	Receipt *Status
	// Order is set for a message that an application submitted. It is read-only.
	Order *Status

	PID       tpdu.PID
	ReplyPath bool
	UserData  tpdu.UserData // read-only
}

// Next returns the recipient of what Pull would take.
func (a *Application) Next() (to tpdu.Address, ok bool) {
	m := a.waiting.oldest()
	if m == nil {
		return to, false
	}
	return network.SMSAddress(m.to), true
}

// Pull takes the oldest delivery that waits. It stays in the store until it is settled.
func (a *Application) Pull() (Delivery, bool) {
	m := a.waiting.oldest()
	if m == nil || a.smsc.closed {
		return Delivery{}, false
	}
	a.waiting.remove(m)
	a.smsc.store.setAside(m, pulled)
	m.attempts++
	if r := m.receipt; r != nil {
		return Delivery{ID: m.id, From: r.To, To: r.From, Receipt: r}, true
	}
	d := m.deliver()
	out := Delivery{ID: m.id, From: d.OA, To: network.SMSAddress(m.to), PID: d.PID, ReplyPath: d.RP, UserData: d.UserData}
	if m.order != nil {
		out.Order = &m.order.Status
	}
	return out, true
}

// Outcome is what became of a delivery.
type Outcome uint8

// The outcomes.
const (
	Taken    Outcome = iota
	Returned         // unanswered: it can be pulled again at once, in its old place
	Busy             // refused for now: it comes again after 10 seconds
	Rejected         // refused for good
)

// Settle ends a delivery that was pulled, and ignores any other ID.
func (a *Application) Settle(id uint64, outcome Outcome) {
	s := a.smsc
	m := s.store.aside[id]
	if s.closed || m == nil || m.place != pulled || m.app != a {
		return
	}
	switch {
	case outcome == Taken:
		s.end(m, Delivered, tpdu.StatusReceived)
	case outcome == Rejected:
		s.end(m, Failed, tpdu.StatusRefused)
	case !m.timer.Running():
		s.end(m, Expired, tpdu.StatusExpired)
	default:
		if outcome == Busy {
			m.status, m.notBefore = tpdu.StatusBusy, s.env.Loop.Now().Add(busyPause)
		}
		s.store.detach(m)
		s.place(m)
	}
}
