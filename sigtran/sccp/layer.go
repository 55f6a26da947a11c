// Package sccp is the connectionless service of the Signalling Connection Control
// Part: the messages of Q.713, and the routing and segmentation of Q.714.
package sccp

import (
	"bytes"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sched"
)

// Config describes one signalling point.
type Config struct {
	PointCode mtp3.PointCode
	NI        mtp3.NetworkIndicator // of messages that are not answers
	Variant   mtp3.Variant
	Routes    []Route
	Log       *slog.Logger // nil discards

	// Relay passes on the messages whose title leads to another point, as an STP does.
	Relay bool
	// Learn remembers the way back to each calling title, for when no route but the
	// one with the empty prefix matches.
	Learn bool
	// Long sends what does not fit a UDT as one LUDT, not as segments.
	Long bool
}

// Unitdata is the N-UNITDATA primitive (Q.711 6.2.2).
type Unitdata struct {
	Called, Calling Address
	Class           uint8 // 0, or 1 to keep messages of one SequenceControl in order
	ReturnOnError   bool
	SequenceControl uint8 // the SLS in class 1
	Data            []byte
	Origin          Origin
}

// Origin is the way a message came. Put into an answer, it sends that back the
// same way with no translation. The zero value routes on the called address.
type Origin struct {
	OPC, DPC mtp3.PointCode // as in the message received
	NI       mtp3.NetworkIndicator
	Via      mtp3.Path
}

// Notice is the N-NOTICE primitive: a message of ours that came back. Called and
// Calling are as we sent them. Of a segmented message, Data is the first segment only.
type Notice struct {
	Called, Calling Address
	Cause           ReturnCause
	Data            []byte
}

// User is a subsystem. What it is given is valid only during the call.
type User interface {
	Unitdata(*Unitdata)
	Notice(*Notice)
}

// Error reports a message that could not be sent or delivered.
type Error struct {
	Called Address
	Cause  ReturnCause
	Err    error
}

func (e *Error) Error() string { return fmt.Sprintf("sccp: cannot reach %v: %v", e.Called, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// reassemblyTimeout is T(reassembly), which Q.714 annex C.4 puts at 10 to 20 s.
const reassemblyTimeout = 10 * time.Second

// Layer is the SCCP of one signalling point. Its methods are called inside the loop.
type Layer struct {
	loop     *sched.Loop
	cfg      Config
	lower    mtp3.Sender
	users    [256]User
	equipped [256]bool // has ever had a user
	closed   bool

	learnt     learnt
	prohibited map[subsystem]*statusTest

	segments  Reassembler
	reference uint32 // of the last segmented message sent
	sls       uint8  // of the last class 0 message sent

	// Scratch space, so that a message allocates nothing.
	in         Message
	indication Unitdata
	out        mtp3.Transfer
}

// New returns a layer that sends through lower.
func New(loop *sched.Loop, cfg Config, lower mtp3.Sender) *Layer {
	if cfg.Log == nil {
		cfg.Log = slog.New(slog.DiscardHandler)
	}
	cfg.Routes = slices.Clone(cfg.Routes)
	slices.SortStableFunc(cfg.Routes, func(a, b Route) int { return b.Prefix.Len() - a.Prefix.Len() })
	l := &Layer{loop: loop, cfg: cfg, lower: lower, in: Message{Variant: cfg.Variant}, prohibited: map[subsystem]*statusTest{}}
	l.Bind(managementSSN, management{l})
	l.segments.watch = func(p *partial) {
		loop.Start(&p.timer, reassemblyTimeout, sched.Func(func() {
			l.segments.drop(p, fmt.Errorf("%d segments did not come within %v", p.remaining, reassemblyTimeout))
		}))
	}
	l.segments.abandon = func(p *partial, err error) {
		l.refuse(&p.first, p.origin, &Error{p.first.Called, ErrorInMessageTransport, err})
	}
	return l
}

// Bind makes user the subsystem ssn, in place of any other. A nil user takes it out
// of service: whoever then calls it is told that it is prohibited.
func (l *Layer) Bind(ssn SSN, user User) {
	l.users[ssn], l.equipped[ssn] = user, l.equipped[ssn] || user != nil
}

// Close stops the layer's timers. It then ignores what it receives, and sends nothing.
func (l *Layer) Close() {
	l.closed = true
	for s := range l.prohibited {
		l.allow(s)
	}
	for _, p := range l.segments.open {
		l.segments.forget(p)
	}
}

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
	if l.cfg.Relay && !m.Called.RouteOnSSN && m.Called.GlobalTitle.Indicator != 0 && l.relay(m, origin, t.SLS) {
		return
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

// Send sends u as a UDT if it fits one, and otherwise as XUDT segments. It keeps
// nothing of u. A failure here is an *Error; one further on comes back as a Notice.
func (l *Layer) Send(u *Unitdata) error {
	if failure := l.send(u); failure != nil {
		return failure
	}
	return nil
}

func (l *Layer) send(u *Unitdata) *Error {
	switch {
	case l.closed:
		return &Error{u.Called, SCCPFailure, errClosed}
	case u.Class > 1 || len(u.Data) == 0:
		return &Error{u.Called, ErrorInLocalProcessing, errUnitdata}
	}
	m := Message{Variant: l.cfg.Variant, Type: UDT, Class: u.Class, ReturnOnError: u.ReturnOnError, Called: u.Called, Calling: u.Calling}
	if u.Origin == (Origin{}) {
		m.Called.nationalise(m.Variant, m.Called.SSN == HLR)
	}
	if m.Called.National { // an answer keeps to its caller's layout
		m.Calling.nationalise(m.Variant, false)
	}
	if u.Origin != (Origin{}) {
		l.answer(u.Origin)
	} else if failure := l.route(&m.Called); failure != nil {
		l.cfg.Log.Warn("no SCCP route", "called", u.Called.String(), "cause", failure.Cause, "error", failure.Err)
		return failure
	}
	if l.out.SLS = u.SequenceControl; u.Class == 0 {
		l.sls++
		l.out.SLS = l.sls
	}
	if l.cfg.Variant == mtp3.ITU {
		l.out.SLS &= 0x0F // Q.704 2.2.4
	}
	if len(u.Data) <= 0xFF {
		m.Data = u.Data
		if err := l.encode(&m); err != nil {
			return &Error{u.Called, ErrorInLocalProcessing, err}
		}
		if len(l.out.Data) <= maxMessage {
			return l.transferTo(&u.Called)
		}
	}
	if !l.cfg.Long || len(u.Data) > maxData {
		return l.sendSegments(&m, u.Data)
	}
	m.Type, m.HopCounter, m.Data = LUDT, maxHops, u.Data
	if err := l.encode(&m); err != nil {
		return &Error{u.Called, ErrorInLocalProcessing, err}
	}
	return l.transferTo(&u.Called)
}

func (l *Layer) transferTo(called *Address) *Error {
	if err := l.transfer(); err != nil {
		return &Error{*called, MTPFailure, err}
	}
	return nil
}

// answer labels the next transfer to go back to origin.
func (l *Layer) answer(origin Origin) {
	l.out = mtp3.Transfer{OPC: origin.DPC, DPC: origin.OPC, SI: mtp3.SCCP, NI: origin.NI, Via: origin.Via, Data: l.out.Data}
}

func (l *Layer) encode(m *Message) (err error) {
	l.out.Data, err = m.Append(l.out.Data[:0])
	return err
}

// transfer sends what was labelled and encoded last.
func (l *Layer) transfer() error {
	if l.out.Via != 0 || l.out.DPC != l.cfg.PointCode {
		return l.lower.Send(&l.out)
	}
	local := l.out
	local.Data = bytes.Clone(local.Data)
	l.loop.Defer(func() { l.Receive(&local) })
	return nil
}
