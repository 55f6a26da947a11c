package trace

import (
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/inspect/dissect"
)

// identity is what stays the same of a message on its whole way. An STP may change
// the routing context, the point codes and the called address.
type identity struct {
	layer    Layer
	calling  bcd.Digits
	returned bool
	payload  string
}

func identityOf(e *Event, p *dissect.Packet) identity {
	if p.Payload == "" {
		return identity{layer: e.Layer, payload: string(e.Data)}
	}
	return identity{e.Layer, p.Calling.GlobalTitle.Digits, p.Returned, p.Payload}
}

// journey is the way of one message through the elements that reported it.
type journey struct {
	first, count int    // its components in Timeline.messages
	sent         bool   // its sender has reported it
	sender       string // of the latest hop
	holder       string // who received it last; empty while it is on its way
	via          []Hop
}

// resume tells whether e is a further step of a known journey, and if so takes that step.
func (t *Timeline) resume(known []*journey, e *Event, to string) bool {
	for _, j := range known {
		m := &t.messages[j.first]
		switch {
		case e.Layer != LayerM3UA && !e.Sent && m.To != e.Element && t.dir.has(m.To):
			continue // a frame has no addresses, and two links may carry the same one
		case !e.Sent && j.holder == "" && (j.sender != e.Element || j.inBox()): // it arrives
		case e.Sent && j.holder == e.Element && e.Layer == LayerM3UA: // an STP passes it on
		case e.Sent && !j.sent && m.From == e.Element: // the receiver's clock is behind
			j.sent = true
			return true
		default:
			continue
		}
		t.travel(j, e, to)
		return true
	}
	return false
}

// travel takes a message one step on. It has arrived when its addressee reports it. For an
// addressee who reports nothing, it is enough that it has left our last element.
func (t *Timeline) travel(j *journey, e *Event, to string) {
	peer, self := t.dir.Node(t.dir.linkPeer(e)), t.dir.Node(e.Element)
	if peer.External && peer.Relays && e.Layer == LayerM3UA && (e.Sent || !j.inBox() || j.lastHop().Name != peer.Name) {
		j.via = append(j.via, Hop{Name: peer.Name, External: true, Firewall: peer.Firewall})
	}
	var lost bool
	if e.Sent {
		j.holder, j.sender = "", e.Element
		lost = t.dir.Ours(to) || t.dir.Ours(peer.Name)
	} else {
		j.holder = e.Element
		lost = self.Relays && to != e.Element
		if lost {
			j.via = append(j.via, Hop{Name: e.Element, Firewall: self.Firewall})
		}
	}
	for i := j.first; i < j.first+j.count; i++ {
		m := &t.messages[i]
		m.To, m.Lost, m.Via, m.Seen = to, lost, slices.Clip(j.via), e.Time
	}
}

func (j *journey) lastHop() Hop {
	if len(j.via) == 0 {
		return Hop{}
	}
	return j.via[len(j.via)-1]
}

// inBox tells whether the message was last handed to someone else's relay.
func (j *journey) inBox() bool { return j.lastHop().External }
