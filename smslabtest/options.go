// Package smslabtest runs smslab inside a Go test.
//
// [Run], [RunPath] and [RunSuite] play scenarios as subtests, each from a clean lab. [Start]
// gives a [Lab] that keeps its state, for tests in which your own code takes part.
//
// A lab runs in the test's process, on free ports of loopback, and ends with the test.
// Labs share nothing, so tests may be parallel.
package smslabtest

import (
	"io"
	"strings"
	"testing"
	"time"

	_ "github.com/smslab/smslab/elements/all"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
)

// An Option changes a lab or what is played on it.
type Option func(*settings)

type settings struct {
	lab       func() (*lab.Config, error)
	anyNumber bool
	tags      []string
	timeout   time.Duration
	logs      io.Writer
}

// WithLab merges the text of a lab file into the default lab. Of WithLab and [WithLabFile],
// the last one given counts.
func WithLab(yaml string) Option {
	return func(s *settings) {
		s.lab = func() (*lab.Config, error) { return lab.Parse("inline lab", []byte(dedent(yaml))) }
	}
}

// WithLabFile merges a lab file into the default lab.
func WithLabFile(path string) Option {
	return func(s *settings) { s.lab = func() (*lab.Config, error) { return lab.Load(path) } }
}

// WithAnyNumber makes an attached subscriber of any number when it is first used, as the lab key any_number does.
func WithAnyNumber() Option { return func(s *settings) { s.anyNumber = true } }

// WithTags plays only the scenarios that have any of the tags. [Start] ignores it.
func WithTags(tags ...string) Option {
	return func(s *settings) { s.tags = append(s.tags, tags...) }
}

// WithTimeout sets how long an assertion of [Lab.Play] keeps trying, and [Lab.WaitForText] waits: by default 5 seconds.
// A scenario has its own key timeout.
func WithTimeout(d time.Duration) Option { return func(s *settings) { s.timeout = d } }

// WithLogs writes the elements' logs to w, such as t.Output(), from several goroutines.
func WithLogs(w io.Writer) Option { return func(s *settings) { s.logs = w } }

func configure(t testing.TB, opts []Option) (*settings, *lab.Config) {
	t.Helper()
	s := &settings{lab: func() (*lab.Config, error) { return lab.Default(), nil }, timeout: 5 * time.Second}
	for _, opt := range opts {
		opt(s)
	}
	cfg, err := s.lab()
	must(t, err)
	cfg.AnyNumber = cfg.AnyNumber || s.anyNumber
	return s, cfg
}

func (s *settings) launch() launch.Options { return launch.Options{Mode: launch.InProc, Log: s.logs} }

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("smslab: %v", err)
	}
}

// dedent removes the tabs by which a literal is indented with its Go code, as YAML allows none.
func dedent(text string) string {
	var b strings.Builder
	common := len(text)
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			common = min(common, len(line)-len(strings.TrimLeft(line, "\t")))
		}
	}
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) == "" {
			b.WriteString(strings.TrimLeft(line, " \t"))
		} else {
			b.WriteString(line[common:])
		}
	}
	return b.String()
}
