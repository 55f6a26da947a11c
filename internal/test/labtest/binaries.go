// Package labtest runs the project's own binaries in tests, as a user would.
package labtest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"sync"
	"testing"
)

var (
	binDir string
	built  sync.Map // command name to func() error
)

// Main is the TestMain of a package that uses Binary.
func Main(m *testing.M) {
	dir, err := os.MkdirTemp("", "smslab-bin")
	if err == nil {
		err = os.Chmod(dir, 0o755) // some tests run as another user
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	binDir = dir
	// The race detector otherwise holds every process for a second as it exits.
	os.Setenv("GORACE", "atexit_sleep_ms=0")
	code := m.Run()
	os.RemoveAll(dir)
	os.Exit(code)
}

// Binary builds a command of cmd/, once, into a folder of its own. It has the race
// detector if the test has.
func Binary(t testing.TB, name string) string {
	t.Helper()
	path := BinaryPath(name)
	build, _ := built.LoadOrStore(name, sync.OnceValue(func() error {
		cmd := exec.Command("go", "build", fmt.Sprint("-race=", racing()), "-o", path, "github.com/smslab/smslab/cmd/"+name)
		if out, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("build %s: %w\n%s", name, err, out)
		}
		return nil
	}))
	if err := build.(func() error)(); err != nil {
		t.Fatal(err)
	}
	return path
}

// BinaryPath is where to build a program that lasts as long as the package's tests.
func BinaryPath(name string) string { return filepath.Join(binDir, name, name) }

func racing() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// File writes a file into a new temporary folder and returns its path.
func File(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}
