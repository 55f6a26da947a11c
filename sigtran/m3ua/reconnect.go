package m3ua

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/transport"
)

// reconnection is the traffic that waits while a lost link is dialled again. RFC 4666 4.3.2
// has an SGP do the like during T(r), and leaves an ASP's side open.
type reconnection struct {
	timer realTimer
	held  []mtp3.Transfer
	size  int
}

// SetUndelivered makes a link that we dial hold its traffic for twice T(r) after its
// association is lost, so that a peer's quick restart fails nothing. undelivered gets each message that
// has waited in vain, never from inside Send. Without it, Send fails at once.
func (l *Layer) SetUndelivered(undelivered func(*mtp3.Transfer)) { l.undelivered = undelivered }

func (k *link) isReconnecting() bool { return k.reconnection.timer.running != nil }

// awaitReconnection allows T(r) for the peer to start, and as much for the dialling to find it.
func (k *link) awaitReconnection() {
	l := k.layer
	if k.role == initiator && l.undelivered != nil && !l.cutting && l.ctx.Err() == nil {
		l.after(&k.reconnection.timer, 2*l.cfg.Recovery, k.endReconnection)
	}
}

// endReconnection sends what was held by any route that there now is, or returns it.
func (k *link) endReconnection() {
	held := k.reconnection.held
	k.reconnection.timer.stop()
	k.reconnection = reconnection{}
	k.layer.resend(held)
}

func (l *Layer) resend(transfers []mtp3.Transfer) {
	for i := range transfers {
		t := &transfers[i]
		err := l.Send(t)
		if err != nil {
			l.counters.Discarded++
			l.loop.Defer(func() { l.undelivered(t) })
		}
	}
}

// reconnecting returns a link that would take t if it were back, or nil.
func (l *Layer) reconnecting(t *mtp3.Transfer) *link {
	if m := l.routes.paths[t.Via]; m != nil && m.link.isReconnecting() {
		return m.link
	}
	for _, s := range slices.Concat(l.routes.byDPC[t.DPC], l.routes.gateways) {
		for _, m := range s.members {
			if m.link.isReconnecting() {
				return m.link
			}
		}
	}
	return nil
}

func (k *link) hold(t *mtp3.Transfer) error {
	l, r := k.layer, &k.reconnection
	if r.size >= l.cfg.queueLimit {
		l.counters.Refused++
		return fmt.Errorf("m3ua: link %s: %w: the link is reconnecting", k.name, ErrQueueFull)
	}
	kept := *t
	kept.Data = bytes.Clone(t.Data)
	r.held = append(r.held, kept)
	r.size += len(t.Data) + heldOverhead
	return nil
}

// retrieve sends again the DATA that was written to a peer which had died, ahead of what has
// been held since.
func (k *link) retrieve(from transport.Retriever) {
	if !k.isReconnecting() {
		return
	}
	var transfers []mtp3.Transfer
	for msg := range from.Retrieve().All() {
		var m Message
		err := m.Parse(msg.Data)
		if err == nil && m.Type == DATA {
			transfers = append(transfers, m.ProtocolData)
		}
	}
	transfers = append(transfers, k.reconnection.held...)
	k.reconnection.held, k.reconnection.size = nil, 0
	k.layer.resend(transfers)
}
