package launch

import (
	"bytes"
	"io"
	"log/slog"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
)

const (
	tailLines   = 20
	maxLineSize = 4096
)

// tail keeps the last lines of a child's log, and passes whole lines on.
type tail struct {
	copyTo  io.Writer
	level   slog.Level // of the lines that are passed on
	lines   []string
	partial []byte
	crash   string // the first line of a panic, which its stack would push out
}

func (t *tail) Write(p []byte) (int, error) {
	for part := range bytes.Lines(p) {
		t.partial = append(t.partial, part...)
		if part[len(part)-1] == '\n' || len(t.partial) > maxLineSize {
			t.endLine()
		}
	}
	return len(p), nil
}

func (t *tail) endLine() {
	if t.copyTo != nil && levelOf(t.partial) >= t.level {
		_, _ = io.WriteString(t.copyTo, field.EscapeLines(string(t.partial))) // a closed log must not stop the lab
	}
	t.lines = append(t.lines, strings.TrimRight(string(t.partial), "\n"))
	t.partial = t.partial[:0]
	if len(t.lines) > tailLines {
		if old := t.lines[0]; strings.HasPrefix(old, "panic: ") || strings.HasPrefix(old, "fatal error: ") {
			t.crash = old + "\n  ...\n  "
		}
		t.lines = t.lines[1:]
	}
}

// levelOf reads a line of slog's text format. Any other, such as a panic's, counts as an error.
func levelOf(line []byte) slog.Level {
	_, rest, _ := bytes.Cut(line, []byte(" "))
	word, _, _ := bytes.Cut(rest, []byte(" "))
	name, ok := bytes.CutPrefix(word, []byte("level="))
	var level slog.Level
	if !ok || level.UnmarshalText(name) != nil {
		return slog.LevelError
	}
	return level
}

func (t *tail) String() string {
	return strings.TrimRight("  "+t.crash+strings.Join(t.lines, "\n  ")+"\n  "+string(t.partial), " \n")
}
