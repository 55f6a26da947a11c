package smslabtest

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/scenario/suite"
	"github.com/smslab/smslab/scenarios"
)

// inline stands for the file name of YAML that is part of a test.
const inline = "inline"

// Run plays the scenarios in the text of a scenario file, which may be indented by tabs.
// Each is a subtest with the scenario's name. A failure shows the step and the ladder.
// A scenario that smslab could not judge fails its subtest too, and says so.
func Run(t *testing.T, yaml string, opts ...Option) {
	t.Helper()
	s, cfg := configure(t, opts)
	yaml = dedent(yaml)
	all, err := scenario.Parse(inline, []byte(yaml), cfg)
	must(t, err)
	s.play(t, all, func(string) []byte { return []byte(yaml) })
}

// RunPath is [Run] for a scenario file, or for all those under a folder.
func RunPath(t *testing.T, path string, opts ...Option) {
	t.Helper()
	s, cfg := configure(t, opts)
	all, err := scenario.Load([]string{path}, cfg)
	must(t, err)
	s.play(t, all, func(file string) []byte {
		text, _ := os.ReadFile(file) // without it, a failure still has its line
		return text
	})
}

// RunSuite is [Run] for smslab's built-in suite. Scenarios that cannot judge an external
// element are skipped.
func RunSuite(t *testing.T, opts ...Option) {
	t.Helper()
	const folder = "scenarios"
	s, cfg := configure(t, opts)
	all, err := scenario.LoadSuite(scenarios.FS, folder, cfg)
	must(t, err)
	s.play(t, all, func(file string) []byte {
		text, _ := scenarios.FS.ReadFile(strings.TrimPrefix(file, folder+"/")) // it was just loaded
		return text
	})
}

func (s *settings) play(t *testing.T, all []*scenario.Scenario, source func(file string) []byte) {
	t.Helper()
	all, err := scenario.Select(all, s.tags)
	must(t, err)
	if !slices.Contains(s.tags, scenario.SlowTag) {
		scenario.SkipSlow(all)
	}
	runner := suite.Runner{Launch: s.launch(), Notes: io.Discard}
	defer func() {
		if err := runner.Close(); err != nil {
			t.Errorf("smslab: %v", err)
		}
	}()
	for _, one := range all {
		var broken error
		t.Run(one.Name, func(t *testing.T) {
			t.Helper()
			var result report.Result
			result, broken = runner.Play(t.Context(), one)
			if result.Status == report.Failed || result.Status == report.Errored {
				t.Error(explain(result, source(result.File)))
			}
			must(t, broken)
			if result.Status == report.Skipped {
				t.Skip(field.Escape(result.Reason))
			}
		})
		if broken != nil { // the rest would each wait for the same lab
			t.FailNow()
		}
	}
}

// explain gives a failure or an error with its line of YAML and its ladder.
func explain(r report.Result, source []byte) string {
	text := r.Explanation()
	lines := strings.Split(string(source), "\n")
	if r.Failure != nil && r.Failure.Line > 0 && r.Failure.Line <= len(lines) {
		text += fmt.Sprintf("\n%4d | %s\n", r.Failure.Line, field.Escape(strings.TrimSpace(lines[r.Failure.Line-1])))
	}
	if len(r.Messages) > 0 {
		text += "\n" + r.Ladder()
	}
	return text
}
