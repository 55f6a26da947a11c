package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

const readme = "../README.md" // from docs/

func TestTheREADMEsLadderIsReal(t *testing.T) {
	t.Parallel()
	file := regexp.MustCompile("`run -v (\\S+)`").FindSubmatch(read(t, "README.md"))[1]
	out := labtest.Smslab(t, "run", "-v", string(file), "--mode", "inproc").Expect(0)
	// Times differ from run to run, and so does the order of messages that do not cause each other.
	for row := range strings.Lines(labtest.DocExamples(t, readme, "text")[0]) {
		if row = strings.TrimLeft(row, " .0123456789"); !strings.Contains(out, row) {
			t.Errorf("no row %q in:\n%s", row, out)
		}
	}
}

func TestTheREADMEsCommands(t *testing.T) {
	t.Parallel()
	examples, dir := labtest.DocExamples(t, readme, "sh"), t.TempDir()
	for line := range strings.Lines(examples[1]) {
		cmd := exec.Command(labtest.Binary(t, "smslab"), strings.Fields(line)[1:]...)
		cmd.Dir = dir
		labtest.Start(t, cmd).Expect(0)
	}
	if _, err := os.Stat(filepath.Join(dir, "report.html")); err != nil {
		t.Error(err)
	}

	_, file := labtest.Up(t, "--mode", "inproc")
	var last []string
	for line := range strings.Lines(examples[2]) {
		last = append(strings.Fields(line)[1:], "--lab", file)
		labtest.Smslab(t, last...).Expect(0)
	}
	eventually(t, "Hello", last...)
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	t.Parallel()
	pages, _ := filepath.Glob(labtest.Path(t, "docs", "*.md"))
	front := string(read(t, "README.md"))
	for _, page := range pages {
		if !strings.Contains(front, "(docs/"+filepath.Base(page)+")") {
			t.Errorf("the README does not list %s", filepath.Base(page))
		}
	}
	link, punctuation := regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]+))?\)`), regexp.MustCompile(`[^\w# \n-]`)
	for _, page := range append(pages, labtest.Path(t, "README.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range link.FindAllStringSubmatch(string(text), -1) {
			target := page
			if m[1] != "" {
				target = filepath.Join(filepath.Dir(page), m[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", filepath.Base(page), err)
			} else if m[2] != "" {
				there, _ := os.ReadFile(target) // unreadable, it has no heading either
				headings := strings.ReplaceAll(strings.ToLower(punctuation.ReplaceAllString(string(there), "")), " ", "-")
				if !strings.Contains(headings, "#-"+m[2]+"\n") {
					t.Errorf("%s: no heading for %s", filepath.Base(page), m[0])
				}
			}
		}
	}
}
