package decode

import (
	"cmp"
	"fmt"
	"strings"

	gsmmap "github.com/smslab/smslab/map"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/recent"
	"github.com/smslab/smslab/sigtran/tcap"
)

// position is the frame of a capture, or the line of a text.
type position struct {
	Line  int `json:"line,omitzero"`
	Frame int `json:"frame,omitzero"`
}

func (p position) String() string {
	if p.Frame != 0 {
		return fmt.Sprint("frame ", p.Frame)
	}
	return fmt.Sprint("line ", p.Line)
}

// query is an SRI-SM, with what its answer said.
type query struct {
	asked, answered position
	order           int    // of the request among all messages
	msisdn, imsi    string // as the fields show them
	asker           string // the calling global title
}

// answer is a query that has its result. If an SMS router gave that, inner is the router's own query
// (TS 23.040 8.1.4).
type answer struct{ query, inner query }

// outerForward is an MT-FSM that its receiver may yet pass on.
type outerForward struct {
	answer
	at position
}

type (
	invocation struct {
		dialogue uint64
		invokeID string
	}
	// recipient is an IMSI or an LMSI that an asker was given. With no asker, it stands for the latest one.
	recipient struct{ field, value, asker string }
	asking    struct{ msisdn, asker string }
	// content is a short message in the hands of a node.
	content struct{ node, msisdn, userData string }
)

// routes joins each MT-FSM to the SRI-SM that led to it.
type routes struct {
	pending   recent.Map[invocation, query]
	answers   recent.Map[recipient, answer]
	numbers   recent.Map[asking, query]
	forwards  recent.Map[content, outerForward]
	dialogues recent.Map[uint64, recipient]
}

// generation is the limit of each table of routes.
const generation = 1 << 14

func newRoutes() (t routes) {
	t.pending.Limit, t.answers.Limit, t.numbers.Limit = generation, generation, generation
	t.forwards.Limit, t.dialogues.Limit = generation, generation
	return t
}

// follow reads a component, whose fields are in node. For an MT-FSM, it returns how that was routed, if known.
func (t *routes) follow(r *record, c *dissect.Component, node *field.Node) *routing {
	isQuery := c.Operation == gsmmap.SendRoutingInfoForSM.Name
	id := invocation{r.packet.Dialogue, node.Child("component").Get("invokeID")}
	fields := node.Child("map")
	switch {
	case r.packet.Returned:
	case isQuery && c.Type == tcap.Invoke:
		t.pending.Put(id, query{asked: r.position(), order: r.order, msisdn: fields.Get("msisdn"), asker: r.calling()})
	case isQuery && (c.Type == tcap.ReturnResultLast || c.Type == tcap.ReturnResultNotLast):
		t.answer(r, id, fields)
	case c.Type == tcap.Invoke && fields.Child("sm-RP-DA") != nil:
		return t.forward(r, node)
	}
	return nil
}

func (t *routes) answer(r *record, id invocation, fields *field.Node) {
	q, known := t.pending.Find(id)
	imsi := fields.Get("imsi")
	if !known || imsi == "" || q.imsi != "" { // a capture may have the answer once for each hop
		return
	}
	q.answered, q.imsi = r.position(), imsi
	t.pending.Put(id, q)
	a := answer{query: q}
	// A router is known by this: while it was being asked, it asked for the same number.
	for _, node := range []string{strings.TrimPrefix(fields.Get("networkNode-Number"), "+"), r.calling()} {
		inner, asked := t.numbers.Find(asking{q.msisdn, node})
		if asked && node != "" && node != q.asker && inner.order > q.order {
			a.inner = inner
		}
	}
	t.numbers.Put(asking{q.msisdn, q.asker}, q)
	for _, name := range []string{"imsi", "lmsi"} {
		if value := fields.Get(name); value != "" {
			t.answers.Put(recipient{name, value, q.asker}, a)
			t.answers.Put(recipient{name, value, ""}, a)
		}
	}
}

// recipientOf reads sm-RP-DA. After moreMessagesToSend only the dialogue's first message has it (TS 29.002 12.9.3).
func (t *routes) recipientOf(r *record, destination *field.Node) recipient {
	for _, name := range []string{"imsi", "lmsi"} {
		if value := destination.Get(name); value != "" {
			to := recipient{name, value, r.calling()}
			t.dialogues.Put(r.packet.Dialogue, to)
			return to
		}
	}
	if r.packet.Dialogue == 0 {
		return recipient{}
	}
	return t.dialogues.Get(r.packet.Dialogue)
}

func (t *routes) forward(r *record, node *field.Node) *routing {
	to := t.recipientOf(r, node.Child("map").Child("sm-RP-DA"))
	a, known := t.answers.Find(to)
	if !known { // an SMSC may ask from one global title and send from another
		a, known = t.answers.Find(recipient{to.field, to.value, ""})
	}
	if !known {
		return nil
	}
	found := &routing{query: a.query, by: to.field, inner: a.inner}
	if to.field == "imsi" && a.inner.imsi != "" && a.inner.imsi != to.value {
		found.by = "correlation-id"
	}
	userData := node.Child("tpdu").Get("tp-ud")
	outer, relayed := t.forwards.Find(content{r.calling(), a.query.msisdn, userData})
	if relayed && outer.query.asker != r.calling() {
		found.outer = outer
		if outer.inner.imsi == a.query.imsi { // it may have asked again since, for another message
			found.query = outer.inner
		}
	}
	// The global title that was called may be translated on the way, so the router's own comes first.
	if receiver := cmp.Or(a.inner.asker, r.called()); receiver != "" {
		t.forwards.Put(content{receiver, a.query.msisdn, userData}, outerForward{a, r.position()})
	}
	return found
}

func (r *record) position() position { return position{r.Line, r.Frame} }
func (r *record) calling() string    { return r.packet.Calling.GlobalTitle.Signals().String() }
func (r *record) called() string     { return r.packet.Called.GlobalTitle.Signals().String() }
