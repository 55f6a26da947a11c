//go:build interop

package e2e

import (
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

// The lab is the last one of the guide, and router-sim runs apart.
func TestInteropARouterIsJudgedByTheWire(t *testing.T) {
	t.Parallel()
	examples := labtest.DocExamples(t, "reference/operators.md", "yaml")
	text := strings.Replace(examples[len(examples)-1], "127.0.0.1:2909", labtest.FreeAddress(t), 1)
	lab := labtest.File(t, "lab.yaml", text+"quiet_period: 60ms\n")
	labtest.Smslab(t, "element", "router-sim", "--control", ":0", "--lab", lab).Await("msg=started")
	labtest.Smslab(t, "run", "--mode", "inproc", "--lab", lab, "--tag", "router").Expect(0, " passed, 0 failed in ")
}
