package m3ua

import (
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// routes leads from a path or a point code to the links that may carry a message.
type routes struct {
	paths    map[mtp3.Path]*member
	lastPath mtp3.Path
	byDPC    map[mtp3.PointCode][]*server
	gateways []*server
}

func newRoutes() routes {
	return routes{paths: map[mtp3.Path]*member{}, byDPC: map[mtp3.PointCode][]*server{}}
}

// route prefers a link configured for dpc, then the newest that has sent from there (an
// older may be a restarted peer's), then a server that is pending, then a gateway.
func (l *Layer) route(dpc mtp3.PointCode, sls uint8) (m *member, pending *server) {
	servers := l.routes.byDPC[dpc]
	if m := share(servers, dpc, sls); m != nil {
		return m, nil
	}
	for _, k := range slices.Backward(l.links) {
		for _, m := range k.members {
			if m.learnt[dpc] && m.reaches(dpc) {
				return m, nil
			}
		}
	}
	for _, s := range servers {
		if s.state == ASPending {
			return nil, s
		}
	}
	return share(l.routes.gateways, dpc, sls), nil
}

// Available tells whether an active link leads to dpc. One that waits for T(r) does not.
func (l *Layer) Available(dpc mtp3.PointCode) bool {
	m, _ := l.route(dpc, 0)
	return m != nil
}

func (l *Layer) reachable(dpc mtp3.PointCode) bool {
	m, pending := l.route(dpc, 0)
	return m != nil || pending != nil
}

// share picks by SLS among the members of servers that reach dpc.
func share(servers []*server, dpc mtp3.PointCode, sls uint8) *member {
	candidates := make([]*member, 0, 16)
	for _, s := range servers {
		for _, m := range s.serving {
			if m.reaches(dpc) {
				candidates = append(candidates, m)
			}
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	return candidates[int(sls)%len(candidates)]
}

// distribute sends t to m, or to its whole server if that broadcasts.
func (m *member) distribute(t *mtp3.Transfer) error {
	if s := m.server; s.mode == Broadcast && s.origin != private {
		return s.broadcast(t)
	}
	return m.send(t, optional.Number[uint32]{})
}

func (m *member) send(t *mtp3.Transfer, correlation optional.Number[uint32]) error {
	k := m.link
	l, a := k.layer, k.association
	if level := a.congestion(); level > 0 {
		l.congested(t.DPC, level)
		if level == maxCongestion {
			l.counters.Refused++
			return fmt.Errorf("m3ua: link %s: %w: the peer is not keeping up", k.name, ErrQueueFull)
		}
	}
	context := m.context
	if k.double && k.role == initiator {
		context = k.peerContext
	}
	l.counters.Sent++
	a.commit(a.stream(t.SLS), appendData(a.queue.Buffer(), m.appearance, context, correlation, t))
	return nil
}

func (l *Layer) noRoute(dpc mtp3.PointCode) error {
	var reasons []string
	for _, s := range slices.Concat(l.routes.byDPC[dpc], l.routes.gateways) {
		if len(s.members) == 0 {
			reasons = append(reasons, fmt.Sprintf("no ASP of %s is connected", s.Name))
		}
		for _, m := range s.members {
			if m.usable() {
				reasons = append(reasons, fmt.Sprintf("%s says that it is unavailable (DUNA)", m.link.name))
			} else {
				reasons = append(reasons, m.link.status().String())
			}
		}
	}
	if reasons == nil {
		reasons = []string{"no link is configured for it, and no active peer has sent from it; add a link that reaches it"}
	}
	return fmt.Errorf("m3ua: %w to point code %v: %s", ErrNoRoute, dpc, strings.Join(reasons, "; "))
}
