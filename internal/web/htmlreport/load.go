package htmlreport

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/load"
)

// maxPoints is more than a chart has pixels for. The seconds of a longer run are merged.
const maxPoints = 600

type loadResult struct {
	figures
	Highest    float64         `json:"highest,omitzero"` // the rate that a search found
	Thresholds []verdict       `json:"thresholds"`
	MinRate    float64         `json:"min_rate,omitzero"`
	MaxP99     float64         `json:"max_p99,omitzero"`
	Points     []point         `json:"points"`
	Causes     []tally         `json:"causes,omitzero"`
	Flows      []tally         `json:"flows,omitzero"`
	Trials     []trial         `json:"trials,omitzero"`
	Shards     []shard         `json:"shards,omitzero"`
	Firewall   *load.Screening `json:"firewall,omitzero"`
}

// figures has its latencies in milliseconds.
type figures struct {
	Completed uint64  `json:"completed"`
	Failed    uint64  `json:"failed"`
	Rate      float64 `json:"rate"`
	P50       float64 `json:"p50"`
	P99       float64 `json:"p99"`
	P999      float64 `json:"p999"`
	Max       float64 `json:"max"`
}

func figuresOf(s load.Stats) figures {
	return figures{s.Completed, s.Failed, s.PerSecond, s.P50, s.P99, s.P999, s.Max}
}

type point struct {
	figures
	At       float64 `json:"at"`
	Started  float64 `json:"started"` // a second, like Failures
	Failures float64 `json:"failures"`
}

type verdict struct {
	Name  string `json:"name"`
	Limit string `json:"limit"`
	Got   string `json:"got"`
	Met   bool   `json:"met"`
}

type tally struct {
	Name  string `json:"name"`
	Count uint64 `json:"count"`
}

type shard struct {
	figures
	Name       string   `json:"name"`
	Late       float64  `json:"late"` // seconds after the first
	Identities []string `json:"identities,omitzero"`
}

func shardsOf(r *load.Report) (all []shard) {
	for _, s := range r.Shards {
		row := shard{figures: figuresOf(s.Stats), Name: field.Escape(s.Name), Late: s.StartedAt.Sub(r.StartedAt).Seconds()}
		if s.Shard != nil {
			for _, id := range s.Shard.Identities {
				row.Identities = append(row.Identities, field.Escape(id.String()))
			}
		}
		all = append(all, row)
	}
	return all
}

type trial struct {
	figures
	Offered float64  `json:"offered"`
	Missed  []string `json:"missed,omitzero"`
}

// WriteLoad writes the page of `smslab load`. r is nil if no traffic was offered, and
// stopped then says why.
func WriteLoad(w io.Writer, r *load.Report, t load.Thresholds, stopped error) error {
	p := page{Command: "load", Headline: "No traffic was offered"}
	if r == nil {
		return p.write(w, stopped)
	}
	l := &loadResult{
		figures: figuresOf(r.Stats), Thresholds: verdicts(r.Result, t), MinRate: t.MinRateOf(&r.Result), MaxP99: t.MaxP99.Seconds() * 1000,
		Points: points(r.Samples), Causes: tallies(r.Failures), Firewall: r.Firewall, Shards: shardsOf(r),
	}
	if len(r.Flows) > 1 {
		l.Flows = tallies(r.Flows)
	}
	for _, tried := range r.Trials {
		l.Trials = append(l.Trials, trial{figuresOf(tried.Stats), tried.Rate, escapeAll(tried.Missed)})
	}
	p.Load, p.Failed = l, !r.Passed
	p.Subject = field.Escape(r.Subject())
	p.Headline = "The thresholds are met"
	switch {
	case len(r.Missed) > 0:
		p.Headline = "Failed: " + field.Escape(r.Missed[len(r.Missed)-1])
	case len(r.Unjudged) > 0:
		p.Headline, p.Failed, p.Unjudged = "No verdict: these results are not of one whole load", false, true
	case !r.Passed:
		p.Headline = "The run did not finish"
	case len(r.Trials) > 0:
		l.Highest, p.Headline = r.Rate, fmt.Sprintf("%.0f/s is the highest rate that meets the thresholds", r.Rate)
	}
	if r.Shards != nil {
		p.Command, p.Notes = "load merge", escapeAll(r.Unjudged)
	}
	if r.Hint != "" {
		p.Notes = append(p.Notes, field.Escape(r.Hint))
	}
	if r.Interrupted {
		p.Notes = append(p.Notes, "Interrupted: these are the results so far.")
	}
	if r.Bottleneck != "" {
		p.Notes = append(p.Notes, field.Escape(r.Bottleneck))
	}
	if len(r.Samples) > maxPoints {
		p.Notes = append(p.Notes, "Each point stands for several seconds: their mean rates and their worst latencies. --csv has every second.")
	}
	return p.write(w, stopped)
}

// verdicts judges by each threshold alone.
func verdicts(r load.Result, t load.Thresholds) []verdict {
	anyFailures := load.Allowance{Amount: 100, Percent: true}
	allowed, _ := t.MaxFailed.MarshalText() // it cannot fail
	all := []verdict{{"--max-failed", string(allowed), fmt.Sprint(r.Failed), load.Thresholds{MaxFailed: t.MaxFailed}.Judge(r).Passed}}
	if t.MinRate > 0 {
		met := load.Thresholds{MinRate: t.MinRate, MaxFailed: anyFailures}.Judge(r).Passed
		all = append(all, verdict{"--min-rate", fmt.Sprintf("%.10g/s", t.MinRateOf(&r)), fmt.Sprintf("%.1f/s", r.PerSecond), met})
	}
	if t.MaxP99 > 0 {
		met := load.Thresholds{MaxP99: t.MaxP99, MaxFailed: anyFailures}.Judge(r).Passed
		all = append(all, verdict{"--max-p99", t.MaxP99.String(), fmt.Sprintf("%.3f ms", r.P99), met})
	}
	return all
}

func points(samples []load.Sample) []point {
	all, start := []point{}, 0.0
	for chunk := range slices.Chunk(samples, max(1, (len(samples)+maxPoints-1)/maxPoints)) {
		p := point{At: chunk[len(chunk)-1].At}
		for _, s := range chunk {
			p.Completed, p.Failed, p.Started = p.Completed+s.Completed, p.Failed+s.Failed, p.Started+float64(s.Started)
			p.P50, p.P99, p.P999, p.Max = max(p.P50, s.P50), max(p.P99, s.P99), max(p.P999, s.P999), max(p.Max, s.Max)
		}
		span := max(p.At-start, 1e-6)
		p.Rate, p.Started, p.Failures = float64(p.Completed)/span, p.Started/span, float64(p.Failed)/span
		all, start = append(all, p), p.At
	}
	return all
}

// tallies lists the most frequent first.
func tallies[K ~string](counts map[K]uint64) (all []tally) {
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		all = append(all, tally{field.Escape(string(name)), counts[name]})
	}
	slices.SortStableFunc(all, func(a, b tally) int { return cmp.Compare(b.Count, a.Count) })
	return all
}
