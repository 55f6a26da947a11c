package scenario_test

import (
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
)

const askForB = "steps:\n- invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: b}\n"

func TestMistakesInFaultsInvocationsAndConditions(t *testing.T) {
	const (
		ask  = "invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, "
		send = "invoke: {from: gmsc, to: vmsc, operation: mt-ForwardSM, subscriber: b, with: {sm-RP-UI: "
		line = "expect: {hlr -> gmsc: sendRoutingInfoForSM result, "
	)
	for step, want := range map[string]string{
		"invoke: {from: smsc, to: hlr, raw: 00}":                       "smsc does not speak MAP",
		"invoke: {from: gmsc, to: hrl, raw: 00}":                       `did you mean "hlr"?`,
		"invoke: {from: gmsc, to: hlr}":                                "give an operation",
		ask + "version: 4}":                                            "has no version 4: use one of [1 2 3]",
		ask + "version: 3}":                                            "msisdn",
		ask + "with: {msidsn: 1}}":                                     `did you mean "msisdn"?`,
		ask + "with: {sm-RP-PRI: 7}}":                                  `sm-RP-PRI: "7" is neither true nor false`,
		ask + "subscriber: b, raw: 3000}":                              "raw is the whole argument",
		send + "{delivr: {text: x}}}}":                                 `did you mean "deliver"?`,
		send + "{deliver: {text: " + strings.Repeat("x", 161) + "}}}}": "needs 2 parts",

		"fault: {element: gmsc, operation: mt-ForwardSM, abort: true}": "put the fault on vmsc",
		"fault: {element: hlr}":                                  "does nothing",
		"fault: {element: hlr, abort: true, silence: true}":      "one answer",
		"fault: {element: hlr, abort: true, times: 0}":           "at least 1",
		"fault: {element: hlr, abort: true, probability: 25}":    "at most 1",
		"fault: {element: hlr, abort: true, probability: NaN}":   "at most 1",
		"fault: {element: hlr, abort: true, subscriber: bb}":     `did you mean "b"?`,
		"fault: {element: hlr, error: callBared}":                `did you mean "callBarred"?`,
		"fault: {element: hlr, error: callBarred, with: {x: 1}}": `unknown field "x"`,
		"fault: {element: vmsc, error: sm-DeliveryFailure}":      "sm-EnumeratedDeliveryFailureCause",

		"check: {subscriber: b, inbox: [{text: {matchs: x}}]}": `did you mean "matches"?`,
		"check: {subscriber: b, inbox: [{matches: x}]}":        "put a condition on one key",
		"check: {queue: [{state: {not: delivred}}]}":           `did you mean "delivered"?`,
		"check: {subscriber: b, save: {x: inbox.0.text}}":      "count from 1",
		"check: {subscriber: b, save: {x: inbox.1.txt}}":       `did you mean "text"?`,
		"check: {subscriber: b, save: {x: {matches: y}}}":      "needs both keys",
		"check: {save: {x: inbox.1.text}}":                     `"subscriber" is missing`,

		line + "with: {imsi: {matchs: x}}}":                          `did you mean "matches"?`,
		line + `with: {imsi: {matches: "("}}}`:                       "missing closing )",
		line + "with: {version: {not: x}}}":                          "not a number",
		line + "with: {version: {any_of: []}}}":                      "no value",
		line + "save: {x: imis}}":                                    `unknown field "imis"`,
		"expect: mt-ForwardSM error systemFailure|callBared":         `did you mean "callBarred"?`,
		"expect: {hlr -> hlr: Page}":                                 "inside a serving node",
		"expect: Page error absentSubscribr":                         `unknown error "absentSubscribr"`,
		"expect_none: {any -> hlr: readyForSM, save: {x: imsi}}":     "no message to save from",
		"invoke: {from: gmsc, to: '${early}', operation: redyForSM}": `did you mean "readyForSM"?`,
		"invoke: {from: gmsc, to: '${erly}', operation: readyForSM}": `did you mean "early"?`,
	} {
		_, err := scenario.Parse("s.yaml", []byte("steps:\n- "+line+"save: {early: imsi}}\n- "+step), lab.Default())
		if err == nil || !strings.HasPrefix(err.Error(), "s.yaml:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant line 3 and %s", step, err, want)
		}
	}
}

func TestConditions(t *testing.T) {
	fleet := startLab(t)
	for with, holds := range map[string]bool{
		`imsi: {matches: "102$"}`:                    true,
		`imsi: {matches: "^102"}`:                    false,
		`imsi: {matches: "102$", not: "${b.imsi}"}`:  false,
		`locationInfoWithLMSI: {matches: "^\\+44"}`:  true,
		`thirdNumber: {matches: ".*"}`:               false,
		`thirdNumber: {absent: true}`:                true,
		`thirdNumber: {present: true}`:               false,
		`imsi: {absent: true}`:                       false,
		`imsi: {absent: false}`:                      true,
		`version: {not: 2}`:                          true,
		`version: {not: [2, 3]}`:                     false,
		`version: {any_of: [1, 2]}`:                  false,
		`thirdNumber: {any_of: [1, {absent: true}]}`: true,
	} {
		s := parse(t, askForB+"- expect: {hlr -> gmsc: sendRoutingInfoForSM result, with: {"+with+"}}")[0]
		if r, _ := scenario.Run(t.Context(), s, fleet); (r.Status == report.Passed) != holds {
			t.Errorf("%s: %s %v", with, r.Status, r.Failure)
		}
	}
}

func TestAlternativesAndSavedValues(t *testing.T) {
	const (
		barred = "lab: {faults: [{element: hlr, error: callBarred}]}\n" + askForB + "- expect: sendRoutingInfoForSM error "
		saved  = askForB + "- expect: {hlr -> gmsc: sendRoutingInfoForSM result, save: {x: "
		again  = "}}\n- invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, subscriber: c}\n- expect: {hlr -> gmsc: sendRoutingInfoForSM result, with: "
	)
	fleet := startLab(t)
	for text, passes := range map[string]bool{
		barred + "systemFailure|callBarred":                        true,
		barred + "13 or systemFailure":                             true,
		barred + "systemFailure or dataMissing":                    false,
		saved + "imsi" + again + "{imsi: '${x}'}}":                 false,
		saved + "imsi" + again + "{imsi: {not: '${x}'}}}":          true,
		saved + "thirdNumber}}":                                    false,
		saved + "called-party" + again + "{called-party: '${x}'}}": true,
	} {
		if r, _ := scenario.Run(t.Context(), parse(t, text)[0], fleet); (r.Status == report.Passed) != passes {
			t.Errorf("%s\n%s %v", text, r.Status, r.Failure)
		}
	}
}

func TestWhatCannotBeSeenIsSkipped(t *testing.T) {
	running := startLab(t).Lab()
	for _, c := range []struct {
		external, line string
		want           report.Status
	}{
		{"vmsc hlr", "{vmsc -> hlr: readyForSM}", report.Skipped},
		{"vmsc hlr", "readyForSM", report.Skipped},
		{"vmsc hlr", "{hlr -> any: readyForSM result}", report.Skipped},
		{"vmsc hlr", "sendRoutingInfoForSM", report.Passed},
		{"vmsc", "readyForSM", report.Passed},
		{"vmsc", "{vmsc -> b: RP-DATA}", report.Skipped},
		{"vmsc", "{b -> any: RP-ACK}", report.Skipped},
		{"vmsc", "Page", report.Skipped},
		{"vmsc", "{gmsc -> smsc: RP-ACK}", report.Passed},
		{"smsc", "{gmsc -> smsc: RP-ACK}", report.Skipped},
		{"smsc", "{vmsc -> vmsc: Page}", report.Passed},
	} {
		cfg := running.Clone()
		cfg.QuietPeriod = 1
		for name := range strings.FieldsSeq(c.external) {
			cfg.Elements[name].External = true
		}
		all, err := scenario.Parse("s.yaml", []byte("steps:\n- expect_none: "+c.line), cfg)
		if err != nil {
			t.Fatal(err)
		}
		fleet := control.NewFleet(cfg, nil)
		if r, _ := scenario.Run(t.Context(), all[0], fleet); r.Status != c.want {
			t.Errorf("%s with %s external: %s, want %s: %s %v", c.line, c.external, r.Status, c.want, r.Reason, r.Failure)
		}
		fleet.Close()
	}
}
