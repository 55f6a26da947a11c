//go:build interop

package interop

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
	"github.com/smslab/smslab/internal/test/testenv"
)

func TestInteropSmstools(t *testing.T) {
	t.Parallel()
	program := testenv.Program(t, "smsd")
	for name, more := range map[string]string{
		"as it comes":               "",
		"with its manual's init":    `init = ATE0+CPMS="SM"+CNMI=2,0,0,2,1`,
		"with reports in SR":        "init = AT+CNMI=2,1,2,2\nprimary_memory = SM\nsecondary_memory = SR",
		"with reports sent as +CDS": "init = AT+CSMS=1;+CNMI=2,1,0,1",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, labFile := labtest.Up(t)
			dir := t.TempDir()
			device := filepath.Join(dir, "modem")
			labtest.Smslab(t, "modem", "a", "--lab", labFile, "--link", device).Await("is at")
			for _, folder := range []string{"outgoing", "checked", "failed", "incoming", "sent"} {
				if err := os.Mkdir(filepath.Join(dir, folder), 0o700); err != nil {
					t.Fatal(err)
				}
			}
			if err := os.WriteFile(filepath.Join(dir, "outgoing", "hello"), []byte("To: 447700900102\nReport: yes\n\nFrom smstools"), 0o600); err != nil {
				t.Fatal(err)
			}
			labtest.Smslab(t, "send", "--lab", labFile, "c", "a", "To smstools").Expect(0)

			config := strings.NewReplacer("/tmp/modem-a", device, "/var/spool/sms", dir).Replace(labtest.DocExamples(t, "reference/modem.md", "conf")[0])
			smsd := labtest.Start(t, exec.Command(program, "-t", "-c"+labtest.File(t, "smsd.conf", config+"\n"+more+"\n"),
				"-p"+filepath.Join(dir, "pid"), "-i"+filepath.Join(dir, "info"), "-l1"))
			smsd.Await(`SMS received, From: 447700900103`)
			smsd.Await(`SMS received \(report, Message_id: 0, Status: 0`)
			labtest.Smslab(t, "inbox", "b", "--lab", labFile).Expect(0, "From smstools")
			labtest.Eventually(t, func() *labtest.Process {
				return labtest.Start(t, exec.Command("grep", "-rh", "", filepath.Join(dir, "incoming")))
			}, func(files string) bool {
				return strings.Contains(files, "To smstools") && strings.Contains(files, "SMS STATUS REPORT")
			})
		})
	}
}
