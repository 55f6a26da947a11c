package trace

import (
	"bytes"
	"net"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

func TestFramesAreThoseThatGopacketWrites(t *testing.T) {
	h, at := hop{3, 250}, time.Unix(1_700_000_000, 123_456_789)
	for _, size := range []int{1, 2, 3, 4, 27, 1000, maxChunk} {
		data := bytes.Repeat([]byte{0xFF, 0x9C, 0x01}, size)[:size]
		ip := &layers.IPv4{Version: 4, TTL: 64, Flags: layers.IPv4DontFragment, SrcIP: net.IP{192, 0, 2, 3}, DstIP: net.IP{192, 0, 2, 250}}
		tcp := &layers.TCP{SrcPort: 48049, DstPort: 48049, Seq: 7, Ack: 1 << 31, ACK: true, PSH: true, Window: 0xFFFF}
		udp := &layers.UDP{SrcPort: 4729, DstPort: 4729}
		_, _ = tcp.SetNetworkLayerForChecksum(ip), udp.SetNetworkLayerForChecksum(ip) // they refuse only what is not IP
		sctp := &layers.SCTP{SrcPort: 2905, DstPort: 2905, VerificationTag: 0x03FA}
		chunk := &layers.SCTPData{BeginFragment: size%2 == 0, EndFragment: size > 2, TSN: 9, StreamId: 5, StreamSequence: 6, PayloadProtocol: layers.SCTPPayloadM3UA}
		chunk.Length, chunk.Payload = uint16(16+size), data
		for _, c := range []struct {
			protocol        ipProtocol
			ours            []byte
			header, payload gopacket.SerializableLayer
		}{
			{protocolTCP, h.tcp(tcpSegment{48049, 48049, 7, 1 << 31, tcpPush | tcpAck, data}), tcp, gopacket.Payload(data)},
			{protocolUDP, h.udp(4729, data), udp, gopacket.Payload(data)},
			{protocolSCTP, h.sctp(dataChunk{first: size%2 == 0, last: size > 2, tsn: 9, stream: 5, ssn: 6, data: data}), sctp, chunk},
		} {
			ip.Protocol = layers.IPProtocol(c.protocol)
			ethernet := &layers.Ethernet{SrcMAC: net.HardwareAddr{2, 0, 0, 0, 0, 3}, DstMAC: net.HardwareAddr{2, 0, 0, 0, 0, 250}, EthernetType: layers.EthernetTypeIPv4}
			frame := gopacket.NewSerializeBuffer()
			err := gopacket.SerializeLayers(frame, gopacket.SerializeOptions{FixLengths: true, ComputeChecksums: true}, ethernet, ip, c.header, c.payload)
			if err != nil {
				t.Fatal(err)
			}
			var want bytes.Buffer
			file, length := pcapgo.NewWriterNanos(&want), len(frame.Bytes())
			_ = file.WriteFileHeader(1<<18, layers.LinkTypeEthernet) // a buffer takes all
			_ = file.WritePacket(gopacket.CaptureInfo{Timestamp: at, CaptureLength: length, Length: length}, frame.Bytes())
			got := h.appendRecord(appendFileHeader(nil), at, c.protocol, c.ours)
			if !bytes.Equal(got, want.Bytes()) {
				t.Errorf("%v with %d octets:\n got %.120x\nwant %.120x", ip.Protocol, size, got, want.Bytes())
			}
		}
	}
}
