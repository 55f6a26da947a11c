//go:build interop

// Package mutation shows that the suite can fail: it plants wrong behaviours in the
// elements, one at a time, and a scenario must catch each. They exist only in a build
// overlay, so no shipped binary can hold one.
package mutation

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/smslab/smslab/internal/labtest"
)

// mutant replaces Old, which must occur once in File, by New, in which MUTANT is true
// when this mutant is chosen. Tag selects the scenarios that should catch it.
type mutant struct{ Name, Why, File, Old, New, Tag string }

const chooser = "SMSLAB_MUTANT"

func readMutants(t *testing.T) (all []mutant) {
	files, _ := filepath.Glob("testdata/*.yaml")
	for _, file := range files {
		var some []mutant
		data, err := os.ReadFile(file)
		if err == nil {
			err = yaml.UnmarshalWithOptions(data, &some, yaml.Strict())
		}
		if err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		all = append(all, some...)
	}
	return all
}

// build makes one binary with all the mutants, each behind its own switch.
func build(t *testing.T, mutants []mutant) string {
	root, sources := labtest.Path(t), map[string]string{}
	for _, m := range mutants {
		path := filepath.Join(root, m.File)
		if sources[path] == "" {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatalf("%s: %v", m.Name, err)
			}
			sources[path] = string(data)
		}
		if n := strings.Count(sources[path], m.Old); n != 1 {
			t.Errorf("%s: %s has %q %d times: update the mutant", m.Name, m.File, m.Old, n)
		}
		sources[path] = strings.Replace(sources[path], m.Old, strings.ReplaceAll(m.New, "MUTANT", fmt.Sprintf("(chosenMutant == %q)", m.Name)), 1)
		sources[filepath.Join(filepath.Dir(path), "chosen_mutant.go")] = fmt.Sprintf("%s\nimport \"os\"\nvar chosenMutant = os.Getenv(%q)\n",
			regexp.MustCompile(`(?m)^package \w+`).FindString(sources[path]), chooser)
	}
	if t.Failed() {
		t.FailNow()
	}
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for path, source := range sources {
		overlay.Replace[path] = labtest.File(t, filepath.Base(path), source)
	}
	text, _ := json.Marshal(overlay)
	binary := filepath.Join(t.TempDir(), "smslab")
	labtest.Start(t, exec.Command("go", "build", "-overlay", labtest.File(t, "overlay.json", string(text)), "-o", binary, root+"/cmd/smslab")).Expect(0)
	return binary
}

func TestInteropAScenarioCatchesEachMutant(t *testing.T) {
	mutants := readMutants(t)
	binary := build(t, mutants)
	run := func(t *testing.T, name string, args ...string) *labtest.Process {
		cmd := exec.Command(binary, append([]string{"run", "--mode", "inproc", "--transport", "tcp"}, args...)...)
		cmd.Env = append(os.Environ(), chooser+"="+name)
		return labtest.Start(t, cmd)
	}
	t.Run("with none chosen the suite passes", func(t *testing.T) {
		t.Parallel()
		run(t, "").Expect(0)
		if len(mutants) < 20 {
			t.Errorf("only %d mutants", len(mutants))
		}
	})
	for _, m := range mutants {
		t.Run(m.Name, func(t *testing.T) {
			t.Parallel()
			t.Log("caught by", run(t, m.Name, "--tag", m.Tag).Await(`(?m)^FAIL +(.*)\n`)[1])
		})
	}
}
