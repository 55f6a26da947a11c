// Package load offers traffic to a lab, checks every answer and measures it.
package load

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/text/suggest"
)

// Share is a flow and its weight in a mix.
type Share struct {
	Flow   Flow
	Weight uint16
}

// Mix is flows in proportion.
type Mix []Share

// UnmarshalText reads a flow, or a list like sri=8,mo-mt=2.
func (m *Mix) UnmarshalText(text []byte) error {
	flows := FlowNames()
	*m = nil
	for item := range strings.SplitSeq(strings.ToLower(string(text)), ",") {
		name, weight, weighted := strings.Cut(strings.ReplaceAll(item, ":", "="), "=")
		name = strings.TrimSpace(name)
		w, err := strconv.ParseUint(strings.TrimSpace(weight), 10, 16)
		switch {
		case !slices.Contains(flows, name):
			return suggest.Unknown("flow", name, flows)
		case m.has(Flow(name)):
			return fmt.Errorf("the flow %s is given twice", name)
		case !weighted:
			w = 1
		case err != nil || w == 0:
			return fmt.Errorf("the weight of %s must be a whole number from 1 to 65535, as in sri=8,mt=2", name)
		}
		*m = append(*m, Share{Flow(name), uint16(w)})
	}
	return nil
}

// MarshalText writes what UnmarshalText reads.
func (m Mix) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

func (m Mix) String() string {
	if len(m) == 1 {
		return string(m[0].Flow)
	}
	var items []string
	for _, s := range m {
		items = append(items, fmt.Sprint(s.Flow, "=", s.Weight))
	}
	return strings.Join(items, ",")
}

func (m Mix) has(flow Flow) bool {
	return slices.ContainsFunc(m, func(s Share) bool { return s.Flow == flow })
}

// Defaults and bounds.
const (
	DefaultWindow  = 256
	defaultCount   = 10_000
	DefaultTimeout = 10 * time.Second
	// rateWindow bounds what is outstanding at a fixed rate, unless a window is given.
	rateWindow = 10_000
	maxWindow  = 1_000_000
	maxRate    = 100_000_000
	maxCount   = 1_000_000_000
)

// Plan is a lab and the traffic to offer it.
type Plan struct {
	Lab    *lab.Config
	Launch launch.Options
	Mix    Mix
	// Count is how many subscribers to add in country code 999. With zero the lab's own
	// are used if it has ranges, a CSV file or external nodes, and otherwise defaultCount.
	Count uint64
	// Provisioned makes those single records, where they would be a range.
	Provisioned bool
	// Shard, unless zero, has the generator join a lab that is up, and offer its part of the pace.
	Shard Shard
	Pace
}

// Pace is the part of a plan that may differ between runs on one lab.
type Pace struct {
	// Rate is in operations a second. With zero, each answer prompts the next operation.
	Rate float64
	// RampTo, unless zero, is the rate at the end, reached in a straight line from Rate.
	RampTo   float64
	Window   int // the most that may be outstanding; zero for the default
	Duration time.Duration
	Timeout  time.Duration // of one operation; zero for the default
	Seed     uint64
	StartAt  StartAt
	// Histograms adds them to the result and its samples, for a merge.
	Histograms bool
	// OnSample, if set, gets each second's sample as it ends, outside the loop.
	OnSample func(Sample)
}

func (p *Pace) paced() bool { return p.Rate > 0 || p.RampTo > 0 }

// Check tells what is wrong with the plan, in the words of the flags.
func (p *Plan) Check() error {
	switch {
	case len(p.Mix) == 0:
		return errors.New("--flow: name a flow")
	case !(p.Rate >= 0 && p.Rate <= maxRate && p.RampTo >= 0 && p.RampTo <= maxRate):
		return fmt.Errorf("--rate and --ramp-to must be from 0 to %d operations a second", maxRate)
	case p.Launch.Mode == launch.Netns:
		return errors.New("--mode: load runs only in the modes process and inproc")
	case p.Window < 0 || p.Window > maxWindow:
		return fmt.Errorf("--window must be from 1 to %d", maxWindow)
	case p.Duration <= 0 || p.Timeout < 0:
		return errors.New("--duration and --timeout must be above zero, like 10s")
	case p.Count > maxCount || p.Provisioned && p.Count > maxProvisioned:
		return fmt.Errorf("--population can be at most %d, or %d with --provisioned", maxCount, maxProvisioned)
	}
	if err := cmp.Or(p.checkShard(), p.StartAt.check(time.Now(), p.Duration)); err != nil {
		return err
	}
	cfg, err := p.completedLab()
	if err != nil {
		return err
	}
	completed := *p
	completed.Lab = cfg
	home, foreign, err := completed.origins()
	if err == nil && !p.Shard.IsZero() {
		_, err = labOfShard(cfg, p.Shard, hostedOf(home, foreign), p.onlyRouting(home))
	}
	return err
}
