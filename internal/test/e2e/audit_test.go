package e2e

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestAuditExamplesInTheManual(t *testing.T) {
	t.Parallel()
	for _, example := range labtest.DocExamples(t, "reference/audit.md", "console") {
		line, want, _ := strings.Cut(example, "\n")
		labtest.Smslab(t, strings.Fields(line)[2:]...).Expect(1, want)
	}
}

func TestAuditVerdicts(t *testing.T) {
	t.Parallel()
	const (
		lawful = "01000c91447700091020000002c834\n"
		aspUp  = "0100030100000008\n"
		// An SRI-SM whose TC-BEGIN names a context of version 1.
		broken = "62474804000000016b1e281c060700118605010101a011600f80020780a109060704000001001401" +
			"6c1fa11d02010102012d30158007914477000910208101ff820791447700090000\n"
	)
	for _, c := range []struct {
		input, verdict, onPage string
		code                   int
	}{
		{lawful, "passed", "no violation in 1 judged message", 0},
		{lawful + broken + "no hex\n", "failed", "dialogue-no-v1-context", 1},
		{lawful + "no hex\n", "error", "could not read 1 of 2 messages", 2},
		{aspUp, "error", "nothing could be judged", 2},
		{"", "error", "the input has no message", 2},
	} {
		page := filepath.Join(t.TempDir(), "audit.html")
		cmd := exec.Command(labtest.Binary(t, "smslab"), "audit", "--json", "--html", page)
		cmd.Stdin = strings.NewReader(c.input)
		audit := labtest.Start(t, cmd)
		audit.Expect(c.code)
		var report struct{ Verdict string }
		err := json.Unmarshal([]byte(audit.Stdout.String()), &report)
		if err != nil || report.Verdict != c.verdict {
			t.Errorf("%q: verdict %q, want %q (%v)", c.input, report.Verdict, c.verdict, err)
		}
		html, err := os.ReadFile(page)
		if err != nil || !strings.Contains(string(html), c.onPage) {
			t.Errorf("%q: the page lacks %q (%v)", c.input, c.onPage, err)
		}
	}
	labtest.Smslab(t, "audit", "--rules").Expect(0, "m3ua-data-stream (RFC 4666 1.4.7)")
	labtest.Smslab(t, "audit", "--rules", "trace.pcap").Expect(2, "--rules only lists")
	labtest.Smslab(t, "audit", "missing.pcap").Expect(2, "missing.pcap")
}
