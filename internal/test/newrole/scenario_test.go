package newrole

import (
	"bytes"
	"context"
	"strings"
	"testing"

	_ "github.com/smslab/smslab/elements/all"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/schema"
	"github.com/smslab/smslab/sigtran/transport"
)

const withCounter = `lab:
  elements:
    counter: {role: counter, gt: 447700900060, point_code: 60, max_alerts: 1}
`

const usesAllFour = withCounter + `steps:
  - invoke: {from: hlr, to: counter, operation: alertServiceCentre, subscriber: b}
  - expect: [hlr -> counter: alertServiceCentre, counter -> hlr: alertServiceCentre result]
  - invoke: {from: hlr, to: counter, operation: alertServiceCentre, subscriber: b}
  - expect: [counter -> hlr: alertServiceCentre error systemFailure]
  - check: {alerts: 1}
  - count: 0
  - check: {alerts: 0, subscriber: b, mnrf: false}
  - invoke: {from: hlr, to: counter, operation: alertServiceCentre, subscriber: b}
  - expect: [counter -> hlr: alertServiceCentre result]
`

func TestAScenarioUsesTheKeyRouteStepAndCheckOfANewRole(t *testing.T) {
	base := lab.Default()
	base.Transport = transport.TCP
	all, err := scenario.Parse("s.yaml", []byte(usesAllFour+"---\n"+withCounter+"steps: [{check: {alerts: 7}}]"), base)
	if err != nil {
		t.Fatal(err)
	}
	cfg := all[0].Lab().Clone()
	cfg.UseFreePorts()
	running, err := launch.Start(context.WithoutCancel(t.Context()), cfg, launch.Options{Mode: launch.InProc})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		err := running.Stop()
		if err != nil {
			t.Error(err)
		}
	})

	right, _ := scenario.Run(t.Context(), all[0], running.Fleet)
	if right.Status != report.Passed {
		t.Errorf("it %s: %s%v", right.Status, right.Reason, right.Failure)
	}
	wrong, _ := scenario.Run(t.Context(), all[1], running.Fleet)
	want := report.Mismatch{Field: "alerts", Expected: "7", Got: "0"}
	if wrong.Status != report.Failed || len(wrong.Failure.Fields) != 1 || wrong.Failure.Fields[0] != want {
		t.Errorf("a false check %s: %v", wrong.Status, wrong.Failure)
	}
}

func TestMistakesWithANewRoleArePlaced(t *testing.T) {
	for text, want := range map[string]string{
		strings.Replace(usesAllFour, "max_alerts: 1", "max_alerts: -1", 1): `s.yaml:3: element "counter": max_alerts: it cannot be negative`,
		withCounter + "steps: [{count: {}}]":                               `s.yaml:4: "alerts" is missing`,
		withCounter + "steps: [{check: {alert: 1}}]":                       `did you mean "alerts"?`,
		"steps: [{check: {alerts: 1}}]":                                    "s.yaml:1: the lab has no counter",
	} {
		_, err := scenario.Parse("s.yaml", []byte(text), lab.Default())
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestAScenarioThatControlsAnExternalCounterIsSkipped(t *testing.T) {
	all, err := scenario.Parse("s.yaml", []byte(usesAllFour), lab.Default())
	if err != nil {
		t.Fatal(err)
	}
	base := all[0].Lab().Clone()
	base.Elements["counter"].External = true
	for steps, skipped := range map[string]bool{
		"[{check: {alerts: 0}}]":                          true,
		"[{count: 0}, {expect_none: alertServiceCentre}]": true,
		"[{expect_none: alertServiceCentre}]":             false,
	} {
		all, err := scenario.Parse("s.yaml", []byte("steps: "+steps), base)
		if err != nil {
			t.Fatal(err)
		}
		if all[0].Skipped() != skipped {
			t.Errorf("%s: skipped is %v", steps, !skipped)
		}
	}
}

func TestANewRoleIsInTheSchemas(t *testing.T) {
	files := schema.Files()
	for name, file := range map[string][]byte{
		`"counter"`:                   files["lab.schema.json"],
		`"max_alerts"`:                files["lab.schema.json"],
		"Example: count: {alerts: 0}": files["scenario.schema.json"],
		`"/v1/count"`:                 node.OpenAPI(),
	} {
		if !bytes.Contains(file, []byte(name)) {
			t.Errorf("%s is missing", name)
		}
	}
}
