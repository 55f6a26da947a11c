package e2e

import (
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestSlipsGetAWayOn(t *testing.T) {
	t.Parallel()
	files := strings.NewReplacer(
		"TABS", labtest.File(t, "s.yaml", "steps:\n\t- detach: b\n"),
		"FENCED", labtest.File(t, "s.yaml", "```yaml\nsteps: []\n```\n"),
		"SEND", labtest.File(t, "s.yaml", "steps: [send: {}]\n"),
		"SRI", labtest.File(t, "s.yaml", "steps: [expect: [SRI-SM]]\n"),
		"ADDED", labtest.File(t, "lab.yaml", "elements: {hlr: {control: ':0'}}\n"))
	for line, want := range map[string]string{
		"check TABS":                      "s.yaml:2: YAML is not indented with tabs",
		"check FENCED":                    "remove a ``` line",
		"check SEND":                      `did you mean "sms"?`,
		"check SRI":                       `did you mean "sendRoutingInfoForSM"?`,
		"check --lab SEND":                "this is a scenario",
		"run alert":                       "write scenarios/alert",
		"run scenarios/none":              "no such file",
		"run --htlm x":                    "did you mean --html?",
		"run -tag alert":                  "did you mean --tag?",
		"load --duration 1":               "write it like 500ms",
		"element hlr":                     `did you mean "hlr-sim"?`,
		"fault hlr --silence --lab ADDED": "hlr has no fixed control port",
	} {
		labtest.Smslab(t, strings.Fields(files.Replace(line))...).Expect(2, want)
	}
}

func TestAFileOfTheSuiteCanBePlayedAndCopied(t *testing.T) {
	t.Parallel()
	const file = "scenarios/alert/absent.yaml"
	labtest.Smslab(t, "run", "--mode", "inproc", file).Expect(0, "1 passed")
	copied := labtest.Smslab(t, "list", "--yaml", file, "scenarios/alert/expired.yaml").Expect(0)
	labtest.Smslab(t, "check", labtest.File(t, "copy.yaml", copied)).Expect(0, "2 scenarios")
}

func TestANameThatCannotBeUsedIsToldOf(t *testing.T) {
	t.Parallel()
	table := labtest.File(t, "s.csv", "name,msisdn,imsi\nzoe\u0308,+447700900104,001010000000104\nEmil Roe,+447700900105,001010000000105\n")
	scenario := labtest.File(t, "s.yaml", "steps: [check: {subscriber: zoë, attached: true}]\n")
	labtest.Smslab(t, "check", "--subscribers", table, scenario).Expect(0, `s.csv:3: the name "Emil Roe" cannot be used`, "1 in all", "5 subscribers")
}

// The node reads the same file as the runner, in which it is external.
func TestOurOwnHLRStandsInForAnExternalOne(t *testing.T) {
	t.Parallel()
	file := labtest.File(t, "mine.yaml", "transport: tcp\nquiet_period: 40ms\nelements: {hlr: {external: true, listen: '"+labtest.FreeAddress(t)+"'}}\n")
	labtest.Smslab(t, "element", "hlr-sim", "--lab", file, "--control", ":0").Await("started")
	labtest.Smslab(t, "run", "--mode", "inproc", "--lab", file, "scenarios/hlr/absent.yaml").Expect(0, "PASS")
}
