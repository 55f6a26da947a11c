package m3ua

import (
	"fmt"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/codename"
)

// State is the state of an ASP (RFC 4666 4.3.1).
type State uint8

// The states.
const (
	Down State = iota
	Inactive
	Active

	same // in a transition: no change
)

var states = codename.Table[State]{Down: "ASP-DOWN", Inactive: "ASP-INACTIVE", Active: "ASP-ACTIVE"}

func (s State) String() string { return states.Name(s) }

// MarshalText writes the standard's name.
func (s State) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads the standard's name.
func (s *State) UnmarshalText(text []byte) error { return states.Parse(s, text) }

// role is a link's end of the exchange: the initiator sends ASPUP and ASPAC, as an
// ASP does, and the responder acknowledges them, as an SGP does.
type role uint8

const (
	initiator role = 1 << iota
	responder
	either = initiator | responder
)

type stateSet uint8

const (
	down     stateSet = 1 << Down
	inactive stateSet = 1 << Inactive
	active   stateSet = 1 << Active
	up                = inactive | active
	always            = down | up
)

// event is the type of a message received, or something that happened here.
type event uint32

const (
	established event = 1<<16 + iota
	ackExpired
	closing
)

const ackTimeout = 2 * time.Second // T(ack), RFC 4666 4.3.4.1

type transition struct {
	role  role
	from  stateSet
	event event
	when  func(*link, *Message) bool // nil is always
	to    State
	then  func(*link, *Message) // runs in the new state; may be nil
}

// transitions is RFC 4666 4.3.4 for both ends. The first row that fits is taken, and
// a message that fits none is answered with ERR (unexpected message).
var transitions []transition

func init() { // T(ack) leads back to the table, so an initialiser would be a cycle
	transitions = []transition{
		{either, active, event(DATA), nil, same, (*link).deliver},

		{initiator, down, established, nil, same, (*link).sendUp},
		{initiator, down, ackExpired, nil, same, (*link).repeat},
		{initiator, down, event(ASPUPAck), nil, Inactive, (*link).sendActive},
		{initiator, inactive, ackExpired, nil, same, (*link).repeat},
		{initiator, inactive, event(ASPACAck), nil, Active, (*link).activated},
		// DATA travels on another stream than the ASPAC-ACK before it, and may overtake it.
		{initiator, inactive, event(DATA), nil, Active, (*link).overtaken},
		// A repeated request is acknowledged twice.
		{initiator, up, event(ASPUPAck), nil, same, nil},
		{initiator, active, event(ASPACAck), nil, same, nil},
		// The peer takes us out of service unasked; T(ack) asks to come back.
		{initiator, always, event(ASPDNAck), nil, Down, (*link).demoted},
		{initiator, up, event(ASPIAAck), nil, Inactive, (*link).demoted},
		{initiator, up, closing, nil, Down, (*link).sendDown},
		// A peer that is an IPSP may make requests too (RFC 4666 4.3.4.1.2).
		{initiator, always, event(ASPUP), nil, same, (*link).acknowledge},
		{initiator, always, event(ASPAC), nil, same, (*link).acknowledge},
		{initiator, always, event(ASPIA), nil, same, (*link).acknowledge},
		{initiator, always, event(ASPDN), nil, Down, (*link).peerDown},

		{responder, down | inactive, event(ASPUP), nil, Inactive, (*link).acknowledge},
		{responder, active, event(ASPUP), nil, Inactive, (*link).restarted},
		{responder, always, event(ASPDN), nil, Down, (*link).acknowledge},
		{responder, up, event(ASPAC), (*link).badMode, same, (*link).refuseMode},
		{responder, up, event(ASPAC), (*link).tooManyContexts, same, (*link).refuseContexts},
		{responder, up, event(ASPAC), nil, Active, (*link).activate},
		{responder, active, event(ASPIA), (*link).unknownContext, same, (*link).refuseContexts},
		{responder, active, event(ASPIA), (*link).staysActive, same, (*link).deactivate},
		{responder, up, event(ASPIA), nil, Inactive, (*link).acknowledge},

		{either, always, event(BEAT), nil, same, (*link).echo},
		{either, always, event(BEATAck), nil, same, nil},
		{either, always, event(ERR), nil, same, (*link).refused},
		// Peers send these early, twice or never, so no state depends on them.
		{either, always, event(NTFY), nil, same, (*link).informed},
		{either, always, event(DUNA), nil, same, (*link).informed},
		{either, always, event(DAVA), nil, same, (*link).informed},
		{either, always, event(SCON), nil, same, (*link).informed},
		{either, always, event(DUPU), nil, same, (*link).informed},
		{either, always, event(DRST), nil, same, (*link).informed},
		{either, always, event(DAUD), nil, same, (*link).audited},
		// The answer of a node without dynamic registration (RFC 4666 4.4.1).
		{either, always, event(REGREQ), nil, same, (*link).refuseClass},
		{either, always, event(DEREGREQ), nil, same, (*link).refuseClass},
	}
}

// handle runs the state machine. m is nil unless e is a message.
func (k *link) handle(e event, m *Message) {
	for i := range transitions {
		t := &transitions[i]
		if t.event != e || t.role&k.role == 0 || t.from&(1<<k.state) == 0 || t.when != nil && !t.when(k, m) {
			continue
		}
		if t.to != same {
			k.enter(t.to)
		}
		if t.then != nil {
			t.then(k, m)
		}
		if t.to != same {
			k.report()
		}
		return
	}
	if m != nil {
		k.reject(m, UnexpectedMessage)
	}
}

func (k *link) enter(s State) {
	k.state = s
	k.ack.stop()
	if s == Active {
		k.lastError = nil
		return
	}
	for _, m := range k.members {
		m.active = false
	}
}

// reject answers m with ERR.
func (k *link) reject(m *Message, code ErrorCode) {
	k.refuse(code, m.RoutingContexts)
	k.note(fmt.Errorf("answered %v in state %v with ERR %w", m.Type, k.state, code))
}

func (k *link) refuseMode(m *Message)     { k.reject(m, UnsupportedTrafficMode) }
func (k *link) refuseContexts(m *Message) { k.reject(m, InvalidRoutingContext) }
func (k *link) refuseClass(m *Message)    { k.reject(m, UnsupportedMessageClass) }

func (k *link) awaitAck() {
	k.answered = false
	k.layer.after(&k.ack, ackTimeout, func() { k.handle(ackExpired, nil) })
}

func (k *link) sendUp(*Message) {
	k.association.send(&Message{Type: ASPUP, ASPIdentifier: k.identifier, Info: k.layer.cfg.Name})
	k.awaitAck()
}

func (k *link) sendActive(*Message) {
	s := k.members[0].server
	k.association.send(&Message{Type: ASPAC, TrafficMode: s.mode, RoutingContexts: s.contexts()})
	k.awaitAck()
}

func (k *link) sendDown(*Message) { k.association.send(&Message{Type: ASPDN}) }

// repeat sends the request of the present state again.
func (k *link) repeat(*Message) {
	request, send := ASPUP, k.sendUp
	if k.state == Inactive {
		request, send = ASPAC, k.sendActive
	}
	if !k.answered {
		k.note(fmt.Errorf("the peer did not answer %v within %v", request, ackTimeout))
	}
	send(nil)
}

func (k *link) activated(*Message) { k.members[0].active = true }

func (k *link) overtaken(m *Message) {
	k.activated(m)
	k.deliver(m)
}

func (k *link) demoted(m *Message) {
	k.lastError = fmt.Errorf("the peer took the link out of service with %v", m.Type)
	k.awaitAck()
	k.answered = true
}

func (k *link) peerDown(m *Message) {
	k.acknowledge(m)
	k.demoted(m)
}

func (k *link) refused(m *Message) {
	k.answered = true
	k.note(fmt.Errorf("the peer sent ERR %w", m.ErrorCode.Value))
}

var acknowledgements = map[MessageType]MessageType{ASPUP: ASPUPAck, ASPDN: ASPDNAck, ASPAC: ASPACAck, ASPIA: ASPIAAck}

func (k *link) acknowledge(m *Message) {
	k.association.send(&Message{Type: acknowledgements[m.Type], TrafficMode: m.TrafficMode, RoutingContexts: m.RoutingContexts})
}

// restarted answers ASPUP from an active ASP (RFC 4666 4.3.4.1).
func (k *link) restarted(m *Message) {
	k.acknowledge(m)
	k.refuse(UnexpectedMessage, nil)
}

func (k *link) badMode(m *Message) bool {
	return m.TrafficMode.Present && trafficModes[m.TrafficMode.Value] == ""
}

func (k *link) tooManyContexts(m *Message) bool {
	count := len(k.members)
	for _, context := range requested(m) {
		if k.member(context) == nil {
			count++
		}
	}
	return count > maxContexts
}

// requested lists the contexts that m names, or the absent one.
func requested(m *Message) []Optional[uint32] {
	contexts := make([]Optional[uint32], max(len(m.RoutingContexts), 1))
	for i, context := range m.RoutingContexts {
		contexts[i] = Some(context)
	}
	return contexts
}

func (k *link) activate(m *Message) {
	k.acknowledge(m)
	for _, context := range requested(m) {
		member := k.admit(context)
		if member.server.mode = m.TrafficMode; !member.active {
			member.active = true
			k.association.send(&Message{Type: NTFY, Status: Some(ASActive), RoutingContexts: member.server.contexts()})
		}
	}
}

func (k *link) unknownContext(m *Message) bool {
	return slices.ContainsFunc(m.RoutingContexts, func(context uint32) bool { return k.member(Some(context)) == nil })
}

// staysActive tells whether an ASPIA leaves out a context that is active.
func (k *link) staysActive(m *Message) bool {
	return len(m.RoutingContexts) > 0 && slices.ContainsFunc(k.members, func(member *member) bool {
		context, ok := member.server.context.Get()
		return member.active && (!ok || !slices.Contains(m.RoutingContexts, context))
	})
}

func (k *link) deactivate(m *Message) {
	for _, context := range m.RoutingContexts {
		k.member(Some(context)).active = false
	}
	k.acknowledge(m)
}

func (k *link) echo(m *Message) {
	k.association.send(&Message{Type: BEATAck, Heartbeat: m.Heartbeat, Unknown: m.Unknown})
}

func (k *link) informed(m *Message) {
	if m.Type == NTFY {
		k.layer.cfg.Log.Debug("M3UA notification", "link", k.name, "status", m.Status.Value)
	} else {
		k.layer.cfg.Log.Info("M3UA network management", "link", k.name, "type", m.Type, "point-code", m.Affected[0].PointCode, "count", len(m.Affected))
	}
}

// audited says that our own point code is available. We relay to no other.
func (k *link) audited(m *Message) {
	own := k.layer.cfg.PointCode
	available := Message{Type: DAVA, NetworkAppearance: m.NetworkAppearance, RoutingContexts: m.RoutingContexts}
	unavailable := available
	unavailable.Type = DUNA
	for _, asked := range m.Affected {
		if asked.PointCode>>asked.Mask == own>>asked.Mask {
			available.Affected = []MaskedPointCode{{PointCode: own}}
		} else {
			unavailable.Affected = append(unavailable.Affected, asked)
		}
	}
	for _, answer := range []*Message{&available, &unavailable} {
		if answer.Affected != nil {
			k.association.send(answer)
		}
	}
}

func (k *link) deliver(m *Message) {
	member := k.carrier(m)
	if member == nil {
		k.refuseContexts(m)
		return
	}
	if m.NetworkAppearance.Present && !member.server.appearance.Present {
		member.server.appearance = m.NetworkAppearance
	}
	member.server.learn(m.ProtocolData.OPC)
	if m.ProtocolData.Via = member.path; k.layer.user != nil {
		k.layer.user(&m.ProtocolData)
	}
}
