package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestACaptureBecomesAScenario(t *testing.T) {
	t.Parallel()
	pcap := filepath.Join(t.TempDir(), "447700900102.pcap")
	labtest.Smslab(t, "run", "--mode", "inproc", "--pcap", pcap, labtest.Path(t, "scenarios", "alert", "absent.yaml")).Expect(0)
	text := labtest.Smslab(t, "decode", "--scenario", "--anonymize", pcap).Expect(0, "detach: b")
	if strings.Contains(text, "4477") {
		t.Errorf("a number is left in\n%s", text)
	}
	labtest.Smslab(t, "run", "--mode", "inproc", labtest.File(t, "trace.yaml", text)).Expect(0)

	labtest.Smslab(t, "decode", "--anonymize", pcap).Expect(2, "only with --scenario")
	labtest.Smslab(t, "decode", "--scenario", "--json", pcap).Expect(2, "leave out --json")
	labtest.Smslab(t, "decode", "--scenario", labtest.File(t, "hex.txt", "0100")).Expect(2, "not a pcap or pcapng file")
}
