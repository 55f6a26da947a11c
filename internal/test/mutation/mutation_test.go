//go:build interop

// Package mutation shows that the suite can fail: it plants wrong behaviours in the
// elements, one at a time, and a scenario must catch each. They exist only in a build
// overlay, so no shipped binary can hold one.
package mutation

import (
	"os"
	"os/exec"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

// mutant is one edit. Tag selects the scenarios that should catch it.
type mutant struct {
	Name, Why, Tag string
	Edit           edit `yaml:",inline"`
}

func TestInteropAScenarioCatchesEachMutant(t *testing.T) {
	t.Parallel()
	mutants, binary := read[mutant](t, "testdata/*.yaml"), mutated(t)
	run := func(t *testing.T, name string, args ...string) *labtest.Process {
		cmd := exec.Command(binary, append([]string{"run", "--mode", "inproc", "--transport", "tcp"}, args...)...)
		cmd.Env = append(os.Environ(), chooser+"="+name)
		return labtest.Start(t, cmd)
	}
	t.Run("with none chosen the suite passes", func(t *testing.T) {
		run(t, "").Expect(0)
		if len(mutants) < 20 {
			t.Errorf("only %d mutants", len(mutants))
		}
	})
	// These runs never wait, so one at a time leaves a core to the tests that do.
	for _, m := range mutants {
		t.Run(m.Name, func(t *testing.T) {
			t.Log("caught by", run(t, m.Name, "--tag", m.Tag).Await(`(?m)^FAIL +(.*)\n`)[1])
		})
	}
}
