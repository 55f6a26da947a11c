package m3ua

import (
	"fmt"
	"slices"
)

// The conditions and actions of the transitions.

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
