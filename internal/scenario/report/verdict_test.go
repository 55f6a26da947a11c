package report

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

var vendorRun = &Run{
	NotRun: 2, Elapsed: time.Second,
	Features: []Feature{
		{Element: "smsc", Name: "status-reports", Description: "sends them", Offered: true, Declared: true},
		{Element: "smsc", Name: "commands", Description: "takes them"},
	},
	Results: []Result{
		{Name: "Routing", Spec: []string{"TS 29.002 12.1", "TS 23.040 9.2.3.9"}, Status: Passed, Messages: query, Evidence: []int{0, 0, 7}, Replay: "again 1"},
		{
			Name: "Retry", Spec: []string{"TS 29.002 12.1"}, Status: Errored, Reason: "the link is down", Messages: query, Replay: "again 2",
			Failure: &Failure{File: "retry.yaml", Line: 4, Message: "the link is down"},
		},
		{
			Name: "Stamp", Spec: []string{"TS 23.040 9.2.3.9"}, Status: Failed, StepsHeld: true, Messages: query, Evidence: []int{0}, Replay: "again 3",
			Failure:    &Failure{File: "stamp.yaml", Message: "a rule was broken", Marked: []int{0}},
			Violations: []Violation{{Rule: "time-stamp", Clause: "TS 23.040 9.2.3.11", Node: "smsc", Detail: "month 13"}},
		},
		{Name: "Command", Spec: []string{"TS 23.040 9.2.3.9", "TS 23.040 10.2"}, Status: Skipped, Reason: "no commands"},
	},
}

func terminalText(run *Run) string {
	var out strings.Builder
	term := NewTerminal(&out, false)
	for _, r := range run.Results {
		term.Scenario(r)
	}
	term.Summary(run)
	return out.String()
}

func TestTerminalShowsErrorsViolationsAndFeatures(t *testing.T) {
	const want = `PASS  Routing (0 ms)
ERROR Retry (0 ms)

    smslab could not judge: the link is down
    retry.yaml:4: the scenario stopped here

          ms  gmsc    hlr
         0.0   ├──────>│  sendRoutingInfoForSM

    replay: again 2

FAIL  Stamp (0 ms)

    stamp.yaml: a rule was broken
    violation: smsc broke time-stamp (TS 23.040 9.2.3.11): month 13

          ms  gmsc    hlr
    *    0.0   ├──────>│  sendRoutingInfoForSM

    replay: again 3

SKIP  Command (no commands)

Features of the external elements:
  smsc  status-reports  offered      declared  sends them
  smsc  commands        not offered  probed    takes them

failed: Stamp (stamp.yaml)
error: Retry (retry.yaml:4): the link is down
1 passed, 1 failed, 1 skipped, 1 error, 2 not run in 1.0 s
`
	if diff := cmp.Diff(want, terminalText(vendorRun)); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestClauses(t *testing.T) {
	var got []string
	for _, c := range vendorRun.Clauses() {
		got = append(got, c.Name+" "+string(c.Status))
		for _, f := range c.Findings {
			got = append(got, fmt.Sprintf("  %d %s %s %v %s", f.Index, f.Name, f.Status, f.Evidence, f.Replay))
		}
	}
	want := []string{
		"TS 23.040 9.2.3.9 passed",
		"  0 Routing passed [gmsc -> hlr: sendRoutingInfoForSM] again 1",
		"  2 Stamp passed [gmsc -> hlr: sendRoutingInfoForSM] again 3",
		"  3 Command skipped [no commands] ",
		"TS 23.040 9.2.3.11 failed",
		"  2 Stamp failed [smsc broke time-stamp (TS 23.040 9.2.3.11): month 13] again 3",
		"TS 23.040 10.2 skipped",
		"  3 Command skipped [no commands] ",
		"TS 29.002 12.1 error",
		"  1 Retry error [smslab could not judge: the link is down retry.yaml:4: the scenario stopped here] again 2",
		"  0 Routing passed [gmsc -> hlr: sendRoutingInfoForSM] again 1",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestAFloodOfViolationsIsCounted(t *testing.T) {
	flood := slices.Repeat([]Violation{{Clause: "Q.714 2"}}, maxViolations+5)
	run := &Run{Results: []Result{{Status: Failed, Violations: flood}}}
	evidence := run.Clauses()[0].Findings[0].Evidence
	if evidence[len(evidence)-1] != "and 5 more" || !strings.Contains(terminalText(run), "and 5 more violations") {
		t.Errorf("%q\n%s", evidence, terminalText(run))
	}
}

func TestJUnitHasErrorsAndReplays(t *testing.T) {
	var out bytes.Buffer
	var doc junitRun
	if err := errors.Join(WriteJUnit(&out, vendorRun), xml.Unmarshal(out.Bytes(), &doc)); err != nil {
		t.Fatal(err)
	}
	errored, failed := doc.Suite.Cases[1], doc.Suite.Cases[2]
	if doc.Errors != 1 || doc.Suite.Errors != 1 || doc.Failures != 1 || errored.Failure != nil || errored.Error.Message != "the link is down" ||
		!strings.Contains(errored.Error.Text, "replay: again 2") || !strings.Contains(failed.Failure.Text, "replay: again 3") ||
		!strings.Contains(failed.Failure.Text, "month 13") || !strings.Contains(out.String(), `<property name="not_run" value="2">`) {
		t.Error(&out)
	}
}

func TestJSONHasFeaturesAndClauses(t *testing.T) {
	var out, got bytes.Buffer
	if err := errors.Join(WriteJSON(&out, vendorRun), json.Compact(&got, out.Bytes())); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`{"passed":1,"failed":1,"skipped":1,"errors":1,"not_run":2,`,
		`{"element":"smsc","name":"commands","description":"takes them","offered":false,"declared":false}`,
		`{"clause":"TS 23.040 10.2","status":"skipped","scenarios":[{"index":3,"name":"Command","status":"skipped","evidence":["no commands"]}]}`,
		`"status":"error","reason":"the link is down"`,
		`"violations":[{"rule":"time-stamp","clause":"TS 23.040 9.2.3.11","node":"smsc","detail":"month 13"}],"evidence":[0],"replay":"again 3"`,
	} {
		if !strings.Contains(got.String(), want) {
			t.Errorf("no %s in\n%s", want, &got)
		}
	}
}

func TestHostileTextStaysText(t *testing.T) {
	const text = "]]></error>\x1b[2J\t\x00\u202e\xff\nPASS forged"
	run := &Run{
		Features: []Feature{{Element: text, Name: text, Description: text}},
		Results: []Result{
			{Name: text, Spec: []string{text}, Status: Errored, Reason: text, Replay: text},
			{Name: text, Status: Failed, Violations: []Violation{{text, text, text, text}}},
		},
	}
	var junit, doc bytes.Buffer
	if err := errors.Join(WriteJUnit(&junit, run), xml.Unmarshal(junit.Bytes(), new(junitRun)), WriteJSON(&doc, run)); err != nil || !json.Valid(doc.Bytes()) {
		t.Errorf("%v in\n%s\n%s", err, &junit, &doc)
	}
	for _, out := range []string{terminalText(run), junit.String()} {
		if strings.ContainsAny(out, "\x1b\t\x00\u202e\ufffd") || strings.Count(out, "PASS forged") != strings.Count(out, `\nPASS forged`) {
			t.Errorf("not escaped: %q", out)
		}
	}
}
