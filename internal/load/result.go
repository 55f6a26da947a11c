package load

import (
	"fmt"
	"time"

	"github.com/HdrHistogram/hdrhistogram-go"
)

// Stats are of a stretch of time. Latencies are of the operations that completed.
type Stats struct {
	Completed uint64  `json:"completed"`
	Failed    uint64  `json:"failed"`
	PerSecond float64 `json:"per_second"` // completed
	P50       float64 `json:"p50_ms"`
	P90       float64 `json:"p90_ms"`
	P99       float64 `json:"p99_ms"`
	P999      float64 `json:"p999_ms"`
	Max       float64 `json:"max_ms"`
}

// Sample is one second of a run. The last may be shorter.
type Sample struct {
	At float64 `json:"at_s"` // its end, from the start of the run
	Stats
	Started     uint64    `json:"started"`
	Outstanding int       `json:"outstanding"`
	Histogram   Histogram `json:"histogram,omitzero"` // with Pace.Histograms
}

// Result is a whole run.
type Result struct {
	Flow        string  `json:"flow"`
	Transport   string  `json:"transport"`
	Subscribers uint64  `json:"subscribers"`
	Rate        float64 `json:"rate,omitzero"` // as planned
	RampTo      float64 `json:"ramp_to,omitzero"`
	Window      int     `json:"window"`
	Seconds     float64 `json:"duration_s"`
	Stats
	Flows       map[Flow]uint64   `json:"flows"`             // completed
	Failures    map[string]uint64 `json:"failures"`          // by cause
	Firewall    *Screening        `json:"firewall,omitzero"` // if a flow tests one
	Interrupted bool              `json:"interrupted,omitzero"`
	// CPU is the generator's own use, in cores.
	CPU float64 `json:"generator_cpu"`
	// Bottleneck, unless empty, says why the figures may be the generator's and not the lab's.
	Bottleneck string `json:"bottleneck,omitzero"`
	// Hint, unless empty, says what may have caused the failures.
	Hint string `json:"hint,omitzero"`

	// These let it be merged with others.
	StartedAt time.Time  `json:"started_at,omitzero"`
	Shard     *ShardInfo `json:"shard,omitzero"`
	Plan      Outline    `json:"plan,omitzero"`
	Histogram Histogram  `json:"histogram,omitzero"` // with Pace.Histograms

	Samples []Sample `json:"samples"`
}

// shard is zero for a result that is no shard's.
func (r *Result) shard() Shard {
	if r.Shard == nil {
		return Shard{}
	}
	return r.Shard.Shard
}

// Subject says in a line what was offered.
func (r *Result) Subject() string {
	text := fmt.Sprintf("%s over %s, %d subscribers, window %d, %.1f s", r.Flow, r.Transport, r.Subscribers, r.Window, r.Seconds)
	if r.Shard != nil {
		text += ", shard " + r.Shard.String()
	}
	return text
}

// tally gathers Stats.
type tally struct {
	latency         *hdrhistogram.Histogram // in microseconds
	started, failed uint64
	untimed         uint64 // completed, with no latency that means anything
}

const longestLatency = time.Hour

func newTally() *tally {
	return &tally{latency: hdrhistogram.New(1, longestLatency.Microseconds(), 3)}
}

func (t *tally) complete(latency time.Duration) {
	_ = t.latency.RecordValue(min(max(latency, 0), longestLatency).Microseconds()) // it is in range
}

// drainInto adds t to total, and empties it.
func (t *tally) drainInto(total *tally) {
	total.latency.Merge(t.latency)
	total.started += t.started
	total.failed += t.failed
	total.untimed += t.untimed
	t.reset()
}

func (t *tally) reset() {
	t.latency.Reset()
	t.started, t.failed, t.untimed = 0, 0, 0
}

func (t *tally) stats(elapsed time.Duration) Stats {
	ms := func(percentile float64) float64 { return float64(t.latency.ValueAtPercentile(percentile)) / 1000 }
	completed := uint64(t.latency.TotalCount()) + t.untimed
	return Stats{
		Completed: completed, Failed: t.failed, PerSecond: float64(completed) / max(elapsed, time.Microsecond).Seconds(),
		P50: ms(50), P90: ms(90), P99: ms(99), P999: ms(99.9), Max: ms(100),
	}
}
