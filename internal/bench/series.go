package main

import (
	"fmt"
	"slices"
)

// rounds is how often each figure is measured.
const rounds = 5

// series is one figure, round by round.
type series []float64

func (s series) median() float64 { return slices.Sorted(slices.Values(s))[len(s)/2] }

// text gives the median, and the lowest and highest in brackets.
func (s series) text(format func(float64) string) string {
	return fmt.Sprintf("%s (%s to %s)", format(s.median()), format(slices.Min(s)), format(slices.Max(s)))
}

// over gives the ratio in each round, which a change in the machine's speed between rounds leaves alone.
func (s series) over(other series) (ratios series) {
	for i := range s {
		ratios = append(ratios, s[i]/other[i])
	}
	return ratios
}

// repeat measures one figure in each round.
func repeat(measure func() (float64, error)) (s series, err error) {
	for range rounds {
		value, err := measure()
		if err != nil {
			return nil, err
		}
		s = append(s, value)
	}
	return s, nil
}

func perSecond(v float64) string    { return thousands(v) + "/s" }
func milliseconds(v float64) string { return fmt.Sprintf("%.2f ms", v) }
func seconds(v float64) string      { return fmt.Sprintf("%.2f s", v) }
func ratio(v float64) string        { return fmt.Sprintf("%.2f", v) }
func memory(v float64) string       { return megabytes(int(v)) }
