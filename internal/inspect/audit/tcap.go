package audit

import (
	"slices"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// firstCAPFamily starts the contexts of CAP phases 1 and 2, which lie among MAP's (TS 09.78 6.5).
const firstCAPFamily = 50

// firstOperations gives the context that the first operation of a dialogue with no
// dialogue portion stands for (TS 29.002 15.2.2). It has the later operations too, which
// are then found to be out of place.
var firstOperations = map[int32]gsmmap.Family{
	44: gsmmap.ShortMsgMORelay, 46: gsmmap.ShortMsgMORelay,
	45: gsmmap.ShortMsgGateway, 47: gsmmap.ShortMsgGateway,
	48: gsmmap.MWDMngt, 66: gsmmap.MWDMngt,
	49: gsmmap.ShortMsgAlert, 64: gsmmap.ShortMsgAlert,
}

func (j *judge) tcap(m *message, b []byte) {
	var msg tcap.Message
	err := msg.Parse(b)
	if !j.dialogues.follow(m, &msg, b, j.gaps) {
		m.outcome = repeated
		return
	}
	d := m.dialogue
	defer func() { d.provoked = d.provoked || m.ours && len(m.broken) > 0 }()
	if msg.Type == tcap.Begin || !d.begun {
		d.learnContext(m, &msg)
	}
	if m.addressed && !d.isMAP() && !m.called.servesSMS() && m.called.ssn != sccp.CAP {
		return // someone else's protocol, which may have its own kind of TCAP
	}
	if err != nil {
		d.incomplete = true
		j.malformed(m, tcapWellFormed, err)
		return
	}
	m.outcome, m.doubt = judged, ""
	if !d.isMAP() {
		return
	}
	j.dialoguePortion(m, &msg)
	if !d.isSMS() {
		return
	}
	m.outcome = judgedSMS
	for i := range msg.Components {
		j.component(m, &msg, &msg.Components[i])
	}
	if m.first {
		j.noteRefusal(m, &msg)
	}
}

func (d *dialogue) learnContext(m *message, msg *tcap.Message) {
	d.name = msg.Dialogue.Context
	context, ok := gsmmap.ContextOf(d.name)
	switch {
	case msg.Type == tcap.Abort: // which names the context that it offers instead
	case ok && context.Family < firstCAPFamily:
		d.context = context
	case msg.Type == tcap.Begin && msg.Dialogue.IsZero() && len(msg.Components) > 0:
		code, _ := msg.Components[0].Code.Local()
		if !m.addressed || m.called.servesSMS() || m.called.ssn == 0 && m.calling.servesSMS() {
			d.context = gsmmap.Context{Family: firstOperations[code], Version: gsmmap.V1}
		}
	}
}

// complete tells whether all of m's dialogue has been seen, as far as anything shows.
func (j *judge) complete(m *message) bool { return m.dialogue.begun && m.dialogue.gaps == j.gaps }

func (j *judge) dialoguePortion(m *message, msg *tcap.Message) {
	d, portion := m.dialogue, &msg.Dialogue
	if portion.Type != tcap.UserDefined && len(portion.UserInformation) > 0 {
		var pdu gsmmap.DialoguePDU
		err := pdu.Parse(portion.UserInformation)
		if err != nil {
			d.incomplete = true
			j.accuse(m, mapWellFormed, "%v", err)
		} else if pdu.Open != nil && msg.Type == tcap.Begin {
			d.reference = pdu.Open.DestinationReference
		}
	}
	switch {
	case msg.Type == tcap.Begin:
		if !portion.IsZero() && d.context.Version == gsmmap.V1 {
			j.accuse(m, noContextV1, "the TC-BEGIN names %v", d.context)
		}
	case !m.first || msg.Type == tcap.Abort || d.name.IsZero() || portion.Result == tcap.RejectPermanent:
	case portion.Type == tcap.AARE && portion.Context != d.name:
		j.accuse(m, contextEchoed, "the answer names %v, but the TC-BEGIN named %v", contextName(portion.Context), d.context)
		d.context = gsmmap.Context{} // there is no telling which of the two it follows
	case portion.Type != tcap.AARE && d.context.Version > gsmmap.V1 && j.complete(m) && (j.whole || d.answersOpening(msg)):
		j.accuse(m, contextEchoed, "the first answer to %v has no dialogue response", d.context)
	}
}

// answersOpening tells whether msg answers the short message operation of the TC-BEGIN. Any
// other message may follow a first answer that was lost before the capture heard its sender.
func (d *dialogue) answersOpening(msg *tcap.Message) bool {
	return slices.ContainsFunc(msg.Components, func(c tcap.Component) bool {
		return c.Type != tcap.Invoke && d.invoke(true, c.InvokeID) != nil
	})
}

func contextName(name tcap.OID) string {
	if context, ok := gsmmap.ContextOf(name); ok {
		return context.String()
	}
	return name.String()
}

func (j *judge) component(m *message, msg *tcap.Message, c *tcap.Component) {
	if c.Type == tcap.Invoke {
		j.invoke(m, msg, c)
		return
	}
	d := m.dialogue
	in := d.invoke(!m.initiator, c.InvokeID)
	switch {
	case c.Type == tcap.Reject: // which is how a lawful node answers a fault
		if in != nil && !c.NotDerivable && c.Problem.Of() == tcap.Invoke {
			in.answered = true
		}
		return
	case in == nil:
		// A capture may lack a TC-CONTINUE, but none can come before the first answer.
		early := m.first && (msg.Dialogue.Type == tcap.AARE || d.context.Version == gsmmap.V1)
		if d.begun && !d.incomplete && (early || j.whole && j.complete(m)) {
			j.accuse(m, answerMatches, "no invoke has invoke ID %d", c.InvokeID)
		}
		in = &invoke{code: c.Code}
		if c.Type != tcap.ReturnError {
			in.op = d.operation(c.Code)
		}
		in.way, in.directed = wayOf(d.context)
	case in.op != nil && in.op.Unconfirmed:
		j.accuse(m, noAnswer, "%v is answered with a %v", in.op, c.Type)
		return
	case in.answered && !j.whole: // the ID may have been used again, in a message that was not captured
		return
	case c.Type != tcap.ReturnError && !c.Code.IsZero() && c.Code != in.code:
		j.accuse(m, answerMatches, "the result names operation %v, but invoke %d was operation %v", c.Code, c.InvokeID, in.code)
		return
	}
	switch {
	case c.Type == tcap.ReturnResultNotLast:
		in.segmented = true
		return
	case c.Type == tcap.ReturnError:
		j.userError(m, in, c)
	case in.op != nil && !in.segmented:
		j.result(m, in, c.Parameter)
	}
	if in.overtaken != nil && !in.answered {
		j.report(*in.overtaken)
	}
	in.answered = true
}

// operation returns what a code means in d, or nil.
func (d *dialogue) operation(code tcap.Code) *gsmmap.Operation {
	n, ok := code.Local()
	if !ok || n != int32(gsmmap.OpCode(n)) {
		return nil
	}
	op, _ := gsmmap.OperationByCode(d.context, gsmmap.OpCode(n))
	return op
}
