package m3ua

import (
	"fmt"
	"slices"
	"strings"

	"github.com/smslab/smslab/sigtran/mtp3"
)

const (
	maxContexts = 64   // application servers of one link
	maxLearnt   = 1024 // point codes of one application server
)

// server is an application server. An ASP that we were not told about gets its own
// for each routing context, since strangers that chose the same number are not peers.
type server struct {
	context    Optional[uint32]
	appearance Optional[uint32]
	mode       Optional[TrafficMode]
	members    []*member

	learnt  map[mtp3.PointCode]bool // the OPCs that have come from it
	lastOPC Optional[mtp3.PointCode]
}

// member is one link in one server: an ASP is active or not in each (RFC 4666 4.3.1).
type member struct {
	link   *link
	server *server
	path   mtp3.Path
	active bool
}

func (s *server) contexts() []uint32 {
	if !s.context.Present {
		return nil
	}
	return []uint32{s.context.Value}
}

func (s *server) learn(opc mtp3.PointCode) {
	if s.lastOPC.Present && s.lastOPC.Value == opc {
		return
	}
	if s.lastOPC = Some(opc); len(s.learnt) < maxLearnt {
		s.learnt[opc] = true
	}
}

func (k *link) member(context Optional[uint32]) *member {
	for _, m := range k.members {
		if m.server.context == context {
			return m
		}
	}
	return nil
}

// admit returns k's place in the server of a context, which it makes if need be.
func (k *link) admit(context Optional[uint32]) *member {
	if m := k.member(context); m != nil {
		return m
	}
	return k.layer.routes.join(k, &server{context: context})
}

// carrier returns the active member that a DATA came through, if there is one.
func (k *link) carrier(data *Message) *member {
	if len(data.RoutingContexts) == 0 {
		for _, m := range k.members {
			if m.active {
				return m
			}
		}
		return nil
	}
	context := Some(data.RoutingContexts[0])
	m := k.member(context)
	if m != nil && m.active {
		return m
	}
	// An ASP that became active without naming a context is active in any.
	if all := k.member(Optional[uint32]{}); all == nil || !all.active || m == nil && len(k.members) >= maxContexts {
		return nil
	}
	m = k.admit(context)
	m.active = true
	return m
}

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

func (r *routes) add(s *server, reached []mtp3.PointCode, gateway bool) {
	for _, dpc := range reached {
		r.byDPC[dpc] = append(r.byDPC[dpc], s)
	}
	if gateway {
		r.gateways = append(r.gateways, s)
	}
}

func (r *routes) join(k *link, s *server) *member {
	r.lastPath++
	m := &member{link: k, server: s, path: r.lastPath}
	if s.learnt == nil {
		s.learnt = map[mtp3.PointCode]bool{}
	}
	r.paths[m.path], k.members, s.members = m, append(k.members, m), append(s.members, m)
	return m
}

func (r *routes) leave(k *link) {
	for _, m := range k.members {
		delete(r.paths, m.path)
		m.server.members = slices.DeleteFunc(m.server.members, func(other *member) bool { return other == m })
	}
	k.members = nil
}

// route prefers the way that t names, then a link configured for its DPC, then the
// newest that has sent from there (an older may be a restarted peer's), then a gateway.
func (l *Layer) route(t *mtp3.Transfer) *member {
	if t.Via != 0 {
		if m := l.routes.paths[t.Via]; m != nil && m.active {
			return m
		}
	}
	if m := share(l.routes.byDPC[t.DPC], t.SLS); m != nil {
		return m
	}
	for _, k := range slices.Backward(l.links) {
		for _, m := range k.members {
			if m.active && m.server.learnt[t.DPC] {
				return m
			}
		}
	}
	return share(l.routes.gateways, t.SLS)
}

// share picks by SLS among the active members of servers.
func share(servers []*server, sls uint8) *member {
	candidates := make([]*member, 0, 16)
	for _, s := range servers {
		for _, m := range s.members {
			if m.active {
				candidates = append(candidates, m)
			}
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	return candidates[int(sls)%len(candidates)]
}

func (l *Layer) noRoute(dpc mtp3.PointCode) error {
	var reasons []string
	for _, s := range slices.Concat(l.routes.byDPC[dpc], l.routes.gateways) {
		for _, m := range s.members {
			reasons = append(reasons, m.link.status().String())
		}
	}
	if reasons == nil {
		reasons = []string{"no link is configured for it, and no active peer has sent from it; add a link that reaches it"}
	}
	return fmt.Errorf("m3ua: %w to point code %v: %s", ErrNoRoute, dpc, strings.Join(reasons, "; "))
}
