package dissect

import (
	"cmp"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/recent"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/tpdu"
)

// generation is the number of keys after which the older ones are forgotten. A
// dialogue has two keys for each of its ends.
const generation = 1 << 16

// dialogue is what a message needs from the earlier ones.
type dialogue struct {
	number  uint64
	context gsmmap.Context // zero if unknown
	implied gsmmap.Family  // by its first operation
	foreign bool           // its context is not MAP's
	// CAP's operation codes overlap with MAP's, so the context decides, or else the subsystem.
	isCAP      bool
	capContext gsmcap.Context // zero if unknown
	invokes    map[invocation]tcap.Code
	latest     string         // operation
	way        tpdu.Direction // of its short messages
}

// invocation names an invoke. Each side chooses its own ids.
type invocation struct {
	byInitiator bool
	id          tcap.InvokeID
}

// end is a transaction id and the node that chose it.
type end struct {
	id        tcap.TransactionID
	digits    bcd.Digits
	pointCode mtp3.PointCode
}

func endAt(id tcap.TransactionID, a sccp.Address, label mtp3.PointCode) end {
	switch {
	case !a.GlobalTitle.Digits.IsZero():
		return end{id: id, digits: a.GlobalTitle.Digits}
	case a.PointCode != 0:
		return end{id: id, pointCode: a.PointCode}
	}
	return end{id: id, pointCode: label}
}

// side is a dialogue as one of its ends has it.
type side struct {
	*dialogue
	initiator bool
}

// dialogues finds a dialogue by either end. Ended ones stay until they are old,
// so that a duplicate or late answer still gets its name.
type dialogues struct {
	ends  recent.Map[end, side]
	count uint64
}

func (t *dialogues) put(e end, s side) {
	t.ends.Limit = generation // here, so that the zero value is ready
	t.ends.Put(e, s)
	// The id alone serves where a translation changed the address on the way.
	t.ends.Put(end{id: e.id}, s)
}

func (t *dialogues) get(e end) (side, bool) {
	s, ok := t.ends.Find(e)
	if !ok {
		s, ok = t.ends.Find(end{id: e.id})
	}
	return s, ok
}

// follow returns the dialogue of m, as its sender has it.
func (t *dialogues) follow(m *tcap.Message, p *Packet) side {
	t.count++
	atCAP := p.Called.SSN == gsmcap.SSN || p.Calling.SSN == gsmcap.SSN
	sender := side{&dialogue{
		number: t.count, invokes: map[invocation]tcap.Code{},
		foreign: atCAP, isCAP: atCAP, // until a context says otherwise
	}, m.Type == tcap.Begin}
	if !m.DTID.IsZero() {
		if receiver, ok := t.get(endAt(m.DTID, p.Called, p.DPC)); ok {
			sender = side{receiver.dialogue, !receiver.initiator}
		}
	}
	if !m.OTID.IsZero() {
		t.put(endAt(m.OTID, p.Calling, p.OPC), sender)
	}
	// The context in a refusal is the one offered instead.
	if name := m.Dialogue.Context; !name.IsZero() && m.Type != tcap.Abort {
		context, ok := gsmmap.ContextOf(name)
		sender.context, sender.foreign = context, !ok || isEarlyCAP(context)
		sender.capContext = gsmcap.ContextOf(name)
		sender.isCAP = sender.capContext != 0
	} else if m.Type == tcap.Begin && m.Dialogue.IsZero() {
		sender.context.Version = gsmmap.V1 // TS 29.002 15.2.1
	}
	return sender
}

// isEarlyCAP tells the contexts of CAP phases 1 and 2, which lie among MAP's (TS 09.78 6.5).
func isEarlyCAP(c gsmmap.Context) bool { return c.Family >= 50 && c.Family <= 52 }

func (d *dialogue) family() gsmmap.Family {
	family := cmp.Or(d.context.Family, d.implied)
	switch {
	case d.foreign:
		return 0
	case family == gsmmap.ShortMsgMORelay && d.way == tpdu.MT: // version 1 has one context for both ways
		return gsmmap.ShortMsgMTRelay
	}
	return family
}

// operation returns the operation that a code means in d, or nil.
func (d *dialogue) operation(code tcap.Code) *gsmmap.Operation {
	n, ok := ber.OctetCode(code.Local())
	if !ok || d.foreign {
		return nil
	}
	if op, ok := gsmmap.OperationByCode(d.context, gsmmap.OpCode(n)); ok {
		return op
	}
	// A version 1 dialogue names no context, and a peer may use the wrong one.
	for _, op := range operations {
		if op.Code == gsmmap.OpCode(n) && slices.Contains(op.Versions, d.context.Version) {
			return op
		}
	}
	op, _ := gsmmap.OperationByCode(gsmmap.Context{}, gsmmap.OpCode(n))
	return op
}

// version is the one in which to read an operation's parameters.
func (d *dialogue) version(op *gsmmap.Operation) gsmmap.Version {
	switch {
	case d.context.Version != 0:
		return min(d.context.Version, gsmmap.V3)
	case op != nil:
		return op.Context().Version
	}
	return gsmmap.V3
}

var operations = gsmmap.Operations()
