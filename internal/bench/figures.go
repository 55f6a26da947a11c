package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/smslab/smslab/sigtran/transport"
)

// target prints a row. A miss is a finding, not a failure of the run.
func target(work, goal, got string, met bool, detail string) {
	row(work, got, goal, yesOrNo(met), detail)
}

func yesOrNo(met bool) string {
	if met {
		return "yes"
	}
	return "NO"
}

// figures has no targets: what one machine does says nothing of another. See against.
func (b *bench) figures() {
	header("work", "measured", "detail")
	b.flow("sri over tcp, "+thousands(b.subscribers)+" provisioned subscribers", "--flow", "sri", "--provisioned", "--population", fmt.Sprint(b.subscribers))
	b.flow("mt over tcp", "--flow", "mt")
	b.flow("mo-mt over tcp", "--flow", "mo-mt")
	for _, kind := range []transport.Kind{transport.TCP, transport.SCTPRaw, transport.SCTPUDP, transport.SCTP} {
		work := "bare echo over " + kind.String()
		if !available(work, kind) {
			continue
		}
		echoes, err := repeat(func() (float64, error) { return b.echo(kind) })
		if b.ok(work, err) {
			row(work, echoes.text(perSecond), "")
		}
		if kind != transport.TCP {
			b.flow("sri over "+kind.String(), "--flow", "sri", "--transport", kind.String())
		}
	}
	b.decode()
	b.memory()
	b.start()
}

// available prints a row for a transport that the host lacks.
func available(work string, kind transport.Kind) bool {
	_, err := transport.Resolve(kind, false)
	if err != nil {
		row(work, "not available on this host")
	}
	return err == nil
}

// flow has the costs of the round with the median rate.
func (b *bench) flow(work string, args ...string) {
	var runs []measured
	for range rounds {
		m, err := b.faultlessLoad(args...)
		if !b.ok(work, err) {
			return
		}
		runs = append(runs, m)
	}
	middle := runs[slices.Index(rates(runs), rates(runs).median())]
	row(work, rates(runs).text(perSecond), "p99 "+p99s(runs).text(milliseconds)+"; "+middle.costs())
}

var benchmarkLine = regexp.MustCompile(`([\d.]+) ns/op.* (\d+) allocs/op`)

func (b *bench) decode() {
	const work = "decode of M3UA, SCCP, TCAP and a SendRoutingInfoForSM"
	out, err := b.output("", "go", "test", "-run", "^$", "-bench", "^BenchmarkDecodeSRI$", "-benchmem", "-count", fmt.Sprint(rounds), module+"/map")
	found := benchmarkLine.FindAllStringSubmatch(out, -1)
	if err == nil && found == nil {
		err = fmt.Errorf("go test: %s", out)
	}
	if !b.ok(work, err) {
		return
	}
	var times series
	for _, line := range found {
		ns, _ := strconv.ParseFloat(line[1], 64)
		times = append(times, ns)
	}
	row(work, times.text(func(ns float64) string { return fmt.Sprintf("%.0f ns", ns) }), found[0][2]+" allocations")
}
