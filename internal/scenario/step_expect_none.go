package scenario

import (
	"context"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/report"
	"github.com/smslab/smslab/internal/yamlx"
)

func init() { stepKinds["expect_none"] = stepKind{parse: parseExpectNone, asserts: true} }

// parseExpectNone looks at all that the latest actions caused, not only at what follows
// the last expectation: a message that passed between two of those counts too.
func parseExpectNone(n *yamlx.Node, cfg *lab.Config) (playFunc, error) {
	patterns, err := parsePatterns(n, cfg)
	for i, p := range patterns {
		if p.saves != nil && err == nil {
			err = n.AsList()[i].Get("save").Errorf("expect_none has no message to save from: use expect")
		}
	}
	return func(ctx context.Context, r *runner) error {
		if err := checkSight(patterns, cfg); err != nil {
			return err
		}
		if err := r.observe(ctx); err != nil {
			return err
		}
		for i := r.acted; i < len(r.messages); i++ {
			if _, taken := r.takenBy[i]; taken {
				continue
			}
			for _, p := range patterns {
				if m := &r.messages[i]; p.matches(m) {
					return &failure{report.Failure{
						Line: p.line, Message: "a message came that must not",
						Expected: "no " + p.String(), Got: m.String(), Marked: []int{i},
					}}
				}
			}
		}
		return nil
	}, err
}
