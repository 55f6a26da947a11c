package e2e

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestReportsAsDocumented(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	quick := map[string][]string{"run": {"--mode", "inproc"}, "load": {"--mode", "inproc", "--duration", "200ms"}}
	for line := range strings.Lines(labtest.DocExamples(t, "reference/reports.md", "sh")[0]) {
		args := strings.Fields(line)[1:]
		cmd := exec.Command(labtest.Binary(t, "smslab"), slices.Concat(args, quick[args[0]])...)
		cmd.Dir = dir
		labtest.Start(t, cmd).Expect(0)
		page, err := os.ReadFile(filepath.Join(dir, args[slices.Index(args, "--html")+1]))
		if !strings.Contains(string(page), `"command":"`+args[0]+`"`) {
			t.Errorf("%s wrote no page of its own: %v", line, err)
		}
	}
}

func TestChoosingScenariosAsDocumented(t *testing.T) {
	t.Parallel()
	lines := strings.Split(strings.ReplaceAll(labtest.DocExamples(t, "reference/reports.md", "sh")[1], "'", ""), "\n")
	listed := labtest.Smslab(t, strings.Fields(lines[0])[1:]...).Expect(0)
	passed := fmt.Sprintf("\n%d passed, 0 failed in ", strings.Count(listed, "\n"))
	labtest.Smslab(t, append(strings.Fields(lines[1])[1:], "--mode", "inproc")...).Expect(0, passed)
}

func TestTheLivePageAsDocumented(t *testing.T) {
	t.Parallel()
	args := strings.Fields(labtest.DocExamples(t, "reference/page.md", "sh")[0])
	if args[1] != "up" {
		t.Fatalf("the page starts with %q", args)
	}
	up, _ := labtest.Up(t, append(args[2:], "--mode", "inproc")...)
	resp, err := http.Get(up.Await(`live page is at (\S+)`)[1])
	if err != nil {
		t.Fatal(err)
	}
	defer resp.Body.Close()
	if page, err := io.ReadAll(resp.Body); !strings.Contains(string(page), "Handsets") {
		t.Errorf("%s, %v: %s", resp.Status, err, page)
	}
}
