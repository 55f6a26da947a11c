package m3ua

import (
	"cmp"
	"slices"

	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

const (
	maxContexts = 64   // application servers of one link
	maxLearnt   = 1024 // point codes of one member
)

// member is one link in one server: an ASP is active or not in each (RFC 4666 4.3.1).
type member struct {
	link   *link
	server *server
	path   mtp3.Path
	active bool
	// displaced: another ASP has the server, so we do not ask for it again unbidden.
	displaced bool

	context    optional.Number[uint32] // what this link calls the server
	appearance optional.Number[uint32]
	registered bool                         // by REG REQ
	keyMode    optional.Number[TrafficMode] // of the key that it registered
	told       Status                       // the state of its server, as last notified
	guessed    bool                         // it is here only because the server takes anyone
	parent     *member                      // the one without a context, whose activation covers this one

	learnt  map[mtp3.PointCode]bool // the OPCs that have come from it
	lastOPC optional.Number[mtp3.PointCode]
}

func listOf(o optional.Number[uint32]) []uint32 {
	if !o.Present {
		return nil
	}
	return []uint32{o.Value}
}

// usable tells whether we may send. In a double exchange it is the peer's ASPAC that says so.
func (m *member) usable() bool {
	k := m.link
	return m.active && (!k.double || k.role == responder || k.reverse == Active)
}

func (m *member) reaches(dpc mtp3.PointCode) bool { return m.usable() && !m.link.bars(dpc) }

func (m *member) setActive(active bool) {
	m.active, m.link.layer.changed = active, true
	for _, child := range m.link.members {
		if child.parent == m {
			child.active = active
		}
	}
}

// named tells whether contexts, of which none means all, takes in m.
func (m *member) named(contexts []uint32) bool {
	context, ok := cmp.Or(m.context, m.server.RoutingContext).Get()
	return len(contexts) == 0 || ok && slices.Contains(contexts, context)
}

func (m *member) notify(status Status, asp optional.Number[uint32]) {
	if k := m.link; k.state != Down {
		if status == ASInactive || status == ASActive || status == ASPending {
			m.told = status
		}
		contexts := listOf(cmp.Or(m.context, m.server.RoutingContext))
		k.association.send(&Message{Type: NTFY, Status: optional.Some(status), ASPIdentifier: asp, RoutingContexts: contexts})
	}
}

func (m *member) learn(opc mtp3.PointCode) {
	m.lastOPC = optional.Some(opc)
	if m.learnt[opc] || len(m.learnt) >= maxLearnt || opc > maxPointCode {
		return
	}
	l := m.link.layer
	l.track(opc)
	m.learnt[opc] = true
	if l.hasMoved(opc) {
		l.announce(opc)
	}
	// Of several servers that take anyone, the OPC shows which this ASP is.
	if m.guessed && !slices.Contains(m.server.PointCodes, opc) {
		if i := slices.IndexFunc(l.routes.byDPC[opc], func(s *server) bool { return s.Anyone }); i >= 0 {
			m.move(l.routes.byDPC[opc][i])
		}
	}
	m.guessed = false
	m.seekRivals(m.lastOPC)
}

func (m *member) move(to *server) {
	from := m.server
	from.members, to.members, m.server = without(from.members, m), append(to.members, m), to
	from.refresh()
	m.link.adopt(to)
	m.link.settle()
}

func (k *link) join(s *server, context optional.Number[uint32]) *member {
	r := &k.layer.routes
	r.lastPath++
	m := &member{link: k, server: s, path: r.lastPath, context: context, appearance: s.NetworkAppearance, learnt: map[mtp3.PointCode]bool{}}
	r.paths[m.path], k.members, s.members = m, append(k.members, m), append(s.members, m)
	return m
}

func (m *member) leave() {
	k, s := m.link, m.server
	delete(k.layer.routes.paths, m.path)
	k.members, s.members, k.layer.changed = without(k.members, m), without(s.members, m), true
	s.refresh()
}

// adopt takes what a configured server says of its ASPs.
func (k *link) adopt(s *server) {
	if s.origin == configured && s.Name != "" && !isName(k.info) {
		k.name = s.Name
	}
}

func (k *link) find(match func(*member) bool) *member {
	if i := slices.IndexFunc(k.members, match); i >= 0 {
		return k.members[i]
	}
	return nil
}

func (k *link) member(context optional.Number[uint32]) *member {
	for _, m := range k.members {
		if m.context == context {
			return m
		}
	}
	return nil
}

func (k *link) hasActive() bool { return k.find(func(m *member) bool { return m.active }) != nil }

// place is where an ASPAC for one context leads: to a member, to a server that the
// link has yet to join, or with neither to a private server.
type place struct {
	member  *member
	server  *server
	context optional.Number[uint32]
	guessed bool
}

// place finds the server that k means by a context. Unless we are strict, only an ASP
// that has said that it belongs elsewhere has none.
func (k *link) place(context optional.Number[uint32]) (p place, ok bool) {
	p.context = context
	p.member = cmp.Or(k.member(context),
		k.find(func(m *member) bool { return context.Present && m.server.RoutingContext == context }),
		k.find(func(m *member) bool {
			return m.server.origin == configured && !m.server.RoutingContext.Present && !m.active && !m.registered
		}))
	if p.member != nil {
		p.server = p.member.server
		return p, true
	}
	strict := k.layer.cfg.Strict
	for _, s := range k.layer.servers {
		if !s.admits(k) {
			continue
		}
		if context.Present && s.RoutingContext == context {
			return place{server: s, context: context}, true
		}
		if s.Anyone && (p.server == nil || len(s.members) < len(p.server.members)) {
			p.server, p.guessed = s, true
		}
	}
	if known := k.find(func(m *member) bool { return m.server.origin != private }); known != nil {
		return place{context: context}, !known.server.RoutingContext.Present || !strict && !known.server.names(k)
	}
	return p, p.server != nil || !strict
}

// places are those that an ASPAC asks for. Without a context it means every server
// that the ASP is known to belong to (RFC 4666 4.3.4.3).
func (k *link) places(contexts []uint32) (places []place, unknown []uint32) {
	if len(contexts) == 0 {
		for _, m := range k.members {
			if m.server.origin != private {
				places = append(places, place{member: m, server: m.server, context: m.context})
			}
		}
		if len(places) == 0 {
			p, ok := k.place(optional.Number[uint32]{})
			if !ok {
				return nil, nil
			}
			return []place{p}, nil
		}
		for i := range places {
			if p := &places[i]; len(places) > 1 { // DATA must then say which it is for
				p.context = cmp.Or(p.context, p.server.RoutingContext)
			}
		}
	}
	for _, context := range contexts {
		p, ok := k.place(optional.Some(context))
		switch {
		case !ok:
			unknown = append(unknown, context)
		case p.server != nil && slices.ContainsFunc(places, func(q place) bool { return q.server == p.server }):
			places = append(places, place{context: p.context}) // a server has each link once
		default:
			places = append(places, p)
		}
	}
	return places, unknown
}

// admit returns k's member at p, which it makes if need be.
func (k *link) admit(p place) *member {
	m := cmp.Or(p.member, k.member(p.context))
	if m == nil {
		if p.server == nil {
			p.server = k.layer.newServer(private, ServerConfig{})
		}
		m = k.join(p.server, p.context)
		m.guessed = p.guessed
	}
	m.context = p.context
	return m
}

// carrier returns the active member that a DATA came through, if there is one.
func (k *link) carrier(data *Message) *member {
	if len(data.RoutingContexts) == 0 {
		return k.find(func(m *member) bool { return m.active })
	}
	context := optional.Some(data.RoutingContexts[0])
	m := k.member(context)
	if m != nil && m.active {
		return m
	}
	// An ASP that became active without naming a context is active in any.
	all := k.member(optional.Number[uint32]{})
	if all == nil || !all.active || m == nil && len(k.members) >= maxContexts {
		return nil
	}
	if m == nil && all.server.RoutingContext == context {
		all.context = context // it is the same server
		return all
	}
	m = k.admit(place{context: context})
	m.active, m.parent = true, all
	return m
}
