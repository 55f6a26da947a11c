package labtest

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// File writes a file into a new temporary folder and returns its path.
func File(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	err := os.WriteFile(path, []byte(content), 0o644)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// Path returns the absolute path of a file or a folder of the project; with no elements, of
// the whole project. The test cache does not see what another process reads, so Path shows
// it every file there, and a change to one runs the test again.
func Path(t testing.TB, elements ...string) string {
	t.Helper()
	top := filepath.Join(root(t), filepath.Join(elements...))
	// A file that is missing or unreadable is for its reader to report.
	_ = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && strings.HasPrefix(entry.Name(), ".") && path != top {
			return fs.SkipDir
		}
		_, _ = os.Stat(path)
		return nil
	})
	return top
}

func root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		_, err := os.Stat(filepath.Join(dir, "go.mod"))
		if err == nil {
			return dir
		}
	}
	t.Fatal("the test does not run inside the project")
	return ""
}
