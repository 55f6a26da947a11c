//go:build interop

package interop

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

// The three binaries run apart, with control ports that the runner is never told.
func TestInteropAnExternalSMSCIsDrivenOverSMPP(t *testing.T) {
	t.Parallel()
	free := func() string { return labtest.FreeAddress(t) }
	shared := fmt.Sprintf(`transport: tcp
quiet_period: 60ms
elements:
  gmsc:  {external: true, listen: %s, relay: %s}
  iwmsc: {external: true, listen: %s, relay: %s}
  smsc:  {external: true, smpp: %s, accounts: {tester: {password: secret}}}
`, free(), free(), free(), free(), free())
	// The runner's elements dial the gateways, which are given nobody to dial.
	apart := labtest.File(t, "apart.yaml", strings.ReplaceAll(shared, "external: true, ", "")+`links:
  - {from: hlr, to: gmsc}
  - {from: vmsc, to: gmsc}
  - {from: hlr, to: iwmsc}
  - {from: vmsc, to: iwmsc}
`)
	for _, binary := range []string{"gmsc", "iwmsc", "smsc-sim"} {
		labtest.Smslab(t, "element", binary, "--control", ":0", "--lab", apart).Await("msg=started")
	}
	out := labtest.Smslab(t, "run", "-v", "--lab", labtest.File(t, "mine.yaml", shared), "--tag", "smpp").
		Expect(0, "submit_sm_resp", "mt-ForwardSM", "deliver_sm", "9 passed, 0 failed")
	t.Log(out[strings.LastIndex(strings.TrimSpace(out), "\n"):])

	wrong := labtest.File(t, "wrong.yaml", strings.Replace(shared, "secret", "other", 1))
	labtest.Smslab(t, "run", "--lab", wrong, "--name", "^A submit_sm with a sender ID").Expect(3, "refused the bind of tester")
}

func TestInteropTheDocumentedSMPPScenarioPasses(t *testing.T) {
	t.Parallel()
	labtest.Smslab(t, "run", labtest.File(t, "example.yaml", labtest.DocExamples(t, "reference/smpp.md", "yaml")[0])).Expect(0, "1 passed")
}
