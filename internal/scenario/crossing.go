package scenario

import (
	"slices"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/scenario/report"
	gsmmap "github.com/smslab/smslab/map"
)

// crossings tells what a firewall did with each short message request that another network handed to it.
func (r *Runner) crossings() (all []report.Crossing) {
	for _, box := range r.lab.Names() {
		if !r.lab.Elements[box].Role.Description().Border {
			continue
		}
		for i := range r.messages {
			m := &r.messages[i]
			if m.Passed(box) && r.lab.Elements[m.From] != nil && r.lab.NetworkOf(m.From) != r.lab.NetworkOf(box) && isScreened(m) {
				all = append(all, r.crossing(box, i))
			}
		}
	}
	return all
}

// isScreened takes an empty Begin only if it went no further, since its message follows otherwise.
func isScreened(m *trace.Message) bool {
	families := []gsmmap.Family{gsmmap.ShortMsgGateway, gsmmap.ShortMsgMORelay, gsmmap.ShortMsgMTRelay}
	return slices.Contains(families, m.Transaction.Family) && (m.Kind == trace.Invoke || m.Kind == trace.Begin && m.Lost)
}

func (r *Runner) crossing(box string, at int) report.Crossing {
	request, later := &r.messages[at], r.messages[at+1:]
	c := report.Crossing{Box: box, Message: at, From: request.From, Request: request.Label()}
	if !request.Lost || request.LastSeenAt() != box {
		c.Passed, c.How = true, "as it came"
		return c
	}
	if slices.ContainsFunc(later, func(m trace.Message) bool { return m.Passed(box) && !m.Lost && repeats(&m, request) }) {
		c.Passed, c.How = true, "in a dialogue of its own"
		return c
	}
	c.How = "silence"
	for i := range later {
		m, id := &later[i], request.Transaction.OTID
		if m.To == request.From && (m.Transaction.DTID == id || m.Kind == trace.Returned && m.Transaction.OTID == id) {
			c.How = describeRefusal(m)
			break
		}
	}
	return c
}

// repeats tells whether m is a request in another's name, with the same short message or number.
func repeats(m, request *trace.Message) bool {
	if m.Kind != trace.Invoke || m.From == request.From || m.Transaction.Family != request.Transaction.Family {
		return false
	}
	for _, name := range []string{"tp-ud", "msisdn"} {
		if value := request.Fields.Get(name); value != "" {
			return m.Fields.Get(name) == value
		}
	}
	return false
}

func describeRefusal(answer *trace.Message) string {
	switch {
	case answer.Kind == trace.Error:
		return "the MAP error " + answer.Error
	case answer.Kind == trace.Returned:
		return "an SCCP return (" + answer.Error + ")"
	case answer.Kind == trace.Result && answer.Transaction.Family == gsmmap.ShortMsgGateway:
		return "an answer of its own"
	case answer.Kind == trace.Result:
		return "a false success"
	}
	return "a TCAP " + string(answer.Kind)
}
