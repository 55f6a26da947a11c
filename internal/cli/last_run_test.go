package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/test/labtest"
)

func TestMain(m *testing.M) { labtest.Main(m, nil) }

func TestOnlyUsersWriteToTheUsersCache(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	users, err := os.UserCacheDir()
	if err != nil {
		t.Fatal(err)
	}
	runs := filepath.Join(users, "smslab", "runs")
	if file, _, err := lastRunFile(); err != nil || filepath.Dir(file) == runs {
		t.Errorf("a test writes %s, %v", file, err)
	}
	t.Setenv(cacheVariable, "")
	if file, _, err := lastRunFile(); err != nil || filepath.Dir(file) != runs {
		t.Errorf("a user writes %s, %v", file, err)
	}
}

func TestTheOldestRunsAreForgotten(t *testing.T) {
	inOwnFolder(t, nil)
	t.Setenv(cacheVariable, ".")
	names := []string{"notes.txt", "new123"}
	for i := range maxLastRuns {
		names = append(names, fmt.Sprintf("%024x.json", i))
	}
	for i, name := range names {
		file := filepath.Join("runs", name)
		save(t, file, "{}")
		if err := os.Chtimes(file, time.Time{}, time.Unix(int64(1+i), 0)); err != nil {
			t.Fatal(err)
		}
	}
	if err := new(lastRun).write(); err != nil {
		t.Fatal(err)
	}
	gone := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return exists(filepath.Join("runs", name)) })
	if _, err := readLastRun(); err != nil || !slices.Equal(gone, names[1:3]) {
		t.Errorf("%v; these are gone: %v", err, gone)
	}
}

func FuzzLastRun(f *testing.F) {
	f.Setenv(cacheVariable, f.TempDir())
	f.Add(`{"paths": ["my\u001b"], "flags": [{"name": "mode", "value": "inproc"}], "open": [{"file": "/a.yaml", "name": "A"}, {"name": "\u001b"}]}`)
	f.Add(`{"open": [{}]}`)
	f.Add(`{"open": 1`)
	all := []*scenario.Scenario{{File: "/a.yaml", Name: "A"}, {File: "/a.yaml", Name: "B"}}
	f.Fuzz(func(t *testing.T, text string) {
		last, err := parseLastRun("last.json", []byte(text))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "last.json is damaged") {
				t.Error(err)
			}
			return
		}
		var notes strings.Builder
		cmd := runCommand()
		cmd.SetErr(&notes)
		chosen, _ := (&runFlags{last: last}).chooseFailed(cmd, all, last.Paths)
		for _, s := range all {
			if slices.Contains(chosen, s) != slices.Contains(last.Open, idOf(s)) || strings.Contains(notes.String(), "\x1b") {
				t.Errorf("%s: chose %v, with the notes %q", s.Name, chosen, &notes)
			}
		}
		if err := last.write(); err != nil {
			t.Fatal(err)
		}
		if again, err := readLastRun(); err != nil || !reflect.DeepEqual(again, last) {
			t.Errorf("wrote %+v, and read %+v, %v", last, again, err)
		}
	})
}
