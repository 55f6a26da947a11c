package replay_test

import (
	"bytes"
	"encoding/hex"
	"io"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/replay"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/scenario/suite"
	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/smslab/smslab/sigtran/transport"
)

// play requires the scenarios in text to pass, and returns their capture.
func play(t testing.TB, text string) []byte {
	t.Helper()
	base := lab.Default()
	base.Transport = transport.TCP
	all, err := scenario.Parse("test.yaml", []byte(text), base)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	var pcap bytes.Buffer
	runner := suite.Runner{Launch: launch.Options{Mode: launch.InProc}, Notes: io.Discard, Ended: func(r report.Result) {
		if r.Status != report.Passed {
			t.Errorf("%+v\n%s", r.Failure, text)
		}
	}}
	if runner.Pcap, err = trace.NewPcap(&pcap, all[0].Lab().Directory()); err == nil {
		_, err = runner.Run(t.Context(), all)
	}
	if err != nil {
		t.Fatal(err)
	}
	return pcap.Bytes()
}

// convert returns the scenario for a capture, which must pass and leave no request out.
func convert(t *testing.T, pcap []byte, anonymize bool, want ...string) string {
	t.Helper()
	var out strings.Builder
	if err := replay.Write(t.Context(), &out, bytes.NewReader(pcap), replay.Options{Name: "test", Anonymize: anonymize, Notes: io.Discard}); err != nil {
		t.Fatal(err)
	}
	text := out.String()
	play(t, text)
	if strings.Contains(text, "no step reproduces") {
		t.Errorf("a request was left out:\n%s", text)
	}
	for _, s := range want {
		if !strings.Contains(text, s) {
			t.Errorf("no %q in\n%s", s, text)
		}
	}
	return text
}

var identifying = regexp.MustCompile(`\b\d{6,15}\b|(?:text|tp-oa|data): (?:"[^"]{4,}"|\w{4,})|sm-RP-UI: \w{16,}`)

func bothWays(t *testing.T, pcap []byte, want ...string) {
	t.Helper()
	open, hidden := convert(t, pcap, false, want...), convert(t, pcap, true)
	if a, b := strings.Count(open, "# frame"), strings.Count(hidden, "# frame"); a != b {
		t.Errorf("%d messages are expected, but %d in anonymizer", a, b)
	}
	for _, secret := range identifying.FindAllString(open, -1) {
		forms := []string{secret}
		if digits, err := bcd.Parse(secret); err == nil {
			forms = append(forms, hex.EncodeToString(digits.AppendPacked(nil, 15)))
		}
		for _, form := range forms {
			if !strings.HasPrefix(secret, "999") && strings.Contains(hidden, form) {
				t.Errorf("%s is left in\n%s", form, hidden)
			}
		}
	}
}

func TestCorpus(t *testing.T) {
	for name, want := range map[string][]string{
		"sri-sm-m3ua":             {"gmsc -> hlr: sendRoutingInfoForSM"},
		"sri-sm-mt-fsm-xudt-m2pa": {"hlr -> gmsc: sendRoutingInfoForSM result", "gmsc -> vmsc: forwardSM", "SCCP returned"},
		"update-location-m3ua":    {"hlr -> vmsc: insertSubscriberData", "hlr -> vmsc: updateLocation result"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			pcap, err := os.ReadFile(testenv.CorpusPath(t, "pcaps/"+name+".pcap"))
			if err != nil {
				t.Fatal(err)
			}
			bothWays(t, pcap, want...)
		})
	}
}

func TestTheSuitesCaptures(t *testing.T) {
	for name, want := range map[string][]string{
		"alert/absent":               {"- detach: b", "- sms: {from: a", "- attach: b", "hlr -> iwmsc: alertServiceCentre"},
		"memory/full":                {"limit: 0", "limit: none"},
		"mt/alphanumeric-sender":     {"- sms: {from: "},
		"mt/unknown-number":          {"error unknownSubscriber"},
		"long/surrogate-at-boundary": {"concat.seq: 2"},
		"long/8bit":                  {"tpdu.data: "},
		"dialogue/more-messages":     {"moreMessagesToSend: true"},
		"faults/once":                {"times: 1, error: callBarred"},
		"faults/reject":              {"reject: "},
		"faults/abort":               {"abort: true"},
		"versions/network-v1":        {"map_version: 1"},
		"versions/fallback-mt":       {": abort", "version: 2"},
		"hlr/update":                 {"updateLocation result"},
		"hlr/two-numbers":            {"role: sgsn"},
		"network/stp":                {"mt-ForwardSM result"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(labtest.Path(t, "scenarios", name+".yaml"))
			if err != nil {
				t.Fatal(err)
			}
			first, _, _ := strings.Cut(string(text), "\n---\n")
			if name == "network/stp" {
				first = string(text) // its scenarios differ in their labs, not in their steps
			}
			bothWays(t, play(t, first), want...)
		})
	}
}

func TestTextStaysText(t *testing.T) {
	pcap := play(t, `steps:
  - sms: {from: "No: #1", to: b, text: "$${x} \"a\", {b}\n\e[2J\u2028 \\ 😀"}
  - expect: [mt-ForwardSM result]`)
	if text := convert(t, pcap, false, "- sms: "); strings.ContainsAny(text, "\x1b\u2028") {
		t.Errorf("control characters in %q", text)
	}
}

func TestANodeServesAHigherVersionThanItProposes(t *testing.T) {
	convert(t, play(t, `steps:
  - invoke: {from: vmsc, to: hlr, operation: readyForSM, version: 2, subscriber: b, with: {alertReason: ms-Present}}
  - sms: {from: Bank, to: b, text: Hi}
  - expect: [mt-ForwardSM result]`), false, "mt-ForwardSM result")
}

func TestAnExportedTCAPMessage(t *testing.T) {
	const (
		file = "a1b2c3d4 00020004 00000000 00000000 00010000 000000fc" + "00000000 00000000 00000055 00000055"
		tags = "000c0004 74636170 00000000"
		sri  = "62474804000000016b1e281c060700118605010101a011600f80020780a109060704000001001403" +
			"6c1fa11d02010102012d30158007914477000910208101ff820791447700090000"
	)
	convert(t, testenv.Hex(t, file+tags+sri), false, "gmsc -> hlr: sendRoutingInfoForSM")
}

func TestACaptureWithNoRequest(t *testing.T) {
	var pcap, out bytes.Buffer
	if _, err := trace.NewPcap(&pcap, nil); err != nil {
		t.Fatal(err)
	}
	err := replay.Write(t.Context(), &out, &pcap, replay.Options{Notes: io.Discard})
	if err == nil || !strings.Contains(err.Error(), "no MAP request") || out.Len() > 0 {
		t.Errorf("got %v and %q", err, out.String())
	}
}

// FuzzCapture demands that no captured value breaks the YAML that is written for it.
func FuzzCapture(f *testing.F) {
	pcap := play(f, `steps:
  - bind: {as: transceiver}
  - submit_sm: {from: Bank, to: b, text: Hi, with: {registered_delivery: 1}}
  - detach: c
  - sms: {from: a, to: c, text: Grüße}
  - check: {subscriber: b, stored: 1}
`)
	if len(replay.Drafts(pcap, false)) == 0 {
		f.Fatal("the seed has no request")
	}
	f.Add(pcap, false)
	f.Add(pcap, true)
	f.Fuzz(func(t *testing.T, pcap []byte, anonymize bool) {
		for _, draft := range replay.Drafts(pcap, anonymize) {
			if docs, err := yamlx.Parse("draft", []byte(draft)); err != nil || len(docs) != 1 {
				t.Fatalf("%v\n%s", err, draft)
			}
		}
	})
}
