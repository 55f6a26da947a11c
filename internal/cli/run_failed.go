package cli

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// lastRun is what --failed needs to know of the last run in a folder.
type lastRun struct {
	Folder string       `json:"folder"`
	Paths  []string     `json:"paths"`
	Flags  []flagValue  `json:"flags"` // those that may change a verdict
	Open   []scenarioID `json:"open"`  // failed, not judged, or not reached
}

type flagValue struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// scenarioID outlasts edits of a file. The name of a matrix's case has its values.
type scenarioID struct {
	File string `json:"file"` // absolute
	Name string `json:"name"`
}

func idOf(s *scenario.Scenario) scenarioID { return scenarioID{absolute(s.File), s.Name} }

func absolute(path string) string {
	abs, _ := filepath.Abs(path) // it fails only if the working folder is gone
	return cmp.Or(abs, path)
}

// lastRunFile is in the user's cache, so that a run leaves nothing in a project.
func lastRunFile() (file, folder string, err error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", "", fmt.Errorf("there is no cache folder: %w", err)
	}
	folder = absolute(".")
	sum := sha256.Sum256([]byte(folder))
	return filepath.Join(cache, "smslab", "runs", fmt.Sprintf("%x.json", sum[:12])), folder, nil
}

func readLastRun() (*lastRun, error) {
	file, folder, err := lastRunFile()
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("no earlier run in %s is known: run once without --failed (runs are remembered in %s)", folder, filepath.Dir(file))
	}
	if err != nil {
		return nil, err
	}
	last := new(lastRun)
	if json.Unmarshal(data, last) != nil {
		return nil, fmt.Errorf("%s is damaged: run once without --failed", file)
	}
	return last, nil
}

// write replaces the file in one step, since two runs may end together.
func (r *lastRun) write() error {
	file, folder, err := lastRunFile()
	if err != nil {
		return err
	}
	err = os.MkdirAll(filepath.Dir(file), 0o700)
	if err != nil {
		return err
	}
	fresh, err := os.CreateTemp(filepath.Dir(file), "new")
	if err != nil {
		return err
	}
	defer os.Remove(fresh.Name())
	r.Folder = folder
	err = errors.Join(writeJSON(fresh, r), fresh.Close())
	if err != nil {
		return err
	}
	return os.Rename(fresh.Name(), file)
}

// recall gives --failed the last run's flags, unless they are given anew. Without its --lab,
// a scenario that failed against the user's node would pass against ours.
func (f *runFlags) recall(cmd *cobra.Command, _ []string) (err error) {
	if !f.failed {
		return nil
	}
	f.last, err = readLastRun()
	if err != nil {
		return fmt.Errorf("--failed: %w", err)
	}
	for _, flag := range f.last.Flags {
		if cmd.Flags().Changed(flag.Name) {
			continue
		}
		err = cmd.Flags().Set(flag.Name, flag.Value)
		if err != nil {
			return fmt.Errorf("--failed: the last run's --%s: %w", flag.Name, err)
		}
	}
	return nil
}

// chooseFailed keeps the open scenarios. With --watch, it keeps all once none is open.
func (f *runFlags) chooseFailed(cmd *cobra.Command, all []*scenario.Scenario, paths []string) ([]*scenario.Scenario, error) {
	open, found := setOf(f.last.Open), map[scenarioID]bool{}
	var chosen []*scenario.Scenario
	for _, s := range all {
		id := idOf(s)
		if open[id] {
			chosen, found[id] = append(chosen, s), true
		}
	}
	missing := slices.DeleteFunc(slices.Clone(f.last.Open), func(id scenarioID) bool { return found[id] })
	switch {
	case len(chosen) == 0 && f.watch:
		return all, nil
	case len(open) == 0:
		tell(cmd, "nothing failed in the last run, so there is nothing to play")
		return nil, nil
	case len(chosen) == 0:
		return nil, fmt.Errorf("--failed: %q of %s was renamed or removed, or is not among the chosen, and no other is left: run without --failed",
			missing[0].Name, missing[0].File)
	case len(missing) > 0:
		tell(cmd, "warning: --failed leaves out %s, such as %q: renamed, removed or not chosen", plural(len(missing), "scenario"), missing[0].Name)
	}
	replay := newReplayer(cmd.Flags(), paths)
	tell(cmd, "playing %s again, of: %s", plural(len(chosen), "scenario"), strings.Join(slices.Concat([]string{"smslab run"}, replay.flags, replay.paths), " "))
	return chosen, nil
}

func setOf(ids []scenarioID) map[scenarioID]bool {
	set := map[scenarioID]bool{}
	for _, id := range ids {
		set[id] = true
	}
	return set
}

// remember records a run, which has a result for each of the first scenarios of all.
// What --failed has left out stays open.
func (f *runFlags) remember(cmd *cobra.Command, paths []string, all []*scenario.Scenario, results []report.Result) {
	run := &lastRun{Paths: paths}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(notReplayed, flag.Name) {
			run.Flags = append(run.Flags, flagValue{flag.Name, flag.Value.String()})
		}
	})
	chosen := map[scenarioID]bool{}
	for i, s := range all {
		chosen[idOf(s)] = true
		if i >= len(results) || results[i].Status == report.Failed || results[i].Status == report.Errored {
			run.Open = append(run.Open, idOf(s))
		}
	}
	if f.last != nil {
		left := slices.DeleteFunc(f.last.Open, func(id scenarioID) bool { return chosen[id] })
		if len(left) > 0 {
			run.Paths, run.Open = f.last.Paths, append(run.Open, left...)
		}
		f.last = run
	}
	err := run.write()
	if err != nil && len(run.Open) > 0 {
		tell(cmd, "warning: --failed will not know of this run: %v", err)
	}
}
