package e2e

import (
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestThePageOnOperatorsHolds(t *testing.T) {
	t.Parallel()
	for _, example := range labtest.DocExamples(t, "reference/operators.md", "yaml") {
		file := labtest.File(t, "example.yaml", example)
		if strings.Contains(example, "steps:") {
			labtest.Smslab(t, "run", "--mode", "inproc", file).Expect(0, "1 passed")
		} else {
			labtest.Smslab(t, "check", "--lab", file).Expect(0)
		}
	}
}

func TestPortedNumbersComeFromATable(t *testing.T) {
	t.Parallel()
	scenario := func(table string) string {
		return labtest.File(t, "s.yaml", `
lab: {networks: {rival: {country_code: 44}}, ported_csv: `+labtest.File(t, "ported.csv", table)+`}
steps:
  - invoke: {from: gmsc, to: +447700900150, operation: sendRoutingInfoForSM, with: {msisdn: +447700900150}}
  - expect: [gmsc -> rival-hlr: sendRoutingInfoForSM]`)
	}
	labtest.Smslab(t, "run", "--mode", "inproc", scenario("Number;Operator\r\n+44 7700 900150;rival\r\n")).Expect(0)
	labtest.Smslab(t, "check", scenario("msisdn,network\n447700900150,rivl\n")).Expect(2, "ported.csv:2", `did you mean "rival"`)
	labtest.Smslab(t, "check", scenario("msisdn,network\n447700900150,T\xe9l\xe9\n")).Expect(2, "ported.csv:2: byte 0xE9 is not UTF-8", "code page")
}
