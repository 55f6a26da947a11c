package trace

import (
	"cmp"
	"slices"
	"time"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
)

// Dialogues is where the TCAP dialogues among some messages stand. Its indexes are of those messages.
type Dialogues struct {
	// Awaited has the messages after which an external node is to speak, and those that a box still holds.
	Awaited []int
	// Answers has for each invoke the message that ended it.
	Answers map[int]int
	// Refused marks each Begin that was refused for its MAP version, and that refusal.
	Refused map[int]bool
	// RoundTrips are the times that external nodes took to answer, and boxes to pass a message twice.
	RoundTrips []time.Duration
	// Open lists the dialogues that an external node has not seen end.
	Open []OpenDialogue
}

// OpenDialogue is a dialogue between one of our elements and an external node, with the id that the latter gave it.
type OpenDialogue struct {
	Own, External string
	ID            tcap.TransactionID
}

// transactionEnd is a transaction id and the node that chose it.
type transactionEnd struct {
	node string
	id   tcap.TransactionID
}

type dialogue struct {
	begin   []int // the components of its Begin
	latest  int
	replied bool
	ended   bool
	pending []int // invokes with no answer yet
	open    OpenDialogue
}

type dialogueReader struct {
	Dialogues
	messages []Message
	dir      Directory
	all      []*dialogue
	byEnd    map[transactionEnd]*dialogue
}

// DialoguesOf follows the dialogues of a timeline's messages.
func DialoguesOf(messages []Message, dir Directory) Dialogues {
	r := dialogueReader{messages: messages, dir: dir, byEnd: map[transactionEnd]*dialogue{}}
	r.Answers, r.Refused = map[int]int{}, map[int]bool{}
	for i := range messages {
		if messages[i].Transaction.Type != 0 {
			r.take(i)
		}
	}
	for _, d := range r.all {
		r.sumUp(d)
	}
	return r.Dialogues
}

func (r *dialogueReader) take(i int) {
	m := &r.messages[i]
	switch boxed := slices.ContainsFunc(m.Via, func(h Hop) bool { return h.External }); {
	case m.Lost && len(m.Via) > 0 && m.Via[len(m.Via)-1].External:
		if !r.refusedByBox(i) {
			r.Awaited = append(r.Awaited, i)
		}
	case boxed && !m.Lost && r.dir.Ours(m.From) && r.dir.Ours(m.To):
		r.RoundTrips = append(r.RoundTrips, 2*m.Seen.Sub(m.Time))
	}
	d := r.find(i)
	if d == nil {
		return
	}
	if before := &r.messages[d.latest]; r.dir.External(m.From) && r.dir.Ours(before.From) {
		r.RoundTrips = append(r.RoundTrips, m.Time.Sub(before.Time))
	}
	if r.dir.External(m.From) && r.dir.Ours(m.To) && !m.Transaction.OTID.IsZero() && !m.Lost {
		d.open = OpenDialogue{m.To, m.From, m.Transaction.OTID}
	}
	r.noteComponent(d, i)
	if m.Kind == Abort && !d.replied && refusesVersion(m, r.messages[i+1:], &r.messages[d.begin[0]]) {
		for _, refused := range append(d.begin, i) {
			r.Refused[refused] = true
		}
	}
	d.latest = i
	d.replied = d.replied || m.Transaction.Type != tcap.Begin
	d.ended = d.ended || m.Kind == Returned || m.Transaction.Type == tcap.End || m.Transaction.Type == tcap.Abort
}

// refusedByBox tells whether the sender of a message that has not arrived has had its dialogue ended.
func (r *dialogueReader) refusedByBox(i int) bool {
	sent := &r.messages[i]
	id := sent.Transaction.OTID
	return !id.IsZero() && slices.ContainsFunc(r.messages[i+1:], func(m Message) bool {
		t := m.Transaction
		ends := m.Kind == Returned && t.OTID == id || (t.Type == tcap.End || t.Type == tcap.Abort) && t.DTID == id
		return ends && m.To == sent.From && !m.Lost
	})
}

// find returns the dialogue of a message, which is a new one for the first component of a Begin.
func (r *dialogueReader) find(i int) (d *dialogue) {
	m := &r.messages[i]
	t := m.Transaction
	switch {
	case m.Kind == Returned: // the echo of a message of ours
		return r.lookUp(m.To, t.OTID)
	case t.Type != tcap.Begin:
		d = r.lookUp(m.To, t.DTID)
	case i > 0 && r.messages[i-1].Time.Equal(m.Time) && r.messages[i-1].Transaction == t:
		d = r.all[len(r.all)-1]
		d.begin = append(d.begin, i)
	default:
		d = &dialogue{begin: []int{i}, latest: i}
		r.all = append(r.all, d)
	}
	if d != nil && !t.OTID.IsZero() {
		// The id alone serves where an answer goes to another address than the sender's own.
		r.byEnd[transactionEnd{m.From, t.OTID}], r.byEnd[transactionEnd{id: t.OTID}] = d, d
	}
	return d
}

func (r *dialogueReader) lookUp(node string, id tcap.TransactionID) *dialogue {
	return cmp.Or(r.byEnd[transactionEnd{node, id}], r.byEnd[transactionEnd{id: id}])
}

func (r *dialogueReader) noteComponent(d *dialogue, i int) {
	m := &r.messages[i]
	switch m.Kind {
	case Invoke:
		d.pending = append(d.pending, i)
	case Result, Error, Reject:
		at := slices.IndexFunc(d.pending, func(invoke int) bool {
			asked := &r.messages[invoke]
			return asked.From != m.From && (m.Operation == "" || m.Operation == asked.Operation)
		})
		if at >= 0 {
			r.Answers[d.pending[at]] = i
			d.pending = slices.Delete(d.pending, at, at+1)
		}
	case Abort, Returned, End:
		for _, invoke := range d.pending {
			r.Answers[invoke] = i
		}
		d.pending = nil
	default: // it neither asks nor answers
	}
}

// refusesVersion tells whether an abort asks for a lower version (TS 29.002 15.2.1). One
// with no cause does if a Begin in a lower version follows.
func refusesVersion(abort *Message, later []Message, begin *Message) bool {
	switch abort.Error {
	case "application-context-name-not-supported", tcap.IncorrectTransactionPortion.String():
		return true
	}
	i := slices.IndexFunc(later, func(m Message) bool { return m.From == begin.From && m.Transaction.Type == tcap.Begin })
	return i >= 0 && later[i].Transaction.Family == begin.Transaction.Family && later[i].Version < begin.Version
}

func (r *dialogueReader) sumUp(d *dialogue) {
	if d.ended {
		return
	}
	latest := &r.messages[d.latest]
	awaitsAnswer := func(invoke int) bool { return isConfirmed(&r.messages[invoke]) }
	if d.open.Own != "" && (d.replied || latest.Kind == Begin || slices.ContainsFunc(d.pending, awaitsAnswer)) {
		r.Open = append(r.Open, d.open)
	}
	// A CAP dialogue may end by prior agreement, with no message.
	theirTurn := r.left(latest) && (latest.Transaction.Type == tcap.Begin && (latest.Kind != Invoke || latest.Transaction.Family == 0) ||
		latest.Transaction.Type == tcap.Continue && latest.Transaction.Family != 0)
	if theirTurn || slices.ContainsFunc(d.pending, func(invoke int) bool { return r.left(&r.messages[invoke]) && awaitsAnswer(invoke) }) {
		r.Awaited = append(r.Awaited, d.latest)
	}
}

// left tells whether one of our elements sent m, and it has gone out to someone else's node.
func (r *dialogueReader) left(m *Message) bool {
	return r.dir.Ours(m.From) && !m.Lost && !r.dir.Ours(m.To)
}

func isConfirmed(invoke *Message) bool {
	op, known := gsmmap.OperationByName(invoke.Operation)
	return known && !op.Unconfirmed
}
