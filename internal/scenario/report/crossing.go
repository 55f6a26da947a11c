package report

import (
	"fmt"

	"github.com/smslab/smslab/internal/inspect/field"
)

// Crossing is a request that a firewall passed or stopped.
type Crossing struct {
	Box     string `json:"box"`
	Message int    `json:"message"` // its index in Result.Messages
	From    string `json:"from"`
	Request string `json:"request"`
	Passed  bool   `json:"passed"`
	How     string `json:"how"`
}

// CrossingLines has a line for each crossing, which is safe for a terminal. Equal ones in a row share theirs.
func (r *Result) CrossingLines() (lines []string) {
	previous, count := "", 0
	for _, c := range r.Crossings {
		line := field.Escape(fmt.Sprintf("%s stopped %s from %s with %s", c.Box, c.Request, c.From, c.How))
		if c.Passed {
			line = field.Escape(fmt.Sprintf("%s passed %s from %s %s", c.Box, c.Request, c.From, c.How))
		}
		if line != previous {
			lines = append(lines, line)
			previous = line
			count = 1
			continue
		}
		count++
		lines[len(lines)-1] = fmt.Sprintf("%s (%d times)", line, count)
	}
	return lines
}

func (r *Result) crossingText() (text string) {
	for _, line := range r.CrossingLines() {
		text += line + "\n"
	}
	return text
}
