package scenario

import (
	"context"
	"slices"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func expectNoneSteps() []Step {
	return []Step{Step{Form: Form{
		Name:        "expect_none",
		Description: "Fails if the latest actions caused a message that matches one of these lines. Messages that an expect has matched do not count, so the two steps together mean exactly once.",
		Lines:       true,
	}, Parse: parseExpectNone, asserts: true}}
}

// parseExpectNone looks at all that the latest actions caused, not only at what follows
// the last expectation: a message that passed between two of those counts too.
func parseExpectNone(n *yamlx.Node, cfg *lab.Config) (Action, error) {
	patterns, err := parsePatterns(n, cfg)
	for _, line := range patterns {
		if slices.ContainsFunc(line.alternatives(), func(p *pattern) bool { return p.saves != nil }) {
			at := yamlx.Node{File: n.File, Line: line.line}
			return Action{}, at.Errorf("expect_none has no message to save from: use expect")
		}
	}
	return Action{lines: patterns, forbids: true, Play: func(_ context.Context, r *Runner) error {
		for i := r.acted; i < len(r.messages); i++ {
			if _, taken := r.takenBy[i]; taken {
				continue
			}
			for _, line := range patterns {
				if p := r.match(&line, i); p != nil {
					return &failure{report.Failure{
						Line: p.line, Message: "a forbidden message came",
						Expected: "no " + p.String(), Got: r.messages[i].String(), Marked: []int{i},
					}}
				}
			}
		}
		return r.gap
	}}, err
}
