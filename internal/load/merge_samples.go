package load

import (
	"maps"
	"slices"
	"time"
)

// mergeSamples adds each sample to the second, counted from start, in which its middle lies.
func mergeSamples(parts []Part, start time.Time) (merged []Sample) {
	type placed struct {
		Sample
		part int
	}
	seconds := map[int64][]placed{}
	var end float64
	for i, p := range parts {
		late, before := p.StartedAt.Sub(start).Seconds(), 0.0
		for _, s := range p.Samples {
			second := int64(late + (before+s.At)/2)
			seconds[second] = append(seconds[second], placed{s, i})
			before = s.At
			end = max(end, late+s.At)
		}
	}
	t, before := newTally(), 0.0
	for n, second := range slices.Sorted(maps.Keys(seconds)) {
		sum := Sample{At: float64(second + 1)}
		if n == len(seconds)-1 {
			sum.At = end
		}
		var longest float64
		samples := seconds[second]
		for i, s := range samples {
			t.add(s.Stats, s.Histogram)
			sum.Started += s.Started
			longest = max(longest, s.Max)
			if i == len(samples)-1 || samples[i+1].part != s.part {
				sum.Outstanding += s.Outstanding
			}
		}
		sum.Stats, sum.Histogram = t.stats(secondsToDuration(sum.At-before)), t.histogram(secondBits)
		// The histograms were rounded up.
		sum.P50 = min(sum.P50, longest)
		sum.P90 = min(sum.P90, longest)
		sum.P99 = min(sum.P99, longest)
		sum.P999 = min(sum.P999, longest)
		sum.Max = longest
		merged = append(merged, sum)
		before = sum.At
		t.reset()
	}
	return merged
}
