package htmlreport

import (
	"io"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/scenario/report"
)

// vendorRun has every verdict, and every way that a message can take.
func vendorRun() *report.Run {
	const sri, mt = "sendRoutingInfoForSM", "mt-ForwardSM"
	box := []trace.Hop{{Name: "stp"}, {Name: "fw", External: true}}
	messages := []trace.Message{
		{From: "gmsc", To: "hlr", Kind: trace.Invoke, Operation: sri, Via: box},
		{From: "hlr", To: "gmsc", Kind: trace.Result, Operation: sri, Via: box},
		{From: "gmsc", To: "vmsc", Kind: trace.Invoke, Operation: mt, Via: box},
		{From: "gmsc", To: "hlr", Kind: trace.Invoke, Operation: sri, Via: box, Lost: true},
		{From: "gmsc", To: "vmsc", Kind: trace.Invoke, Operation: mt, Via: box[:1], Lost: true},
		{From: "hlr", To: "gmsc", Kind: trace.Result, Operation: sri, Lost: true},
		{From: "vmsc", To: "gmsc", Kind: trace.Error, Operation: mt, Error: "systemFailure", Lost: true},
	}
	replay := func(name string) string { return "smslab run --lab lab.yaml --name '^" + name + "$'" }
	return &report.Run{
		Features: []report.Feature{
			{Element: "smsc", Name: "status-reports", Description: "sends <b>status reports</b>", Offered: true, Declared: true},
			{Element: "smsc", Name: "commands", Description: "accepts SMS-COMMAND"},
		},
		Results: []report.Result{
			{Name: "Routing", Spec: []string{"TS 29.002 12.1"}, Status: report.Passed, Messages: messages[:2], Evidence: []int{0, 1}, Replay: replay("Routing")},
			{Name: "Command", Spec: []string{"TS 23.040 9.2.2.4"}, Status: report.Skipped, Reason: "smsc does not offer commands"},
			{
				Name: "Retry", Spec: []string{"TS 23.040 10.1"}, Status: report.Errored, Reason: "the link to <b>hlr</b> is down", Messages: messages[:1], Replay: replay("Retry"),
				Failure: &report.Failure{File: "retry.yaml", Line: 4, Message: "the link to <b>hlr</b> is down"},
				Steps:   []report.Step{{Line: 3, Text: "sms: <b>"}, {Line: 4, Text: "check: b", Before: 1, Stopped: true}},
				Source:  report.Source{Line: 2, Text: "steps:\n- sms: <b>\n- check: b\n"},
			},
			{
				Name: "Stamp", Spec: []string{"TS 29.002 12.1"}, Status: report.Failed, StepsHeld: true, Messages: messages, Evidence: []int{0}, Replay: replay("Stamp"),
				Failure:    &report.Failure{File: "stamp.yaml", Message: "smsc broke a rule", Marked: []int{2}},
				Violations: []report.Violation{{Rule: "time-stamp", Clause: "TS 23.040 9.2.3.11", Node: "smsc", Detail: "TP-SCTS has month <b>13</b>"}},
			},
		},
	}
}

func TestErrorsFollowFailuresAndClausesLinkToScenarios(t *testing.T) {
	_, p := read(t, func(w io.Writer) error { return WriteRun(w, vendorRun(), nil) })
	var order []string
	for _, s := range p.Sections {
		order = append(order, s.ID)
	}
	if strings.Join(order, " ") != "stamp retry command routing" || p.Headline != "1 passed, 1 failed, 1 skipped, 1 error" || len(p.Features) != 2 {
		t.Errorf("%q, %s, %v", order, p.Headline, p.Features)
	}
	text := inflate(t, p.Clauses) + unpack(t, p.Sections[0]).text
	for _, want := range []string{
		`{"name":"TS 23.040 9.2.3.11","verdict":"failed","findings":[{"id":"stamp",`,
		`{"name":"TS 29.002 12.1","verdict":"passed","findings":[{"id":"routing",`,
		`"via":["fw"],"loss":"lost at fw"`, `"via":["stp"],"loss":"lost at stp"`, `{"index":2,"word":"violation"}`, `"violations":["smsc broke time-stamp`,
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %s in %s", want, text)
		}
	}
}
