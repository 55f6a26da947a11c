package scenario

import (
	"fmt"
	"slices"

	"github.com/smslab/smslab/internal/inspect/audit"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/sigtran/transport"
)

// ruleName is the id of an audit rule, which refuses a misspelling.
type ruleName audit.ID

func (n *ruleName) UnmarshalText(text []byte) error {
	var known []string
	for _, rule := range audit.Rules() {
		known = append(known, string(rule.ID))
	}
	if !slices.Contains(known, string(text)) {
		return suggest.Unknown("audit rule", string(text), known)
	}
	*n = ruleName(text)
	return nil
}

// violations lists the rules that external nodes broke, but for what the scenario provoked
// or expected. marked has the index of the first one's message, if that is in the ladder.
func (r *Runner) violations() (all []report.Violation, marked []int) {
	if !r.lab.HasExternal() {
		return nil, nil
	}
	hasStreams := r.fleet.Lab().Transport != transport.TCP
	for _, v := range audit.Events(r.timeline.Events(), r.directory, hasStreams) {
		i := slices.IndexFunc(r.messages, func(m trace.Message) bool { return m.Time.Equal(v.Time) || m.Seen.Equal(v.Time) })
		_, taken := r.takenBy[i]
		if slices.Contains(r.provokes, ruleName(v.Rule)) || taken && isMalformed(&r.messages[i]) {
			continue
		}
		if all == nil && i >= 0 {
			marked = []int{i}
		}
		all = append(all, report.Violation{Rule: string(v.Rule), Clause: v.Clause, Node: v.Node, Detail: v.Detail})
	}
	return all, marked
}

// keepViolations notes what a probe or a preparation has shown. Each rule counts once, since
// every preparation would show it again.
func (n *Session) keepViolations(r *Runner) {
	found, _ := r.violations()
	for _, v := range found {
		if !slices.Contains(n.brokenRules, v.Rule) {
			v.Detail += " (while the node was being prepared or probed)"
			n.brokenRules = append(n.brokenRules, v.Rule)
			n.violations = append(n.violations, v)
		}
	}
}

// audit fails a result for the rules that external nodes broke. A step's failure, or an error, stays in front.
func (r *Runner) audit(result *report.Result) {
	found, marked := r.violations()
	result.Violations = append(found, r.session.violations...)
	r.session.violations = nil
	if len(result.Violations) == 0 || result.Status != report.Passed {
		return
	}
	result.StepsHeld = true
	v := result.Violations[0]
	result.Status = report.Failed
	result.Failure = &report.Failure{
		File: r.File, Line: r.Line, Marked: marked, Got: v.Detail,
		Message: fmt.Sprintf("%s broke the rule %s (%s)", v.Node, v.Rule, v.Clause),
	}
}
