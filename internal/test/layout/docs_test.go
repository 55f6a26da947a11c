package layout

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"
)

// The pages for contributors name files, and in tables the functions in them.
func TestThePagesForContributorsNameWhatExists(t *testing.T) {
	root := os.DirFS("../../..")
	path := regexp.MustCompile("`((?:elements|internal|map|sigtran)/[a-z0-9_/]+(?:\\.go)?)`(?: \\| `(\\w+)`)?")
	for _, page := range []string{"CONTRIBUTING.md", "docs/architecture.md"} {
		text, err := fs.ReadFile(root, page)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range path.FindAllStringSubmatch(string(text), -1) {
			if _, err := fs.Stat(root, m[1]); err != nil {
				t.Errorf("%s: %v", page, err)
			}
			source, _ := fs.ReadFile(root, m[1]) // a folder has no function
			if m[2] != "" && !strings.Contains(string(source), " "+m[2]+"(") {
				t.Errorf("%s: %s has no function %s", page, m[1], m[2])
			}
		}
	}
}
