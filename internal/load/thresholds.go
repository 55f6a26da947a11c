package load

import (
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
