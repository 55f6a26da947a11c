package trace

import (
	"encoding/binary"
	"slices"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"

	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/rsl"
)

const gsmtapPort = 4729

// tcpFlow is one direction of a TCP connection.
type tcpFlow struct {
	from, to uint8
	port     layers.TCPPort
}

// broadcast writes CBSP on TCP, RSL as A-bis over IP frames it, and a block as GSMTAP.
func (p *Pcap) broadcast(e Event, from, to uint8) error {
	switch e.Layer {
	case LayerCBSP:
		return p.segments(e.Time, tcpFlow{from, to, cbsp.Port}, e.Data)
	case LayerRSL:
		const rslStream = 0
		header := append(binary.BigEndian.AppendUint16(nil, uint16(len(e.Data))), rslStream)
		return p.segments(e.Time, tcpFlow{from, to, rsl.Port}, append(header, e.Data...))
	}
	const version, words, um, cbch51 = 2, 4, 1, 0x0F
	header := [4 * words]byte{version, words, um, 12: cbch51}
	udp := &layers.UDP{SrcPort: gsmtapPort, DstPort: gsmtapPort}
	return p.packet(e.Time, from, to, layers.IPProtocolUDP, udp, gopacket.Payload(slices.Concat(header[:], e.Data)))
}

func (p *Pcap) segments(at time.Time, f tcpFlow, data []byte) error {
	for part := range slices.Chunk(data, maxChunk) {
		tcp := &layers.TCP{
			SrcPort: f.port, DstPort: f.port, Seq: 1 + p.sent[f], Ack: 1 + p.sent[tcpFlow{f.to, f.from, f.port}],
			ACK: true, PSH: true, Window: 1<<16 - 1,
		}
		p.sent[f] += uint32(len(part))
		if err := p.packet(at, f.from, f.to, layers.IPProtocolTCP, tcp, gopacket.Payload(part)); err != nil {
			return err
		}
	}
	return nil
}
