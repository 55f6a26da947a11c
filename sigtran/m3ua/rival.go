package m3ua

import (
	"fmt"
	"slices"
	"time"

	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Two ASPs that claim one identity get each other's answers. An ASP that has restarted looks
// the same until its old association is found dead, so we warn only if that one still speaks.

// rivalGrace lets what a dead peer had sent arrive, and one that hands over say goodbye.
const rivalGrace = 500 * time.Millisecond

// rivalry is what an association knows of a newer one that claims its identity.
type rivalry struct {
	newer    *link
	identity string
	grace    realTimer
	awaited  bool // the next message proves that both live
}

// seekRivals runs when m becomes active, and when it first sends from a point code.
func (m *member) seekRivals(opc optional.Number[mtp3.PointCode]) {
	k := m.link
	if k.role != responder {
		return
	}
	links := k.layer.links
	own := slices.Index(links, k)
	for i, other := range links {
		if other == k || other.role != responder {
			continue
		}
		for _, o := range other.members {
			switch identity := m.sharedIdentity(o, opc); {
			case identity == "":
			case i < own:
				other.suspect(k, identity)
			default:
				k.suspect(other, identity)
			}
		}
	}
}

// sharedIdentity names what m and o both claim, unless they may be ASPs of one application server.
func (m *member) sharedIdentity(o *member, opc optional.Number[mtp3.PointCode]) string {
	a, b := m.link, o.link
	oneServer, onePoint := m.server == o.server, opc.Present && o.learnt[opc.Value]
	switch {
	case !o.active || !oneServer && !onePoint:
	case a.info == b.info && oneServer && slices.Contains(m.server.ASPNames, a.info):
		return "ASP name " + a.info
	case a.identifier.Present && a.identifier == b.identifier: // unique in a server, RFC 4666 3.5.1
		return fmt.Sprint("ASP identifier ", a.identifier.Value)
	case !onePoint:
	case isName(a.info) && a.info == b.info && a.identifier == b.identifier && !m.offersToShare() && !o.offersToShare():
		return fmt.Sprintf("ASP name %s, point code %v", a.info, opc.Value)
	case a.layer.cfg.Gateway && (m.intrudesOn(o, opc.Value) || o.intrudesOn(m, opc.Value)):
		return fmt.Sprint("point code ", opc.Value)
	}
	return ""
}

// offersToShare tells whether the ASP named a traffic mode or a routing context. Its INFO string
// may then be no more than the name of a product.
func (m *member) offersToShare() bool {
	return m.server.mode != 0 || m.context.Present && !m.registered
}

// intrudesOn tells whether m is a stranger that sends from the point code of o's server.
func (m *member) intrudesOn(o *member, opc mtp3.PointCode) bool {
	return m.server.origin == private && !m.offersToShare() && len(o.server.PointCodes) == 1 && o.server.PointCodes[0] == opc
}

// suspect asks k for a sign of life, unless it already has a rival.
func (k *link) suspect(newer *link, identity string) {
	a := k.association
	if a == nil || a.rivalry.newer != nil && a.rivalry.newer.state == Active {
		return
	}
	r := &a.rivalry
	r.newer, r.identity, r.awaited = newer, identity, false
	k.layer.after(&r.grace, rivalGrace, func() {
		r.awaited = k.state == Active && newer.state == Active
		if r.awaited && k.layer.cfg.Heartbeat > 0 {
			a.send(&Message{Type: BEAT})
		}
	})
}

// warnOfRival runs when the awaited message has been handled.
func (a *association) warnOfRival() {
	k, r := a.link, &a.rivalry
	r.awaited = false
	if k.state != Active || r.newer.state != Active {
		return
	}
	k.layer.cfg.Log.Warn("two ASPs claim one identity, so one may get the other's messages: give each its own name, ASP identifier, point code and global title; for smslab load, give each generator its own --shard I/N",
		"identity", r.identity, "first", k.remote, "second", r.newer.remote)
}
