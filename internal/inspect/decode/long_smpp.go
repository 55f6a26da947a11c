package decode

import (
	"bytes"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms/tpdu"
)

// maxSMPPPart bounds the PDU of a part that is kept. A real one carries at most 160 characters.
const maxSMPPPart = 2 << 10

// smppPart is the content of a PDU that belongs to a long message.
type smppPart struct {
	coding uint8
	header tpdu.Header
	body   []byte
}

// addSMPP returns the long message that a PDU completes, or nil. The parts may come on several
// sessions between two hosts.
func (j *joiner) addSMPP(raw []byte, hosts string) *longMessage {
	var p smpp.PDU
	if len(raw) > maxSMPPPart || p.Parse(bytes.Clone(raw)) != nil {
		return nil
	}
	header, body, _ := p.Split()
	concat, ok := header.Concat()
	if !ok { // SMPP 3.4 5.3.2.22 to 5.3.2.24
		ref, _ := p.Number(smpp.TagSARRef)
		total, _ := p.Number(smpp.TagSARTotal)
		seq, _ := p.Number(smpp.TagSARSeq)
		concat = tpdu.Concat{Ref: uint16(ref), Total: uint8(total), Seq: uint8(seq)}
	}
	key := longKey{kind: p.Command.String() + hosts, address: p.Source, party: p.Dest, ref: concat.Ref, total: concat.Total}
	parts := j.pdus.add(key, concat.Seq, smppPart{p.DataCoding, header, body})
	if parts == nil {
		return nil
	}
	whole := &longMessage{Ref: concat.Ref, Parts: concat.Total}
	whole.joinSMPP(parts)
	return whole
}

// joinSMPP decodes each run of parts in one coding as a whole, as join does.
func (m *longMessage) joinSMPP(parts map[uint8]smppPart) {
	var text string
	var run []byte
	for _, seq := range slices.Sorted(maps.Keys(parts)) {
		part := parts[seq]
		run = append(run, part.body...)
		next, more := parts[seq+1]
		if more && next.coding == part.coding && next.header.Charset() == part.header.Charset() {
			continue
		}
		decoded, isText := smpp.DecodeText(part.coding, part.header, run)
		if isText {
			text += decoded
			m.Text = &text
		} else {
			m.Data = append(m.Data, run...)
		}
		run = nil
	}
}
