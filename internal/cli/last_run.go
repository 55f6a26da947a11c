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

	"github.com/smslab/smslab/internal/text/lazy"

	"github.com/smslab/smslab/internal/scenario"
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

const (
	// cacheVariable names a folder to use in place of smslab's own in the user's cache.
	cacheVariable = "SMSLAB_CACHE"
	// maxLastRuns is for how many working folders a run is remembered.
	maxLastRuns = 200
)

// lastRunFile is in the user's cache, so that a run leaves nothing in a project.
func lastRunFile() (file, folder string, err error) {
	cache := os.Getenv(cacheVariable)
	if cache == "" {
		users, err := os.UserCacheDir()
		if err != nil {
			return "", "", fmt.Errorf("there is no cache folder (%w): set %s to one", err, cacheVariable)
		}
		cache = filepath.Join(users, "smslab")
	}
	folder = absolute(".")
	sum := sha256.Sum256([]byte(folder))
	return filepath.Join(cache, "runs", fmt.Sprintf("%x.json", sum[:12])), folder, nil
}

func readLastRun() (*lastRun, error) {
	file, folder, err := lastRunFile()
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("smslab knows of no earlier run in %s: run once without --failed (runs are remembered in %s)", folder, filepath.Dir(file))
	}
	if err != nil {
		return nil, err
	}
	return parseLastRun(file, data)
}

func parseLastRun(file string, data []byte) (*lastRun, error) {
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
	defer forgetOldRuns(filepath.Dir(file))
	return os.Rename(fresh.Name(), file)
}

// runFileName matches what write makes, and what it leaves if it is killed.
var runFileName = lazy.Regexp(`^([0-9a-f]{24}\.json|new[0-9]+)$`)

// forgetOldRuns keeps the newest maxLastRuns files. What it cannot remove waits for the next run.
func forgetOldRuns(dir string) {
	entries, _ := os.ReadDir(dir)
	if len(entries) <= maxLastRuns {
		return
	}
	var files []fs.FileInfo
	for _, entry := range entries {
		info, err := entry.Info()
		if err == nil && runFileName().MatchString(entry.Name()) {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, old := range files[min(len(files), maxLastRuns):] {
		_ = os.Remove(filepath.Join(dir, old.Name()))
	}
}
