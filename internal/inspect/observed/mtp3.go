package observed

import (
	"encoding/binary"
	"fmt"

	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/mtp3"
)

// Transfer reads a message of layer MTP3. The routing label is that of Q.704 2.2, or of
// T1.111.4 2.2 for ANSI.
func (m *Message) Transfer(variant mtp3.Variant) (mtp3.Transfer, error) {
	b, headerLen := m.Data, 5
	if variant == mtp3.ANSI {
		headerLen = 8
	}
	if len(b) < headerLen {
		return mtp3.Transfer{}, fmt.Errorf("mtp3: routing-label at offset %d: the message ends, but its header takes %d octets", len(b), headerLen)
	}
	t := mtp3.Transfer{SI: mtp3.ServiceIndicator(b[0] & 15), MP: b[0] >> 4 & 3, NI: mtp3.NetworkIndicator(b[0] >> 6), Data: b[headerLen:]}
	label := binary.LittleEndian.Uint32(b[1:])
	if variant == mtp3.ANSI {
		t.DPC, t.OPC, t.SLS = mtp3.PointCode(label&0xffffff), mtp3.PointCode(binary.LittleEndian.Uint32(b[4:])&0xffffff), b[7]
	} else {
		t.DPC, t.OPC, t.SLS = mtp3.PointCode(label&0x3fff), mtp3.PointCode(label>>14&0x3fff), uint8(label>>28)
	}
	return t, nil
}

// AsM3UA returns the data of an M3UA message, or the DATA message that would carry one of MTP3.
func (m *Message) AsM3UA(variant mtp3.Variant) ([]byte, error) {
	if m.Layer == M3UA {
		return m.Data, nil
	}
	t, err := m.Transfer(variant)
	if err != nil {
		return nil, err
	}
	return (&m3ua.Message{Type: m3ua.DATA, ProtocolData: t}).Append(nil)
}
