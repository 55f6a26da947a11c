package e2e

import (
	"os"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestVerboseDrawsTheLadder(t *testing.T) {
	t.Parallel()
	file := labtest.File(t, "hello.yaml", hello)
	labtest.Smslab(t, "run", "-v", "--mode", "inproc", file).Expect(0, "mode inproc", "mo-ForwardSM", "mt-ForwardSM")
}

func TestFalseExpectationsExit1(t *testing.T) {
	t.Parallel()
	for name, step := range map[string]string{
		"operation":   "expect: [vmsc -> hlr: readyForSM]",
		"direction":   "expect: [hlr -> gmsc: sendRoutingInfoForSM]",
		"order":       "expect: [gmsc -> vmsc: mt-ForwardSM, vmsc -> iwmsc: mo-ForwardSM]",
		"error":       "expect: [vmsc -> gmsc: mt-ForwardSM error absentSubscriberSM]",
		"field":       "expect: [{gmsc -> hlr: sendRoutingInfoForSM, with: {msisdn: +447700900103}}]",
		"expect_none": "expect_none: [gmsc -> vmsc: mt-ForwardSM]",
		"flag":        "check: {subscriber: b, mnrf: true}",
		"empty inbox": "check: {subscriber: b, inbox: []}",
		"text":        "check: {subscriber: b, inbox: [{text: Gruesse}]}",
		"sender":      "check: {subscriber: b, inbox: [{from: c}]}",
	} {
		t.Run(name, func(t *testing.T) {
			file := labtest.File(t, "false.yaml", "name: False\nsteps:\n  - sms: {from: a, to: b, text: Grüße}\n  - "+step+"\n")
			labtest.Smslab(t, "run", "--mode", "inproc", file).Expect(1, "false.yaml:4", "mo-ForwardSM")
		})
	}
}

func TestBadInputExits2(t *testing.T) {
	t.Parallel()
	good := labtest.File(t, "good.yaml", hello)
	for _, c := range []struct {
		args []string
		want []string
	}{
		{[]string{"check", labtest.File(t, "s.yaml", hello+"  - expcet: []\n")}, []string{"s.yaml:5", `"expect"`}},
		{[]string{"run", labtest.File(t, "s.yaml", hello+"  - expect: [gmsc -> hlr: sendRoutingInfoSM]\n")}, []string{"s.yaml:5", "sendRoutingInfoForSM"}},
		{[]string{"check", "--lab", labtest.File(t, "l.yaml", "elements:\n  hlr: {pointcod: 9}\n")}, []string{"l.yaml:2", "point_code"}},
		{[]string{"run", "--lab", labtest.File(t, "l.yaml", "subscribers:\n  d: {msisdn: 447700900101, imsi: 001010000000104}\n")}, []string{"l.yaml:2", "already has the number"}},
		{[]string{"run", "--transport", "udp"}, []string{"sctp-udp"}},
		{[]string{"run", "--tag", "alret"}, []string{"alert"}},
		{[]string{"run", "nowhere.yaml"}, []string{"nowhere.yaml"}},
		{[]string{"run", "--junit", good}, []string{"would overwrite"}},
		{[]string{"rnu"}, []string{"run"}},
		{[]string{"send", "a", "b"}, []string{"smslab send a b Hello"}},
	} {
		labtest.Smslab(t, c.args...).Expect(2, c.want...)
	}
}

func TestALabThatCannotStartExits3(t *testing.T) {
	t.Parallel()
	_, running := labtest.Up(t)
	taken, _ := os.ReadFile(running)
	same := strings.ReplaceAll(string(taken), `"}`, `", listen: ":0"}`)
	labtest.Smslab(t, "up", "--lab", labtest.File(t, "same.yaml", same)).Expect(3, "address already in use", "Another lab may be up already")
}

// These put on the wire what tshark cannot read, so they are kept out of the suite, whose
// capture is clean: broken octets, and version 1's bare mwd-Set, which tshark 4.0 lacks.
func TestScenariosThatTsharkCannotRead(t *testing.T) {
	t.Parallel()
	labtest.Smslab(t, "run", "--mode", "inproc", labtest.Path(t, "internal/test/e2e/testdata/unreadable")).Expect(0)
}
