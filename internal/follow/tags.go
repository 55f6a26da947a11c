package follow

import (
	"slices"
	"strings"

	gsmmap "github.com/smslab/smslab/map"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network/relay"
	"github.com/smslab/smslab/internal/recent"
)

const (
	// generation is the number of exchanges after which the older ones are forgotten.
	generation = 4096
	maxTags    = 24
)

// numberFields are those that name a subscriber, in any layer.
var numberFields = []string{
	"msisdn", "imsi", "rp-msisdn", "destinationReference", "tp-da", "tp-oa", "tp-ra", "source_addr", "destination_addr",
	"callingPartyNumber", "calledPartyNumber", "destinationSubscriberNumber",
}

// Tagger tells whom a message concerns: those that it names, and those that the earlier
// messages of its exchange did.
type Tagger struct {
	lab       *lab.Config
	names     map[string]string              // by the digits of an MSISDN or an IMSI
	exchanges recent.Map[exchange, []string] // whom each concerns
}

// exchange is a request's id and the end that chose it.
type exchange struct {
	kind         trace.Kind
	end, far, id string
}

// NewTagger returns a Tagger that knows the subscribers of cfg by name.
func NewTagger(cfg *lab.Config) *Tagger {
	t := &Tagger{lab: cfg, names: map[string]string{}}
	t.exchanges.Limit = generation
	for name, s := range cfg.Subscribers {
		t.names[s.MSISDN.String()], t.names[s.IMSI.String()] = name, name
	}
	return t
}

// Of must be given each message once, and in order.
func (t *Tagger) Of(m *trace.Message) []string {
	tags := []string{}
	switch m.Kind {
	case trace.RP, trace.CBCH:
		for _, end := range []string{m.From, m.To} {
			if t.lab.Elements[end] == nil {
				tags = t.add(tags, end)
			}
		}
	case trace.Internal: // it has no fields, and follows from what the element last dealt with
		return append(tags, t.exchanges.Get(exchange{kind: trace.Internal, end: m.From})...)
	default: // the fields tell
	}
	names := numberFields
	switch m.Operation { // of a relay frame's two addresses, the other is the SMSC's
	case relay.MTData.String():
		names = append(slices.Clip(names), "rp-da")
	case relay.MOData.String():
		names = append(slices.Clip(names), "rp-oa")
	}
	for _, name := range names {
		for _, f := range m.Fields.Find(name) {
			digits, _, _ := strings.Cut(f.Value[strings.LastIndexAny(f.Value, "+:")+1:], ";")
			if digits != "" && strings.Trim(digits, "0123456789") == "" {
				tags = t.add(tags, digits)
			}
		}
	}
	own, answered := exchangesOf(m)
	if answered.id != "" {
		tags = t.add(tags, t.exchanges.Get(answered)...)
	}
	// An SMS router answers with a correlation ID, which then stands for the subscriber.
	imsi := m.Fields.Child("map").Get("imsi")
	alias := exchange{kind: trace.Result, id: imsi}
	switch {
	case imsi == "", t.names[imsi] != "":
	case m.Kind == trace.Result && m.Operation == gsmmap.SendRoutingInfoForSM.Name:
		t.exchanges.Put(alias, tags)
	default:
		tags = t.add(tags, t.exchanges.Get(alias)...)
	}
	if own.id != "" {
		t.exchanges.Put(own, tags)
	}
	t.exchanges.Put(exchange{kind: trace.Internal, end: m.To}, tags)
	return tags
}

// exchangesOf gives the exchange that m begins or goes on with, and the one that it answers.
func exchangesOf(m *trace.Message) (own, answered exchange) {
	var id string
	var answers bool
	switch tcap := m.Fields.Child("tcap"); {
	case m.Kind == trace.Returned:
		return own, exchange{end: m.To, id: tcap.Get("otid")}
	case tcap != nil:
		return exchange{end: m.From, id: tcap.Get("otid")}, exchange{end: m.To, id: tcap.Get("dtid")}
	case m.Kind == trace.SMPP:
		id, answers = m.Fields.Get("sequence_number"), strings.HasSuffix(m.Operation, "_resp") || strings.HasSuffix(m.Operation, "_nack")
	case m.Kind == trace.RP, m.Kind == trace.Relay:
		id, answers = m.Fields.Get("rp-mr"), m.Operation == "RP-ACK" || m.Operation == "RP-ERROR"
	}
	if answers {
		return own, exchange{m.Kind, m.To, m.From, id}
	}
	return exchange{m.Kind, m.From, m.To, id}, answered
}

// add puts in a subscriber of the lab file by name and by both numbers.
func (t *Tagger) add(tags []string, ids ...string) []string {
	for _, id := range ids {
		all := []string{strings.TrimPrefix(id, "+")}
		if name, ok := t.names[all[0]]; ok {
			id = name
		}
		if s := t.lab.Subscribers[id]; s != nil {
			all = []string{id, s.MSISDN.String(), s.IMSI.String()}
		}
		for _, tag := range all {
			if len(tags) < maxTags && !slices.Contains(tags, tag) {
				tags = append(tags, tag)
			}
		}
	}
	return tags
}
