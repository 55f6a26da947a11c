package scenario

import (
	"context"
	"maps"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/text/yamlx"
)

func expectSteps() []Step {
	return []Step{
		expectation("expect", "Requires these messages in this order. Write each as FROM -> TO: OPERATION. Other messages may pass between them, and each message satisfies only one line.", (*Runner).takeInOrder),
		expectation("expect_unordered", "Requires these messages in any order. Write the lines as for expect.", (*Runner).takeInAnyOrder),
	}
}

func expectation(name, description string, take func(*Runner, []pattern) error) Step {
	form := Form{Name: name, Description: description, Lines: true}
	return Step{Form: form, asserts: true, awaits: true, Parse: func(n *yamlx.Node, cfg *lab.Config) (Action, error) {
		patterns, err := parsePatterns(n, cfg)
		return Action{lines: patterns, Play: func(ctx context.Context, r *Runner) error {
			next, tried := r.next, false
			return r.await(ctx, func() error {
				if tried { // give back what the last try took
					maps.DeleteFunc(r.takenBy, func(message, _ int) bool { return message >= next })
				}
				r.next, tried = next, true
				return take(r, patterns)
			})
		}}, err
	}}
}

func (r *Runner) takeInOrder(patterns []pattern) error {
	for _, p := range patterns {
		i := r.next
		for i < len(r.messages) && r.match(&p, i) == nil {
			i++
		}
		if i == len(r.messages) {
			return r.explainMissing(&p)
		}
		r.take(&p, i)
	}
	return nil
}

// takeInAnyOrder gives each line a message of its own. A line gives its message up to a
// later one if another will do for it, so that the order of the lines does not matter.
func (r *Runner) takeInAnyOrder(patterns []pattern) error {
	lineOf := map[int]int{} // by message
	var place func(line int, tried map[int]bool) bool
	place = func(line int, tried map[int]bool) bool {
		for i := r.next; i < len(r.messages); i++ {
			if tried[i] || r.match(&patterns[line], i) == nil {
				continue
			}
			tried[i] = true
			if other, taken := lineOf[i]; !taken || place(other, tried) {
				lineOf[i] = line
				return true
			}
		}
		return false
	}
	for line := range patterns {
		if !place(line, map[int]bool{}) {
			for i, other := range lineOf {
				r.takenBy[i] = patterns[other].line
			}
			return r.explainMissing(&patterns[line])
		}
	}
	for i, line := range lineOf {
		r.take(&patterns[line], i)
	}
	return nil
}

// take moves past a message that fits p.
func (r *Runner) take(p *pattern, i int) {
	r.next = max(r.next, i+1)
	r.takenBy[i] = p.line
	r.save(r.match(p, i), &r.messages[i])
}
