package audit

import (
	"fmt"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/text/plural"
)

// Headline is the outcome in a few words.
func (r *Report) Headline() string {
	switch {
	case r.Violations > 0:
		return fmt.Sprintf("%s in %s", plural.Count(r.Violations, "violation"), plural.Count(r.Judged, "judged message"))
	case r.Judged == 0:
		return "nothing was judged"
	}
	return "no violation in " + plural.Count(r.Judged, "judged message")
}

// Coverage says what became of all the messages.
func (r *Report) Coverage() string {
	return fmt.Sprintf("%s: %d judged (%d of SMS), %d repeated, %d ignored, %d unreadable",
		plural.Count(r.Messages, "message"), r.Judged, r.SMS, r.Repeated, r.Ignored, r.Unreadable)
}

// String is the report for a terminal.
func (r *Report) String() string {
	var b strings.Builder
	for i, f := range r.Findings {
		if i == 0 || f.Node != r.Findings[i-1].Node {
			fmt.Fprintln(&b, field.Escape(f.Node))
		}
		fmt.Fprintf(&b, "  %s: %s (%s)\n    %s\n", f.ID, plural.Count(f.Count, "violation"), f.Clause, f.Statement)
		for _, e := range f.Examples {
			fmt.Fprintf(&b, "    - %s\n", field.Escape(e.String()))
		}
		fmt.Fprintln(&b)
	}
	fmt.Fprintf(&b, "%s\n%s\n", r.Coverage(), r.Headline())
	return b.String()
}
