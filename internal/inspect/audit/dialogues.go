package audit

import (
	"bytes"
	"hash/maphash"
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/recent"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	// longestTimer is the upper end of timer ml (TS 29.002 17.1.2). After it, a transaction
	// ID may be that of another dialogue.
	longestTimer = 10 * time.Minute
	maxInvokes   = 16  // remembered of a dialogue
	maxEvidence  = 512 // octets of a message that is kept to be shown later
)

// dialogue is what the rules need from the earlier messages.
type dialogue struct {
	begun     bool      // its TC-BEGIN was seen
	opening   *Evidence // that message, unless it is long
	latest    time.Time
	gaps      int // judge.gaps when it began
	name      tcap.OID
	context   gsmmap.Context // zero if unknown or not MAP's
	reference gsmmap.Address // the destination reference
	responder tcap.TransactionID

	answered, closed bool
	provoked         bool // smslab broke a rule in it
	incomplete       bool // an invoke is missing from invokes
	invokes          []*invoke

	forwarded bool      // it has carried a short message
	recipient recipient // of that, if MT
	offer     offer     // of the short message in its TC-BEGIN
	lookup    *lookup   // that its SRI-SM made
}

// invoke is an operation that may be answered.
type invoke struct {
	byInitiator bool
	id          tcap.InvokeID
	code        tcap.Code
	op          *gsmmap.Operation // nil if the rules do not know it
	way         tpdu.Direction    // of a short message
	directed    bool              // way is known
	segmented   bool              // a part of its result has come
	answered    bool
	overtaken   *finding // stands if this is answered after all
}

func (d *dialogue) isMAP() bool { return d.context.Family != 0 }

// isSMS tells a context of short messages in a version that the standards have.
func (d *dialogue) isSMS() bool {
	switch d.context.Family {
	case gsmmap.ShortMsgGateway, gsmmap.ShortMsgMORelay, gsmmap.ShortMsgMTRelay, gsmmap.MWDMngt:
		return d.context.Version >= gsmmap.V1 && d.context.Version <= gsmmap.V3
	case gsmmap.ShortMsgAlert:
		return d.context.Version >= gsmmap.V1 && d.context.Version <= gsmmap.V2
	default:
		return false
	}
}

func (d *dialogue) invoke(byInitiator bool, id tcap.InvokeID) *invoke {
	for _, in := range slices.Backward(d.invokes) {
		if in.byInitiator == byInitiator && in.id == id {
			return in
		}
	}
	return nil
}

func (d *dialogue) remember(in *invoke) {
	d.incomplete = d.incomplete || len(d.invokes) == maxInvokes
	d.invokes = appendLatest(d.invokes, in, maxInvokes)
}

// end is a transaction ID and the node that chose it.
type end struct {
	id tcap.TransactionID
	at party
}

// side is a dialogue as one of its ends has it.
type side struct {
	*dialogue
	initiator bool
}

// identity is what stays the same of a message on all its hops.
type identity struct {
	calling bcd.Digits
	payload uint64
}

type sighting struct {
	dialogue *dialogue
	hop      string
}

// dialogues finds a dialogue by a transaction ID together with its owner's address. The
// ID alone would confuse the dialogues of two nodes.
type dialogues struct {
	ends recent.Map[end, side]
	seen recent.Map[identity, sighting]
}

var seed = maphash.MakeSeed()

// receiver returns the open dialogue that a message goes to, or the zero side.
func (t *dialogues) receiver(m *message, msg *tcap.Message) side {
	s := t.ends.Get(end{msg.DTID, m.called})
	if msg.DTID.IsZero() || s.dialogue == nil || s.closed || m.Time.Sub(s.latest) > longestTimer {
		return side{}
	}
	// A TC-BEGIN that arrives twice opens two dialogues at the far end.
	if s.initiator && !msg.OTID.IsZero() && !s.responder.IsZero() && msg.OTID != s.responder {
		return side{}
	}
	return s
}

// follow gives m its dialogue, and tells whether m is new. A message with no addresses
// stands alone.
func (t *dialogues) follow(m *message, msg *tcap.Message, payload []byte, gaps int) (fresh bool) {
	m.dialogue, m.initiator = &dialogue{gaps: gaps}, msg.Type == tcap.Begin
	m.dialogue.begun = m.initiator
	if !m.addressed {
		return true
	}
	id := identity{m.calling.digits, maphash.Bytes(seed, payload)}
	receiver := t.receiver(m, msg)
	if before := t.seen.Get(id); before.dialogue != nil {
		// The same octets may come again in a later dialogue with the same transaction ID.
		reopens := msg.Type == tcap.Begin && before.dialogue.closed && before.hop == m.hop
		if !reopens && (receiver.dialogue == nil || receiver.dialogue == before.dialogue) {
			return false
		}
	}
	if receiver.dialogue != nil {
		m.dialogue, m.initiator = receiver.dialogue, !receiver.initiator
	}
	d := m.dialogue
	t.seen.Put(id, sighting{d, m.hop})
	if d.begun && !msg.OTID.IsZero() {
		t.ends.Put(end{msg.OTID, m.calling}, side{d, m.initiator})
	}
	if msg.Type == tcap.Begin {
		d.opening = m.keep()
	} else {
		m.first = d.begun && !d.answered && !m.initiator
		d.answered = true
	}
	if m.first {
		d.responder = msg.OTID
	}
	d.latest, d.closed = m.Time, msg.Type == tcap.End || msg.Type == tcap.Abort
	return true
}

// keep returns a copy that outlives the input's buffer, or nil if it would be large.
func (e *Evidence) keep() *Evidence {
	if len(e.Data) > maxEvidence {
		return nil
	}
	kept := *e
	kept.Data = bytes.Clone(e.Data)
	return &kept
}

// later returns m for a finding that is reported after the next message has been read.
func (m *message) later() *message {
	kept := *m
	kept.Data = bytes.Clone(m.Data[:min(len(m.Data), maxEvidence)])
	return &kept
}

// appendLatest appends v, and drops the oldest entry of a list that would grow past limit.
func appendLatest[T any](list []T, v T, limit int) []T {
	if len(list) >= limit {
		list = list[1:]
	}
	return append(list, v)
}
