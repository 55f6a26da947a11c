package e2e

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestTheCAMELPageHolds(t *testing.T) {
	t.Parallel()
	for _, example := range labtest.DocExamples(t, "reference/camel.md", "yaml") {
		if file := labtest.File(t, "example.yaml", example); strings.Contains(example, "steps:") {
			labtest.Smslab(t, "run", "--mode", "inproc", file).Expect(0, "1 passed")
		} else {
			labtest.Smslab(t, "check", "--lab", file).Expect(0)
		}
	}
}

// These errors are not in the suite, because tshark reads their parameter and then calls it surplus.
func TestCAPErrorsWithAParameterLeadToTheDefaultHandling(t *testing.T) {
	t.Parallel()
	labtest.Smslab(t, "run", "--mode", "inproc", labtest.File(t, "errors.yaml", `
matrix: {error: [systemFailure, taskRefused]}
lab: {elements: {scf: {role: scf}}}
subscribers: {a: {camel: {mo: {service_key: 1, default: release}}}}
steps:
  - fault: {element: scf, error: "${error}"}
  - sms: {from: a, to: b, text: Hello}
  - expect:
      - scf -> vmsc: initialDPSMS error ${error}
      - vmsc -> a: RP-ERROR 21
`)).Expect(0, "2 passed")
}

func TestAnExternalSCFChargesAndKeepsItsBalances(t *testing.T) {
	t.Parallel()
	const element = "transport: tcp\nquiet_period: 60ms\nelements:\n  scf: {role: scf, gt: 447700900050, point_code: 50, listen: %q, %s}\n"
	listen, api, data := labtest.FreeAddress(t), labtest.FreeAddress(t), t.TempDir()
	own := labtest.File(t, "scf.yaml", fmt.Sprintf(element, listen, "rules: [{service_key: 9, price: 2}], balances: {a: 5}"))
	start := func() *labtest.Process {
		p := labtest.Smslab(t, "element", "scf-sim", "--lab", own, "--control", api, "--data", data)
		p.Await("started")
		return p
	}
	scf, external := start(), labtest.File(t, "lab.yaml", fmt.Sprintf(element, listen, "external: true"))
	labtest.Smslab(t, "run", "--mode", "inproc", "--lab", external, "--tag", "scf").Expect(0, "3 passed")
	labtest.Smslab(t, "run", "--mode", "inproc", "--lab", external, labtest.File(t, "paid.yaml", `
subscribers: {a: {camel: {mo: {service_key: 9}}}}
steps:
  - sms: {from: a, to: b, text: Hello}
  - expect: [vmsc -> scf: eventReportSMS]
`)).Expect(0, "1 passed")
	scf.Signal(os.Kill)
	scf.Wait()

	start()
	client := control.NewClient("scf", api, nil)
	defer client.Close()
	type account struct {
		Subscriber string
		Balance    uint32
	}
	var all control.List[account]
	if err := client.Call(t.Context(), http.MethodGet, "/v1/balances", nil, &all); err != nil || !slices.Equal(all.Items, []account{{Subscriber: "447700900101", Balance: 3}}) {
		t.Errorf("after a restart: %v, %v", all, err)
	}
	for id, body := range map[string]string{"a": `{}`, "b": `{"balance": -1}`, "nobody": `{"balance": 1}`} {
		if err := client.Call(t.Context(), http.MethodPut, "/v1/balances/"+id, json.RawMessage(body), nil); err == nil {
			t.Errorf("took %s for %s", body, id)
		}
	}
}
