package load

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/inspect/field"
)

// Report is a result with its verdict.
type Report struct {
	Result
	Thresholds Thresholds `json:"thresholds,omitzero"`
	Passed     bool       `json:"passed"`
	Missed     []string   `json:"missed,omitempty"` // the thresholds that it does not meet
	// Trials are the runs of a search. Result is then that of the best, or else of the last.
	Trials []Trial `json:"trials,omitempty"`
	// Shards are the generators of a merged result. Unjudged says why the lab may not have had their whole load.
	Shards   []Summary `json:"shards,omitempty"`
	Unjudged []string  `json:"unjudged,omitempty"`
}

// Printer writes samples as they come, and then the report.
type Printer struct {
	Progress io.Writer
	Live     bool      // Progress is a terminal, on which one line is rewritten
	Out      io.Writer // for the summary, or for JSON
	JSON     bool
	CSV      io.Writer // optional

	rows int
	err  error
}

const clearLine = "\r\x1b[K"

// Sample shows one second.
func (p *Printer) Sample(s Sample) {
	line := fmt.Sprintf("%4.0fs %8.0f/s  p50 %.2f ms  p99 %.2f ms  failed %d  open %d", s.At, s.PerSecond, s.P50, s.P99, s.Failed, s.Outstanding)
	if p.Live {
		fmt.Fprint(p.Progress, clearLine, line)
	} else {
		fmt.Fprintln(p.Progress, line)
	}
	p.Record(s)
}

// Record writes one second as JSON and CSV, if they are wanted.
func (p *Printer) Record(s Sample) {
	if p.JSON {
		s.Histogram = "" // the report has it
		p.keep(json.NewEncoder(p.Out).Encode(s))
	}
	if p.CSV == nil {
		return
	}
	var header string
	p.rows++
	if p.rows == 1 {
		header = "at_s,started,completed,failed,outstanding,per_second,p50_ms,p90_ms,p99_ms,p999_ms,max_ms\n"
	}
	_, err := fmt.Fprintf(p.CSV, "%s%.3f,%d,%d,%d,%d,%.1f,%.3f,%.3f,%.3f,%.3f,%.3f\n",
		header, s.At, s.Started, s.Completed, s.Failed, s.Outstanding, s.PerSecond, s.P50, s.P90, s.P99, s.P999, s.Max)
	p.keep(err)
}

// Trial shows how one run of a search went.
func (p *Printer) Trial(t Trial) {
	p.endProgress()
	offered := "as fast as answers come"
	if t.Rate > 0 {
		offered = fmt.Sprintf("at %.0f/s", t.Rate)
	}
	fmt.Fprintf(p.Progress, "%s: %.0f/s, p99 %.2f ms: %s\n", offered, t.PerSecond, t.P99, cmp.Or(strings.Join(t.Missed, "; "), "met"))
}

// Finish writes the report, and returns the first error of any write that matters.
func (p *Printer) Finish(r *Report) error {
	p.endProgress()
	switch {
	case p.JSON && r.Shard != nil:
		// A container's log keeps a long line in pieces, and the summary must not come between them.
		fmt.Fprint(p.Progress, r)
		p.keep(json.NewEncoder(p.Out).Encode(r))
	case p.JSON:
		p.keep(json.NewEncoder(p.Out).Encode(r))
		fmt.Fprint(p.Progress, r)
	default:
		_, err := fmt.Fprint(p.Out, r)
		p.keep(err)
	}
	return p.err
}

func (p *Printer) endProgress() {
	if p.Live {
		fmt.Fprint(p.Progress, clearLine)
	}
}

func (p *Printer) keep(err error) { p.err = cmp.Or(p.err, err) }

func (r *Report) String() string {
	var b strings.Builder
	row := func(name, format string, args ...any) {
		fmt.Fprintf(&b, "%-11s%s\n", name, field.Escape(fmt.Sprintf(format, args...)))
	}
	row("flow", "%s", r.Subject())
	for _, s := range r.Shards {
		row("shard", "%s: %d completed, %.0f/s, %d failed, p99 %.2f ms", s.Name, s.Completed, s.PerSecond, s.Failed, s.P99)
	}
	row("completed", "%d, %.0f/s", r.Completed, r.PerSecond)
	if len(r.Flows) > 1 {
		for _, flow := range slices.Sorted(maps.Keys(r.Flows)) {
			row("", "%d %s", r.Flows[flow], flow)
		}
	}
	row("failed", "%d", r.Failed)
	causes := slices.Sorted(maps.Keys(r.Failures))
	slices.SortStableFunc(causes, func(a, b string) int { return cmp.Compare(r.Failures[b], r.Failures[a]) })
	for _, cause := range causes {
		row("", "%d %s", r.Failures[cause], cause)
	}
	if f := r.Firewall; f != nil {
		row("firewall", "%d wrong passes of %d faked, %d wrong stops of %d honest", f.WrongPasses, f.Faked, f.WrongStops, f.Honest)
	}
	if r.Completed > 0 {
		row("latency", "p50 %.2f  p90 %.2f  p99 %.2f  p99.9 %.2f  max %.2f ms", r.P50, r.P90, r.P99, r.P999, r.Max)
	}
	if r.Bottleneck != "" {
		row("note", "%s", r.Bottleneck)
	}
	if r.Hint != "" {
		row("hint", "%s", r.Hint)
	}
	if r.Interrupted {
		row("note", "interrupted: these are the results so far")
	}
	if r.Passed && len(r.Trials) > 0 {
		row("highest", "%.0f/s meets the thresholds", r.Rate)
	}
	for _, gap := range r.Unjudged {
		row("ERROR", "%s", gap)
	}
	for _, missed := range r.Missed {
		row("FAIL", "%s", missed)
	}
	if r.Passed && r.Shards != nil {
		row("PASS", "the whole load meets the thresholds")
	}
	return b.String()
}
