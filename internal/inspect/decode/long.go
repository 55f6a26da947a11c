package decode

import (
	"cmp"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

// maxParts is how many parts wait for the other parts before the older ones are forgotten.
const maxParts = 1 << 13

// longKey tells long messages apart (TS 23.040 9.2.3.24.1). A TPDU names one party,
// and what carries it names the other.
type longKey struct {
	kind, address, party string
	ref                  uint16
	total                uint8
}

// unjoined holds the parts of the long messages that still lack one.
type unjoined[P any] struct {
	young, old map[longKey]map[uint8]P
	held       int // parts added to young
}

// add returns all parts of the message that a part completes, or nil.
func (u *unjoined[P]) add(key longKey, seq uint8, part P) map[uint8]P {
	if key.total < 2 || seq == 0 || seq > key.total {
		return nil
	}
	u.held++
	if u.young == nil || u.held > maxParts {
		u.young, u.old, u.held = map[longKey]map[uint8]P{}, u.young, 0
	}
	parts := u.young[key]
	if parts == nil {
		parts = map[uint8]P{}
		maps.Copy(parts, u.old[key])
		delete(u.old, key)
		u.young[key], u.held = parts, u.held+len(parts)
	}
	parts[seq] = part
	if len(parts) < int(key.total) {
		return nil
	}
	delete(u.young, key)
	return parts
}

// joiner puts long messages together.
type joiner struct {
	tpdus   unjoined[tpdu.UserData]
	pdus    unjoined[smppPart]
	parties [maxParts]struct {
		dialogue uint64
		party    string
	}
}

// longMessage is the content of all parts.
type longMessage struct {
	Ref   uint16  `json:"ref"`
	Parts uint8   `json:"parts"`
	Text  *string `json:"text,omitzero"`
	Data  []byte  `json:"data,omitempty"`
}

// party is the subscriber whom a packet with this tree is about. After moreMessagesToSend
// only the dialogue's first message names them (TS 29.002 12.9.3).
func (j *joiner) party(dialogue uint64, tree *field.Node) string {
	party := cmp.Or(tree.Get("sm-RP-OA.msisdn"), tree.Get("sm-RP-DA.imsi"), tree.Get("sm-RP-DA.lmsi"))
	slot := &j.parties[dialogue%uint64(len(j.parties))]
	if party != "" {
		slot.dialogue, slot.party = dialogue, party
	} else if dialogue != 0 && slot.dialogue == dialogue {
		party = slot.party
	}
	return party
}

// add returns the long message that a part completes, or nil.
func (j *joiner) add(part dissect.Part, party string) *longMessage {
	key := longKey{
		kind: part.TPDU.Get("tp-mti"), address: cmp.Or(part.TPDU.Get("tp-oa"), part.TPDU.Get("tp-da")),
		party: party, ref: part.Ref, total: part.Total,
	}
	parts := j.tpdus.add(key, part.Seq, part.UserData)
	if parts == nil {
		return nil
	}
	whole := &longMessage{Ref: part.Ref, Parts: part.Total}
	whole.join(parts)
	return whole
}

// join decodes each run of parts in one alphabet as a whole, because some senders
// cut through a surrogate pair or an escape.
func (m *longMessage) join(parts map[uint8]tpdu.UserData) {
	var text, run []byte
	for _, seq := range slices.Sorted(maps.Keys(parts)) {
		u := parts[seq]
		if !u.IsText() {
			m.Data = append(m.Data, u.Data()...)
			continue
		}
		run = u.AppendContent(run)
		next, more := parts[seq+1]
		if more && next.IsText() && next.DCS.Alphabet() == u.DCS.Alphabet() && next.Header().Charset() == u.Header().Charset() {
			continue
		}
		if u.DCS.Alphabet() == alphabet.UCS2 {
			text = alphabet.DecodeUCS2(text, run)
		} else {
			text = u.Header().Charset().Decode(text, run)
		}
		m.Text, run = new(string(text)), nil
	}
}
