package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/scenarios"
)

// suiteFolder is where reports and lists place the embedded suite's files.
const suiteFolder = "scenarios"

func allInSuite(paths []string) bool {
	return !slices.ContainsFunc(paths, func(p string) bool { return !inSuite(p) })
}

// inSuite tells whether p names the embedded suite, or a file or a topic of it. A folder on disk wins.
func inSuite(p string) bool { return embeddedHas(p) && !exists(suiteFolder) }

func embeddedHas(p string) bool {
	name, below := strings.CutPrefix(path.Clean(p)+"/", suiteFolder+"/")
	_, err := fs.Stat(scenarios.FS, path.Clean(name))
	return below && err == nil
}

// otherMeaning guesses what a path that does not exist was meant to be.
func otherMeaning(p string) string {
	for _, other := range []string{p + ".yaml", p + ".yml"} {
		if exists(other) || inSuite(other) {
			return ": did you mean " + other + "?"
		}
	}
	switch embedded := path.Join(suiteFolder, p); {
	case embeddedHas(p):
		return ": the folder " + suiteFolder + " here hides the embedded suite: run this in another folder"
	case embeddedHas(embedded):
		return ": to use the embedded suite, write " + embedded
	}
	return ""
}

// printFiles writes the text of the scenarios' files, as one file of YAML.
func printFiles(w io.Writer, all []*scenario.Scenario, embedded bool) error {
	for i, s := range all {
		if i > 0 && s.File == all[i-1].File {
			continue
		}
		text, err := scenarios.FS.ReadFile(strings.TrimPrefix(s.File, suiteFolder+"/"))
		if !embedded || err != nil {
			return errors.New("--yaml prints files of the embedded suite: name them like scenarios/alert/absent.yaml")
		}
		if i > 0 {
			fmt.Fprintln(w, "---")
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	return nil
}

// embeddedAt indexes the parts of the embedded suite that paths name, or else all of it.
func embeddedAt(paths []string) ([]*scenario.Scenario, error) {
	all, err := scenario.Index(scenarios.FS, suiteFolder)
	return slices.DeleteFunc(all, func(s *scenario.Scenario) bool { return len(paths) > 0 && !liesIn(s, paths) }), err
}

func liesIn(s *scenario.Scenario, paths []string) bool {
	return slices.ContainsFunc(paths, func(p string) bool { return strings.HasPrefix(s.File+"/", path.Clean(p)+"/") })
}

func exists(p string) bool {
	_, err := os.Stat(p)
	return !errors.Is(err, fs.ErrNotExist)
}
