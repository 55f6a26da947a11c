package replay

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/inspect/capture"
	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/observed"
	"github.com/smslab/smslab/internal/proto/smpp"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	maxRequests   = 2000
	maxTracked    = 1 << 16 // transaction ids, and messages that may pass a second link
	answerTimeout = 30 * time.Second
)

// reader finds the exchanges in a capture.
type reader struct {
	variant    mtp3.Variant
	anonymizer *anonymizer // nil to keep numbers and texts
	dissector  dissect.Dissector

	exchanges []*exchange
	apps      smppReader
	omitted   map[string]int // messages, by reason
	ignored   string         // what the capture has of other protocols
	advice    string         // the variant that would fit
	ends      map[transaction]end
	hops      map[string]hop // by TCAP message
	at        observed.Message
	order     int
}

// transaction is an id and the global title of the node that chose it. The id alone serves where a
// translation changed the global title.
type transaction struct {
	id tcap.TransactionID
	gt bcd.Digits
}

type end struct {
	*dialogue
	side int
}

type hop struct {
	time time.Time
	link string
}

func (r *reader) read(in io.Reader) error {
	file, err := capture.NewReader(in)
	if err != nil {
		return err
	}
	r.omitted = map[string]int{}
	r.ends = map[transaction]end{}
	r.hops = map[string]hop{}
	r.dissector.Variant = r.variant
	r.apps.open = map[uint64]*call{}
	for {
		m, err := file.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		r.at = m
		r.captured(&m)
		if len(r.exchanges)+len(r.apps.calls) > maxRequests {
			return fmt.Errorf("the capture has more than %d requests by frame %d: keep those that matter, as with tshark -r FILE -Y FILTER -w PART", maxRequests, m.Frame)
		}
	}
	if r.at.Frame == 0 {
		return fmt.Errorf("the capture has no MAP request and no SMPP request that smslab plays: %s", file.Seen())
	}
	r.ignored = file.Ignored()
	for _, x := range r.exchanges {
		if x.outcome == unanswered && !x.op.Unconfirmed && r.at.Time.Sub(x.time) > answerTimeout {
			x.outcome = ignored
		}
	}
	r.omitIntroductions()
	r.apps.link()
	r.apps.findAlphabets()
	r.apps.findGSMUnder1(r.exchanges)
	for _, c := range r.apps.calls {
		c.ignored = c.response == nil && c.request.Command != smpp.Unbind && r.at.Time.Sub(c.time) > answerTimeout
		r.anonymizer.call(c)
	}
	return nil
}

// omitIntroductions drops each insertSubscriberData by which any_number made a subscriber during an SRI-SM.
// The scenario's lab has that subscriber from the start, and the step would cut the delivery in two.
func (r *reader) omitIntroductions() {
	var kept, queries []*exchange
	for _, x := range r.exchanges {
		if x.op == gsmmap.SendRoutingInfoForSM.Operation && x.answer != nil {
			queries = append(queries, x)
		}
		waits := func(query *exchange) bool {
			return query.answer.order > x.request.order && number(query.find("msisdn")) == number(x.find("msisdn"))
		}
		if x.op == gsmmap.InsertSubscriberData.Operation && x == x.exchanges[0] && x.find("category") != "" && slices.ContainsFunc(queries, waits) {
			r.omitted["of insertSubscriberData that make a subscriber on first use"]++
			continue
		}
		kept = append(kept, x)
	}
	r.exchanges = kept
}

const unreadable = "unreadable"

// belowMAP are the layers at which a message with a MAP dialogue in it can start.
var belowMAP = []observed.Layer{observed.M3UA, observed.MTP2, observed.M2UA, observed.MTP3, observed.SUA, observed.SCCP, observed.TCAP}

func (r *reader) captured(m *observed.Message) {
	misfit := m.Misfit(r.variant)
	switch {
	case m.Layer == observed.SMPP:
		if reason := r.smpp(m); reason != "" {
			r.omitted[reason]++
		}
	case !slices.Contains(belowMAP, m.Layer):
		r.omitted[fmt.Sprintf("of layer %s, outside any MAP dialogue", m.Layer)]++
	case misfit != nil && misfit.Misread:
		r.omitted[fmt.Sprintf("of another variant (%s)", misfit.Advice())]++
		r.advice = misfit.Advice()
	default:
		r.packet(r.dissector.DecodeCaptured(m))
	}
}

func (r *reader) omissions() (lines []string) {
	for _, reason := range slices.Sorted(maps.Keys(r.omitted)) {
		lines = append(lines, fmt.Sprintf("messages %s: %d", reason, r.omitted[reason]))
	}
	if r.ignored != "" {
		lines = append(lines, r.ignored)
	}
	return lines
}

// secondHop tells whether p was seen a moment ago on another link, as on both sides of an STP.
func (r *reader) secondHop(p *dissect.Packet) bool {
	if len(r.hops) > maxTracked {
		clear(r.hops)
	}
	now := hop{r.at.Time, fmt.Sprint(r.at.Src, r.at.Dst, p.OPC, p.DPC)}
	if before, ok := r.hops[p.Payload]; ok && before.link != now.link && now.time.Sub(before.time) < time.Second {
		return true
	}
	r.hops[p.Payload] = now
	return false
}

func (r *reader) packet(p *dissect.Packet) {
	var m tcap.Message
	switch {
	case p.Management, p.Segment:
		return
	case m.Parse([]byte(p.Payload)) != nil && !p.Returned:
		r.omitted[unreadable]++
		return
	case p.Returned:
		if e, ok := r.end(m.OTID, p.Called); ok && len(e.exchanges) > 0 {
			e.exchanges[len(e.exchanges)-1].returned = true
		}
		return
	case r.secondHop(p):
		return
	}
	sender := r.follow(&m, p)
	version := min(gsmmap.Version(p.Version), gsmmap.V3)
	if m.Type == tcap.Abort {
		r.abort(sender, &m)
	}
	for i := range min(len(m.Components), len(p.Components)) {
		if reason := r.component(sender, &m.Components[i], &p.Components[i], version); reason != "" {
			r.omitted[reason]++
		}
	}
}

func (r *reader) end(id tcap.TransactionID, at sccp.Address) (e end, ok bool) {
	e, ok = r.ends[transaction{id, at.GlobalTitle.Digits}]
	if !ok {
		e, ok = r.ends[transaction{id: id}]
	}
	return e, ok
}

// follow returns the end that sent m.
func (r *reader) follow(m *tcap.Message, p *dissect.Packet) end {
	partyAt := func(a sccp.Address) party {
		return party{gt: r.anonymizer.digits(a.GlobalTitle.Digits).String(), sgsn: a.SSN == sccp.SGSN}
	}
	sender, known := r.end(m.DTID, p.Called)
	if known {
		sender.side = 1 - sender.side
		sender.parties[sender.side] = partyAt(p.Calling)
	} else {
		sender = end{dialogue: &dialogue{parties: [2]party{partyAt(p.Calling), partyAt(p.Called)}}}
		var pdu gsmmap.DialoguePDU
		if pdu.Parse(m.Dialogue.UserInformation) == nil && pdu.Open != nil {
			sender.open = *pdu.Open
			r.anonymizer.fields(&sender.open)
		}
	}
	if len(r.ends) > maxTracked {
		maps.DeleteFunc(r.ends, func(_ transaction, e end) bool { return len(e.exchanges) == 0 })
	}
	if !m.OTID.IsZero() && len(r.ends) <= maxTracked {
		r.ends[transaction{m.OTID, p.Calling.GlobalTitle.Digits}], r.ends[transaction{id: m.OTID}] = sender, sender
	}
	return sender
}

func (r *reader) message(label string, version gsmmap.Version) message {
	r.order++
	return message{frame: r.at.Frame, order: r.order, label: label, version: version, fields: field.NewGroup("")}
}

func (r *reader) abort(sender end, m *tcap.Message) {
	if offer, ok := gsmmap.ContextOf(m.Dialogue.Context); ok && sender.side == 1 {
		sender.offered = offer.Version
	} else if m.PAbortCause == tcap.IncorrectTransactionPortion {
		sender.offered = gsmmap.V1
	}
	for _, x := range sender.exchanges {
		if x.outcome == unanswered && x.side != sender.side && !x.op.Unconfirmed {
			x.outcome, x.answer = aborted, new(r.message("abort", 0))
		}
	}
}

// component returns why c was left out, if it was.
func (r *reader) component(sender end, c *tcap.Component, seen *dissect.Component, version gsmmap.Version) string {
	if seen.Err != nil {
		return unreadable
	}
	if c.Type == tcap.Invoke {
		op, ok := gsmmap.OperationByName(seen.Operation)
		if !ok {
			return "of operations that smslab does not play"
		}
		x := &exchange{dialogue: sender.dialogue, side: sender.side, id: c.InvokeID, op: op, time: r.at.Time, request: r.message(op.Name, version)}
		if !r.parameter(x, &x.request, op.NewArg(), c.Parameter, tpdu.InData) {
			return unreadable
		}
		sender.exchanges = append(sender.exchanges, x)
		r.exchanges = append(r.exchanges, x)
		return ""
	}
	i := slices.IndexFunc(sender.exchanges, func(x *exchange) bool {
		return x.side != sender.side && x.id == c.InvokeID && x.outcome == unanswered && !x.op.Unconfirmed
	})
	if i < 0 {
		return "that answer no open request"
	}
	x, answer := sender.exchanges[i], r.message("", version)
	outcome, cause, readable := succeeded, seen.Error, true
	switch c.Type {
	case tcap.ReturnError:
		outcome, answer.label = failed, x.op.Name+" error "+cause
		if code, ok := gsmmap.ErrorByName(cause); ok && len(c.Parameter) > 0 {
			readable = r.parameter(x, &answer, code.NewParameter(), c.Parameter, tpdu.InError)
		}
	case tcap.Reject:
		outcome, cause, answer.label = rejected, c.Problem.String(), x.op.Name+" reject"
	default:
		answer.label = x.op.Name + " result"
		if len(c.Parameter) > 0 {
			readable = r.parameter(x, &answer, x.op.NewResult(), c.Parameter, tpdu.InAck)
		}
	}
	if !readable {
		return unreadable
	}
	x.outcome, x.cause, x.answer = outcome, cause, &answer
	return ""
}

// parameter gives m its fields, anonymized if that is wanted, and tells whether they could be read.
func (r *reader) parameter(x *exchange, m *message, param gsmmap.Parameter, b []byte, in tpdu.Carrier) bool {
	if param == nil {
		return true
	}
	if param.Parse(b, cmp.Or(m.version, x.op.Context().Version)) != nil {
		return false
	}
	m.fields = field.Of("", param)
	way := tpdu.MT
	if (x.operation() == gsmmap.MOForwardSM.Operation) == (in == tpdu.InData) {
		way = tpdu.MO
	}
	if r.anonymizer != nil {
		r.anonymizer.way, r.anonymizer.carrier = way, in
		r.anonymizer.fields(param)
	}
	m.param, m.fields = param, field.Of("", param)
	if carried := cmp.Or(m.fields.Child("sm-RP-UI"), m.fields.Child("diagnosticInfo")).Bytes(); len(carried) > 0 {
		p := (&dissect.Dissector{Direction: way}).Decode(dissect.TPDU, carried)
		if p.Err == nil {
			m.tpdu = p.Tree()
		}
	}
	return true
}
