package decode

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

// Layers are those at which hex can start.
var Layers = []dissect.Layer{dissect.M3UA, layerMTP3, dissect.SCCP, dissect.TCAP, dissect.BareComponent, dissect.RP, dissect.TPDU, dissect.CBS, dissect.CBSP, dissect.RSL}

const layerMTP3 = dissect.Layer(observed.MTP3)

// reading is one way to take some octets.
type reading struct {
	layer     dissect.Layer
	direction tpdu.Direction
	prefix    int // octets of the SMSC's address before a TPDU (TS 27.005 3.1)
	score     int
}

// Scores say how unlikely it is that octets fit a reading by chance. A damaged message
// must keep its layer, so a broken one with the right signature beats a weak TPDU.
const (
	certain  = 1000
	readable = 100
	faint    = 10 // below it, nothing speaks for a layer
)

// guess returns the reading that fits best among those that the options allow.
func guess(b []byte, o *Options) reading {
	if slices.Contains([]dissect.Layer{dissect.CBS, dissect.CBSP, dissect.RSL}, o.Layer) { // which are never guessed
		return reading{layer: o.Layer}
	}
	all := []reading{
		{layer: dissect.M3UA, score: scoreM3UA(b)},
		{layer: dissect.TCAP, score: scoreTCAP(b)},
		{layer: dissect.SCCP, score: scoreSCCP(b, o.Variant)},
		{layer: layerMTP3, score: scoreMTP3(b, o.Variant)},
		{layer: dissect.BareComponent, score: scoreComponent(b)},
	}
	for _, way := range []tpdu.Direction{tpdu.MT, tpdu.MO} {
		if o.Direction != nil && *o.Direction != way {
			continue
		}
		all = append(all, reading{dissect.TPDU, way, 0, scoreTPDU(b, way)})
		if _, n := smscPrefix(b); n == 1 {
			all = append(all, reading{dissect.TPDU, way, n, scoreTPDU(b[n:], way) - 5})
		} else if n > 1 {
			all = append(all, reading{dissect.TPDU, way, n, scoreTPDU(b[n:], way) + 2*n})
		}
	}
	all = append(all, reading{layer: dissect.RP, score: scoreRP(b)})
	all = slices.DeleteFunc(all, func(r reading) bool { return o.Layer != "" && r.layer != o.Layer })
	slices.SortStableFunc(all, func(a, b reading) int { return b.score - a.score })
	// Octets that are left over speak against a reading, unless its inner layers prove it.
	if all[0].score >= certain || all[0].fit(b, o) != leavesOctets {
		return all[0]
	}
	exact := slices.IndexFunc(all, func(r reading) bool { return r.score >= readable && r.fit(b, o) == takesAll })
	return all[max(exact, 0)]
}

// fit says how much of the input a reading takes.
type fit uint8

const (
	fails fit = iota
	leavesOctets
	takesAll
)

func (r reading) fit(b []byte, o *Options) fit {
	p := r.decode(&dissect.Dissector{Variant: o.Variant, Tolerant: true}, b)
	switch {
	case p.Err != nil:
		return fails
	case isPadding(p.Tree().First("left-over").Bytes()):
		return takesAll
	}
	return leavesOctets
}

func (r reading) decode(d *dissect.Dissector, b []byte) *dissect.Packet {
	d.Direction = r.direction
	if r.layer != layerMTP3 {
		return d.Decode(r.layer, b[r.prefix:])
	}
	transfer, err := (&observed.Message{Layer: observed.MTP3, Data: b}).Transfer(d.Variant)
	if err != nil {
		return &dissect.Packet{Err: err}
	}
	return d.DecodeTransfer(&transfer)
}

// scoreMTP3 goes by the SCCP message inside, since any octets make a routing label.
func scoreMTP3(b []byte, variant mtp3.Variant) int {
	t, err := (&observed.Message{Layer: observed.MTP3, Data: b}).Transfer(variant)
	if err != nil || t.SI != mtp3.SCCP {
		return 0
	}
	score := scoreSCCP(t.Data, variant)
	if score >= readable && score < certain {
		return readable + 40
	}
	return score
}

func scoreComponent(b []byte) int {
	if !dissect.IsComponent(b) {
		return 0
	}
	r := ber.NewReader(b)
	if r.Next() && (!r.More() || dissect.IsComponent(b[len(r.Raw()):])) {
		return certain
	}
	return readable + 40
}

// smscPrefix reads the address that modems put before a TPDU. Its size is 0 if b has none.
func smscPrefix(b []byte) (smsc tpdu.Address, size int) {
	const maxAddress = 11 // TS 24.011 8.2.5.1
	if len(b) < 2 || b[0] > maxAddress || int(b[0])+1 >= len(b) {
		return smsc, 0
	}
	size = int(b[0]) + 1
	if size == 1 {
		return smsc, size
	}
	// It is coded as the originator of an RP-DATA is.
	var m rp.Message
	if b[1]&0x80 == 0 || m.Parse(slices.Concat([]byte{1, 0}, b[:size], []byte{0, 1, 0})) != nil {
		return smsc, 0
	}
	return m.OA, size
}

func scoreM3UA(b []byte) int {
	const maxClass, maxType = 9, 6 // RFC 4666 3.1.2, 3.1.3
	switch {
	case len(b) < 4 || b[0] != 1 || b[1] != 0:
		return 0
	case len(b) >= 8 && int64(binary.BigEndian.Uint32(b[4:])) == int64(len(b)):
		return certain
	case b[2] <= maxClass && b[3] <= maxType && (len(b) < 6 || b[4]|b[5] == 0):
		return readable + 40
	}
	return 0
}

func scoreTCAP(b []byte) int {
	if !dissect.IsTCAP(b) {
		return 0
	}
	_, from, length, err := ber.Header(b, 0)
	if err != nil || from >= len(b) {
		return readable / 2
	}
	const otid, dtid, dialogue, components = 0x48, 0x49, 0x6b, 0x6c
	if !slices.Contains([]byte{otid, dtid, dialogue, components}, b[from]) {
		return 1
	}
	if from+length == len(b) || new(tcap.Message).Parse(b) == nil {
		return certain
	}
	return readable + 20
}

func scoreSCCP(b []byte, variant mtp3.Variant) int {
	if !dissect.IsConnectionless(b) {
		return 0
	}
	m := sccp.Message{Variant: variant}
	if m.Parse(b) == nil {
		if out, _ := m.Append(nil); len(out) == len(b) || hasUsualPointer(b) || dissect.IsTCAP(m.Data) {
			return certain
		}
		return readable + 20
	}
	if hasUsualPointer(b) {
		return readable + 20
	}
	return 1
}

// hasUsualPointer tells whether the called party comes straight after the pointers, where
// nearly every sender puts it.
func hasUsualPointer(b []byte) bool {
	at, pointer := 3, byte(4)
	switch sccp.MessageType(b[0]) {
	case sccp.UDT, sccp.UDTS:
		at, pointer = 2, 3
	case sccp.LUDT, sccp.LUDTS:
		pointer = 7
	default: // XUDT and XUDTS, as set above
	}
	return at < len(b) && b[at] == pointer
}

func scoreRP(b []byte) int {
	const maxMTI = 6 // TS 24.011 8.2.2
	if len(b) == 0 || b[0] > maxMTI {
		return 0
	}
	var m rp.Message
	if err := m.Parse(b); err != nil {
		if !m.OA.IsZero() && b[3]&0x80 != 0 && bytes.HasPrefix(b[3+b[2]:], []byte{0}) || !m.DA.IsZero() && b[2] == 0 && b[4]&0x80 != 0 {
			return readable + 40
		}
		return 1
	}
	out, _ := m.Append(nil)
	if len(out) != len(b) && len(m.UserData) == 0 {
		return 1
	}
	if len(m.UserData) == 0 {
		return readable + 35
	}
	if _, err := m.TPDU(); err != nil {
		if len(out) != len(b) || m.OA.IsZero() && m.DA.IsZero() {
			return readable
		}
		return readable + 35
	}
	return certain
}

func scoreTPDU(b []byte, way tpdu.Direction) int {
	m, err := tpdu.Parse(b, way, tpdu.InUnknown)
	score := readable
	if err != nil {
		score = 2
		if at, ok := errors.AsType[*wire.Error](err); ok {
			score += min(at.Offset, 20)
		}
	} else if out, _ := m.Append(nil); bytes.Equal(out, b) {
		score += 40
	} else if len(out) <= len(b) && isPadding(b[len(out):]) {
		score += 30
	} else if len(b) > 2*len(out) || m.Type() == tpdu.TypeSubmitReport || m.Type() == tpdu.TypeDeliverReport {
		score -= 80 // octets are left over, and nearly anything starts as a report does
	} else {
		score -= 30
	}
	switch m := m.(type) {
	case *tpdu.Deliver:
		score += scoreAddress(b, 1) + scoreTime(m.SCTS)
	case *tpdu.Submit:
		score += scoreAddress(b, 2) + 10
	case *tpdu.StatusReport:
		score += scoreAddress(b, 2) + scoreTime(m.SCTS) + scoreTime(m.DT)
	case *tpdu.Command:
		score += scoreAddress(b, 5)
	case *tpdu.SubmitReport:
		score += scoreTime(m.SCTS)
	}
	return score
}

// isPadding tells whether b is empty or fills up a SIM's record (TS 31.102 4.2.25).
func isPadding(b []byte) bool { return bytes.Count(b, []byte{0xff}) == len(b) }

// scoreAddress judges the length and the type of the address at b[at] (TS 23.040 9.1.2.5).
func scoreAddress(b []byte, at int) int {
	switch {
	case at+1 >= len(b):
		return 0
	case b[at] > 20 || b[at+1]&0x80 == 0:
		return -15
	case b[at] > 0 && slices.Contains([]byte{0x81, 0x91, 0xa1, 0xd0}, b[at+1]):
		return 25
	}
	return 5
}

func scoreTime(t tpdu.Timestamp) int {
	if t == (tpdu.Timestamp{}) {
		return 0
	}
	for i, most := range []byte{99, 12, 31, 23, 59, 59} {
		tens, units := t[i]&0xf, t[i]>>4
		if units > 9 || 10*tens+units > most {
			return -10
		}
	}
	return 20
}
