package cli

import (
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/test/testenv"
)

const threeScenarios = `name: First
tags: [one]
steps: [check: {subscriber: b, inbox: []}]
---
name: It's (not) $HOME
steps: [check: {subscriber: b, mnrf: true}]
---
name: It's (not) $HOME either
steps: [check: {subscriber: b, inbox: []}]
`

func scenarioFile(t *testing.T) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "my scenarios.yaml")
	if err := os.WriteFile(file, []byte(threeScenarios), 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}

func execute(t *testing.T, args ...string) (string, error) {
	t.Helper()
	var out strings.Builder
	root := rootCommand()
	root.SilenceUsage = true
	root.SetArgs(args)
	root.SetOut(&out)
	root.SetErr(io.Discard)
	err := root.ExecuteContext(t.Context())
	return out.String(), err
}

// shellWords has a shell split a command line.
func shellWords(t *testing.T, line string) []string {
	t.Helper()
	out, err := exec.Command(testenv.Program(t, "bash"), "-c", `printf '%s\0' `+line).Output()
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return strings.Split(strings.TrimSuffix(string(out), "\x00"), "\x00")
}

func TestFailFastStopsAndTheReplayPlaysOneScenario(t *testing.T) {
	out, err := execute(t, "run", "--mode", "inproc", "--transport", "tcp", "--fail-fast", "--json", scenarioFile(t))
	var doc struct {
		report.Summary
		Scenarios []struct{ Replay string }
	}
	exit, _ := errors.AsType[*command.ExitError](err)
	if json.Unmarshal([]byte(out), &doc) != nil || exit == nil || exit.Code != 1 || doc.Summary != (report.Summary{Passed: 1, Failed: 1, NotRun: 1}) {
		t.Fatalf("%v\n%s", err, out)
	}
	replay := doc.Scenarios[1].Replay
	out, _ = execute(t, shellWords(t, replay)[1:]...)
	for _, want := range []string{"mode inproc, transport tcp", "replay: " + replay + "\n", "\n0 passed, 1 failed in "} {
		if !strings.Contains(out, want) {
			t.Errorf("no %q in\n%s", want, out)
		}
	}
}

func TestAReplaySurvivesAShell(t *testing.T) {
	for _, text := range []string{"plain", `it's "$(echo no)" ` + "`echo no` \\ * [a] {b,c} ~ !", "Grüße\n\x1b\u202e\xff'\\"} {
		flags := pflag.NewFlagSet("run", pflag.ContinueOnError)
		flags.String("lab", "", "")
		flags.String("html", "", "")
		flags.Bool("on", false, "")
		if err := flags.Parse([]string{"--lab", text, "--html", "report.html", "--on"}); err != nil {
			t.Fatal(err)
		}
		line := newReplayer(flags, []string{"-" + text}).command(text)
		want := []string{"smslab", "run", "--lab", text, "--on", "--name", exactPattern(text), "--", "-" + text}
		if got := shellWords(t, line); !slices.Equal(got, want) || field.Escape(line) != line {
			t.Errorf("%q gives %q", line, got)
		}
		if re := regexp.MustCompile(exactPattern(text)); !re.MatchString(text) || re.MatchString(text+"s") || re.MatchString("s"+text) {
			t.Errorf("%s does not match just %q", re, text)
		}
	}
}

func TestTheCommandThatUpSuggestsSurvivesAShell(t *testing.T) {
	const file = "$HOME's lab.yaml"
	cmd := upCommand()
	if err := cmd.Flags().Set("lab", file); err != nil {
		t.Fatal(err)
	}
	if got := shellWords(t, firstThingToTry(cmd, lab.Default(), launch.Process)); !slices.Contains(got, file) {
		t.Errorf("got %q", got)
	}
}

func TestUpSuggestsNoMessageFromAnExternalVMSC(t *testing.T) {
	cmd := upCommand()
	if err := cmd.Flags().Set("lab", "lab.yaml"); err != nil {
		t.Fatal(err)
	}
	cfg := lab.Default()
	cfg.Elements["vmsc"].External = true
	if got := firstThingToTry(cmd, cfg, launch.Process); got != "smslab status --lab lab.yaml" {
		t.Errorf("got %q", got)
	}
}

func TestNameChoosesScenarios(t *testing.T) {
	file := scenarioFile(t)
	for _, c := range []struct{ args, want string }{
		{"check --name HOME", "ok: 2 scenarios"},
		{"check --name s --tag one", "ok: 1 scenario;"},
		{"list --name either$", "$HOME either"},
		{"run --name (not", "missing closing )"},
		{"list --name $HOME", `did you mean --name '\$HOME'?`},
		{"list --name first", "did you mean --name '(?i)first'?"},
		{"list --name HOME --tag one", "do not have the --tag"},
		{"check --name \x1b", "--name \"\\x1b\" matches no scenario: `smslab list` shows"},
	} {
		out, err := execute(t, append(strings.Fields(c.args), file)...)
		if err != nil {
			out = err.Error()
		}
		if _, otherCode := errors.AsType[*command.ExitError](err); otherCode || !strings.Contains(out, c.want) {
			t.Errorf("%q gives %q, want %q", c.args, out, c.want)
		}
	}
}

func TestAFailureOutranksAnErrorInTheExitCode(t *testing.T) {
	for sum, want := range map[report.Summary]int{{Passed: 1, Skipped: 1}: 0, {Passed: 1, Errors: 1}: 3, {Failed: 1, Errors: 1}: 1} {
		got := 0
		if exit, ok := errors.AsType[*command.ExitError](exitOf(sum)); ok {
			got = exit.Code
		}
		if got != want {
			t.Errorf("%v: exit code %d, want %d", sum, got, want)
		}
	}
}

func TestCheckPrintsNoPassword(t *testing.T) {
	file := filepath.Join(t.TempDir(), "lab.yaml")
	err := os.WriteFile(file, []byte("elements: {smsc: {accounts: {shop: {password: hunter2}}}}"), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	out, err := execute(t, "check", "--json", "--lab", file, scenarioFile(t))
	if err != nil || strings.Contains(out, "hunter2") || !strings.Contains(out, `"password": "********"`) {
		t.Errorf("%v\n%s", err, out)
	}
}
