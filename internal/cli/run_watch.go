package cli

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/cli/command"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/text/plural"
	"github.com/smslab/smslab/internal/text/yamlx"
	"github.com/spf13/cobra"
)

// Files are polled. That sees a save by renaming, and a change on a mount that sends no events.
const (
	watchPause = 200 * time.Millisecond
	watchShare = 10 // a pause is at least this many times as long as the look before it
)

// watch plays, and again after each change of the scenarios at paths, of files, or of the tables that they name.
func watch(cmd *cobra.Command, paths, files []string, play func() error) error {
	roots := slices.Concat(slices.DeleteFunc(slices.Clone(paths), inSuite), files)
	if len(roots) == 0 {
		return errors.New("--watch has no file to watch, since the embedded suite never changes: give a PATH or --lab")
	}
	for {
		watched := slices.Concat(roots, tablesOf(filesAt(roots)))
		before := filesAt(watched)
		err := play()
		if cmd.Context().Err() != nil {
			return nil
		}
		exit, coded := errors.AsType[*command.ExitError](err)
		if err != nil && (!coded || exit.Cause != nil) {
			tell(cmd, "%v", err)
		}
		tell(cmd, "watching %s for changes. Ctrl-C stops.", plural.Count(len(before), "file"))
		changed := awaitChange(cmd.Context(), watched, before)
		if changed == "" {
			return nil
		}
		tell(cmd, "%s %s has changed", time.Now().Format(time.TimeOnly), changed)
	}
}

// awaitChange names a file that differs from before, once the files are at rest: an editor saves
// in several steps. It returns nothing if ctx ends first.
func awaitChange(ctx context.Context, roots []string, before snapshot) string {
	latest, pause := before, watchPause
	for control.Sleep(ctx, pause) == nil {
		start := time.Now()
		now := filesAt(roots)
		pause = max(watchPause, watchShare*time.Since(start))
		changed := now.differsFrom(before)
		if changed != "" && now.differsFrom(latest) == "" {
			return changed
		}
		latest = now
	}
	return ""
}

// snapshot is how some files were, by their paths.
type snapshot map[string]fs.FileInfo

// filesAt looks at the roots that are files, and at the YAML files below those that are folders.
func filesAt(roots []string) snapshot {
	files := snapshot{}
	for _, root := range roots {
		files.add(root)
		// What cannot be read is reported by the run.
		_ = scenario.WalkFiles(os.DirFS(root), root, func(_, name string) error {
			files.add(name)
			return nil
		})
	}
	return files
}

func (s snapshot) add(file string) {
	info, err := os.Stat(file)
	if err == nil && info.Mode().IsRegular() {
		s[filepath.Clean(file)] = info
	}
}

// differsFrom names a file that is new, changed or gone, if there is one.
func (s snapshot) differsFrom(old snapshot) string {
	for file, now := range s {
		was := old[file]
		if was == nil || !os.SameFile(was, now) || was.Size() != now.Size() || !was.ModTime().Equal(now.ModTime()) || was.Mode() != now.Mode() {
			return file
		}
	}
	for file := range old {
		if s[file] == nil {
			return file
		}
	}
	return ""
}

// tablesOf lists the CSV files that lab and scenario files name, whatever else is wrong with those.
func tablesOf(files snapshot) (tables []string) {
	for file, info := range files {
		if info.Size() > yamlx.MaxSize {
			continue
		}
		data, _ := os.ReadFile(file)                                                 // the run reports a file that cannot be read
		if !bytes.Contains(bytes.ReplaceAll(data, []byte{0}, nil), []byte("_csv")) { // UTF-16 has zeros between the letters
			continue
		}
		docs, _ := yamlx.Parse(file, data)
		for _, doc := range docs {
			tables = slices.Concat(tables, lab.TablesOf(doc), lab.TablesOf(doc.Get("lab")))
		}
	}
	return tables
}
