package load

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"syscall"
	"time"

	"github.com/smslab/smslab/bcd"
)

const (
	pacedTick = 500 * time.Microsecond
	// With a window answers drive the work, and a tick only replaces what has failed.
	windowTick = 5 * time.Millisecond
	// maxBurst is what one turn of the loop starts, so that answers are read in between.
	maxBurst = 1024
	// interruptGrace is how long Ctrl-C waits for what is outstanding.
	interruptGrace = 500 * time.Millisecond
	maxCauses      = 64

	causeTimeout = "no answer in time"
	causeUnsent  = "not sent in time"
)

// run is one stretch of traffic. All but its goroutine's own methods work inside the loop.
type run struct {
	*Generator
	Pace
	began   time.Time
	random  *rand.Rand
	weights int
	sending bool

	slots       []*Operation
	idle        []*Operation
	outstanding int
	reserved    map[bcd.Digits]*Operation // by MSISDN
	started     uint64
	ended       time.Duration // when the latest operation did

	second    *tally
	completed []uint64 // by place in the mix
	failures  map[string]uint64
	screening Screening
	// watchUntil keeps the run open for a faked message that arrives after its answer.
	watchUntil time.Duration
	// late counts the operations that the generator itself held up, with the window open.
	late   uint64
	fullAt time.Duration // when the window was last seen full
}

// Run offers traffic for the pace's duration, and waits for what is outstanding. If ctx ends
// first, it gives the results so far. Its error is that of an element that died.
func (g *Generator) Run(ctx context.Context, pace Pace) (Result, error) {
	outline, window := g.outline(pace), DefaultWindow
	if pace.paced() {
		window = rateWindow
	}
	pace.Window = cmp.Or(int(g.plan.Shard.shareOf(uint64(pace.Window))), window)
	pace.Timeout = cmp.Or(pace.Timeout, DefaultTimeout)
	r := &run{
		Generator: g, Pace: pace, random: rand.New(rand.NewPCG(pace.Seed, uint64(g.plan.Shard.Index))), sending: true, second: newTally(),
		reserved: map[bcd.Digits]*Operation{}, completed: make([]uint64, len(g.plan.Mix)), failures: map[string]uint64{},
	}
	for _, share := range g.plan.Mix {
		r.weights += int(share.Weight)
	}
	watched, unwatch := g.lab.Watch(ctx)
	defer unwatch()
	result := r.drive(watched)
	result.Plan, result.StartedAt, result.Hint = outline, r.began.UTC(), g.hint(&result)
	if !g.plan.Shard.IsZero() {
		result.Shard = &ShardInfo{g.plan.Shard, g.identities}
	}
	if watched.Err() != nil && ctx.Err() == nil {
		return result, context.Cause(watched)
	}
	return result, nil
}

func (r *run) now() time.Duration { return time.Since(r.began) }

func (r *run) drive(ctx context.Context) Result {
	result := Result{
		Flow: r.plan.Mix.String(), Transport: r.transport.String(), Subscribers: r.subscribers.count,
		Rate: r.plan.Shard.rateOf(r.Rate), RampTo: r.plan.Shard.rateOf(r.RampTo), Window: r.Window, Flows: map[Flow]uint64{}, Failures: r.failures,
	}
	tick := time.NewTicker(windowTick)
	defer tick.Stop()
	if r.paced() {
		tick.Reset(pacedTick)
	}
	total, spare := newTally(), newTally()
	began := r.StartAt.await(ctx, r.notes())
	cpu := cpuTime()
	var now, sampled, swept, giveUp time.Duration
	r.loop.Do(func() { r.began, r.current = began, r })
	for done := false; !done; {
		var sample Sample
		r.loop.Do(func() {
			now = r.now()
			if ctx.Err() != nil && !result.Interrupted {
				result.Interrupted = true
				r.sending = false
				giveUp = now + interruptGrace
			}
			r.pump(now)
			if now-swept >= r.Timeout/10 || result.Interrupted && now >= giveUp {
				swept = now
				r.sweep(now, result.Interrupted && now >= giveUp)
			}
			done = !r.sending && r.outstanding == 0 && (now >= r.watchUntil || result.Interrupted)
			if done {
				r.current = nil
			}
			// What drains after the end belongs to the last sample.
			if done || now/time.Second > sampled/time.Second && (now < r.Duration || now-sampled >= 2*time.Second) {
				r.second, spare = spare, r.second
				sample = Sample{At: now.Seconds(), Started: spare.started, Outstanding: r.outstanding}
			}
		})
		if sample.At > 0 {
			sample.Stats, sampled = spare.stats(now-sampled), now
			if r.Histograms {
				sample.Histogram = spare.histogram(secondBits)
			}
			spare.drainInto(total)
			result.Samples = append(result.Samples, sample)
			if r.OnSample != nil {
				r.OnSample(sample)
			}
		}
		if !done {
			<-tick.C
		}
	}
	// The wait for an answer that never came is not time spent on the others.
	elapsed := max(r.ended, min(now, r.Duration))
	result.Seconds, result.Stats, result.CPU = elapsed.Seconds(), total.stats(elapsed), (cpuTime()-cpu).Seconds()/now.Seconds()
	for i, share := range r.plan.Mix {
		result.Flows[share.Flow] = r.completed[i]
		if r.flows[i].Screened {
			result.Firewall = new(r.screening)
		}
	}
	if r.Histograms {
		result.Histogram = total.histogram(wholeBits)
	}
	if r.started > 0 {
		result.Bottleneck = bottleneck(result.CPU, r.late, r.started)
	}
	return result
}

// pump starts what is due.
func (r *run) pump(now time.Duration) {
	if !r.paced() {
		r.sending = r.sending && now < r.Duration
		for n := 0; r.sending && r.outstanding < r.Window && n < maxBurst; n++ {
			r.start(now)
		}
		return
	}
	for n := 0; r.sending && n < maxBurst; n++ {
		switch planned := r.plannedAt(r.plan.Shard.nth(r.started)); {
		case planned >= r.Duration:
			r.sending = false
		case now >= r.Duration+min(r.Timeout, time.Second):
			r.sending = false
			r.count(causeUnsent, max(r.plan.Shard.shareOf(r.plannedCount()), r.started)-r.started)
		case planned > now:
			return
		case r.outstanding >= r.Window:
			r.fullAt = now
			return
		default:
			if now-planned > lateAfter && planned > r.fullAt {
				r.late++
			}
			r.start(planned)
		}
	}
}

// slope is how much the rate grows each second.
func (p *Pace) slope() float64 {
	if p.RampTo == 0 {
		return 0
	}
	return (p.RampTo - p.Rate) / p.Duration.Seconds()
}

// plannedAt solves n = rate·t + slope·t²/2 for t, in a form that holds for a slope of zero.
func (p *Pace) plannedAt(n uint64) time.Duration {
	if n == 0 {
		return 0
	}
	seconds := 2 * float64(n) / (p.Rate + math.Sqrt(max(p.Rate*p.Rate+2*p.slope()*float64(n), 0)))
	return time.Duration(math.Round(min(seconds, p.Duration.Seconds()+1) * float64(time.Second)))
}

func (p *Pace) plannedCount() uint64 {
	d := p.Duration.Seconds()
	return uint64(math.Ceil(p.Rate*d + p.slope()*d*d/2))
}

// sweep gives up on operations that have waited too long, or on all.
func (r *run) sweep(now time.Duration, all bool) {
	for _, op := range r.slots {
		switch {
		case op.waits == 0:
		case all:
			op.Abandon("outstanding when interrupted")
		case now-op.sentAt < r.Timeout:
		case op.honest:
			op.wrongStop()
		default:
			op.Abandon(causeTimeout)
		}
	}
}

func (r *run) count(cause string, n uint64) {
	if r.failures[cause] == 0 && len(r.failures) >= maxCauses {
		cause = "other"
	}
	if n > 0 {
		r.failures[cause] += n
		r.second.failed += n
	}
}

const (
	lateAfter = 10 * time.Millisecond
	// busy is the share of a core from which the loop, which cannot use two, is the limit.
	busy = 0.95
)

func bottleneck(cpu float64, late, started uint64) string {
	switch {
	case late > started/100:
		return fmt.Sprintf("the generator sent %.0f%% of its operations more than %v late, and the latencies include that", 100*float64(late)/float64(started), lateAfter)
	case cpu >= busy:
		return fmt.Sprintf("the generator used %.2f cores, and its work runs on one: the lab may be able to do more", cpu)
	}
	return ""
}

func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it cannot fail for this process
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
