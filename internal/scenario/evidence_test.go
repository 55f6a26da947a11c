package scenario_test

import (
	"bytes"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
)

func verdictOf(t *testing.T, fleet *control.Fleet, text string) report.Result {
	t.Helper()
	r, _ := scenario.Run(t.Context(), parse(t, text)[0], fleet)
	return r
}

func TestAMalformedMessageMatchesOnlyALineThatAsksForOne(t *testing.T) {
	const (
		// An IMSI, and no locationInfoWithLMSI.
		result = "lab: {faults: [{element: hlr, raw: 300a040800010100000001f2}]}\n" + askForB + "- expect: {hlr -> gmsc: "
		// A cause with no content, which must not read as cause 0.
		failure = "lab: {faults: [{element: hlr, error: sm-DeliveryFailure, raw: 300101}]}\n" + askForB + "- expect: {hlr -> gmsc: sendRoutingInfoForSM error "
	)
	fleet := startLab(t)
	for text, want := range map[string]report.Status{
		result + "sendRoutingInfoForSM result}":                                                 report.Failed,
		result + "sendRoutingInfoForSM result malformed}":                                       report.Passed,
		result + "malformed}":                                                                   report.Passed,
		result + "sendRoutingInfoForSM result malformed, with: {imsi: '${b.imsi}'}}":            report.Passed,
		result + "sendRoutingInfoForSM result malformed, with: {lmsi: {absent: true}}}":         report.Failed,
		failure + "sm-DeliveryFailure}":                                                         report.Failed,
		failure + "sm-DeliveryFailure malformed}":                                               report.Passed,
		failure + "sm-DeliveryFailure malformed, with: {sm-EnumeratedDeliveryFailureCause: 0}}": report.Failed,
		askForB + "- expect: sendRoutingInfoForSM result malformed":                             report.Failed,
	} {
		if r := verdictOf(t, fleet, text); r.Status != want {
			t.Errorf("%s\n%s, want %s: %v", text, r.Status, want, r.Failure)
		}
	}
}

func TestLinesThatCanNeverBeSeenAreRefused(t *testing.T) {
	for _, line := range []string{
		"a -> b: RP-DATA", "a -> hlr: RP-DATA", "vmsc -> b: RP-SMMA", "gmsc -> hlr: RP-ACK", "gmsc -> smsc: RP-MT-DATA",
		"smsc -> hlr: sendRoutingInfoForSM", "vmsc -> b: mt-ForwardSM", "hlr -> hlr: readyForSM", "sme -> gmsc: submit_sm",
		"WRITE-REPLACE", "any_of: [readyForSM, {a -> iwmsc: mo-ForwardSM}]",
	} {
		_, err := scenario.Parse("s.yaml", []byte("steps:\n- expect_none:\n  - "+line), lab.Default())
		if err == nil || !strings.HasPrefix(err.Error(), "s.yaml:3: ") || !strings.Contains(err.Error(), "can never be seen") {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestAnyVersionAnyOrderAndAlternatives(t *testing.T) {
	const (
		old     = "lab: {elements: {vmsc: {map_version: 1}}}\nsteps:\n- detach: b\n- sms: {from: Bank, to: b, text: Hi}\n"
		absence = "- expect: [{gmsc -> vmsc: mt-ForwardSM}, {vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM}]\n- expect_none: [mt-ForwardSM, mo-ForwardSM, abort]"
		hello   = "steps:\n- sms: {from: a, to: b, text: Hi}\n"
	)
	fleet := startLab(t)
	for text, want := range map[string]report.Status{
		old + absence:                                                                                               report.Failed,
		"map_version: any\n" + old + absence:                                                                        report.Passed,
		"map_version: any\n" + old + "- expect: mo-ForwardSM":                                                       report.Failed,
		hello + "- expect_unordered: [mt-ForwardSM, mo-ForwardSM]":                                                  report.Passed,
		hello + "- expect_unordered: [mt-ForwardSM, mt-ForwardSM]":                                                  report.Failed,
		hello + "- expect_unordered: [RP-DATA, {a -> vmsc: RP-DATA}]":                                               report.Passed,
		hello + "- expect: {any_of: [readyForSM, mt-ForwardSM]}":                                                    report.Passed,
		hello + "- expect: {any_of: [readyForSM, abort]}":                                                           report.Failed,
		hello + "- expect_none: {any_of: [readyForSM, mt-ForwardSM]}":                                               report.Failed,
		hello + "- expect: {any -> vmsc: mt-ForwardSM, with: {tp-udl: {between: [2, 0x10]}}}":                       report.Passed,
		hello + "- expect: {any -> vmsc: mt-ForwardSM, with: {tp-udl: {between: [3, 9]}}}":                          report.Failed,
		hello + "- expect: {any -> vmsc: mt-ForwardSM, with: {tp-scts: {within: 5m}}}":                              report.Passed,
		"steps:\n- wait: 1h\n" + hello[7:] + "- expect: {any -> vmsc: mt-ForwardSM, with: {tp-scts: {within: 5m}}}": report.Failed,
	} {
		if r := verdictOf(t, fleet, text); r.Status != want {
			t.Errorf("%s\n%s, want %s: %v", text, r.Status, want, r.Failure)
		}
	}
}

func TestSkipsAreDecidedBeforeTheFirstStep(t *testing.T) {
	const first = "steps:\n- expect: readyForSM\n- " // which would fail, if it were played
	for _, c := range []struct{ external, text string }{
		{"hlr", first + "check: {subscriber: b, mnrf: true}"},
		{"hlr", first + "provision: {subscriber: b, barred: [mo]}"},
		{"hlr", first + "fault: {element: hlr, abort: true}"},
		{"hlr", "own: true\n" + first + "detach: b"},
		{"vmsc", first + "detach: b"},
		{"vmsc", first + "sms: {from: a, to: b, text: x}"},
		{"vmsc", first + "restart: vmsc"},
		{"gmsc", first + "invoke: {from: gmsc, to: hlr, raw: 00}"},
		{"smsc", first + "submit_sm: {to: b, text: x}"},
		{"smsc", first + "check: {queue: []}"},
	} {
		cfg := lab.Default()
		cfg.Elements[c.external].External = true
		all, err := scenario.Parse("s.yaml", []byte(c.text), cfg)
		if err != nil {
			t.Fatal(err)
		}
		if !all[0].Skipped() {
			t.Errorf("with %s external it would be played:\n%s", c.external, c.text)
		}
	}
}

// flood has the HLR trace more events than it keeps outside a run.
func flood(t *testing.T, fleet *control.Fleet) {
	t.Helper()
	hlr := fleet.Lab().Elements["hlr"]
	beat := []byte{1, 0, 3, 3, 0, 0, 0, 8}
	const beats = 9000 // each is two events, with its answer
	conn, err := net.Dial("tcp", hlr.Listen)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	go conn.Write(bytes.Repeat(beat, beats)) //nolint:errcheck // the read below fails too
	if _, err := io.CopyN(io.Discard, conn, int64(beats*len(beat))); err != nil {
		t.Fatal(err)
	}
}

func TestNoEventIsDroppedUnderTheRunner(t *testing.T) {
	fleet := startLab(t)
	if r := verdictOf(t, fleet, askForB+"- expect: sendRoutingInfoForSM"); r.Status != report.Passed {
		t.Fatal(r.Failure)
	}
	flood(t, fleet)
	if events, err := fleet.Events(t.Context()); err != nil || len(events) < 18000 {
		t.Errorf("%d events: %v", len(events), err)
	}
}

func TestAGapInASharedLabIsAnError(t *testing.T) {
	fleet := startLab(t)
	serial := scenario.NewSerial(fleet, time.Millisecond)
	flood(t, fleet)
	for _, c := range []struct {
		steps string
		want  report.Status
	}{
		{"- expect_none: readyForSM", report.Errored},
		{"- detach: b\n- expect_none: readyForSM", report.Passed},
	} {
		if r, err := serial.Play(t.Context(), "s", []byte(c.steps)); err != nil || r.Status != c.want {
			t.Errorf("%s: %s, want %s: %v %v", c.steps, r.Status, c.want, r.Failure, err)
		}
	}
}
