package e2e

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

// An answer ends in cobra's directive: 0 for any file, 4 for none, 8 for extensions, 16 for folders.
func TestCompletion(t *testing.T) {
	t.Parallel()
	files := strings.NewReplacer(
		"LAB", labtest.File(t, "lab.yaml", `
elements: {scf: {role: scf}, hlr2: {role: hlr, gt: 447700900006, point_code: 6}}
subscribers: {dora: {msisdn: +447700900104, imsi: 001010000000104}}`),
		"FILE", labtest.File(t, "s.yaml", `{tags: [mine, "two\nlines"], steps: [{expect_none: [purgeMS]}]}`))
	for line, want := range map[string]string{
		"run ":                              "yaml yml :8",
		"run --mode in":                     "inproc :4",
		"run --transport sctp-":             "sctp-raw sctp-udp :4",
		"run --tag alert,cam":               "alert,camel :4",
		"run FILE --tag ":                   "mine :4",
		"run --junit ":                      "xml :8",
		"up --data ":                        ":16",
		"load --flow sri=8,mo":              "sri=8,mo sri=8,mo-mt :4",
		"load --rate ":                      ":4",
		"decode ":                           ":0",
		"decode --layer tc":                 "tcap :4",
		"decode --direction ":               "mo mt :4",
		"send --lab LAB a ":                 "a b c dora :4",
		"send a b ":                         ":4",
		"send --class ":                     "none 0 1 2 3 :4",
		"broadcast --scope ":                "cell-immediate plmn location-area cell :4",
		"broadcast --category ":             "high background normal :4",
		"broadcast --channel ":              "basic extended :4",
		"decode --variant ":                 "itu ansi china japan :4",
		"fault --lab LAB scf ":              "initialDPSMS eventReportSMS :4",
		"send --alphabet u":                 "ucs2 :4",
		"inbox --lab missing.yaml ":         ":4",
		"fault ":                            "vmsc iwmsc smsc gmsc hlr undeliverable expired rejected delayed no-receipt clear :4",
		"fault hlr send":                    "sendRoutingInfoForSM :4",
		"fault hlr --error callB":           "callBarred :4",
		"fault --lab LAB scf --error task":  "taskRefused :4",
		"element hlr-sim --lab LAB --name ": "hlr hlr2 :4",
	} {
		args := append([]string{"__complete"}, strings.Split(files.Replace(line), " ")...)
		p := labtest.Smslab(t, args...)
		p.Expect(0)
		if got := strings.Join(strings.Fields(p.Stdout.String()), " "); got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

func TestAnElementBinaryCompletes(t *testing.T) {
	t.Parallel()
	hlr := labtest.Binary(t, "hlr-sim")
	labtest.Start(t, exec.Command(hlr, "__complete", "--log-format", "")).Expect(0, "text\njson\n:4")
	labtest.Start(t, exec.Command(hlr, "completion", "bash")).Expect(0, "__start_hlr-sim")
}
