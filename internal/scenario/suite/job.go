package suite

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
)

// job plays scenarios one after another, on one lab at a time.
type job struct {
	number  int // from 1, or 0 if there is no other
	running *launch.Lab
	wiring  string
	session scenario.Session
}

// outcome is what came of a scenario. With an error, the result is empty unless the scenario ended.
type outcome struct {
	result report.Result
	events []trace.Event // only for a capture
	err    error
}

var errInterrupted = errors.New("interrupted")

// play tells up of the lab before the first step.
func (r *Runner) play(ctx context.Context, j *job, s *scenario.Scenario, wiring string, up func(note string)) (o outcome) {
	j.session.LinkTimeout = cmp.Or(r.Launch.LinkTimeout, launch.DefaultLinkTimeout)
	if s.Skipped() {
		o.result, _ = j.session.Run(ctx, s, nil)
		return o
	}
	if ctx.Err() != nil {
		return outcome{err: errInterrupted}
	}
	o.err = r.prepare(ctx, j, s.Lab(), wiring)
	if o.err != nil {
		return o
	}
	up(fmt.Sprintf("%d elements up, mode %s, transport %s", len(s.Lab().Own()), r.Launch.Mode, j.running.Fleet.Lab().Transport))
	watched, cancel := j.running.Watch(ctx)
	defer cancel()
	o.result, o.events = j.session.Run(watched, s, j.running.Fleet)
	if r.Pcap == nil {
		o.events = nil
	}
	healthy := o.result.Failure == nil || j.answers(watched)
	if ctx.Err() != nil {
		return outcome{events: o.events, err: errInterrupted}
	}
	if !healthy {
		o.err = j.close()
	}
	return o
}

func (j *job) answers(ctx context.Context) bool {
	_, err := j.running.Fleet.Statuses(ctx)
	return err == nil
}

// prepare gives j a lab with the wiring of cfg.
func (r *Runner) prepare(ctx context.Context, j *job, cfg *lab.Config, wiring string) error {
	if j.running != nil && wiring == j.wiring {
		return nil
	}
	err := j.close()
	if err != nil {
		return err
	}
	opts := r.Launch
	opts.ForScenarios = true
	if opts.Log != nil && j.number > 0 {
		opts.Log = &labelled{out: opts.Log, label: fmt.Appendf(nil, "job=%d ", j.number)}
	}
	j.running, err = launch.Start(ctx, cfg, opts)
	if err != nil {
		return fmt.Errorf("the lab could not start: %w", err)
	}
	j.wiring = wiring
	return nil
}

func (j *job) close() error {
	running := j.running
	j.running = nil
	if running == nil {
		return nil
	}
	return running.Stop()
}

// labelled starts each line of a log with a label.
type labelled struct {
	out     io.Writer
	label   []byte
	midLine bool
}

func (l *labelled) Write(p []byte) (int, error) {
	var text []byte
	for line := range bytes.Lines(p) {
		if !l.midLine {
			text = append(text, l.label...)
		}
		text = append(text, line...)
		l.midLine = !bytes.HasSuffix(line, []byte("\n"))
	}
	_, err := l.out.Write(text)
	return len(p), err
}
