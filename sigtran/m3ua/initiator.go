package m3ua

import (
	"fmt"
	"slices"
)

// The requests that we make as an ASP, and what we do with the answers.

func (k *link) request(m *Message) {
	k.association.send(m)
	k.awaitAck(m.Type)
}

func (k *link) awaitAck(request MessageType) {
	k.answered, k.requested = false, request
	k.layer.after(&k.ack, k.layer.cfg.AckTimeout, func() { k.handle(ackExpired, nil) })
}

func (k *link) sendUp(*Message) {
	k.request(&Message{Type: ASPUP, ASPIdentifier: k.cfg.ASPIdentifier, Info: k.layer.cfg.Name})
}

// proceed takes the next step of an inactive ASP.
func (k *link) proceed(*Message) {
	switch {
	case k.unregistered():
		k.sendRegistration()
	case k.standby:
		k.ack.stop()
		k.lastError = nil
	default:
		k.sendActive(nil)
	}
}

func (m *member) wanted() bool { return !m.active && !m.displaced && m.parent == nil }

// lacksContext tells whether an active link still waits for one of its contexts. A peer may
// acknowledge each on its own, or only some (RFC 4666 4.3.4.3).
func (k *link) lacksContext(*Message) bool { return k.find((*member).wanted) != nil }

// upAgain answers an ASPUP-ACK that finds us active: the peer holds us inactive (RFC 4666 4.3.4.1).
func (k *link) upAgain(m *Message) {
	k.refuse(UnexpectedMessage, nil)
	k.proceed(m)
}

// sendActive asks for those of contexts, of which none means all, that are not active.
func (k *link) sendActive(contexts []uint32) {
	m := Message{Type: ASPAC, TrafficMode: k.cfg.TrafficMode}
	for _, member := range k.members {
		if member.wanted() && (member.named(contexts) || !member.context.Present) {
			m.RoutingContexts = append(m.RoutingContexts, listOf(member.context)...)
		}
	}
	k.standby = false
	k.request(&m)
}

func (k *link) sendDown(*Message) {
	if first := k.members[0]; first.registered {
		k.association.send(&Message{Type: ASPIA, RoutingContexts: listOf(first.context)})
		k.association.send(&Message{Type: DEREGREQ, RoutingContexts: listOf(first.context)})
	}
	k.association.send(&Message{Type: ASPDN})
}

// repeat sends the request of the present state again.
func (k *link) repeat(*Message) {
	if !k.answered {
		k.note(k.unanswered(k.requested))
	}
	if k.state == Down {
		k.sendUp(nil)
	} else {
		k.proceed(nil)
	}
}

// addressed are the members that a peer's message is about. Contexts that are all
// strange are taken as the peer's names for the one server that we left unnamed.
func (k *link) addressed(m *Message) []*member {
	return slices.DeleteFunc(slices.Clone(k.members), func(member *member) bool {
		return member.parent != nil || member.context.Present && !member.named(m.RoutingContexts)
	})
}

func (k *link) activated(m *Message) {
	members := k.addressed(m)
	if len(members) == 0 || m.Type == DATA {
		members = k.members
	}
	for _, member := range members {
		member.setActive(true)
		member.displaced = false
	}
	if k.standby = false; k.lacksContext(nil) {
		k.awaitAck(ASPAC)
	} else if k.lastError != nil && !k.double {
		k.lastError = nil
	}
	k.awaitPeer()
}

func (k *link) overtaken(m *Message) {
	k.activated(m)
	k.settle()
	k.deliver(m)
}

// unasked tells that no ASPAC is on its way, so DATA cannot stand for its acknowledgement.
func (k *link) unasked(*Message) bool { return k.standby || k.unregistered() }

// straggler delivers DATA for a server in which we are not active: it was sent before another
// ASP took over, or has overtaken an acknowledgement.
func (k *link) straggler(m *Message) {
	if k.layer.user != nil {
		k.layer.user(&m.ProtocolData)
	}
}

func (k *link) demoted(m *Message) {
	k.lastError = fmt.Errorf("the peer took the link out of service with %v", m.Type)
	k.awaitAck(ASPUP)
	k.answered = true
}

// partlyDemoted gives up some contexts, and asks for them again after T(ack) (RFC 4666 4.3.4.4).
func (k *link) partlyDemoted(m *Message) {
	k.deactivate(m)
	if k.lacksContext(nil) {
		k.awaitAck(ASPAC)
		k.answered = true
	}
}

// notified follows NTFY where it asks something of us. Peers send it early, twice or
// never, so a link that is not standing by comes up without it.
func (k *link) notified(m *Message) {
	k.layer.cfg.Log.Debug("M3UA notification", "link", k.name, "status", m.Status.Value)
	if k.role != initiator || k.state == Down {
		return
	}
	members := k.addressed(m)
	switch m.Status.Value {
	case AlternateASPActive:
		for _, member := range members {
			member.setActive(false)
			member.displaced = true
		}
		if k.state == Active && !k.hasActive() {
			k.enter(Inactive)
			k.standby = true
		}
	case ASPending, ASInactive, InsufficientASPs:
		for _, member := range members {
			member.displaced = false
		}
		if slices.ContainsFunc(members, (*member).wanted) && !k.unregistered() && (k.standby || k.state == Active) {
			k.sendActive(m.RoutingContexts)
		}
	default:
	}
}
