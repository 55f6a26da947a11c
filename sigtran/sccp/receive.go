package sccp

import (
	"errors"
	"fmt"

	"github.com/smslab/smslab/sigtran/mtp3"
)

var errHops = errors.New("the hop counter has run out: look for a loop in the routes, or a sender that starts it below 2")

// Receive takes an MTP-TRANSFER indication.
func (l *Layer) Receive(t *mtp3.Transfer) {
	if l.closed {
		return
	}
	if t.SI != mtp3.SCCP {
		l.cfg.Log.Warn("discarded a message for a user part other than SCCP", "opc", t.OPC, "si", t.SI)
		return
	}
	m := &l.in
	if err := m.Parse(t.Data); err != nil {
		l.cfg.Log.Warn("discarded an SCCP message that cannot be read", "opc", t.OPC, "error", err)
		return
	}
	origin := Origin{OPC: t.OPC, DPC: t.DPC, NI: t.NI, Via: t.Via}
	// A returned message has the title that could not be reached for its caller.
	if l.cfg.Learn && !m.Type.IsService() {
		l.learnt.add(&m.Calling.GlobalTitle.Digits, origin)
	}
	if !m.Called.RouteOnSSN && m.Called.GlobalTitle.Indicator != 0 {
		// Every translation takes a hop, the one that ends here too (Q.714 2.3.1).
		if m.Type.countsHops() && m.HopCounter <= 1 {
			l.refuse(m, origin, &Error{m.Called, HopCounterViolation, errHops})
			return
		}
		if l.cfg.Relay && l.relay(m, origin, t.SLS) {
			return
		}
	}
	user, failure := l.userOf(&m.Called)
	switch {
	case failure != nil:
		l.refuse(m, origin, failure)
		l.declareProhibited(m, origin, failure.Cause)
	case m.Type.IsService():
		// Only a first segment holds the header by which the user knows its message.
		if !m.Segmentation.Present || m.Segmentation.First {
			user.Notice(&Notice{Called: m.Calling, Calling: m.Called, Cause: *m.ReturnCause, Data: m.Data})
		}
	case m.Class > 1:
		l.cfg.Log.Warn("discarded SCCP unitdata of a connection-oriented class", "opc", t.OPC, "class", m.Class)
	default:
		l.deliver(user, m, origin, t.SLS)
	}
}

// Undelivered takes back a message of ours that MTP accepted but could not send. Its user
// gets a notice, if the message asks to be returned (Q.714 4.2).
func (l *Layer) Undelivered(t *mtp3.Transfer) {
	m := &l.in
	err := m.Parse(t.Data)
	if l.closed || err != nil || !m.ReturnOnError {
		return
	}
	if user := l.users[m.Calling.SSN]; user != nil {
		user.Notice(&Notice{Called: m.Called, Calling: m.Calling, Cause: MTPFailure, Data: m.Data})
	}
}

func (l *Layer) deliver(user User, m *Message, origin Origin, sls uint8) {
	if m.Segmentation.Present {
		whole, err := l.segments.add(m, origin)
		if err != nil {
			l.refuse(m, origin, &Error{m.Called, ErrorInMessageTransport, err})
		}
		if m = whole; m == nil {
			return
		}
	}
	u := &l.indication
	u.Called, u.Calling, u.Class, u.ReturnOnError = m.Called, m.Calling, m.Class, m.ReturnOnError
	u.SequenceControl, u.Data, u.Origin = sls, m.Data, origin
	user.Unitdata(u)
}

// refuse logs a message that cannot be delivered, and returns it if it asks for
// that (Q.714 4.2). A service message never does.
func (l *Layer) refuse(m *Message, origin Origin, failure *Error) {
	l.cfg.Log.Warn("cannot deliver an SCCP message", "type", m.Type, "called", m.Called.String(), "calling", m.Calling.String(),
		"opc", origin.OPC, "cause", failure.Cause, "returned", m.ReturnOnError, "error", failure.Err)
	if !m.ReturnOnError {
		return
	}
	back := *m
	back.Type, back.ReturnCause, back.HopCounter = m.Type+1, &failure.Cause, maxHops
	back.Called, back.Calling = m.Calling, m.Called
	l.answer(origin)
	err := l.encode(&back)
	if err == nil {
		err = l.transfer()
	}
	if err != nil {
		l.cfg.Log.Warn("cannot return an SCCP message", "dpc", origin.OPC, "error", err)
	}
}

// userOf finds the user of a message that has reached this point. Whoever sent it
// here has translated its title, so the SSN decides, and the rules only supply one.
func (l *Layer) userOf(called *Address) (User, *Error) {
	ssn := called.SSN
	if ssn == 0 && called.GlobalTitle.Indicator != 0 {
		rule, failure := l.translate(called)
		if failure != nil {
			return nil, failure
		}
		if rule.DPC == l.cfg.PointCode {
			ssn = rule.SSN
		}
	}
	if user := l.users[ssn]; user != nil {
		return user, nil
	}
	if l.equipped[ssn] {
		return nil, &Error{*called, SubsystemFailure, fmt.Errorf("subsystem %d is out of service", ssn)}
	}
	var bound []string
	for n, user := range l.users {
		if user != nil && SSN(n) != managementSSN {
			bound = append(bound, fmt.Sprint(n))
		}
	}
	return nil, &Error{*called, UnequippedUser, fmt.Errorf(
		"point code %v has no subsystem %d (it has: %s); correct the called SSN or the sender's route", l.cfg.PointCode, ssn, list(bound))}
}
