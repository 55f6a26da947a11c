package load

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/smslab/smslab/sigtran/sccp"
)

func TestThresholds(t *testing.T) {
	result := Result{Stats: Stats{Completed: 990, Failed: 10, PerSecond: 99, P99: 5}}
	ten := Allowance{Amount: 10}
	for thresholds, want := range map[Thresholds]string{
		{}:                                "10 failed, and --max-failed is 0",
		{MaxFailed: Allowance{0.9, true}}: "10 failed, and --max-failed is 0.9%",
		{MaxFailed: Allowance{1, true}}:   "",
		{99, 5 * time.Millisecond, ten}:   "",
		{100, 0, ten}:                     "99.0/s is below --min-rate 100",
		{0, 4900 * time.Microsecond, ten}: "p99 of 5.000 ms is above --max-p99 4.9ms",
	} {
		if r := thresholds.Judge(result); strings.Join(r.Missed, ";") != want || r.Passed != (want == "") {
			t.Errorf("%+v: %q, want %q", thresholds, r.Missed, want)
		}
	}
	if (Thresholds{MaxFailed: ten}).Judge(Result{}).Passed {
		t.Error("a run in which nothing completed passes")
	}
	for _, text := range []string{"", "-1", "0.5", "101%", "NaN", "few"} {
		if new(Allowance).UnmarshalText([]byte(text)) == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

func TestSearch(t *testing.T) {
	const capacity = 10_000
	for _, c := range []struct{ start, knee, minRate, from, to float64 }{
		{0, 7000, 0, 7000 / precision, 7000},
		{100, 7000, 0, 7000 / precision, 7000},
		{1e6, 7000, 0, 7000 / precision, 7000},
		{100, 7000, 5000, 7000 / precision, 7000},
		{0, 1e9, 0, capacity, capacity / keptUp},
		{start: 0, knee: 7000, minRate: 8000},
		{start: 0, knee: 0},
	} {
		system := func(_ context.Context, p Pace) (Result, error) {
			r := Result{Rate: p.Rate, Stats: Stats{Completed: 1, PerSecond: capacity, P99: 100}}
			if p.Rate > 0 {
				r.PerSecond = min(p.Rate, capacity)
			}
			if p.Rate > 0 && p.Rate <= c.knee {
				r.P99 = 1
			}
			return r, nil
		}
		shown := 0
		r, err := Search(t.Context(), system, Pace{Rate: c.start}, Thresholds{MinRate: c.minRate, MaxP99: 5 * time.Millisecond}, func(Trial) { shown++ })
		if err != nil || r.Passed != (c.to > 0) || r.Passed && (r.Rate < c.from || r.Rate > c.to) || shown != len(r.Trials) {
			t.Errorf("%+v: %v at %v after %d trials, %v", c, r.Passed, r.Rate, shown, err)
		}
	}
}

func TestOnlyATerminalGetsControlCharacters(t *testing.T) {
	for _, live := range []bool{false, true} {
		var progress, out strings.Builder
		p := Printer{Progress: &progress, Live: live, Out: &out}
		p.Sample(Sample{At: 1})
		if err := p.Finish(&Report{Result: Result{Failures: map[string]uint64{"\x1b[2J": 1}}}); err != nil {
			t.Fatal(err)
		}
		if strings.Contains(progress.String(), "\r") != live || strings.Contains(progress.String(), "\n") == live || strings.Contains(out.String(), "\x1b") {
			t.Errorf("live %v: %q and %q", live, &progress, &out)
		}
	}
}

func TestACauseDoesNotNameTheSubscriber(t *testing.T) {
	if got := CauseOf(&sccp.Error{Called: sccp.Address{SSN: sccp.HLR}, Err: errors.New("link down")}); got != "link down" {
		t.Errorf("the cause is %q", got)
	}
}
