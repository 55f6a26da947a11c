//go:build interop

package mutation

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestMain(m *testing.M) { labtest.Main(m, nil) }

// edit replaces Old, which must occur once in File, by New, in which MUTANT is true when
// its owner is chosen. Edits may share an Old that each New holds unchanged.
type edit struct{ File, Old, New string }

// chooser is the variable with the names of the chosen, with commas between them.
const chooser = "SMSLAB_MUTANT"

func read[T any](t *testing.T, pattern string) (all []T) {
	files, _ := filepath.Glob(pattern)
	for _, file := range files {
		var some []T
		data, err := os.ReadFile(file)
		if err == nil {
			err = yaml.UnmarshalWithOptions(data, &some, yaml.Strict())
		}
		if err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		all = append(all, some...)
	}
	return all
}

var built struct {
	sync.Once
	binary string
}

// mutated makes one binary with all the edits, each behind its own switch.
func mutated(t *testing.T) string {
	built.Do(func() {
		edits := map[string][]edit{}
		for _, m := range read[mutant](t, "testdata/*.yaml") {
			edits[m.Name] = []edit{m.Edit}
		}
		for _, v := range variants(t) {
			if _, taken := edits[v.Name]; taken {
				t.Fatalf("two are called %s", v.Name)
			}
			edits[v.Name] = v.Edits
		}
		text, _ := json.Marshal(struct{ Replace map[string]string }{overlay(t, edits)})
		binary := labtest.BinaryPath("mutated")
		labtest.Start(t, exec.Command("go", "build", "-overlay", labtest.File(t, "overlay.json", string(text)), "-o", binary, "./testdata/node")).Expect(0)
		built.binary = binary
	})
	if built.binary == "" {
		t.Fatal("the edits do not build")
	}
	return built.binary
}

// overlay writes the edited files, and returns them by the paths that they stand for.
func overlay(t *testing.T, edits map[string][]edit) map[string]string {
	root := labtest.Path(t) // which also shows the test cache every source of the build
	originals, sources := map[string]string{}, map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(edits)) {
		for _, e := range edits[name] {
			path := filepath.Join(root, e.File)
			if originals[path] == "" {
				data, err := os.ReadFile(path)
				if err != nil {
					t.Fatalf("%s: %v", name, err)
				}
				originals[path], sources[path] = string(data), string(data)
			}
			if n := strings.Count(originals[path], e.Old); n != 1 {
				t.Errorf("%s: %s has %q %d times: update the edit", name, e.File, e.Old, n)
			} else if n := strings.Count(sources[path], e.Old); n != 1 {
				t.Errorf("%s: after other edits, %s has %q %d times: choose another place", name, e.File, e.Old, n)
			}
			sources[path] = strings.Replace(sources[path], e.Old, strings.ReplaceAll(e.New, "MUTANT", fmt.Sprintf("isChosen(%q)", name)), 1)
			sources[filepath.Join(filepath.Dir(path), "chosen_mutant.go")] = regexp.MustCompile(`(?m)^package \w+`).FindString(sources[path]) + chooserSource
		}
	}
	if t.Failed() {
		t.FailNow()
	}
	for path, source := range sources {
		sources[path] = labtest.File(t, filepath.Base(path), source)
	}
	return sources
}

const chooserSource = `
import ("os"; "slices"; "strings")
var chosenMutants = strings.Split(os.Getenv("` + chooser + `"), ",")
func isChosen(name string) bool { return slices.Contains(chosenMutants, name) }
`
