package trace

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	gsmmap "github.com/smslab/smslab/map"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
)

// Node is an element of the lab, ours or external, as its messages address it.
type Node struct {
	Name string
	Role string // hlr, vmsc, gmsc, iwmsc, smsc, ...
	// Network is its operator's name, in a lab that has several.
	Network string
	// External nodes report nothing. Those with one point code are roles of one system.
	External bool
	// Relays marks an STP, or a user's box in the place of one.
	Relays bool
	// Firewall marks a relay whose job is to stop messages.
	Firewall bool
	// Neighbours are the nodes to which the lab links it.
	Neighbours []string
	// Opens and Accepts are the MAP dialogues that its role begins and answers.
	Opens, Accepts []gsmmap.Family
	// GlobalTitles are digits: its own, and others routed to it, such as an SC address.
	GlobalTitles []string
	SSNs         []uint8
	PointCode    uint32 // 0 if it has none
	Variant      mtp3.Variant
	PeriodCoding cbsp.PeriodCoding // on a BSC's link
}

// Directory names the ends of a message that no event names.
type Directory []Node

// address is what a message says of one of its ends. Zero values are unknown.
type address struct {
	digits    string
	ssn       uint8
	pointCode uint32
	family    gsmmap.Family
	initiator bool
}

func addressOf(a sccp.Address, label mtp3.PointCode, family gsmmap.Family, initiator bool) address {
	return address{a.GlobalTitle.Signals().String(), uint8(a.SSN), uint32(cmp.Or(a.PointCode, label)), family, initiator}
}

// Ends names the sender and the addressee of a message, as well as one event can.
func (d Directory) Ends(e *Event, p *dissect.Packet) (from, to string) {
	far := d.peer(e.Peer)
	if e.Layer == LayerRP || e.Layer.belowBSC() {
		far = e.Peer
	}
	from, to = far, e.Element
	if e.Sent {
		from, to = e.Element, far
	}
	if e.Layer != LayerM3UA || p.Payload == "" {
		return from, to
	}
	byInitiator := p.ByInitiator != p.Returned // an echo goes the other way
	if !e.Sent {
		from = d.name(addressOf(p.Calling, p.OPC, p.Family, byInitiator), e.Element)
	}
	self := d.Node(e.Element)
	endsHere := len(self.SSNs) > 0 && self.PointCode == uint32(p.DPC) // a firewall also has dialogues of its own
	if e.Sent || self.Relays && !endsHere {
		to = d.name(addressOf(p.Called, p.DPC, p.Family, !byInitiator), e.Element)
	}
	return from, to
}

// name returns the node other than self that a fits best, or else a's own text. The
// global title counts most, because the point code may be an STP's. The subsystem
// alone will do for an HLR, whose messages have a subscriber's number for a title.
func (d Directory) name(a address, self string) string {
	var best *Node
	bestScore, tie := 0, false
	for i := range d {
		n := &d[i]
		switch score := n.score(a); {
		case n.Name == self:
		case score > bestScore:
			best, bestScore, tie = n, score, false
		case score == bestScore && best != nil && !n.sameSystem(best):
			tie = true
		}
	}
	switch {
	case best != nil && !tie:
		return d.roleIn(best, a).Name
	case a.digits != "":
		return a.digits
	case a.pointCode != 0:
		return "pc" + strconv.FormatUint(uint64(a.pointCode), 10)
	}
	return "?"
}

func (n *Node) score(a address) (score int) {
	if a.digits != "" && slices.ContainsFunc(n.GlobalTitles, func(gt string) bool { return strings.TrimPrefix(gt, "+") == a.digits }) {
		score += 4
	}
	if a.pointCode != 0 && n.PointCode == a.pointCode {
		score++
	}
	if slices.Contains(n.SSNs, a.ssn) && (score > 0 || a.ssn == uint8(sccp.HLR)) {
		score += 2
	}
	return score
}

func (n *Node) sameSystem(other *Node) bool {
	if !n.External || !other.External {
		return false
	}
	sharesTitle := slices.ContainsFunc(n.GlobalTitles, func(gt string) bool { return slices.Contains(other.GlobalTitles, gt) })
	return sharesTitle || n.PointCode != 0 && n.PointCode == other.PointCode
}

// plays tells whether n's role has this part in the dialogue.
func (n *Node) plays(a address) bool {
	if a.initiator {
		return slices.Contains(n.Opens, a.family)
	}
	return slices.Contains(n.Accepts, a.family)
}

// roleIn picks among the roles of one system by the dialogue, since one address may be
// both GMSC and IWMSC.
func (d Directory) roleIn(addressed *Node, a address) *Node {
	if addressed.plays(a) {
		return addressed
	}
	for i := range d {
		n := &d[i]
		if n.sameSystem(addressed) && n.plays(a) && (a.ssn == 0 || slices.Contains(n.SSNs, a.ssn)) {
			return n
		}
	}
	return addressed
}

// Node returns the node with a name, or the zero Node.
func (d Directory) Node(name string) Node {
	for i := range d {
		if d[i].Name == name {
			return d[i]
		}
	}
	return Node{}
}

func (d Directory) has(name string) bool { return d.Node(name).Name != "" }

// External tells whether a name is that of a node which smslab does not play.
func (d Directory) External(name string) bool { return d.Node(name).External }

// linkPeer names the node at the far end of an event's link. A box that is transparent to
// M3UA gives the link the name of whoever is behind it, and a stranger gives it none.
func (d Directory) linkPeer(e *Event) string {
	neighbours := d.Node(e.Element).Neighbours
	if e.Layer != LayerM3UA || slices.Contains(neighbours, e.Peer) {
		return e.Peer
	}
	boxes := slices.DeleteFunc(slices.Clone(neighbours), func(name string) bool { return !d.External(name) || !d.Node(name).Relays })
	if len(boxes) == 1 {
		return boxes[0]
	}
	return e.Peer
}

// Ours tells whether a name is that of one of our elements.
func (d Directory) Ours(name string) bool { return d.has(name) && !d.External(name) }

// peer turns a role into the name of the only node that has it.
func (d Directory) peer(nameOrRole string) string {
	var names []string
	for _, n := range d {
		if n.Name == nameOrRole {
			return n.Name
		}
		if n.Role == nameOrRole {
			names = append(names, n.Name)
		}
	}
	if len(names) == 1 {
		return names[0]
	}
	return nameOrRole
}

// variant is that of the whole network.
func (d Directory) variant() mtp3.Variant {
	if len(d) == 0 {
		return mtp3.ITU
	}
	return d[0].Variant
}
