// Package testenv finds what tests need from outside the project. What is missing
// skips a test on a user's machine, and fails it under .ci/run.
package testenv

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

// Skip skips t with the reason, or fails it where nothing may be skipped.
func Skip(t testing.TB, format string, args ...any) {
	t.Helper()
	if os.Getenv("SMSLAB_NO_SKIP") != "" {
		t.Fatalf("may not skip: "+format, args...)
	}
	t.Skipf(format, args...)
}

// Program returns the path of an outside program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Skip(t, "needs %s on PATH", name)
	}
	return path
}

// NodeWith returns the path of node, if that can load an npm package. .ci/run installs the
// packages outside the project, and names their folder in NODE_PATH.
func NodeWith(t testing.TB, npmPackage string) string {
	t.Helper()
	node := Program(t, "node")
	if exec.Command(node, "-e", "require.resolve(process.argv[1])", npmPackage).Run() != nil {
		Skip(t, "needs npm's package %s: install it, and set NODE_PATH to its node_modules", npmPackage)
	}
	return node
}

// Root skips t unless it runs as root.
func Root(t testing.TB) {
	t.Helper()
	if os.Geteuid() != 0 {
		Skip(t, "needs root")
	}
}

// CorpusPath returns the path of a file among other implementations' messages.
// They keep their owners' licences and are no part of the project, so their absence
// always skips.
func CorpusPath(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("SMSLAB_CORPUS")
	if dir == "" {
		t.Skip("needs SMSLAB_CORPUS, the folder of other implementations' messages")
	}
	return filepath.Join(dir, name)
}

// Corpus reads a corpus file of one JSON object a line.
func Corpus[Row any](t testing.TB, name string) []Row {
	t.Helper()
	data, err := os.ReadFile(CorpusPath(t, name))
	if err != nil {
		t.Fatal(err)
	}
	var rows []Row
	for dec := json.NewDecoder(bytes.NewReader(data)); dec.More(); {
		var row Row
		if err := dec.Decode(&row); err != nil {
			t.Fatalf("%s, row %d: %v", name, len(rows)+1, err)
		}
		rows = append(rows, row)
	}
	return rows
}

// Hex reads hex digits, with any white space between them.
func Hex(t testing.TB, s string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.Join(strings.Fields(s), ""))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// Race tells whether the test was built with the race detector.
func Race() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}
