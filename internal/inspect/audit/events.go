package audit

import (
	"cmp"
	"slices"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/tpdu"
)

// Events judges what our own elements traced in one scenario, in order of time. It returns
// only what external nodes are to blame for, each violation once. sctp says that the links
// have streams.
func Events(events []trace.Event, dir trace.Directory, sctp bool) []Violation {
	if !slices.ContainsFunc(dir, func(n trace.Node) bool { return n.External }) {
		return nil
	}
	r := newRun(events, dir)
	j := &judge{variant: dir[0].Variant, whole: true, report: r.blame}
	segments := map[viewpoint]*sccp.Reassembler{}
	for i, e := range events {
		m := &message{Evidence: Evidence{Time: e.Time, Layer: dissect.M3UA, Data: e.Data}, event: i}
		switch e.Layer {
		case trace.LayerM3UA:
			view := viewpoint{e.Element, e.Sent}
			segments[view] = cmp.Or(segments[view], new(sccp.Reassembler))
			j.segments = segments[view]
			m.hop, m.ours = e.Element+" "+e.Peer, r.origins[i].ours
			j.m3ua(m, optional.Number[uint16]{Value: e.Stream, Present: sctp})
		case trace.LayerSMPP:
			m.ours = true
			j.submission(m)
		default: // no rule judges the other layers
		}
	}
	j.finish()
	slices.SortStableFunc(r.found, func(a, b Violation) int { return a.Time.Compare(b.Time) })
	return r.found
}

// viewpoint is where each segment of a message is seen once.
type viewpoint struct {
	element string
	sent    bool
}

// run decides who is to blame for the findings of one scenario.
type run struct {
	events  []trace.Event
	dir     trace.Directory
	origins []origin        // of each event
	sent    map[onLink]bool // what our elements sent
	// submitted are the rules that our own user data broke. An SMSC may pass that on as
	// it is, in any later dialogue.
	submitted map[ID]bool
	found     []Violation
}

// origin is the node where a message began.
type origin struct {
	name string
	ours bool
}

type onLink struct {
	data   string
	stream uint16
}

// newRun looks at all events first, because an arrival may be stamped before its sending.
func newRun(events []trace.Event, dir trace.Directory) *run {
	r := &run{events: events, dir: dir, origins: make([]origin, len(events)), sent: map[onLink]bool{}, submitted: map[ID]bool{}}
	dissectors := map[string]*dissect.Dissector{}
	payloads := make([]string, len(events))
	originated := map[string]bool{}
	for i := range events {
		e := &events[i]
		if e.Layer != trace.LayerM3UA {
			continue
		}
		if dissectors[e.Element] == nil {
			dissectors[e.Element] = &dissect.Dissector{Variant: dir[0].Variant}
		}
		d := dissectors[e.Element]
		d.Outgoing = e.Sent
		p := d.Decode(dissect.M3UA, e.Data)
		payloads[i] = p.Payload
		r.origins[i].name, _ = dir.Ends(e, p)
		if e.Sent {
			r.sent[onLink{string(e.Data), e.Stream}] = true
			originated[p.Payload] = originated[p.Payload] || !r.dir.Node(e.Element).Relays
		}
	}
	for i, payload := range payloads {
		o := &r.origins[i]
		o.ours = r.dir.Ours(o.name) || payload != "" && originated[payload]
	}
	return r
}

func (r *run) blame(f finding) {
	e, from := &r.events[f.at.event], r.origins[f.at.event]
	node := from.name
	switch {
	case f.at.ours && isOfUserData(f.rule):
		r.submitted[f.rule.ID] = true
		return
	case f.onHop() || !f.at.addressed:
		// What cannot be read as far as its addresses has no known origin.
		if e.Sent || r.dir.Ours(e.Peer) || r.sent[onLink{string(e.Data), e.Stream}] {
			return
		}
		node = r.neighbour(e, from)
	case from.ours || f.provoked || r.submitted[f.rule.ID]:
		return
	}
	r.found = append(r.found, Violation{f.rule.ID, f.rule.Clause, node, f.detail, e.Time})
}

// isOfUserData tells the rules about what an SMSC copies from a submission to its delivery.
func isOfUserData(rule Rule) bool {
	return rule == dataLength || rule == dataHeader || rule == concatenation
}

// neighbour names the external node at the far end of e's link. A link that our element
// accepted has only an address for a name.
func (r *run) neighbour(e *trace.Event, from origin) string {
	if r.dir.External(e.Peer) {
		return e.Peer
	}
	var box string
	for _, n := range r.dir {
		if n.External && n.Relays {
			box = cmp.Or(box, n.Name)
		}
	}
	if r.dir.External(from.name) {
		return cmp.Or(box, from.name)
	}
	return cmp.Or(box, e.Peer)
}

// submission looks at the user data that our application gives an SMSC over SMPP.
func (j *judge) submission(m *message) {
	var pdu smpp.PDU
	err := pdu.Parse(m.Data)
	if err != nil || !pdu.Command.IsSubmission() {
		return
	}
	header, _, fits := pdu.Split()
	if !fits {
		j.accuse(m, dataHeader, "the header is longer than the message")
	}
	if seq, segmented := pdu.Number(smpp.TagSARSeq); segmented {
		total, _ := pdu.Number(smpp.TagSARTotal)
		header = slices.Clone(header).WithConcat(tpdu.Concat{Total: uint8(total), Seq: uint8(seq)})
	}
	j.header(m, header)
}
