package tcap

import (
	"errors"

	"github.com/smslab/smslab/sigtran/sccp"
)

// subsystem is a provider as the SCCP user of one SSN.
type subsystem struct {
	*Provider
	handler Handler
}

// providerAbort answers a dialogue portion that is faulty or out of place.
var providerAbort = DialoguePortion{Type: ABRT, AbortSource: ServiceProvider}

func (s *subsystem) Unitdata(u *sccp.Unitdata) {
	if s.closed {
		return
	}
	m := &s.in
	where, fault := m.parse(u.Data)
	if fault != nil {
		s.cfg.Log.Warn("received a faulty TCAP message", "calling", u.Calling.String(), "error", fault)
	}
	switch {
	case where == inTransaction:
		s.faultyTransaction(u, fault)
	case m.Type == Begin:
		s.begin(u, where, fault)
	case m.Type == Unidirectional:
		s.unidirectional(u, where, fault)
	default:
		if t := s.addressee(); t != nil {
			t.receive(u, where, fault)
			return
		}
		s.cfg.Log.Debug("received a TCAP message for no open dialogue", "type", m.Type, "dtid", m.DTID)
		s.abortSender(u, Message{PAbortCause: UnrecognizedTransactionID})
	}
}

// addressee finds the transaction that the received message belongs to. The peer
// cannot know an id that was never sent; and a Continue from a second transaction
// of the peer's, as after a duplicated Begin, does not belong to the first.
func (p *Provider) addressee() *transaction {
	m := &p.in
	t := p.table.find(m.DTID)
	if t != nil && (t.state == initiationSent || t.state == active && (m.OTID.IsZero() || m.OTID == t.peerID)) {
		return t
	}
	return nil
}

// abortSender answers the received message with an Abort, if it has an originating id.
func (p *Provider) abortSender(u *sccp.Unitdata, abort Message) {
	if p.in.OTID.IsZero() {
		return
	}
	abort.Type, abort.DTID = Abort, p.in.OTID
	p.out = sccp.Unitdata{
		Called: u.Calling, Calling: u.Called, Origin: u.Origin,
		Class: 1, SequenceControl: u.SequenceControl, Data: p.encode(&abort, nil),
	}
	p.logUnsent(p.network.Send(&p.out))
}

func (p *Provider) logUnsent(err error) {
	if err != nil {
		p.cfg.Log.Warn("cannot send a TCAP abort", "error", err)
	}
}

// faultyTransaction follows Q.774 3.3.4: abort towards an originating id that can
// be derived, and end the transaction that the destination id names.
func (p *Provider) faultyTransaction(u *sccp.Unitdata, fault error) {
	m := &p.in
	cause := IncorrectTransactionPortion
	if m.Type == 0 {
		cause = UnrecognizedMessageType
	} else if illFormed(fault) || errors.Is(fault, errIDSize) {
		cause = BadlyFormattedTransactionPortion
	}
	if m.Type != End && m.Type != Abort {
		if m.Type == Unidirectional || m.OTID.IsZero() {
			return
		}
		p.abortSender(u, Message{PAbortCause: cause})
	}
	if t := p.addressee(); t != nil && m.Type != Begin {
		t.indicateAbort(cause)
	}
}

func (s *subsystem) begin(u *sccp.Unitdata, where portion, fault error) {
	pdu := &s.in.Dialogue
	switch {
	case where == inDialogue || pdu.Type != 0 && pdu.Type != AARQ:
		s.abortSender(u, Message{Dialogue: providerAbort})
	case pdu.ProtocolVersion == OtherVersion:
		s.abortSender(u, s.refusal(ProviderNoCommonDialoguePortion, pdu.Context))
	case s.table.open >= s.cfg.MaxDialogues:
		s.cfg.Log.Warn("refused a TCAP dialogue: too many are open", "calling", u.Calling.String(), "limit", s.cfg.MaxDialogues)
		s.abortSender(u, Message{PAbortCause: ResourceLimitation})
	default:
		s.admit(u).deliver(TCBegin, fault)
	}
}

func (s *subsystem) unidirectional(u *sccp.Unitdata, where portion, fault error) {
	pdu := &s.in.Dialogue
	if where != inDialogue && (pdu.Type == 0 || pdu.Type == AUDT) && pdu.ProtocolVersion != OtherVersion {
		s.admit(u).deliver(TCUni, fault)
	}
}

// admit makes a transaction for the received message.
func (s *subsystem) admit(u *sccp.Unitdata) *transaction {
	t := s.table.add(s.Provider)
	t.state, t.handler, t.peerID, t.context = initiationReceived, s.handler, s.in.OTID, s.in.Dialogue.Context
	t.local, t.peer, t.origin, t.sls = u.Called, u.Calling, u.Origin, u.SequenceControl
	return t
}

// receive takes a Continue, an End or an Abort.
func (t *transaction) receive(u *sccp.Unitdata, where portion, fault error) {
	p := t.provider
	m := &p.in
	if m.Type == Abort {
		t.receiveAbort(where == inDialogue)
		return
	}
	if where == inDialogue || !t.expects(&m.Dialogue) && !t.tolerates(m) {
		p.cfg.Log.Warn("aborted a TCAP dialogue: the dialogue portion is missing, faulty or out of place",
			"id", m.DTID, "type", m.Type, "pdu", m.Dialogue.Type, "calling", u.Calling.String())
		p.abortSender(u, Message{Dialogue: providerAbort})
		t.indicateAbort(AbnormalDialogue)
		return
	}
	if t.state == initiationSent {
		t.state, t.peerID, t.peer = active, m.OTID, u.Calling
		if m.Dialogue.Type == AARE {
			t.context = m.Dialogue.Context
		}
	}
	t.origin = u.Origin
	if m.Type == End {
		t.deliver(TCEnd, fault)
	} else {
		t.deliver(TCContinue, fault)
	}
}

// expects tells whether a Continue or an End may have that dialogue portion: an
// AARE answers an AARQ, in the first message back and only there (Q.774 3.2.2.1).
func (t *transaction) expects(pdu *DialoguePortion) bool {
	if t.state == initiationSent && !t.context.IsZero() {
		return pdu.Type == AARE && pdu.Result == Accepted && pdu.ProtocolVersion != OtherVersion
	}
	return pdu.Type == 0 || pdu.Type == UserDefined
}

// tolerates names the faults in a dialogue portion that jSS7 lets pass too, so that a
// peer may have them unnoticed. Neither leaves the context in doubt.
func (t *transaction) tolerates(m *Message) bool {
	pdu := &m.Dialogue
	endWithoutAARE := t.state == initiationSent && m.Type == End && pdu.Type == 0
	repeatedAARE := t.state == active && pdu.Type == AARE && pdu.Result == Accepted && pdu.Context == t.context
	if !endWithoutAARE && !repeatedAARE {
		return false
	}
	t.provider.cfg.Log.Warn("accepted a TCAP message although Q.774 wants an AARE in the first answer, and only there",
		"id", m.DTID, "type", m.Type, "pdu", pdu.Type)
	return true
}

func (t *transaction) receiveAbort(faulty bool) {
	m := &t.provider.in
	pdu := &m.Dialogue
	refusal := pdu.Type == AARE && pdu.Result != Accepted && t.state == initiationSent
	switch {
	case m.PAbortCause != 0:
		t.indicateAbort(m.PAbortCause)
	case faulty:
		t.indicateAbort(AbnormalDialogue)
	case refusal && pdu.Diagnostic == ProviderNoCommonDialoguePortion:
		t.indicateAbort(NoCommonDialoguePortion)
	case refusal, pdu.Type == 0, pdu.Type == UserDefined, pdu.AbortSource == ServiceUser:
		t.deliver(TCUAbort, nil)
	default:
		t.indicateAbort(AbnormalDialogue)
	}
}

// deliver indicates the received message. A fault is in its last component.
func (t *transaction) deliver(primitive Primitive, fault error) {
	p := t.provider
	t.accept(p.in.Components, fault)
	p.indication = Indication{Primitive: primitive, Dialogue: p.in.Dialogue, Components: p.in.Components}
	t.indicate()
}

func (s *subsystem) Notice(n *sccp.Notice) {
	if s.closed {
		return
	}
	_, _ = s.in.parse(n.Data) // a first segment is cut short, but has the id
	s.indication = Indication{Primitive: TCNotice, ReturnCause: n.Cause}
	if t := s.table.find(s.in.OTID); t != nil && (t.state == initiationSent || t.state == active) {
		t.indicate()
		return
	}
	s.cfg.Log.Warn("a TCAP message came back undelivered", "type", s.in.Type, "called", n.Called.String(), "cause", n.Cause)
	s.handler.Indicate(Dialogue{}, &s.indication)
}
