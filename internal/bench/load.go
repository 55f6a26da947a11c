package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/internal/load"
)

const pollPeriod = 50 * time.Millisecond

// measured is a run of smslab load, with what its processes took after the first second.
type measured struct {
	load.Result
	processes map[string]cost
}

type cost struct {
	cpu     float64 // µs an operation
	peakRSS int
}

// line is any line of smslab load --json. Only the last has a flow.
type line struct {
	load.Result
	At float64 `json:"at_s"`
}

// load runs smslab load. each, if not nil, sees every second with the processes' ids.
func (b *bench) load(each func(second line, pids []int), args ...string) (m measured, err error) {
	cmd := b.command("smslab", slices.Concat([]string{"load", "--json", "--transport", "tcp", "--duration", b.duration.String()}, args)...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return m, err
	}
	lines := make(chan line)
	go func() {
		defer close(lines)
		for dec := json.NewDecoder(stdout); ; {
			var l line
			if dec.Decode(&l) != nil {
				return
			}
			lines <- l
		}
	}()
	var w watcher
	poll := time.NewTicker(pollPeriod)
	defer poll.Stop()
	for open := true; open; w.look() {
		var l line
		select {
		case <-poll.C:
		case l, open = <-lines:
		}
		if l.Flow != "" {
			m.Result = l.Result
		} else if l.At > 0 {
			if w.pids == nil {
				w = watcher{pids: family(cmd.Process.Pid), first: map[int]usage{}, last: map[int]usage{}}
			}
			if each != nil {
				each(l, w.pids)
			}
		}
	}
	// Exit code 1 comes with a result, whose failures are shown.
	if err := cmd.Wait(); err != nil && cmd.ProcessState.ExitCode() != 1 || len(m.Samples) == 0 {
		text := strings.TrimSpace(stderr.String())
		return m, fmt.Errorf("smslab load: %s", text[max(len(text)-400, 0):])
	}
	b.failed = b.failed || m.Failed > 0
	m.processes = w.costs(m.Completed - m.Samples[0].Completed)
	return m, nil
}

// watcher follows processes until they end.
type watcher struct {
	pids        []int
	first, last map[int]usage // last has the highest RSS
}

func (w *watcher) look() {
	for _, pid := range w.pids {
		u, ok := usageOf(pid)
		if !ok {
			continue
		}
		if _, seen := w.first[pid]; !seen {
			w.first[pid] = u
		}
		u.rss = max(u.rss, w.last[pid].rss)
		w.last[pid] = u
	}
}

func (w *watcher) costs(operations uint64) map[string]cost {
	costs := map[string]cost{}
	for pid, u := range w.last {
		// With several networks, processes share a name.
		sum := costs[u.name]
		sum.cpu += float64((u.cpu - w.first[pid].cpu).Microseconds()) / float64(max(operations, 1))
		sum.peakRSS += u.rss
		costs[u.name] = sum
	}
	return costs
}

func (m *measured) speed() string {
	s := fmt.Sprintf("%s/s, p99 %.2f ms", thousands(m.PerSecond), m.P99)
	if m.Failed > 0 {
		s += fmt.Sprintf(", %s FAILED %v", thousands(m.Failed), m.Failures)
	}
	return s
}

func (m *measured) costs() string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(m.processes)) {
		parts = append(parts, fmt.Sprintf("%s %.1f µs, %s", name, m.processes[name].cpu, megabytes(m.processes[name].peakRSS)))
	}
	return strings.Join(parts, "; ")
}

// faultlessLoad is load for a figure that would mean nothing with failures.
func (b *bench) faultlessLoad(args ...string) (measured, error) {
	m, err := b.load(nil, args...)
	if err == nil && m.Failed > 0 {
		err = errors.New(m.speed())
	}
	return m, err
}

func rates(runs []measured) (s series) {
	for _, m := range runs {
		s = append(s, m.PerSecond)
	}
	return s
}

func p99s(runs []measured) (s series) {
	for _, m := range runs {
		s = append(s, m.P99)
	}
	return s
}
