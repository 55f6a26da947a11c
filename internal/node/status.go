package node

import (
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/version"
)

// counts are of messages between elements.
type counts struct{ sent, received uint64 }

func (n *Node) counts() (c counts) {
	for _, links := range n.links {
		sent, received := links.Counts()
		c.sent += sent
		c.received += received
	}
	return c
}

// Status tells how the element is. Timers that are due fire first, since an element
// with one is not idle.
func (n *Node) Status() (s control.Status) {
	n.loop.Do(func() {
		n.loop.FireDue()
		s = n.status()
	})
	return s
}

// progress is the part of the status that messages and timers change.
func (n *Node) progress() control.Status {
	c := n.counts()
	s := control.Status{
		Sent: c.sent - n.countsAtReset.sent, Received: c.received - n.countsAtReset.received,
		ClockOffset: lab.Duration(n.loop.Offset()), TraceAfter: n.recorder.Cleared(),
	}
	if next, ok := n.loop.NextDue(); ok {
		s.NextTimer = new(lab.Duration(next))
	}
	return s
}

func (n *Node) status() control.Status {
	s := n.progress()
	s.Name, s.Role, s.Version = n.name, n.role, version.String()
	s.Control, s.Links = n.control.Addr().String(), []control.Link{}
	if n.lab.Elements[n.name].Listen == lab.None {
		s.Listen = lab.None
	}
	for _, links := range n.links {
		links.Describe(&s)
	}
	return s
}
