package m3ua

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// How we answer an ASP, and what both ends do alike.

// reject answers m with ERR.
func (k *link) reject(m *Message, code ErrorCode) {
	k.refuse(code, m)
	k.note(fmt.Errorf("answered %v in state %v with ERR %w%s", m.Type, k.state, code, advice(code)))
}

func (k *link) refuseContexts(m *Message) { k.reject(m, InvalidRoutingContext) }
func (k *link) refuseValue(m *Message)    { k.reject(m, InvalidParameterValue) }

func (k *link) refused(m *Message) {
	k.answered = true
	code := m.ErrorCode.Value
	k.note(fmt.Errorf("the peer sent ERR %w%s%s", code, details(m), advice(code)))
}

var acknowledgements = map[MessageType]MessageType{ASPUP: ASPUPAck, ASPDN: ASPDNAck, ASPAC: ASPACAck, ASPIA: ASPIAAck}

func (k *link) acknowledge(m *Message) {
	k.association.send(&Message{Type: acknowledgements[m.Type], TrafficMode: m.TrafficMode, RoutingContexts: m.RoutingContexts})
}

// identify takes the name and identifier of an ASPUP.
func (k *link) identify(m *Message) {
	// A peer written in C may count the string's NUL.
	if k.info, k.identifier = strings.TrimRight(m.Info, "\x00"), m.ASPIdentifier; isName(k.info) {
		k.name = k.info
	}
	for _, s := range k.layer.servers {
		if s.lists(k) {
			k.adopt(s)
			break
		}
	}
}

// welcome answers ASPUP, and tells the ASP the state of each of its servers (RFC 4666 4.3.4.5).
func (k *link) welcome(m *Message) {
	k.acknowledge(m)
	for _, s := range k.layer.servers {
		if s.lists(k) && k.find(func(m *member) bool { return m.server == s }) == nil {
			k.join(s, optional.Number[uint32]{}).notify(s.state, optional.Number[uint32]{})
			k.startReverse(s)
		}
	}
}

// restarted answers ASPUP from an active ASP (RFC 4666 4.3.4.1). ERR goes first, or the ASP
// would take it for the answer to its next request.
func (k *link) restarted(m *Message) {
	k.refuse(UnexpectedMessage, nil)
	k.acknowledge(m)
	k.leaveAll(func(m *member) bool { return m.registered && !m.server.lists(k) })
	for _, m := range k.members {
		m.registered = false
	}
}

// farewell answers ASPDN, which also ends the ASP's registrations (RFC 4666 4.3.4.2).
func (k *link) farewell(m *Message) {
	k.acknowledge(m)
	k.leaveAll(func(*member) bool { return true })
}

func (k *link) leaveAll(match func(*member) bool) {
	for _, m := range slices.Clone(k.members) {
		if match(m) {
			m.leave()
		}
	}
}

// activate answers ASPAC. A context that is unknown gets ERR, and does not hold up the others.
// RFC 4666 gives two codes for it, in 3.8.1 and 4.3.4.3; this is the first, which names the context.
func (k *link) activate(m *Message) {
	if len(m.RoutingContexts) > maxContexts {
		k.refuseContexts(m)
		return
	}
	places, unknown := k.places(m.RoutingContexts)
	count, badMode := len(k.members), m.TrafficMode.Present && trafficModes[m.TrafficMode.Value] == ""
	for _, p := range places {
		if p.member == nil {
			count++
		}
		if p.server != nil {
			k.adopt(p.server)
			badMode = badMode || !p.server.takes(m.TrafficMode)
		}
	}
	switch {
	case k.isCut(m):
		k.block(m)
	case len(places) == 0 && len(m.RoutingContexts) == 0:
		k.reject(m, NoConfiguredAS)
	case count > maxContexts, len(places) == 0:
		k.refuseContexts(m)
	case badMode:
		k.reject(m, UnsupportedTrafficMode)
	default:
		k.enter(Active)
		known := slices.DeleteFunc(slices.Clone(m.RoutingContexts), func(c uint32) bool { return slices.Contains(unknown, c) })
		k.acknowledge(&Message{Type: ASPAC, TrafficMode: m.TrafficMode, RoutingContexts: known})
		for _, p := range places {
			k.admit(p).activate(m.TrafficMode)
		}
		if unknown != nil {
			k.refuseContexts(&Message{Type: ASPAC, RoutingContexts: unknown})
		}
	}
}

func (m *member) activate(mode optional.Number[TrafficMode]) {
	if m.active {
		return
	}
	s := m.server
	if !s.TrafficMode.Present && (len(s.serving) == 0 || s.mode == 0) {
		s.mode = cmp.Or(s.fixedMode(), mode).Value
	}
	m.setActive(true)
	// If the state changes, all hear of it. If not, 4.3.4.5 has no NTFY, but some ASPs wait for one.
	knows := m.link.layer.cfg.Strict && m.told == ASActive
	if !knows && (s.origin == private || s.state == ASActive) {
		m.notify(ASActive, optional.Number[uint32]{})
	}
	for sls := range s.untagged {
		s.untagged[sls] = true
	}
	for _, other := range s.members {
		if s.mode == Override && other != m && other.active {
			other.setActive(false)
			other.notify(AlternateASPActive, m.link.identifier)
			if k := other.link; !k.hasActive() {
				k.enter(Inactive)
				k.standby = true
				k.report()
			}
		}
	}
	m.link.startReverse(s)
	m.seekRivals(optional.Number[mtp3.PointCode]{})
}

// withdraw answers ASPIA. A context that is not defined gets ERR, and does not hold up the
// others (RFC 4666 4.3.4.4).
func (k *link) withdraw(m *Message) {
	if len(m.RoutingContexts) > maxContexts {
		k.refuseContexts(m)
		return
	}
	known, unknown := Message{Type: ASPIA}, Message{Type: ASPIA}
	for _, context := range m.RoutingContexts {
		if k.mayWithdraw(context) {
			known.RoutingContexts = append(known.RoutingContexts, context)
		} else {
			unknown.RoutingContexts = append(unknown.RoutingContexts, context)
		}
	}
	switch {
	case known.RoutingContexts == nil && unknown.RoutingContexts != nil:
	case k.staysActive(&known):
		k.deactivate(&known)
	default:
		k.enter(Inactive)
		k.acknowledge(&known)
	}
	if unknown.RoutingContexts != nil {
		k.refuseContexts(&unknown)
	}
}

// mayWithdraw tells whether a context is defined. For an inactive ASP, any is that it could activate.
func (k *link) mayWithdraw(context uint32) bool {
	_, placed := k.place(optional.Some(context))
	return k.contextTaken(optional.Some(context)) || k.state == Inactive && placed
}

func (k *link) lacks(context uint32) bool {
	return k.find(func(m *member) bool { return m.named([]uint32{context}) }) == nil
}

func (k *link) unknownContext(m *Message) bool {
	return slices.ContainsFunc(m.RoutingContexts, k.lacks)
}

// staysActive tells whether an ASPIA, or its acknowledgement, leaves out a context that is active.
func (k *link) staysActive(m *Message) bool {
	return k.find(func(member *member) bool {
		return member.active && member.parent == nil && !member.named(m.RoutingContexts) && (member.context.Present || k.role == responder)
	}) != nil
}

func (k *link) deactivate(m *Message) {
	for _, member := range k.members {
		if member.named(m.RoutingContexts) {
			member.setActive(false)
		}
	}
	if m.Type == ASPIA {
		k.acknowledge(m)
	}
}

func (k *link) echo(m *Message) {
	k.association.send(&Message{Type: BEATAck, Heartbeat: m.Heartbeat, Unknown: m.Unknown})
}

// deliverInactive takes DATA in a context that is not active on a link that is.
func (k *link) deliverInactive(m *Message) {
	switch {
	case k.unknownContext(m):
		k.refuseContexts(m)
	case k.role == initiator:
		k.straggler(m)
	default:
		k.reject(m, UnexpectedMessage)
	}
}

func (k *link) deliver(m *Message) {
	l, t := k.layer, &m.ProtocolData
	member := k.carrier(m)
	if member == nil {
		k.deliverInactive(m)
		return
	}
	if m.NetworkAppearance.Present && m.NetworkAppearance != member.appearance {
		if k.role == responder && member.server.NetworkAppearance.Present {
			k.reject(m, InvalidNetworkAppearance)
			return
		}
		if !member.appearance.Present {
			member.appearance = m.NetworkAppearance
		}
	}
	if member.lastOPC != optional.Some(t.OPC) {
		member.learn(t.OPC)
	}
	if k.bars(t.OPC) { // its DATA has overtaken the DAVA
		k.record(news{MaskedPointCode{PointCode: t.OPC}, true})
		l.review()
	}
	switch t.Via = member.path; {
	case l.cfg.Gateway:
		k.transit(t)
	case l.user != nil:
		l.user(t)
	}
}
