package load

import (
	"encoding/json"
	"io"
	"strings"
	"testing"
	"time"
)

// shardResult is one of two, with so many operations of each latency in its only second.
func shardResult(index int, latencies map[time.Duration]int) Result {
	t := newTally()
	for latency, n := range latencies {
		for range n {
			t.complete(latency)
		}
	}
	stats := t.stats(time.Second)
	return Result{
		Flow: "sri", Transport: "tcp", Seconds: 1, Stats: stats, Histogram: t.histogram(wholeBits),
		StartedAt: time.Unix(1893596700, 0), Shard: &ShardInfo{Shard: Shard{index, 2}}, Plan: Outline{Seconds: 1, Lab: "a"},
		Samples: []Sample{{At: 1, Stats: stats, Started: stats.Completed, Histogram: t.histogram(secondBits)}},
	}
}

// logOf is both streams of a generator, as a container's log has them.
func logOf(r *Report) string {
	var log strings.Builder
	p := Printer{Progress: &log, Out: &log, JSON: true}
	for _, s := range r.Samples {
		p.Sample(s)
	}
	_ = p.Finish(r)
	return log.String()
}

func mergeLogs(logs ...string) (*Report, error) {
	parts, err := ReadParts("log", strings.NewReader(strings.Join(logs, "")))
	if err != nil {
		return nil, err
	}
	merged, err := Merge(parts)
	if err != nil {
		return nil, err
	}
	t, err := merged.Inherit(Thresholds{}, func(string) bool { return false })
	return merged.Judge(t), err
}

func fastAndSlow() (fast, slow *Report) {
	return Thresholds{}.Judge(shardResult(0, map[time.Duration]int{time.Millisecond: 900})),
		Thresholds{}.Judge(shardResult(1, map[time.Duration]int{2 * time.Millisecond: 95, 100 * time.Millisecond: 5}))
}

func TestMergedPercentilesAreThoseOfAllOperations(t *testing.T) {
	fast, slow := fastAndSlow()
	want := shardResult(0, map[time.Duration]int{time.Millisecond: 900, 2 * time.Millisecond: 95, 100 * time.Millisecond: 5}).Stats
	indented, _ := json.MarshalIndent([]*Report{slow, fast}, "", " ")
	for name, log := range map[string]string{
		"plain":    logOf(fast) + logOf(slow),
		"prefixed": "a stray {\n" + strings.ReplaceAll(logOf(slow)+`{"level":"warn"}`+"\n"+logOf(fast), "\n", "\r\n[pod/load-1/load] "),
		"indented": "\uFEFF" + string(indented),
	} {
		r, err := mergeLogs(log)
		if err != nil {
			t.Fatal(name, err)
		}
		if !r.Passed || r.Stats != want || r.P99 != 2 || len(r.Samples) != 1 {
			t.Fatalf("%s: got %+v, want %+v", name, r, want)
		}
		if s := r.Samples[0]; s.Completed != 1000 || s.P99 < 2 || s.P99 > 2.02 || s.Max != want.Max {
			t.Errorf("%s: the second is %+v", name, s)
		}
	}
}

func TestAMergeNeverPassesWhatIsNotOneWholeLoad(t *testing.T) {
	for want, change := range map[string]func(fast, slow *Report){
		"no result of shard 1/3":       func(a, b *Report) { a.Shard.Count, b.Shard.Shard = 3, Shard{2, 3} },
		"are both shard 0/2":           func(_, b *Report) { b.Shard.Index = 0 },
		"1/2 was interrupted":          func(_, b *Report) { b.Interrupted = true },
		"1/2 started 200ms after 0/2":  func(_, b *Report) { b.StartedAt = b.StartedAt.Add(time.Second / 5) },
		"differ in their --shard":      func(_, b *Report) { b.Shard = nil },
		"differ in their --flow":       func(_, b *Report) { b.Flow = "mt" },
		"differ in their --rate":       func(_, b *Report) { b.Plan.Rate = 5 },
		"differ in their lab file":     func(_, b *Report) { b.Plan.Lab = "b" },
		"an earlier release":           func(_, b *Report) { b.Plan, b.StartedAt, b.Shard = Outline{}, time.Time{}, nil },
		"a histogram has 0 operations": func(_, b *Report) { b.Histogram = "" },
		"do not add up":                func(_, b *Report) { b.Samples[0].Failed = 1 },
		"already merged":               func(_, b *Report) { b.Shards = []Summary{{}} },
		"are the same result":          func(a, b *Report) { a.Shard = nil; *b = *a },
		"values of --max-p99":          func(_, b *Report) { b.Thresholds.MaxP99 = time.Second },
		"above --max-p99 1ms":          func(a, b *Report) { a.Thresholds.MaxP99, b.Thresholds.MaxP99 = time.Millisecond, time.Millisecond },
	} {
		fast, slow := fastAndSlow()
		change(fast, slow)
		r, err := mergeLogs(logOf(fast), logOf(slow))
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && (r.Passed || !strings.Contains(r.String(), want)) {
			t.Errorf("want %q, got %v and\n%v", want, err, r)
		}
	}
}

func TestAShardIsAskedItsPartOfTheRate(t *testing.T) {
	fast, _ := fastAndSlow()
	for least, want := range map[float64]bool{1800: true, 1801: false} {
		if r := (Thresholds{MinRate: least}).Judge(fast.Result); r.Passed != want {
			t.Errorf("--min-rate %v: %v", least, r)
		}
	}
}

// checkFlagValue reads a text as the value of --shard, --start-at, --flow and --max-failed.
func checkFlagValue(t *testing.T, text string) {
	if s, err := ParseShard(text); err == nil {
		again, err := ParseShard(s.String())
		if err != nil || again != s || s.shareOf(uint64(s.Count)) != 1 {
			t.Errorf("--shard %q: %v, then %v, %v", text, s, again, err)
		}
	}
	now := time.Unix(1893596645, 0)
	if s, err := ParseStartAt(text); err == nil && s.check(now, time.Second) == nil {
		wait := s.after(now).Sub(now)
		if wait <= -time.Second || wait > longestWait {
			t.Errorf("--start-at %q waits %v", text, wait)
		}
	}
	var mix, sameMix Mix
	if mix.UnmarshalText([]byte(text)) == nil && (sameMix.UnmarshalText([]byte(mix.String())) != nil || sameMix.String() != mix.String()) {
		t.Errorf("--flow %q: %v, then %v", text, mix, sameMix)
	}
	var allowed, same Allowance
	if allowed.UnmarshalText([]byte(text)) == nil {
		written, _ := allowed.MarshalText()
		if same.UnmarshalText(written) != nil || same != allowed {
			t.Errorf("--max-failed %q: %v, then %v", text, allowed, same)
		}
	}
}

func FuzzMerge(f *testing.F) {
	fast, slow := fastAndSlow()
	log := logOf(fast) + logOf(slow)
	for _, flag := range []string{"1/4", "next:30s", "@1893596700.5", "2030-01-02 15:05:00+01:00", "sri=8, MT:2", "0.1%"} {
		f.Add("", flag)
	}
	f.Add(log, "")
	f.Add(log[:len(log)-40], "")
	f.Add(`{{"a":[{"flow":1,"passed":2,"samples":3}`, "")
	f.Fuzz(func(t *testing.T, log, flag string) {
		checkFlagValue(t, flag)
		r, err := mergeLogs(log)
		if err != nil {
			return
		}
		var completed uint64
		for _, s := range r.Samples {
			completed += s.Completed
		}
		err = (&Printer{Progress: io.Discard, Out: io.Discard, JSON: true}).Finish(r)
		if err != nil || completed != r.Completed || strings.Contains(r.String(), "\x1b") {
			t.Errorf("%v: the seconds have %d operations of\n%q", err, completed, r)
		}
	})
}
