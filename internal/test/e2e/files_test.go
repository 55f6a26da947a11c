package e2e

import (
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestScenariosTakeNumbersAsWritten(t *testing.T) {
	t.Parallel()
	file := labtest.File(t, "s.yaml", `steps:
  - detach: 0044 7700 900103
  - sms: {from: +44 7700 900-199, to: +44 (0)7700 900102, text: Hi}
  - expect:
      - gmsc -> hlr: sendRoutingInfoForSM
        with: {msisdn: 0044 7700 900102}
      - hlr -> gmsc: sendRoutingInfoForSM result
        with: {imsi: 001 01 0000000102}
  - check: {subscriber: 44-7700-900102, inbox: [{from: 00447700900199, text: Hi}]}
  - fault: {element: hlr, subscriber: 0044 7700 900101, error: systemFailure}
  - invoke: {from: gmsc, to: hlr, operation: sendRoutingInfoForSM, with: {msisdn: +44 7700 900101}}
  - expect:
      - hlr -> gmsc: sendRoutingInfoForSM error systemFailure
`)
	labtest.Smslab(t, "run", "--mode", "inproc", file).Expect(0)

	rounded := labtest.File(t, "s.yaml", "steps:\n  - sms: {from: 4.477E+11, to: b, text: Hi}\n")
	labtest.Smslab(t, "check", rounded).Expect(2, "s.yaml:2", "a spreadsheet has rounded it")
}

func TestCheckShowsWhatItRead(t *testing.T) {
	t.Parallel()
	table := labtest.File(t, "s.csv", "IMSI;MSISDN\r\n'001010000000104;0044 7700 900104\r\n")
	labtest.Smslab(t, "check", "--subscribers", table).Expect(0, "5 elements and 4 subscribers")
	labtest.Smslab(t, "check", "--subscribers", table, "--json").Expect(0, `"msisdn": "447700900104"`, `"imsi": "001010000000104"`)
}
