//go:build interop

package e2e

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/test/labtest"
)

// Each gateway's binary runs apart with other numbers than the suite's, and with its control
// API on a port that the runner is never told.
func TestInteropTheSuiteJudgesALoneGateway(t *testing.T) {
	t.Parallel()
	for role, fault := range map[lab.Role]string{
		lab.IWMSC: "operation: mo-ForwardSM, error: systemFailure",
		lab.GMSC:  "operation: mt-ForwardSM, error: systemFailure",
	} {
		t.Run(string(role), func(t *testing.T) {
			t.Parallel()
			counts := judge(t, role, "", 0)
			t.Logf("%d passed, %d failed, %d skipped", counts[0], counts[1], counts[2])
			if counts[0] < 5 || counts[2] == 0 {
				t.Errorf("passed, failed, skipped: %v", counts)
			}
			judge(t, role, fmt.Sprintf("faults: [{element: %s, %s}]\n", role, fault), 1)
		})
	}
}

// judge returns how many scenarios passed, failed and were skipped. If a failure is
// wanted, it stops at the first.
func judge(t *testing.T, role lab.Role, faults string, wantExit int) (counts [3]int) {
	t.Helper()
	// The runner's elements dial the node, so it is given nobody to dial.
	relay, links := ", relay: "+labtest.FreeAddress(t), "links:\n"
	for _, peer := range []lab.Role{lab.HLR, lab.VMSC, lab.GMSC, lab.IWMSC} {
		if peer != role {
			links += fmt.Sprintf("  - {from: %s, to: %s}\n", peer, role)
		}
	}
	shared := fmt.Sprintf(`transport: tcp
quiet_period: 60ms
subscribers:
  a: {msisdn: +447700900201, imsi: 001010000000201}
  b: {msisdn: +447700900202, imsi: 001010000000202}
  c: {msisdn: +447700900203, imsi: 001010000000203}
elements:
  %s: {external: true, gt: 447700900050, point_code: 50, listen: %s%s}
`, role, labtest.FreeAddress(t), relay)
	node := labtest.Smslab(t, "element", role.Binary(), "--control", ":0", "--lab", labtest.File(t, "node.yaml", strings.Replace(shared, "external: true, ", "", 1)+links+faults))
	node.Await("msg=started")

	run := labtest.Smslab(t, "run", "--lab", labtest.File(t, "mine.yaml", shared), "--tag", string(role))
	if wantExit != 0 {
		run.Await(`(?m)^FAIL `)
		return counts
	}
	for i, n := range regexp.MustCompile(`(\d+) passed, (\d+) failed, (\d+) skipped`).FindStringSubmatch(run.Expect(0, "SKIP"))[1:] {
		counts[i], _ = strconv.Atoi(n)
	}
	return counts
}

// A cold node takes connections before it can answer on them.
func TestInteropARunWaitsForANodeThatIgnoresASPUPAtFirst(t *testing.T) {
	t.Parallel()
	_, file := externalHLR(t, "")
	hlr := regexp.MustCompile(`127[.0-9:]+`).FindString(file)
	var messages atomic.Int32
	cold := labtest.M3UARelay(t, "127.0.0.1:0", hlr, func([]byte) (time.Duration, bool) {
		return 0, messages.Add(1) > 6 // the first two ASPUPs on each of three links
	})
	file = labtest.File(t, "lab.yaml", strings.Replace(file, hlr, cold, 1))
	labtest.Smslab(t, "run", "--mode", "inproc", "--lab", file, labtest.File(t, "s.yaml", nothingForB)).
		Expect(0, "waiting up to 30s for links", "1 passed")
}
