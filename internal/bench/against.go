package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/smslab/smslab/sigtran/transport"
)

// firstRelease is the commit that the targets of a comparison are set against.
const firstRelease = "0b895ca"

// comparison is the working tree beside another commit.
type comparison struct {
	now, then  *bench
	source     string // the other commit's files
	hasTargets bool
}

// against builds a commit, and has the two take turns.
func (b *bench) against(commit string) error {
	c, err := b.buildOther(commit)
	if err != nil {
		return err
	}
	header("work", commit, "now", "ratio", "target", "met")
	for _, flow := range []string{"sri", "mt", "mo-mt"} {
		c.load(flow, transport.TCP, 1.5)
	}
	for _, kind := range []transport.Kind{transport.SCTPRaw, transport.SCTPUDP, transport.SCTP} {
		c.load("sri", kind, 1.3)
	}
	c.scenarios()
	c.idleHLR()
	b.failed = b.failed || c.then.failed
	return nil
}

func (b *bench) buildOther(commit string) (*comparison, error) {
	top, err := b.output("", "git", "rev-parse", "--show-toplevel")
	if err != nil {
		return nil, err
	}
	hash, err := b.output(top, "git", "rev-parse", "--verify", "--end-of-options", commit+"^{commit}")
	if err != nil {
		return nil, fmt.Errorf("-against %s: give a commit of this clone: %w", commit, err)
	}
	then := *b
	then.dir = filepath.Join(b.dir, "then")
	c := &comparison{now: b, then: &then, source: filepath.Join(then.dir, "source"), hasTargets: strings.HasPrefix(hash, firstRelease)}
	err = os.MkdirAll(c.source, 0o700)
	if err != nil {
		return nil, err
	}
	archive := filepath.Join(then.dir, "source.tar")
	_, err = b.output(top, "git", "archive", "-o", archive, hash)
	if err == nil {
		_, err = b.output(c.source, "tar", "-xf", archive)
	}
	if err == nil {
		_, err = b.output(c.source, "go", "build", "-trimpath", "-o", then.dir, "./cmd/...")
	}
	return c, err
}

// output runs a tool in a folder.
func (b *bench) output(dir, name string, args ...string) (string, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(b.ctx, name, args...)
	cmd.Dir, cmd.Stderr = dir, &complaint
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", name, args[0], err, &complaint)
	}
	return strings.TrimSpace(string(out)), nil
}

// alternate measures both in each round. They go first in turn, so that a drift favours neither.
func alternate[T any](c *comparison, measure func(*bench) (T, error)) (now, then []T, err error) {
	var results [2][]T
	for round := range rounds {
		for turn := range 2 {
			side := (round + turn) % 2
			result, err := measure([...]*bench{c.now, c.then}[side])
			if err != nil {
				return nil, nil, err
			}
			results[side] = append(results[side], result)
		}
	}
	return results[0], results[1], nil
}

func (c *comparison) row(work string, now, then series, format func(float64) string, goal string, met bool) {
	verdict := yesOrNo(met)
	if !c.hasTargets || goal == "" {
		goal, verdict = "", ""
	}
	row(work, then.text(format), now.text(format), now.over(then).text(ratio), goal, verdict)
}

func (c *comparison) load(flow string, kind transport.Kind, least float64) {
	work := flow + " over " + kind.String()
	if !available(work, kind) {
		return
	}
	now, then, err := alternate(c, func(b *bench) (measured, error) {
		return b.faultlessLoad("--flow", flow, "--transport", kind.String())
	})
	if !c.now.ok(work, err) {
		return
	}
	c.row(work, rates(now), rates(then), perSecond, fmt.Sprint("at least ", least), rates(now).over(rates(then)).median() >= least)
	goal := ""
	if kind == transport.TCP {
		goal = "at most 1"
	}
	c.row("its p99", p99s(now), p99s(then), milliseconds, goal, p99s(now).over(p99s(then)).median() <= 1)
}

func (c *comparison) scenarios() {
	const work = "the scenarios of that commit, in process mode"
	now, then, err := alternate(c, func(b *bench) (float64, error) {
		start := time.Now()
		out, err := b.command("smslab", "run", "--mode", "process", filepath.Join(c.source, "scenarios")).CombinedOutput()
		if err != nil {
			err = fmt.Errorf("smslab run: %w: %s", err, out[max(len(out)-400, 0):])
		}
		return time.Since(start).Seconds(), err
	})
	if c.now.ok(work, err) {
		c.row(work, now, then, seconds, "at most 0.5", series(now).over(then).median() <= 0.5)
	}
}

func (c *comparison) idleHLR() {
	const work = "an idle hlr-sim"
	now, then, err := alternate(c, func(b *bench) (float64, error) { return b.restingHLR() })
	if c.now.ok(work, err) {
		c.row(work, now, then, memory, "under 15 MB", series(now).median() < 15e6)
	}
}
