package load

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

// Merged is the results of generators that ran together, as if one had done it all.
type Merged struct {
	result   Result
	parts    []Part // in the order of the shards
	unjudged []string
}

// Summary is one generator's line in a merged report.
type Summary struct {
	Name      string     `json:"name"` // like 0/4, or the place of a result that is no shard's
	Shard     *ShardInfo `json:"shard,omitzero"`
	StartedAt time.Time  `json:"started_at"`
	Stats
}

const (
	// maxParts leaves room to add their counts.
	maxParts = 4096
	// Generators ran together if their starts are within one part in maxStartSkew of the duration.
	maxStartSkew = 10
)

// Merge joins parts that [ReadParts] gave. Its error is for parts that do not belong together.
func Merge(parts []Part) (*Merged, error) {
	if len(parts) == 0 {
		return nil, errors.New("there is no result to merge: run each shard with --json, and give its standard output")
	}
	if len(parts) > maxParts {
		return nil, fmt.Errorf("%d results are more than the %d that can be merged: give those of one load", len(parts), maxParts)
	}
	for i := range parts {
		for j := range i {
			if err := parts[j].fits(&parts[i]); err != nil {
				return nil, err
			}
		}
	}
	m := &Merged{parts: slices.Clone(parts)}
	slices.SortStableFunc(m.parts, func(a, b Part) int { return a.shard().Index - b.shard().Index })
	m.addUp()
	m.findGaps()
	return m, nil
}

func (p *Part) name() string {
	if p.Shard == nil {
		return p.Place
	}
	return p.Shard.String()
}

// fits tells why two parts are not of one load. Generators that are no shards each have a lab and a rate of their own.
func (p *Part) fits(other *Part) error {
	type aspect struct {
		what string
		same bool
	}
	a, b, free := p.Plan, other.Plan, p.Shard == nil
	for _, aspect := range []aspect{
		{"--shard", p.shard().Count == other.shard().Count},
		{"--flow", p.Flow == other.Flow},
		{"--duration", a.Seconds == b.Seconds},
		{"--rate or --ramp-to", free || a.Rate == b.Rate && a.RampTo == b.RampTo},
		{"--window or --timeout", free || a.Window == b.Window && a.Timeout == b.Timeout},
		{"lab file or subscribers", free || a.Lab == b.Lab && a.Subscribers == b.Subscribers},
	} {
		if !aspect.same {
			return fmt.Errorf("%s and %s are results of different loads, since they differ in their %s: give only the results of one load", p.Place, other.Place, aspect.what)
		}
	}
	switch {
	case free && p.StartedAt.Equal(other.StartedAt) && p.Seconds == other.Seconds && p.Histogram == other.Histogram:
		return fmt.Errorf("%s and %s are the same result: give it once", p.Place, other.Place)
	case !free && p.Shard.Index == other.Shard.Index:
		return fmt.Errorf("%s and %s are both shard %v: give one result for each shard, and each generator its own --shard", p.Place, other.Place, p.Shard)
	}
	return nil
}

func (m *Merged) addUp() {
	first, total := m.parts[0], newTally()
	r := &m.result
	*r = Result{Flow: first.Flow, Flows: map[Flow]uint64{}, Failures: map[string]uint64{}, Plan: first.Plan}
	r.StartedAt = slices.MinFunc(m.parts, byStart).StartedAt
	transports := map[string]bool{}
	var limited []string
	for _, p := range m.parts {
		total.add(p.Stats, p.Histogram)
		transports[p.Transport] = true
		r.Subscribers += p.Subscribers
		r.Window += p.Window
		r.Rate += p.Rate
		r.RampTo += p.RampTo
		// From the first start to the last end, so that generators in a row do not add their rates.
		r.Seconds = max(r.Seconds, p.StartedAt.Sub(r.StartedAt).Seconds()+p.Seconds)
		r.Interrupted = r.Interrupted || p.Interrupted
		r.CPU = max(r.CPU, p.CPU)
		r.Hint = cmp.Or(r.Hint, p.Hint)
		addCounts(r.Flows, p.Flows)
		addCounts(r.Failures, p.Failures)
		if f := p.Firewall; f != nil {
			sum := cmp.Or(r.Firewall, &Screening{})
			r.Firewall = &Screening{sum.Honest + f.Honest, sum.Faked + f.Faked, sum.WrongPasses + f.WrongPasses, sum.WrongStops + f.WrongStops}
		}
		if p.Bottleneck != "" {
			limited = append(limited, p.name())
			r.Bottleneck = cmp.Or(r.Bottleneck, "in "+p.name()+", "+p.Bottleneck)
		}
	}
	if len(limited) > 1 {
		r.Bottleneck += "; see also " + strings.Join(limited[1:], ", ")
	}
	if first.Shard == nil {
		r.Plan = Outline{Seconds: first.Plan.Seconds} // they have no more in common
	}
	r.Transport = strings.Join(slices.Sorted(maps.Keys(transports)), " and ")
	r.Stats, r.Histogram = total.stats(secondsToDuration(r.Seconds)), total.histogram(wholeBits)
	r.Samples = mergeSamples(m.parts, r.StartedAt)
}

func byStart(a, b Part) int { return a.StartedAt.Compare(b.StartedAt) }

func secondsToDuration(seconds float64) time.Duration {
	return time.Duration(min(seconds, maxSeconds) * float64(time.Second))
}

func addCounts[K comparable](sum, counts map[K]uint64) {
	for key, n := range counts {
		sum[key] += n
	}
}

// findGaps lists why the lab may not have had the whole load.
func (m *Merged) findGaps() {
	var missing []string
	for s := (Shard{Count: m.parts[0].shard().Count}); s.Index < s.Count; s.Index++ {
		if !slices.ContainsFunc(m.parts, func(p Part) bool { return p.shard() == s }) {
			missing = append(missing, s.String())
		}
	}
	if missing != nil {
		m.unjudged = append(m.unjudged, fmt.Sprintf("there is no result of shard %s: add its --json output, or see in its log why it has none", strings.Join(missing, ", ")))
	}
	for _, p := range m.parts {
		if p.Interrupted {
			m.unjudged = append(m.unjudged, fmt.Sprintf("%s was interrupted after %.1f s: run the load again", p.name(), p.Seconds))
		}
	}
	first, last := slices.MinFunc(m.parts, byStart), slices.MaxFunc(m.parts, byStart)
	if late := last.StartedAt.Sub(first.StartedAt); late > secondsToDuration(first.Plan.Seconds)/maxStartSkew {
		m.unjudged = append(m.unjudged, fmt.Sprintf("%s started %v after %s, which is more than a tenth of --duration: give all the same --start-at, and check their clocks",
			last.name(), late.Round(time.Millisecond), first.name()))
	}
}

// Inherit sets each threshold of t whose flag was not given to the one that the generators had.
func (m *Merged) Inherit(t Thresholds, given func(flag string) bool) (_ Thresholds, err error) {
	err = errors.Join(
		inherit(m.parts, "min-rate", given, &t.MinRate, func(p Part) float64 {
			if p.Shard == nil && len(m.parts) > 1 {
				return 0 // it was asked of that generator alone
			}
			return p.Thresholds.MinRate
		}),
		inherit(m.parts, "max-p99", given, &t.MaxP99, func(p Part) time.Duration { return p.Thresholds.MaxP99 }),
		inherit(m.parts, "max-failed", given, &t.MaxFailed, func(p Part) Allowance { return p.Thresholds.MaxFailed }),
	)
	return t, err
}

func inherit[T comparable](parts []Part, flag string, given func(string) bool, into *T, of func(Part) T) error {
	if given(flag) {
		return nil
	}
	*into = of(parts[0])
	for _, p := range parts {
		if of(p) != *into {
			return fmt.Errorf("%s and %s ran with different values of --%s: give --%[3]s here", parts[0].Place, p.Place, flag)
		}
	}
	return nil
}

// Judge gives the whole load its verdict.
func (m *Merged) Judge(t Thresholds) *Report {
	report := t.Judge(m.result)
	report.Unjudged, report.Passed = m.unjudged, report.Passed && m.unjudged == nil
	for _, p := range m.parts {
		report.Shards = append(report.Shards, Summary{p.name(), p.Shard, p.StartedAt, p.Stats})
	}
	return report
}
