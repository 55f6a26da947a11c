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

func TestInteropGammu(t *testing.T) {
	t.Parallel()
	program := testenv.Program(t, "gammu")
	_, labFile := labtest.Up(t)
	device := filepath.Join(t.TempDir(), "modem")
	labtest.Smslab(t, "modem", "a", "--lab", labFile, "--link", device).Await("is at")
	config := labtest.File(t, "gammurc", strings.Replace(labtest.DocExamples(t, "reference/modem.md", "ini")[0], "/tmp/modem-a", device, 1))
	gammu := func(args ...string) *labtest.Process {
		cmd := exec.Command(program, append([]string{"-c", config}, args...)...)
		cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8", "LANGUAGE=en", "HOME="+t.TempDir())
		return labtest.Start(t, cmd)
	}
	inbox := func(name string, right func(string) bool) {
		labtest.Eventually(t, func() *labtest.Process { return labtest.Smslab(t, "inbox", name, "--lab", labFile) }, right)
	}
	texts := []string{"Grüße for 5€", strings.Repeat("A long text. ", 14) + "End", strings.Repeat("测试 Привет ", 8) + "✓"}
	hasAll := func(out string) bool {
		return strings.Contains(out, texts[0]) && strings.Contains(out, texts[1]) && strings.Contains(out, texts[2])
	}

	gammu("identify").Expect(0, "smslab modem", "001010000000101")
	for _, text := range texts {
		gammu("sendsms", "TEXT", "+447700900102", "-autolen", "400", "-text", text).Expect(0, "OK, message reference")
		labtest.Smslab(t, "send", "--lab", labFile, "c", "a", text).Expect(0)
	}
	inbox("b", hasAll)
	inbox("a", hasAll)
	gammu("geteachsms").Expect(0, append(texts, "+447700900103", "5 SMS parts in 3 SMS sequences")...)
	gammu("deletesms", "1", "1").Expect(0)
	gammu("getallsms").Expect(0, "4 SMS parts")
	gammu("deleteallsms", "1").Expect(0)
	inbox("a", func(out string) bool { return strings.Contains(out, "has no messages") })
}
