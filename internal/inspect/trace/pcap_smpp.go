package trace

import (
	"encoding/binary"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/recent"
)

const (
	smppPort = 2775
	// Applications get these ports in turn. Wireshark has no other protocol on any of them.
	firstClientPort, clientPorts = 61000, 4000
	// maxSessions is how many sessions are remembered at least. A forgotten one goes on in a new stream.
	maxSessions = 2048
)

type sessionID struct{ smsc, address string }

// smppSessions has the TCP connection of each session.
type smppSessions struct {
	open   recent.Map[sessionID, *connection]
	opened uint32
}

// connection has the application's end first.
type connection [2]tcpEnd

type tcpEnd struct {
	host uint8
	port uint16
	next uint32 // sequence number
}

// smpp writes a PDU to the TCP stream of its session, which starts with a handshake.
func (p *Pcap) smpp(e Event) {
	id, fromSMSC := sessionID{e.Element, e.Session}, e.Sent
	if e.Element == SME {
		id.smsc, fromSMSC = e.Peer, !e.Sent
	}
	s := &p.sessions
	c := s.open.Get(id)
	if c == nil {
		c = p.connect(e.Time, id.smsc)
	}
	s.open.Put(id, c)
	from, to := &c[0], &c[1]
	if fromSMSC {
		from, to = to, from
	}
	for part := range slices.Chunk(e.Data, maxChunk) {
		p.segment(e.Time, from, to, tcpPush|tcpAck, part)
	}
	if len(e.Data) >= smpp.HeaderLen && smpp.Command(binary.BigEndian.Uint32(e.Data[4:])) == smpp.UnbindResp {
		s.open.Delete(id) // the application may use its port again
	}
}

func (p *Pcap) connect(at time.Time, smsc string) *connection {
	n := p.sessions.opened
	p.sessions.opened++
	// A port that comes round again starts at another sequence number, or its SYN would be a retransmission.
	c := &connection{{p.host(SME), uint16(firstClientPort + n%clientPorts), n}, {p.host(smsc), smppPort, n}}
	p.segment(at, &c[0], &c[1], tcpSyn, nil)
	p.segment(at, &c[1], &c[0], tcpSyn|tcpAck, nil)
	p.segment(at, &c[0], &c[1], tcpAck, nil)
	return c
}

func (p *Pcap) segment(at time.Time, from, to *tcpEnd, flags byte, data []byte) {
	h, s := hop{from.host, to.host}, tcpSegment{from: from.port, to: to.port, seq: from.next, flags: flags, data: data}
	if flags&tcpAck != 0 {
		s.ack = to.next
	}
	p.packet(at, h, protocolTCP, h.tcp(s))
	from.next += uint32(len(data))
	if flags&tcpSyn != 0 {
		from.next++
	}
}
