//go:build interop

package interop

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smslab/smslab/internal/test/labtest"
)

// runIn runs a program that may take minutes, and checks its exit code and output.
func runIn(t *testing.T, dir string, env []string, wantExit int, command []string, want ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...)
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil || cmd.ProcessState.ExitCode() != wantExit {
		t.Fatalf("%v: %v, want exit code %d:\n%s", command, err, wantExit, out)
	}
	for _, text := range want {
		if !strings.Contains(string(out), text) {
			t.Errorf("%v did not write %q:\n%s", command, text, out)
		}
	}
	return string(out)
}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func writeFile(t *testing.T, path string, data []byte, mode os.FileMode) {
	t.Helper()
	err := os.MkdirAll(filepath.Dir(path), 0o755)
	if err == nil {
		err = os.WriteFile(path, data, mode)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// offlineGo is the environment in which the go command takes modules from this machine's cache.
func offlineGo(t *testing.T) []string {
	t.Helper()
	modules := strings.TrimSpace(runIn(t, "", nil, 0, []string{"go", "env", "GOMODCACHE"}))
	return []string{"GOPROXY=file://" + modules + "/cache/download", "GOSUMDB=off"}
}

func TestInteropTheGoPageHoldsInAnotherModule(t *testing.T) {
	t.Parallel()
	root, dir := labtest.Path(t), t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/app")); err != nil {
		t.Fatal(err)
	}
	files := map[string]string{
		"testdata/mine.yaml": "steps: [{check: {subscriber: a, attached: true}}]\n",
	}
	for i, example := range labtest.DocExamples(t, "reference/go.md", "go") {
		files[fmt.Sprintf("page%d_test.go", i)] = example
	}
	for name, text := range files {
		writeFile(t, filepath.Join(dir, name), []byte(text), 0o644)
	}
	env := append(offlineGo(t), "GOWORK=off", "SMSLAB="+root)
	runIn(t, dir, env, 0, []string{"go", "mod", "init", "example.com/app"})
	runIn(t, dir, env, 0, []string{"sh", "-ec", labtest.DocExamples(t, "reference/go.md", "sh")[0]}, "func (l *Lab) WaitForText")
	out := runIn(t, dir, env, 1, []string{"go", "test", "-v"},
		"--- PASS: TestTheCodeWaitsForThePhone", "--- PASS: TestInline/A_message_arrives", "--- PASS: TestFolder/mine", "--- PASS: TestSuite/",
		"--- FAIL: TestWrong/The_wrong_recipient", "--- PASS: TestWrong/The_next_one",
		"wrong_test.go:10: inline:6: the expected message came with other values", "6 | - gmsc -> hlr: sendRoutingInfoForSM",
		"got      +447700900102", `mt-ForwardSM "Hello"`)
	if n := strings.Count(out, "--- FAIL"); n != 2 {
		t.Errorf("%d failures, want TestWrong and one subtest:\n%s", n, out)
	}
}
