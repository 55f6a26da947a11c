package scenario_test

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/sigtran/transport"
)

func startLab(t *testing.T) *control.Fleet {
	t.Helper()
	cfg := lab.Default()
	cfg.Transport = transport.TCP
	cfg.UseFreePorts()
	running, err := launch.Start(context.WithoutCancel(t.Context()), cfg, launch.Options{Mode: launch.InProc})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := running.Stop(); err != nil {
			t.Error(err)
		}
	})
	return running.Fleet
}

// Each case follows a message from a to b on line 2. It must fail at the line marked #!.
func TestFalseAssertionsFail(t *testing.T) {
	const missing, state = "the expected message did not come", "the state of b is not as expected"
	const values, outcome = "the expected message came with other values", "the expected message came with another outcome"
	fleet := startLab(t)
	for _, c := range []struct{ name, steps, message, detail string }{
		{"no such message", "- expect:\n  - hlr -> iwmsc: alertServiceCentre #!", missing, "got: no similar message"},
		{"wrong operation", "- expect:\n  - gmsc -> hlr: reportSM-DeliveryStatus #!", missing, "operation expected reportSM-DeliveryStatus got sendRoutingInfoForSM"},
		{"wrong sender", "- expect:\n  - vmsc -> hlr: sendRoutingInfoForSM #!", missing, "from expected vmsc got gmsc"},
		{"wrong handset", "- expect:\n  - vmsc -> c: RP-DATA #!", missing, "to expected c got b"},
		{"error for a result", "- expect:\n  - vmsc -> gmsc: mt-ForwardSM error #!", outcome, "kind expected error got result"},
		{"result for an error", "- detach: c\n- sms: {from: a, to: c, text: x}\n- expect:\n  - vmsc -> gmsc: mt-ForwardSM result\n  - vmsc -> gmsc: mt-ForwardSM result #!", outcome, "kind expected result got error"},
		{"wrong error", "- sms: {from: a, to: +999, text: x}\n- expect:\n  - hlr -> gmsc: sendRoutingInfoForSM error callBarred #!", outcome, "error expected callBarred got unknownSubscriber"},
		{"wrong MAP field", "- expect:\n  - gmsc -> vmsc: mt-ForwardSM #!\n    with: {imsi: 001010000000103}", values, "imsi expected 001010000000103 got 001010000000102"},
		{"wrong SCCP field", "- expect:\n  - gmsc -> vmsc: mt-ForwardSM #!\n    with: {called-party: {digits: 1}}", values, "called-party.digits expected 1 got 447700900002"},
		{"wrong TPDU field", "- expect:\n  - gmsc -> vmsc: mt-ForwardSM #!\n    with: {tp-udl: 5, text: hello}", values, `text expected "hello" got "Hello"`},
		{"absent field", "- expect:\n  - gmsc -> vmsc: mt-ForwardSM #!\n    with: {moreMessagesToSend: true}", values, "expected true got (absent)"},
		{"wrong order", "- expect:\n  - gmsc -> vmsc: mt-ForwardSM\n  - gmsc -> hlr: sendRoutingInfoForSM #!", "the expected message came out of order, before the one on line 4", "got: gmsc -> hlr: sendRoutingInfoForSM"},
		{"once for twice", "- expect: mt-ForwardSM\n- expect: mt-ForwardSM #!", missing + " again after line 3 matched it", "got: gmsc -> vmsc: mt-ForwardSM"},
		{"caused earlier", "- expect: mo-ForwardSM\n- detach: b\n- expect: mt-ForwardSM #!", "the expected message came only before the step on line 4", "got: gmsc -> vmsc: mt-ForwardSM"},
		{"forbidden", "- expect_none:\n  - readyForSM\n  - any -> vmsc: MTFORWARDSM #!", "a forbidden message came", "got: gmsc -> vmsc: mt-ForwardSM"},
		{"forbidden, passed over", "- expect: mt-ForwardSM result\n- expect_none: sendRoutingInfoForSM #!", "a forbidden message came", "got: gmsc -> hlr"},
		{"HLR flag", "- check:\n    subscriber: b\n    mcef: false\n    mnrf: true #!", state, "mnrf expected true got false"},
		{"HLR reason", "- check: {subscriber: b, mnrr: 1} #!", state, "mnrr expected 1 got none"},
		{"HLR list", "- check: {subscriber: b, waiting_scs: [smsc]} #!", state, "waiting_scs expected [smsc] got []"},
		{"VLR", "- check: {subscriber: b, attached: no, vlr_mnrf: yes} #!", state, "attached expected false got true vlr_mnrf expected true got false"},
		{"memory", "- check: {subscriber: b, memory_full: true, stored: 2} #!", state, "memory_full expected true got false stored expected 2 got 1"},
		{"inbox not empty", "- check: {subscriber: b, inbox: []} #!", state, `inbox.1 expected nothing got from +447700900101: "Hello"`},
		{"inbox short", "- check: {subscriber: b, inbox: [{}, {}]} #!", state, "inbox expected 2 messages got 1 message"},
		{"inbox text", "- check:\n    subscriber: b\n    inbox:\n    - from: a\n      text: '' #!", state, `inbox.1.text expected "" got "Hello"`},
		{"inbox sender", "- check: {subscriber: b, inbox: [{from: c}]} #!", state, "inbox.1.from expected c (+447700900103) got +447700900101"},
		{"inbox coding", "- check: {subscriber: b, inbox: [{data: ff, alphabet: ucs2, parts: 2}]} #!", state, "inbox.1.data expected ff got inbox.1.alphabet expected ucs2 got gsm7 inbox.1.parts expected 2 got 1"},
		{"part missing", "- memory: {subscriber: b, limit: 2}\n- sms: {from: a, to: b, text: " + strings.Repeat("x", 161) + "}\n- check: {subscriber: b, inbox: [{}, {from: a}]} #!", state, "inbox.2.complete expected true got false"},
		{"submission", "- check: {subscriber: a, sent: [{state: failed, rp_cause: 42}]} #!", "the state of a is not as expected", "sent.1.state expected failed got accepted sent.1.rp_cause expected congestion"},
		{"queue", "- check: {queue: [{to: b}], ended: [{attempts: 2}]} #!", "the SMSC's state is not as expected", "queue expected 1 message got 0 messages ended.1.attempts expected 2 got 1"},
		{"impossible action", "- delete: {subscriber: b, message: 2} #!\n- expect_none: RP-SMMA", "delete: b has no message 2: the inbox holds 1", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := "steps:\n- sms: {from: a, to: b, text: Hello}\n" + c.steps
			r, _ := scenario.Run(t.Context(), parse(t, text)[0], fleet)
			if r.Status != report.Failed {
				t.Fatalf("it %s", r.Status)
			}
			before, _, _ := strings.Cut(text, "#!")
			first, rest, _ := strings.Cut(r.Failure.String(), "\n")
			want := fmt.Sprintf("s.yaml:%d: %s", 1+strings.Count(before, "\n"), c.message)
			if first != want || !strings.Contains(strings.Join(strings.Fields(rest), " "), c.detail) {
				t.Errorf("got\n%vwant\n%s\n  %s", r.Failure, want, c.detail)
			}
		})
	}
}

func TestExternalNode(t *testing.T) {
	// The lab's own HLR plays the user's: the runner has no client for it.
	cfg := startLab(t).Lab().Clone()
	cfg.Elements["hlr"].External = true
	fleet := control.NewFleet(cfg, nil)
	defer fleet.Close()
	for text, want := range map[string]report.Status{
		"steps:\n- sms: {from: a, to: b, text: x}\n- expect: {hlr -> gmsc: sendRoutingInfoForSM result}": report.Passed,
		"timeout: 1ms\nsteps: [{expect: readyForSM}]":                                                    report.Failed,
		"steps: [{check: {subscriber: b, mnrf: false}}]":                                                 report.Skipped,
	} {
		all, err := scenario.Parse("s.yaml", []byte(text), cfg)
		if err != nil {
			t.Fatal(err)
		}
		if r, _ := scenario.Run(t.Context(), all[0], fleet); r.Status != want {
			t.Errorf("%s\n%s, want %s: %v", text, r.Status, want, r.Failure)
		}
	}
}

// An example passes, unless a block of text follows it: then that is its report.
func TestExamplesInTheManual(t *testing.T) {
	page, err := os.ReadFile("../../docs/reference/scenarios.md")
	if err != nil {
		t.Fatal(err)
	}
	examples := regexp.MustCompile("(?s)```yaml\n(.*?)```\n(?:\n```text\n(.*?)```)?").FindAllStringSubmatch(string(page), -1)
	if len(examples) == 0 {
		t.Fatal("the page has no example")
	}
	fleet := startLab(t)
	for _, example := range examples {
		all, err := scenario.Parse("example.yaml", []byte(example[1]), lab.Default())
		got := ""
		if err != nil {
			got = err.Error() + "\n"
		}
		for _, s := range all {
			if r, _ := scenario.Run(t.Context(), s, fleet); r.Status != report.Passed {
				got += fmt.Sprint(r.Failure)
			}
		}
		if got != example[2] {
			t.Errorf("%s\ngives\n%s\nwant\n%s", example[1], got, example[2])
		}
	}
}
