// Package labtest runs the project's own programs in tests, as a user would.
package labtest

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"
)

// Programs are the commands that a test binary can be, by name. Each returns its exit code.
type Programs map[string]func() int

var binDir string

// Main is the TestMain of a package that uses Binary. Called by the name of a program, the
// test binary is that program. So nothing is built, the program has the race detector if the
// test has, and the test cache sees all of its code.
func Main(m *testing.M, programs Programs) {
	if program := programs[filepath.Base(os.Args[0])]; program != nil {
		os.Exit(program())
	}
	// The race detector otherwise holds every process for a second as it exits.
	os.Setenv("GORACE", "atexit_sleep_ms=0")
	code := 1
	err := install(programs)
	if err == nil {
		// smslab run would otherwise write into the user's own cache. XDG_CACHE_HOME would move Go's too.
		err = os.Setenv("SMSLAB_CACHE", filepath.Join(binDir, "cache"))
	}
	if err == nil {
		// These tests wait much of their time. A -parallel on the command line is read later, and wins.
		err = flag.Set("test.parallel", strconv.Itoa(3*runtime.GOMAXPROCS(0)))
	}
	if err == nil {
		code = m.Run()
	} else {
		fmt.Fprintln(os.Stderr, err)
	}
	os.RemoveAll(binDir)
	os.Exit(code)
}

// install gives the test binary each program's name, in a folder of its own. A symbolic link
// would not do: smslab starts its elements from os.Executable, which follows it.
func install(programs Programs) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	binDir, err = os.MkdirTemp("", "smslab-bin")
	if err != nil {
		return err
	}
	for name := range programs {
		err := linkOrCopy(self, BinaryPath(name))
		if err != nil {
			return err
		}
	}
	return os.Chmod(binDir, 0o755) // some tests run as another user
}

func linkOrCopy(from, to string) error {
	err := os.Mkdir(filepath.Dir(to), 0o755)
	if err != nil {
		return err
	}
	err = os.Link(from, to)
	if err == nil {
		return nil
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return os.WriteFile(to, data, 0o755)
}

// Binary returns the path of one of the programs that Main was given.
func Binary(t testing.TB, name string) string {
	t.Helper()
	path := BinaryPath(name)
	_, err := os.Stat(path)
	if err != nil {
		t.Fatalf("give %s to labtest.Main in TestMain: %v", name, err)
	}
	return path
}

// BinaryPath is the place for a program that lasts as long as the package's tests.
func BinaryPath(name string) string { return filepath.Join(binDir, name, name) }
