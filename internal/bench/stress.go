package main

import (
	"fmt"
	"os"
	"time"

	_ "github.com/smslab/smslab/elements/all"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/sigtran/transport"
)

const soakMix = "sri=4,mt=2,mo=1,mo-mt=2,alert=1"

func (b *bench) soak(duration time.Duration, rate int) {
	fmt.Printf("\n%s at %s/s for %v.\n", soakMix, thousands(rate), duration)
	header("after", "completed", "failed", "worst second's p99", "RSS")
	step := min(time.Minute, duration/2).Seconds()
	var sum load.Stats
	var memory string
	next := step
	m, err := b.load(func(second line, pids []int) {
		sum.Completed, sum.Failed, sum.P99 = sum.Completed+second.Completed, sum.Failed+second.Failed, max(sum.P99, second.P99)
		if second.At < duration.Seconds() { // the lab stops straight after the last
			memory = memoryOf(pids)
		}
		if second.At >= next {
			row(fmt.Sprintf("%.0f s", second.At), thousands(sum.Completed), thousands(sum.Failed), fmt.Sprintf("%.2f ms", sum.P99), memory)
			sum, next = load.Stats{}, next+step
		}
	}, "--flow", soakMix, "--rate", fmt.Sprint(rate), "--duration", duration.String())
	if b.ok("soak", err) {
		fmt.Printf("\nIn all: %s completed, %s failed, %s.\n", thousands(m.Completed), thousands(m.Failed), m.speed())
	}
}

func (b *bench) scale() {
	const queueRate = 10_000
	header("what grows", "to", "process", "peak RSS", "CPU an operation", "rate")
	absent, err := b.file("absent.yaml", "faults: [{element: hlr, operation: sendRoutingInfoForSM, error: absentSubscriberSM}]\n")
	if !b.ok("scale", err) {
		return
	}
	for _, c := range []struct {
		what, process string
		small         int
		args          func(n int) []string
	}{
		{"provisioned subscribers (sri)", "hlr-sim", b.subscribers / 10, func(n int) []string {
			return []string{"--flow", "sri", "--provisioned", "--population", fmt.Sprint(n)}
		}},
		{"queued messages (mo to absent subscribers)", "smsc-sim", 2 * queueRate, func(n int) []string {
			return []string{"--flow", "mo", "--lab", absent, "--population", "100000", "--rate", fmt.Sprint(queueRate), "--duration", fmt.Sprint(n/queueRate, "s")}
		}},
		{"outstanding deliveries (mt)", "gmsc", 2000, func(n int) []string {
			return []string{"--flow", "mt", "--population", "100000", "--window", fmt.Sprint(n)}
		}},
	} {
		for _, n := range []int{c.small, 10 * c.small} {
			if m, err := b.load(nil, c.args(n)...); b.ok(c.what, err) {
				p := m.processes[c.process]
				row(c.what, thousands(n), c.process, megabytes(p.peakRSS), fmt.Sprintf("%.1f µs", p.cpu), m.speed())
			}
		}
	}
}

// overload needs one lab for several runs, so the generator is a copy of this program that
// lies beside the elements' binaries.
func (b *bench) overload() {
	header("flow", "phase", "planned", "sent", "completed", "p99", "failed", "RSS afterwards")
	for _, flow := range []load.Flow{"sri", "mt", "mo-mt"} {
		cmd := b.command("bench", "-duration", b.duration.String(), "-part", "overload", string(flow))
		cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
		b.failed = cmd.Run() != nil || b.failed
	}
}

func (b *bench) overloadLab(flow string) error {
	const flood = 100_000 // outstanding, so that the elements and not the window hold it back
	plan := load.Plan{
		Lab: lab.Default(), Launch: launch.Options{Mode: launch.Process}, Mix: load.Mix{{Flow: load.Flow(flow), Weight: 1}},
		Count: flood, Pace: load.Pace{Duration: b.duration},
	}
	plan.Lab.Transport = transport.TCP
	g, err := load.Start(b.ctx, plan)
	if err != nil {
		return err
	}
	defer g.Close()
	var capacity float64
	var r load.Result
	for _, phase := range []struct {
		name   string
		share  float64
		window int
	}{{"capacity", 0, 0}, {"twice that", 2, flood}, {"half, at once", 0.5, 0}, {"capacity again", 0, 0}} {
		if r, err = g.Run(b.ctx, load.Pace{Rate: phase.share * capacity, Window: phase.window, Duration: b.duration}); err != nil {
			return err
		}
		var sent uint64
		for _, s := range r.Samples {
			sent += s.Started
		}
		planned, failed := "window 256", thousands(r.Failed)
		if r.Rate > 0 {
			planned = thousands(r.Rate) + "/s"
		}
		if r.Failed > 0 {
			failed += fmt.Sprint(" ", r.Failures)
		}
		row(flow, phase.name, planned, thousands(float64(sent)/r.Seconds)+"/s", thousands(r.PerSecond)+"/s", fmt.Sprintf("%.2f ms", r.P99), failed, memoryOf(family(os.Getpid())))
		if capacity == 0 {
			capacity = r.PerSecond
		}
	}
	if r.Failed > 0 || r.Completed == 0 {
		return fmt.Errorf("%s did not recover", flow)
	}
	return nil
}
