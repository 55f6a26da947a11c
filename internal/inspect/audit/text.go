package audit

import (
	"fmt"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
)

// Headline is the outcome in a few words.
func (r *Report) Headline() string {
	switch {
	case r.Violations > 0:
		return fmt.Sprintf("%s in %s", plural(r.Violations, "violation"), plural(r.Judged, "judged message"))
	case r.Judged == 0:
		return "nothing was judged"
	}
	return "no violation in " + plural(r.Judged, "judged message")
}

// Coverage says what became of all the messages.
func (r *Report) Coverage() string {
	return fmt.Sprintf("%s: %d judged (%d of SMS), %d repeated, %d ignored, %d unreadable",
		plural(r.Messages, "message"), r.Judged, r.SMS, r.Repeated, r.Ignored, r.Unreadable)
}

// String is the report for a terminal.
func (r *Report) String() string {
	var b strings.Builder
	for i, f := range r.Findings {
		if i == 0 || f.Node != r.Findings[i-1].Node {
			fmt.Fprintln(&b, field.Escape(f.Node))
		}
		fmt.Fprintf(&b, "  %s: %s (%s)\n    %s\n", f.ID, plural(f.Count, "violation"), f.Clause, f.Statement)
		for _, e := range f.Examples {
			fmt.Fprintf(&b, "    - %s\n", field.Escape(e.String()))
		}
		fmt.Fprintln(&b)
	}
	fmt.Fprintf(&b, "%s\n%s\n", r.Coverage(), r.Headline())
	return b.String()
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
