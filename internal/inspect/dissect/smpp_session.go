package dissect

import (
	"cmp"
	"encoding/binary"
	"net/netip"
	"slices"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// maxRequests is how many SMPP requests wait for their responses before the older ones are forgotten.
const maxRequests = 1 << 13

// smppRequest names a request: each end of a session counts its own (SMPP 3.4 5.1.4).
type smppRequest struct {
	from, to netip.AddrPort
	sequence uint32
}

// unservedCommands are those of SMPP 3.4 and 5 whose bodies smslab does not read.
var unservedCommands = map[smpp.Command]string{
	smpp.Outbind: "outbind",
	0x111:        "broadcast_sm", 0x80000111: "broadcast_sm_resp",
	0x112: "query_broadcast_sm", 0x80000112: "query_broadcast_sm_resp",
	0x113: "cancel_broadcast_sm", 0x80000113: "cancel_broadcast_sm_resp",
}

// capturedSMPP decodes a PDU whose password the capture's reader has overwritten.
func (d *Dissector) capturedSMPP(m *observed.Message) *Packet {
	p := d.Decode(SMPP, m.Data)
	if len(m.Data) < smpp.HeaderLen {
		return p
	}
	be, node := binary.BigEndian, p.Layers[0]
	command := smpp.Command(be.Uint32(m.Data[4:]))
	if smpp.StatusOf(p.Err) == smpp.StatusBadCommand {
		p.Name = cmp.Or(unservedCommands[command], p.Name)
		node.Child("command_id").Value = p.Name
		node.Add(field.Of("body", m.Data[smpp.HeaderLen:]))
		p.Err, p.Notes = nil, append(p.Notes, "smslab does not read the body of this command")
	}
	systemID := slices.Index(node.Children, node.Child("system_id"))
	if command.IsBind() && systemID >= 0 {
		node.Children = slices.Insert(node.Children, systemID+1, field.Of("password", "(hidden)"))
	}
	p.Management = p.Err == nil && (command == smpp.EnquireLink || command == smpp.EnquireLinkResp)
	if !p.Management {
		p.Dialogue = d.smppDialogue(command, smppRequest{m.Src, m.Dst, be.Uint32(m.Data[12:])})
		p.ByInitiator = !command.IsResponse()
		p.AwaitsResponse = p.ByInitiator && command != smpp.Outbind && command != smpp.AlertNotification
	}
	return p
}

// smppDialogue gives a request and its response one dialogue number.
func (d *Dissector) smppDialogue(command smpp.Command, key smppRequest) uint64 {
	d.dialogues.count++
	if command.IsResponse() {
		key.from, key.to = key.to, key.from
		number := cmp.Or(d.requests.Get(key), d.dialogues.count)
		d.requests.Delete(key)
		return number
	}
	d.requests.Limit = maxRequests // here, so that the zero Dissector is ready
	d.requests.Put(key, d.dialogues.count)
	return d.dialogues.count
}
