package report

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/inspect/trace"
)

var query = []trace.Message{{
	From: "gmsc", To: "hlr", Kind: trace.Invoke, Operation: "sendRoutingInfoForSM", Raw: []byte{1, 0xAB},
	Fields: field.NewGroup("", field.NewGroup("map", field.Of("sm-RP-PRI", true))),
}}

var results = []Result{
	{Name: "Delivery", File: "mt/ok.yaml", Tags: []string{"mt"}, Status: Passed, Duration: 12 * time.Millisecond, Messages: query},
	{Name: "A <b> & \x1b[2J", File: "mt/bad.yaml", Status: Failed, Duration: 1500 * time.Millisecond, Messages: query, Failure: &Failure{
		File: "mt/bad.yaml", Line: 7, Message: "the expected message did not come",
		Expected: "gmsc -> hlr: sendRoutingInfoForSM\n  sm-RP-PRI: false", Got: "]]>\x00",
		Fields: []Mismatch{{"sm-RP-PRI", "false", "true"}}, Marked: []int{0},
	}},
	{Name: "Alert", File: "alert.yaml", Status: Skipped, Reason: "hlr is external"},
}

func TestTerminal(t *testing.T) {
	var out strings.Builder
	term := NewTerminal(&out, false)
	for _, r := range results {
		term.Scenario(r)
	}
	term.Summary(&Run{Results: results, Elapsed: 2 * time.Second})
	const want = `PASS  Delivery (12 ms)
FAIL  A <b> & \x1b[2J (1.5 s)

    mt/bad.yaml:7: the expected message did not come
      expected: gmsc -> hlr: sendRoutingInfoForSM
                  sm-RP-PRI: false
      got:      ]]>\x00
        sm-RP-PRI  expected false
                   got      true

          ms  gmsc    hlr
    *    0.0   ├──────>│  sendRoutingInfoForSM

SKIP  Alert (hlr is external)

failed: A <b> & \x1b[2J (mt/bad.yaml:7)
1 passed, 1 failed, 1 skipped in 2.0 s
`
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
	out.Reset()
	NewTerminal(&out, true).Scenario(results[0])
	if !strings.Contains(out.String(), "sendRoutingInfoForSM") {
		t.Errorf("verbose has no ladder:\n%s", &out)
	}
}

func TestJUnit(t *testing.T) {
	var out bytes.Buffer
	if err := WriteJUnit(&out, &Run{Results: results, Elapsed: 2 * time.Second}); err != nil {
		t.Fatal(err)
	}
	var run junitRun
	if err := xml.Unmarshal(out.Bytes(), &run); err != nil {
		t.Fatalf("%v in\n%s", err, &out)
	}
	s := run.Suite
	if s.Tests != 3 || s.Failures != 1 || s.Skipped != 1 || s.Time != "2.000" || len(s.Cases) != 3 {
		t.Fatalf("wrong totals in\n%s", &out)
	}
	if c := s.Cases[1]; s.Cases[0].Failure != nil || s.Cases[2].Skipped.Message != "hlr is external" ||
		c.Name != `A <b> & \x1b[2J` || c.Class != "mt.bad" || c.Line != 7 || !strings.Contains(c.Failure.Text, `]]>\x00`) {
		t.Errorf("wrong cases in\n%s", &out)
	}
}

func TestJSON(t *testing.T) {
	var out, got bytes.Buffer
	if err := WriteJSON(&out, &Run{Results: results, Elapsed: 2 * time.Second}); err != nil {
		t.Fatal(err)
	}
	if err := json.Compact(&got, out.Bytes()); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`{"passed":1,"failed":1,"skipped":1,"errors":0,"not_run":0,"duration_ms":2000,"features":[],"clauses":[],"scenarios":[{"name":"Delivery","file":"mt/ok.yaml","tags":["mt"],"spec":[],"status":"passed"`,
		`"from":"gmsc","to":"hlr","kind":"invoke","operation":"sendRoutingInfoForSM","fields":{"map":{"sm-RP-PRI":true}},"hex":"01ab"`,
		`"failure":{"file":"mt/bad.yaml","line":7,`,
		`"fields":[{"field":"sm-RP-PRI","expected":"false","got":"true"}]`,
		`"status":"skipped","reason":"hlr is external","duration_ms":0,"violations":[],"evidence":[],"messages":[]`,
	} {
		if !strings.Contains(got.String(), want) {
			t.Errorf("no %s in\n%s", want, &got)
		}
	}
}
