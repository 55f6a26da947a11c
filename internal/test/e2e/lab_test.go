package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

func TestInitWritesFilesThatRun(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "new")
	lab, scenario := filepath.Join(dir, "lab.yaml"), filepath.Join(dir, "scenario.yaml")
	labtest.Smslab(t, "init", dir).Expect(0)
	labtest.Smslab(t, "run", "--mode", "inproc", "--lab", lab, scenario).Expect(0, "1 passed")
	labtest.Smslab(t, "init", dir).Expect(2, "nothing was written")

	text, _ := os.ReadFile(lab)
	uncommented := regexp.MustCompile(`(?m)^( *)# (\w+:(?: \{.*)?|  - .*)$`).ReplaceAllString(string(text), "$1$2")
	if !strings.Contains(uncommented, "\nlinks:") {
		t.Fatalf("nothing was uncommented:\n%s", uncommented)
	}
	labtest.Smslab(t, "check", "--lab", labtest.File(t, "all.yaml", uncommented), scenario).Expect(0)
}

func TestTheLabsInTheDocsWork(t *testing.T) {
	t.Parallel()
	scenario := labtest.File(t, "s.yaml", `name: Alert
steps:
  - detach: b
  - sms: {from: a, to: b, text: Hello}
  - attach: b
  - check: {subscriber: b, inbox: [{text: Hello}]}
`)
	table := labtest.File(t, "s.csv", labtest.DocExamples(t, "reference/lab.md", "csv")[0])
	fromTable := labtest.File(t, "t.yaml", "steps:\n- sms: {from: dora, to: emil, text: Hi}\n- check: {subscriber: emil, mnrf: true}")
	labtest.Smslab(t, "run", "--subscribers", table, fromTable).Expect(0)
	for _, example := range slices.Concat(labtest.DocExamples(t, "reference/lab.md", "yaml"), labtest.DocExamples(t, "reference/verdicts.md", "yaml")) {
		command := "run"
		if strings.Contains(example, "external") {
			command = "check" // it names a system that is not here
		}
		labtest.Smslab(t, command, "--lab", labtest.File(t, "lab.yaml", example), scenario).Expect(0)
	}
}

func TestALinkThatStaysDownSaysWhere(t *testing.T) {
	t.Parallel()
	lab := labtest.File(t, "lab.yaml", "transport: tcp\nelements:\n  hlr: {external: true, listen: "+labtest.FreeAddress(t)+"}\n")
	labtest.Smslab(t, "run", "--mode", "inproc", "--link-timeout", "1s", "--lab", lab).Expect(3, "gmsc to hlr", "transport", "refused")
}
