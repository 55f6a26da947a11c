package scenario_test

import (
	"testing"

	"github.com/smslab/smslab/internal/scenario/report"
)

func TestConditionsAndSaveInACheck(t *testing.T) {
	t.Parallel()
	fleet := startLab(t)
	const before = `steps:
- sms: {from: a, to: b, text: Hello, mwi: {kind: voicemail, count: 2}}
- sms: {from: MyBank, to: b, text: Your code is 048213}
- detach: c
- sms: {from: a, to: c, text: Later}
`
	holding := `- check: {subscriber: b, inbox: [{from: {any_of: [a, c]}, parts: {between: [1, 2]}}, {from: {not: a}, text: {matches: "[0-9]{6}"}, data: {absent: true}}]}
- check: {subscriber: b, inbox: {matches: code}, displayed: {absent: true}, waiting: {voicemail: {between: [1, 3]}}, stored: {not: 0}}
- check: {subscriber: b, msc: {any_of: [vmsc]}, sgsn: {absent: true}, mnrr: {any_of: [none]}, teleservices: {any_of: [mt]}, barred: {not: mt}}
- check: {subscriber: c, waiting_scs: [{any_of: [smsc, hlr]}]}
- check: {subscriber: c, waiting_scs: {any_of: [smsc]}, mnrf: {not: false}, queue: [{state: {not: delivered}, attempts: {between: [1, 2]}, save: {who: to}}]}
- check: {centre: smsc, queue: {present: true}}
- check: {subscriber: b, save: {code: {field: inbox.last.text, matches: 'code is (\d+)'}, first: inbox.1.text, node: msc}}
- sms: {from: b, to: a, text: "${first} ${code} ${who} ${node}"}
- expect:
  - vmsc -> a: RP-DATA
    save: {again: {field: text, matches: '(\d{6}) '}}
- check: {subscriber: a, inbox: [{text: "Hello 048213 +447700900103 +447700900002"}]}
- check: {subscriber: b, inbox: [{}, {text: "Your code is ${again}"}]}
`
	if r := verdictOf(t, fleet, before+holding); r.Status != report.Passed {
		t.Errorf("got %v: %s %+v", r.Status, r.Reason, r.Failure)
	}
	for check, path := range map[string]string{
		`inbox: [{text: {matches: code}}, {}]`:               "inbox.1.text",
		`inbox: [{from: {not: a}}, {}]`:                      "inbox.1.from",
		`inbox: [{}, {alphabet: {not: gsm7}}]`:               "inbox.2.alphabet",
		`inbox: [{text: {matches: Hello}}]`:                  "inbox",
		`inbox: {absent: true}`:                              "inbox",
		`msc: {not: vmsc}`:                                   "msc",
		`waiting: {fax: {between: [0, 1]}}`:                  "waiting",
		`save: {x: inbox.3.text}`:                            "inbox.3.text",
		`save: {x: {field: inbox.1.text, matches: '(\d+)'}}`: "inbox.1.text",
		`inbox: [{text: Bye, save: {x: text}}, {}]`:          "inbox.1.text",
		`ended: [{state: {any_of: [failed, expired]}}, {}]`:  "ended.1.state",
	} {
		r := verdictOf(t, fleet, before+"- check: {subscriber: b, "+check+"}")
		if r.Status != report.Failed || r.Failure.Fields[0].Field != path {
			t.Errorf("%s: got %v %+v, want a failure at %s", check, r.Status, r.Failure, path)
		}
	}
}
