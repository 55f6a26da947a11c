package node

import (
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/version"
	"github.com/smslab/smslab/sigtran/m3ua"
)

// counts are of messages between elements.
type counts struct{ sent, received uint64 }

func (n *Node) counts() (c counts) {
	if n.m3ua != nil {
		data := n.m3ua.Counters()
		c = counts{data.Sent, data.Received}
	}
	c.sent += n.cbsp.sent
	c.received += n.cbsp.received
	for _, link := range n.relays {
		sent, received := link.Counters()
		c.sent += sent
		c.received += received
	}
	return c
}

// Status tells how the element is.
func (n *Node) Status() (s control.Status) {
	n.loop.Do(func() { s = n.status() })
	return s
}

func (n *Node) status() control.Status {
	c := n.counts()
	s := control.Status{
		Name: n.name, Role: n.kind, Version: version.String(),
		Listen: n.listen, Control: n.control.Addr().String(), SMPP: n.smppAddress, CBSP: n.cbsp.address, Links: n.linkStates(),
		Sent: c.sent - n.countsAtReset.sent, Received: c.received - n.countsAtReset.received,
		ClockOffset: lab.Duration(n.loop.Offset()), TraceAfter: n.recorder.Cleared(),
	}
	if n.m3ua != nil {
		s.Transport = n.transport.String()
	}
	if next, ok := n.loop.NextDue(); ok {
		s.NextTimer = new(lab.Duration(next))
	}
	return s
}

func (n *Node) linkStates() []control.Link {
	links := []control.Link{}
	if n.m3ua != nil {
		for _, l := range n.m3ua.Links() {
			link := control.Link{Name: l.Name, Up: l.State == m3ua.Active || l.Stage == m3ua.StageStandby, State: l.State.String()}
			if !link.Up {
				link.State, link.Error = link.State+" at "+string(l.Stage), l.Error
			}
			link.Accepted = l.Accepted
			links = append(links, link)
		}
		for _, s := range n.m3ua.Servers() {
			if s.State != m3ua.ASActive && !slices.ContainsFunc(links, func(l control.Link) bool { return l.Name == s.Name }) {
				links = append(links, control.Link{Name: s.Name, Accepted: true, State: "not connected", Error: "waiting for it to dial " + n.transport.String() + " " + n.listen})
			}
		}
	}
	for _, peer := range slices.Sorted(maps.Keys(n.relays)) {
		link := control.Link{Name: peer, Up: true, State: "connected"}
		if err := n.relays[peer].Err(); err != nil {
			link = control.Link{Name: peer, State: "down", Error: err.Error()}
		}
		links = append(links, link)
	}
	return append(links, n.cbsp.states()...)
}
