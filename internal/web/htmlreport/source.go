package htmlreport

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/scenario/report"
)

// A longer source is cut to the lines around the failure, and a longer line at its end.
const (
	maxSourceLines = 400
	maxLineLength  = 1000
)

type source struct {
	First  int      `json:"first"` // the number of its first line
	Lines  []string `json:"lines"`
	Marked int      `json:"marked,omitzero"` // the number of the failing line
	Note   string   `json:"note,omitzero"`
}

// step is a report.Step placed in a ladder.
type step struct {
	Line    int    `json:"line"`
	Text    string `json:"text"`
	Before  int    `json:"before"` // an index of body.Messages, or their number
	Stopped bool   `json:"stopped,omitzero"`
}

func sourceOf(r *report.Result) *source {
	if r.Source.Text == "" {
		return nil
	}
	lines := strings.Split(strings.TrimRight(r.Source.Text, " \n"), "\n")
	s, skip := &source{}, 0
	if r.Failure != nil {
		s.Marked = r.Failure.Line
		skip = max(0, min(s.Marked-r.Source.Line-maxSourceLines/2, len(lines)-maxSourceLines))
	}
	s.First = r.Source.Line + skip
	for _, line := range lines[skip:min(len(lines), skip+maxSourceLines)] {
		if utf8.RuneCountInString(line) > maxLineLength {
			line = string([]rune(line)[:maxLineLength]) + "…"
		}
		s.Lines = append(s.Lines, field.EscapeLines(line))
	}
	if len(s.Lines) < len(lines) {
		s.Note = fmt.Sprintf("These are %d of its %d lines.", len(s.Lines), len(lines))
	}
	return s
}

// stepsOf places the steps that began among the messages from first to end.
func stepsOf(r *report.Result, first, end int) (steps []step) {
	for _, s := range r.Steps {
		before := min(s.Before, len(r.Messages))
		if before >= first && before <= end || s.Stopped {
			steps = append(steps, step{s.Line, field.Escape(s.Text), min(max(before, first), end) - first, s.Stopped})
		}
	}
	return steps[max(0, len(steps)-maxLadder):]
}
