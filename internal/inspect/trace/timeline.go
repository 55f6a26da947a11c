package trace

import (
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/dissect"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// Timeline merges the events of a lab's elements into messages from end to end.
// It keeps all that it is given, so it suits one scenario, not a load test.
type Timeline struct {
	dir    Directory
	events []Event
	read   int // how many of events are in messages

	messages   []Message
	dissectors map[string]*dissect.Dissector // one for each element, since each reports its own copy
	journeys   map[identity][]*journey
}

// NewTimeline returns an empty timeline.
func NewTimeline(dir Directory) *Timeline { return &Timeline{dir: dir} }

// Add takes events of any elements, each element's in their own order.
func (t *Timeline) Add(events ...Event) {
	for _, e := range events {
		if t.read > 0 && e.Time.Before(t.events[t.read-1].Time) {
			t.read = 0 // it changes the past, so all is read again
		}
	}
	t.events = append(t.events, events...)
	sortEvents(t.events[t.read:])
}

// Events returns all events in order of time.
func (t *Timeline) Events() []Event { return slices.Clone(t.events) }

// Messages returns the messages so far in order of time, without those of M3UA and
// SCCP management.
func (t *Timeline) Messages() []Message { return slices.Clone(t.Current()) }

// Current is Messages without a copy. The result holds until the next Add, and must not be changed.
func (t *Timeline) Current() []Message {
	if t.read == 0 {
		t.messages, t.dissectors, t.journeys = nil, map[string]*dissect.Dissector{}, map[identity][]*journey{}
	}
	for ; t.read < len(t.events); t.read++ {
		t.take(t.events[t.read])
	}
	return slices.Clip(t.messages)
}

func (t *Timeline) take(e Event) {
	if e.Layer == LayerInternal {
		name, cause, _ := strings.Cut(string(e.Data), " ")
		t.messages = append(t.messages, Message{
			Time: e.Time, Seen: e.Time, From: e.Element, To: e.Element, Kind: Internal, Operation: name, Error: cause,
			Fields: field.NewGroup(""), Raw: e.Data,
		})
		return
	}
	d := t.dissectors[e.stream()]
	if d == nil {
		d = &dissect.Dissector{Variant: t.dir.variant()}
		t.dissectors[e.stream()] = d
	}
	d.Outgoing, d.PeriodCoding, d.Alphabets = e.Sent, t.dir.periodCoding(&e), smpp.Alphabets{e.Coding0, e.Coding1}
	p := d.Decode(dissect.Layer(e.Layer), e.Data)
	if p.Err == nil && (p.Management || p.Segment) {
		return
	}

	from, to := t.dir.Ends(&e, p)
	j := &journey{first: len(t.messages), sent: e.Sent}
	bothEndsReport := e.Layer != LayerRP && e.Layer != LayerSMPP && !e.Layer.belowBSC()
	if bothEndsReport {
		id := identityOf(&e, p)
		if t.resume(t.journeys[id], &e, to) {
			return
		}
		t.journeys[id] = append(t.journeys[id], j)
	}
	for _, m := range MessagesOf(e.Layer, p) {
		m.Time, m.Seen, m.From, m.To, m.Raw = e.Time, e.Time, from, to, e.Data
		m.Transaction = Transaction{p.Transaction, p.OTID, p.DTID, p.Family}
		t.messages = append(t.messages, m)
		j.count++
	}
	if bothEndsReport {
		t.travel(j, &e, to)
	}
}

var (
	componentKinds = map[tcap.ComponentType]Kind{
		tcap.Invoke: Invoke, tcap.ReturnResultLast: Result, tcap.ReturnResultNotLast: Result,
		tcap.ReturnError: Error, tcap.Reject: Reject,
	}
	transactionKinds = map[tcap.MessageType]Kind{tcap.Begin: Begin, tcap.Continue: Continue, tcap.End: End, tcap.Abort: Abort}
)

// MessagesOf returns a message for each component of p, or else one for p itself.
func MessagesOf(layer Layer, p *dissect.Packet) []Message {
	whole := Message{Version: p.Version, Error: p.Cause, Fields: field.NewGroup("", p.Layers...), Problem: problem(p.Err)}
	switch {
	case p.Returned:
		whole.Kind, whole.Operation = Returned, p.Operation
	case p.Name != "" && layer == LayerRP:
		whole.Kind, whole.Operation = RP, p.Name
	case p.Name != "" && layer == LayerSMPP:
		whole.Kind, whole.Operation = SMPP, p.Name
	case p.Name != "" && (layer == LayerCBSP || layer.belowBSC()):
		whole.Kind, whole.Operation = Kind(layer), p.Name
	case p.Name != "":
		whole.Kind, whole.Operation = Relay, p.Name
	case len(p.Components) > 0:
		return componentMessages(p)
	case p.Err == nil && p.Transaction == tcap.Abort:
		whole.Kind, whole.Operation = Abort, p.Operation
	case p.Err == nil && transactionKinds[p.Transaction] != "":
		whole.Kind = transactionKinds[p.Transaction]
	default:
		whole.Kind = Malformed
	}
	return []Message{whole}
}

func componentMessages(p *dissect.Packet) []Message {
	var messages []Message
	blamed := false
	for _, c := range p.Components {
		kind, ok := componentKinds[c.Type]
		if !ok {
			kind = Malformed
		}
		blamed = blamed || c.Err != nil
		messages = append(messages, Message{
			Kind: kind, Operation: c.Operation, Error: c.Error, Version: p.Version, Problem: problem(c.Err),
			Fields: field.NewGroup("", slices.Concat(p.Layers, c.Layers)...),
		})
	}
	if !blamed {
		messages[0].Problem = problem(p.Err)
	}
	return messages
}

func problem(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
