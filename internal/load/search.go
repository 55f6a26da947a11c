package load

import (
	"context"
	"math"
)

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
