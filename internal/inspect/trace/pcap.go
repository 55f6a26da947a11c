package trace

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"time"
)

const (
	m3uaPort    = 2905
	maxChunk    = 65000 // of user data, so that a packet's length fits IPv4
	maxHosts    = 250   // further ones share the last address
	maxLinks    = 1024
	maxUnpaired = 256
)

// Pcap writes M3UA, SMPP and cell broadcast as a capture file that Wireshark reads with no
// setting: SCTP with PPID 3 whatever the transport was, and an address in
// 192.0.2.0/24 for each element, in the directory's order. Its memory is bounded.
type Pcap struct {
	out   io.Writer
	batch bytes.Buffer
	err   error

	dir      Directory
	hosts    []string
	links    map[link]string // the element found at the far end
	flows    map[hop]*flow
	sent     map[tcpFlow]uint32 // octets so far
	unpaired []Event            // written already; the other end may still report them
	sessions smppSessions
}

type link struct{ element, peer string }

// flow is one direction of an association.
type flow struct {
	tsn  uint32
	ssns map[uint16]uint16
}

// NewPcap writes the file's header to w.
func NewPcap(w io.Writer, dir Directory) (*Pcap, error) {
	p := &Pcap{out: w, dir: dir, links: map[link]string{}, flows: map[hop]*flow{}, sent: map[tcpFlow]uint32{}}
	p.sessions.open.Limit = maxSessions
	for _, n := range dir {
		p.host(n.Name)
	}
	p.batch.Write(appendFileHeader(nil))
	return p, p.flush()
}

// Write adds those messages among events, in order of time, with one write to
// the file. A message that both of its ends report is written once. After an
// error, each call returns that error.
func (p *Pcap) Write(events ...Event) error {
	if p.err != nil {
		return p.err
	}
	events = slices.DeleteFunc(slices.Clone(events), func(e Event) bool {
		return e.Layer != LayerM3UA && e.Layer != LayerCBSP && e.Layer != LayerSMPP && !e.Layer.belowBSC() || len(e.Data) == 0
	})
	sortEvents(events)
	partners := p.pair(events)
	for i, e := range events {
		if e.Layer == LayerSMPP {
			p.smpp(e)
			continue
		}
		if e.Layer.belowBSC() {
			p.broadcast(e, hop{p.host(e.Element), p.host(join(string(e.Layer), e.Peer))})
			continue
		}
		if partners[i] != "" && !e.Sent || partners[i] == "" && p.written(e) {
			continue
		}
		from, to := e.Element, cmp.Or(partners[i], p.farEnd(e))
		if !e.Sent {
			from, to = to, from
		}
		p.message(e, hop{p.host(from), p.host(to)})
	}
	return p.flush()
}

func (p *Pcap) flush() error {
	if p.batch.Len() > 0 {
		if _, err := p.batch.WriteTo(p.out); err != nil {
			p.err = fmt.Errorf("writing the capture: %w", err)
		}
	}
	return p.err
}

// pair finds the arrival of each sent message, and so learns where links lead. It
// returns for each event the element that reported its other end, or "".
func (p *Pcap) pair(events []Event) []string {
	partners := make([]string, len(events))
	arrivals := map[string][]int{}
	for i, e := range events {
		if !e.Sent && e.Layer != LayerSMPP { // only one end reports SMPP
			arrivals[string(e.Data)] = append(arrivals[string(e.Data)], i)
		}
	}
	for i, e := range events {
		if !e.Sent {
			continue
		}
		// Management messages are alike on all links, so there may be a choice.
		best, bestScore := -1, 0
		for _, j := range arrivals[string(e.Data)] {
			if score := p.fit(e, events[j]); partners[j] == "" && score > bestScore {
				best, bestScore = j, score
			}
		}
		if best >= 0 {
			partners[i], partners[best] = events[best].Element, e.Element
			p.learn(e, events[best])
		}
	}
	return partners
}

// fit says how well two events with the same data fit as the ends of one message. 0 is not at all.
func (p *Pcap) fit(sent, received Event) int {
	if sent.Element == received.Element || !sent.Sent || received.Sent {
		return 0
	}
	score := 1
	if !received.Time.Before(sent.Time) {
		score++
	}
	for _, ends := range [][2]Event{{sent, received}, {received, sent}} {
		if far := p.farEnd(ends[0]); far == ends[1].Element {
			score += 2
		} else if (sent.Layer != LayerM3UA || !isTransfer(sent.Data)) && p.dir.has(far) {
			return 0
		}
	}
	return score
}

// isTransfer tells whether an M3UA message is of the transfer class (RFC 4666 3.1.2).
func isTransfer(m3ua []byte) bool { return len(m3ua) > 2 && m3ua[2] == 1 }

func (p *Pcap) learn(a, b Event) {
	if len(p.links) >= maxLinks {
		clear(p.links)
	}
	p.links[link{a.Element, a.Peer}] = b.Element
	p.links[link{b.Element, b.Peer}] = a.Element
}

func (p *Pcap) farEnd(e Event) string {
	if name, ok := p.links[link{e.Element, e.Peer}]; ok {
		return name
	}
	if name := p.dir.peer(e.Peer); name != e.Element {
		return name
	}
	return "peer of " + e.Element
}

// written tells whether the other end's report of e came in an earlier call, and
// otherwise remembers e for a later one.
func (p *Pcap) written(e Event) bool {
	for i, old := range p.unpaired {
		if bytes.Equal(old.Data, e.Data) && p.fit(old, e)+p.fit(e, old) > 0 {
			p.learn(old, e)
			p.unpaired = slices.Delete(p.unpaired, i, i+1)
			return true
		}
	}
	p.unpaired = append(p.unpaired, e)
	if len(p.unpaired) > maxUnpaired {
		p.unpaired = p.unpaired[1:]
	}
	return false
}

// host returns the last octet of an element's address.
func (p *Pcap) host(name string) uint8 {
	if i := slices.Index(p.hosts, name); i >= 0 {
		return uint8(i + 1)
	}
	if len(p.hosts) < maxHosts {
		p.hosts = append(p.hosts, name)
	}
	return uint8(len(p.hosts))
}

func (p *Pcap) message(e Event, h hop) {
	if e.Layer != LayerM3UA {
		p.broadcast(e, h)
		return
	}
	f := p.flows[h]
	if f == nil {
		f = &flow{ssns: map[uint16]uint16{}}
		p.flows[h] = f
	}
	for at := 0; at < len(e.Data); at += maxChunk {
		end := min(at+maxChunk, len(e.Data))
		f.tsn++
		chunk := dataChunk{first: at == 0, last: end == len(e.Data), tsn: f.tsn, stream: e.Stream, ssn: f.ssns[e.Stream], data: e.Data[at:end]}
		p.packet(e.Time, h, protocolSCTP, h.sctp(chunk))
	}
	f.ssns[e.Stream]++
}

func (p *Pcap) packet(at time.Time, h hop, protocol ipProtocol, payload []byte) {
	if at.IsZero() { // a record cannot say that its time is unknown
		at = time.Now()
	}
	p.batch.Write(h.appendRecord(p.batch.AvailableBuffer(), at, protocol, payload))
}

// sortEvents orders events by time, and keeps the order of those with equal times.
func sortEvents(events []Event) {
	slices.SortStableFunc(events, func(a, b Event) int { return a.Time.Compare(b.Time) })
}
