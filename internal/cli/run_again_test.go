package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/spf13/cobra"
)

// inOwnFolder moves to a folder with these files, and with a cache of its own.
func inOwnFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Setenv(cacheVariable, t.TempDir())
	t.Chdir(t.TempDir())
	for name, text := range files {
		save(t, name, text)
	}
}

// save writes as editors do, by renaming.
func save(t *testing.T, name, text string) {
	t.Helper()
	err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(".new", []byte(text), 0o600), os.Rename(".new", name))
	if err != nil {
		t.Fatal(err)
	}
}

// wantOutput also finds the text in the command's error.
func wantOutput(t *testing.T, args, want string) {
	t.Helper()
	out, err := execute(t, strings.Fields(args)...)
	if got := fmt.Sprint(out, err); !strings.Contains(got, want) {
		t.Errorf("%s gives\n%s\nwant %q", args, got, want)
	}
}

func TestFailedPlaysWhatIsStillOpen(t *testing.T) {
	const cases = "matrix: {who: [a, b, c]}\nsteps: [detach: %s, check: {subscriber: '${who}', attached: true}]\n"
	inOwnFolder(t, map[string]string{"mine/one.yaml": fmt.Sprintf(cases, "b")})
	wantOutput(t, "run --failed", "no earlier run in")
	wantOutput(t, "run mine --mode inproc --transport tcp --fail-fast", "1 passed, 1 failed")
	wantOutput(t, "run --failed --name =c", "mode inproc, transport tcp")
	wantOutput(t, "run --failed", "0 passed, 1 failed")
	save(t, "mine/one.yaml", fmt.Sprintf(cases, "a"))
	wantOutput(t, "run --failed", "1 passed, 0 failed")
	wantOutput(t, "run --failed --json", `"passed": 0`)
}

func TestPathsOnDiskMixWithEmbeddedOnes(t *testing.T) {
	inOwnFolder(t, map[string]string{"mine/all.yaml": threeScenarios})
	absent, err := embeddedAt([]string{"scenarios/alert/absent.yaml"})
	if err != nil {
		t.Fatal(err)
	}
	const both = " mine scenarios/alert/absent.yaml scenarios/alert/absent.yaml"
	wantOutput(t, "check"+both, fmt.Sprintf("ok: %d scenarios", 3+len(absent)))
	wantOutput(t, "check --skip-tag one,alert"+both, "ok: 2 scenarios")
	wantOutput(t, "list --tag one"+both, "mine/all.yaml")
	wantOutput(t, "run --mode inproc --transport tcp --tag one,alert"+both, fmt.Sprintf("%d passed, 0 failed", 1+len(absent)))
	wantOutput(t, "check mine alert", "write scenarios/alert")
	wantOutput(t, "check mine --skip-tag onee", `--skip-tag: unknown tag "onee"`)
	wantOutput(t, "check mine --tag one --skip-tag one", "leaves no scenario")
}

func TestWatchSeesEachKindOfChangeAndOutlivesAnError(t *testing.T) {
	inOwnFolder(t, map[string]string{"mine/one.yaml": "text: a: b\nlab: {subscribers_csv: ../people.csv}", "lab.yaml": ""})
	changes := []string{"people.csv", "mine/deep/new.yml", "lab.yaml"}
	synctest.Test(t, func(t *testing.T) {
		ctx, stop := context.WithTimeout(t.Context(), time.Minute)
		defer stop()
		var notes strings.Builder
		cmd := new(cobra.Command)
		cmd.SetContext(ctx)
		cmd.SetErr(&notes)
		rounds := 0
		err := watch(cmd, []string{"mine"}, []string{"lab.yaml"}, func() error {
			if rounds < len(changes) {
				save(t, changes[rounds], "")
			} else {
				save(t, "mine/report.html", "")
			}
			rounds++
			return errors.New("broken")
		})
		if err != nil || rounds != len(changes)+1 || strings.Count(notes.String(), "broken") != rounds {
			t.Errorf("%v after %d rounds:\n%s", err, rounds, &notes)
		}
	})
}
