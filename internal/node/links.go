package node

import (
	"cmp"
	"errors"
	"net/http"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
)

// Links are an element's links of one protocol. They outlive a reset.
// Listen, Connect and Close are called outside the loop, the other methods inside.
type Links interface {
	// Listen opens the port, if there is one. The element has started by then.
	Listen(cfg *lab.Config) error
	// Connect starts dialling the peers at their addresses in cfg.
	Connect(cfg *lab.Config) error
	// Describe adds the port's address and the links' states to s.
	Describe(s *control.Status)
	// Counts are of the messages to and from other elements, by which a lab is seen to be at rest.
	Counts() (sent, received uint64)
	Measure(m Metrics)
	// Reset comes before each Stop of the element, and forgets what was under way for it.
	Reset()
	// Close waits for the links' goroutines. It may come without Listen.
	Close()
}

// Cutter is Links that PUT /v1/links can cut and restore, inside the loop.
type Cutter interface {
	// Cut fails if there is no link to peer.
	Cut(peer string, cut bool) error
}

// LinkOwner is an Element with links besides M3UA and the relay.
type LinkOwner interface {
	// NewLinks is called once, before the first Start. The links are closed before the last Stop.
	NewLinks(cfg *lab.Config) []Links
}

// addLinks lists the links in the order that the status shows them.
func (n *Node) addLinks(cfg *lab.Config) {
	if n.role.Signalling() {
		links := newM3UALinks(n, cfg)
		n.m3ua = links.layer
		n.links = append(n.links, links)
	}
	n.relays = newRelayLinks(n, cfg)
	n.links = append(n.links, n.relays)
	n.frameLinks = len(n.links)
	owner, ok := n.element.(LinkOwner)
	if ok {
		n.links = append(n.links, owner.NewLinks(cfg)...)
	}
}

func (n *Node) putLink(r *http.Request, change control.LinkChange) (None, error) {
	if change.Up == nil {
		return None{}, errors.New(`up: give {"up": true} or {"up": false}`)
	}
	var refusal error
	for _, links := range n.links {
		cutter, ok := links.(Cutter)
		if !ok {
			continue
		}
		err := cutter.Cut(r.PathValue("peer"), !*change.Up)
		if err == nil {
			return None{}, nil
		}
		refusal = cmp.Or(refusal, err)
	}
	return None{}, cmp.Or(refusal, NotFound("%s has no M3UA links", n.name))
}
