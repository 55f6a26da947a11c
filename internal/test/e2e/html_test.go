package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestThePageIsWrittenWhateverHappens(t *testing.T) {
	t.Parallel()
	page := filepath.Join(t.TempDir(), "new", "page.html")
	holds := func(want string) {
		t.Helper()
		if text, err := os.ReadFile(page); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("the page lacks %q (%v)", want, err)
		}
	}
	labtest.Smslab(t, "decode", "--html", page, "--layer", "tcap", "62ff").Expect(2, "could not read 1 of 1")
	holds("1 with an error")

	run := labtest.Smslab(t, "run", "--mode", "inproc", "--html", page)
	run.Await("PASS")
	run.Signal(os.Interrupt)
	run.Expect(3, "interrupted")
	holds("not run")
}

func TestABadPathForThePageFailsFirst(t *testing.T) {
	t.Parallel()
	capture := labtest.File(t, "trace.pcap", "precious")
	labtest.Smslab(t, "decode", "--html", capture).Expect(2, "would overwrite")
	for _, command := range []string{"run", "load"} {
		if out := labtest.Smslab(t, command, "--html", filepath.Join(capture, "page.html")).Expect(2, "--html: "); strings.Contains(out, "elements up") {
			t.Errorf("%s started a lab", command)
		}
	}
}
