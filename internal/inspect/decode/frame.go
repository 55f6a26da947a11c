package decode

import (
	"bytes"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/smslab/smslab/internal/inspect/capture"
	"github.com/smslab/smslab/internal/inspect/observed"
)

// inFrame returns the messages in b if it is a whole frame, as Wireshark copies a packet.
func inFrame(b []byte) (messages []observed.Message) {
	const shortest = 20 + 12 + 16 + 8 // IP, SCTP, a DATA chunk and M3UA
	if len(b) < shortest || scoreM3UA(b) == certain {
		return nil
	}
	for _, link := range []layers.LinkType{layers.LinkTypeEthernet, layers.LinkTypeLinuxSLL, layers.LinkTypeLinuxSLL2, layers.LinkTypeRaw} {
		var file bytes.Buffer
		w := pcapgo.NewWriter(&file)
		if w.WriteFileHeader(maxMessage, link) != nil || w.WritePacket(gopacket.CaptureInfo{CaptureLength: len(b), Length: len(b)}, b) != nil {
			return nil
		}
		r, err := capture.NewReader(&file)
		for err == nil {
			var m observed.Message
			m, err = r.Next()
			if err == nil {
				messages = append(messages, m)
			}
		}
		if len(messages) > 0 {
			break
		}
	}
	return messages
}
