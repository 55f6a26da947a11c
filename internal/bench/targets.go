package main

import (
	"fmt"
	"os/exec"
	"regexp"
	"strconv"

	"github.com/smslab/smslab/sigtran/transport"
)

// target prints a row. A miss is a finding, not a failure of the run.
func target(work, goal, got string, met bool, detail string) {
	row(work, got, goal, map[bool]string{true: "yes", false: "NO"}[met], detail)
}

func (b *bench) targets() {
	header("work", "measured", "target", "met", "CPU an operation, and peak RSS")
	for _, c := range []struct {
		work      string
		rate, p99 float64
		args      []string
	}{
		{"sri over tcp, " + thousands(b.subscribers) + " provisioned subscribers", 300_000, 3, []string{"--flow", "sri", "--provisioned", "--population", fmt.Sprint(b.subscribers)}},
		{"mt over tcp", 100_000, 0, []string{"--flow", "mt"}},
		{"mo-mt over tcp", 40_000, 0, []string{"--flow", "mo-mt"}},
	} {
		goal := thousands(c.rate) + "/s"
		if c.p99 > 0 {
			goal += fmt.Sprintf(", p99 under %v ms", c.p99)
		}
		if m, err := b.load(nil, c.args...); b.ok(c.work, err) {
			target(c.work, goal, m.speed(), m.Failed == 0 && m.PerSecond >= c.rate && (c.p99 == 0 || m.P99 < c.p99), m.costs())
		}
	}
	for _, kind := range []transport.Kind{transport.TCP, transport.SCTPRaw, transport.SCTPUDP, transport.SCTP} {
		b.againstEcho(kind)
	}
	b.decode()
	b.memory()
	b.start()
}

func (b *bench) againstEcho(kind transport.Kind) {
	work := "bare echo over " + kind.String()
	if _, err := transport.Resolve(kind, false); err != nil {
		row(work, "not available on this host", "", "", "")
		return
	}
	limit, err := b.echo(kind)
	if !b.ok(work, err) {
		return
	}
	row(work, thousands(limit)+"/s", "", "", "")
	if kind == transport.TCP {
		return
	}
	work = "sri over " + kind.String()
	if m, err := b.load(nil, "--flow", "sri", "--transport", kind.String()); b.ok(work, err) {
		share := 100 * m.PerSecond / limit
		target(work, "70% of the echo", fmt.Sprintf("%s: %.0f%%", m.speed(), share), m.Failed == 0 && share >= 70, m.costs())
	}
}

var benchmarkLine = regexp.MustCompile(`([\d.]+) ns/op.* (\d+) allocs/op`)

func (b *bench) decode() {
	const work = "decode of M3UA, SCCP, TCAP and a SendRoutingInfoForSM"
	out, err := exec.CommandContext(b.ctx, "go", "test", "-run", "^$", "-bench", "^BenchmarkDecodeSRI$", "-benchmem", module+"/map").CombinedOutput()
	found := benchmarkLine.FindStringSubmatch(string(out))
	if found == nil {
		err = fmt.Errorf("go test: %s", out)
	}
	if b.ok(work, err) {
		ns, _ := strconv.ParseFloat(found[1], 64)
		allocations, _ := strconv.Atoi(found[2])
		target(work, "under 350 ns, at most 1 allocation", fmt.Sprintf("%.0f ns, %d allocations", ns, allocations), ns < 350 && allocations <= 1, "")
	}
}
