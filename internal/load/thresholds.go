package load

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Thresholds say which results pass. The zero value allows no failure, and asks nothing else.
type Thresholds struct {
	MinRate   float64       `json:"min_rate,omitzero"` // of all shards together
	MaxP99    time.Duration `json:"max_p99_ns,omitzero"`
	MaxFailed Allowance     `json:"max_failed,omitzero"`
}

// MinRateOf is the part of MinRate that is asked of a result, which may be a shard's.
func (t Thresholds) MinRateOf(r *Result) float64 { return r.shard().rateOf(t.MinRate) }

// Allowance is a number of operations, or a percentage of all.
type Allowance struct {
	Amount  float64
	Percent bool
}

// UnmarshalText reads 10 or 0.1%.
func (a *Allowance) UnmarshalText(text []byte) error {
	number, percent := strings.CutSuffix(string(text), "%")
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(amount >= 0) || percent && amount > 100 || !percent && amount != math.Trunc(amount) {
		return errors.New("give a whole number like 10, or a percentage like 0.1%")
	}
	*a = Allowance{amount, percent}
	return nil
}

// MarshalText writes what UnmarshalText reads.
func (a Allowance) MarshalText() ([]byte, error) {
	text := strconv.AppendFloat(nil, a.Amount, 'f', -1, 64)
	if a.Percent {
		text = append(text, '%')
	}
	return text, nil
}

// Judge gives a result its verdict.
func (t Thresholds) Judge(r Result) *Report {
	var missed []string
	allowed := t.MaxFailed.Amount
	if t.MaxFailed.Percent {
		allowed = allowed * float64(r.Completed+r.Failed) / 100
	}
	if float64(r.Failed) > allowed {
		text, _ := t.MaxFailed.MarshalText()
		missed = append(missed, fmt.Sprintf("%d failed, and --max-failed is %s", r.Failed, text))
	} else if r.Completed == 0 {
		missed = append(missed, "nothing completed")
	}
	switch least := t.MinRateOf(&r); {
	case r.PerSecond >= least:
	case least < t.MinRate:
		missed = append(missed, fmt.Sprintf("%.1f/s is below %.10g/s, this shard's part of --min-rate %.10g", r.PerSecond, least, t.MinRate))
	default:
		missed = append(missed, fmt.Sprintf("%.1f/s is below --min-rate %.10g", r.PerSecond, t.MinRate))
	}
	if t.MaxP99 > 0 && r.P99 > float64(t.MaxP99)/float64(time.Millisecond) {
		missed = append(missed, fmt.Sprintf("p99 of %.3f ms is above --max-p99 %v", r.P99, t.MaxP99))
	}
	return &Report{Result: r, Thresholds: t, Passed: missed == nil, Missed: missed}
}

// Trial is one run of a search.
type Trial struct {
	Rate float64 `json:"rate"` // zero for the one that finds where to start
	Stats
	Missed []string `json:"missed,omitempty"`
}

const (
	maxTrials = 20
	precision = 1.05 // a search ends when the rates that pass and fail are this close
	keptUp    = 0.95 // of the offered rate must be achieved
)

// Search looks for the highest fixed rate that meets the thresholds. It starts from the pace's
// rate, or else from what a run with a window achieves, doubles or halves it, and then bisects.
func Search(ctx context.Context, run func(context.Context, Pace) (Result, error), pace Pace, t Thresholds, tried func(Trial)) (*Report, error) {
	var best, last *Report
	var trials []Trial
	var err error
	each := Thresholds{MaxP99: t.MaxP99, MaxFailed: t.MaxFailed} // MinRate is asked of the outcome
	for low, high := 0.0, math.Inf(1); len(trials) < maxTrials && high > max(low*precision, low+1); {
		var result Result
		result, err = run(ctx, pace)
		last = each.Judge(result)
		if err != nil || result.Interrupted {
			break
		}
		if result.PerSecond < keptUp*pace.Rate {
			last.Passed, last.Missed = false, append(last.Missed, "it did not keep up with the rate")
		}
		trials = append(trials, Trial{pace.Rate, result.Stats, last.Missed})
		tried(trials[len(trials)-1])
		switch {
		case pace.Rate == 0 && result.Completed == 0:
			high = 0
		case pace.Rate == 0:
			pace.Rate = math.Ceil(result.PerSecond)
			continue
		case last.Passed:
			best, low = last, pace.Rate
		default:
			high = pace.Rate
		}
		pace.Rate = min(math.Ceil((low+high)/2), maxRate)
		if math.IsInf(high, 1) {
			pace.Rate = min(2*low, maxRate)
		}
	}
	report := last
	if best != nil {
		report = t.Judge(best.Result)
		report.Interrupted = last.Interrupted
	} else {
		report.Passed, report.Missed = false, append(report.Missed, "no rate that was tried meets the thresholds")
	}
	report.Trials = trials
	return report, err
}
