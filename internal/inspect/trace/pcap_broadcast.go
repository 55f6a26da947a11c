package trace

import (
	"encoding/binary"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/proto/cbsp"
	"github.com/smslab/smslab/internal/proto/rsl"
)

const gsmtapPort = 4729

// tcpFlow is one direction of a TCP connection.
type tcpFlow struct {
	hop
	port uint16
}

// broadcast writes CBSP on TCP, RSL as A-bis over IP frames it, and a block as GSMTAP.
func (p *Pcap) broadcast(e Event, h hop) {
	switch e.Layer {
	case LayerCBSP:
		p.segments(e.Time, tcpFlow{h, cbsp.Port}, e.Data)
	case LayerRSL:
		const rslStream = 0
		message := rsl.ForWireshark(e.Data)
		header := append(binary.BigEndian.AppendUint16(nil, uint16(len(message))), rslStream)
		p.segments(e.Time, tcpFlow{h, rsl.Port}, append(header, message...))
	default:
		const version, words, um, cbch51 = 2, 4, 1, 0x0F
		header := [4 * words]byte{version, words, um, 12: cbch51}
		p.packet(e.Time, h, protocolUDP, h.udp(gsmtapPort, slices.Concat(header[:], e.Data)))
	}
}

func (p *Pcap) segments(at time.Time, f tcpFlow, data []byte) {
	back := tcpFlow{hop{f.to, f.from}, f.port}
	for part := range slices.Chunk(data, maxChunk) {
		p.packet(at, f.hop, protocolTCP, f.tcp(tcpSegment{f.port, f.port, 1 + p.sent[f], 1 + p.sent[back], tcpPush | tcpAck, part}))
		p.sent[f] += uint32(len(part))
	}
}
