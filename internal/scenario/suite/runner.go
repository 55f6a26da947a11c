// Package suite plays many scenarios, each on a lab that fits it.
package suite

import (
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

// Runner plays scenarios one after another. It keeps a lab up for as long as the next
// scenario has the same wiring, so that an external node sees its links stay up.
type Runner struct {
	Launch launch.Options
	Notes  io.Writer           // told of the first lab
	Ended  func(report.Result) // told of each scenario as it ends
	Pcap   *trace.Pcap         // optional

	FailFast bool // Run stops after the first failure or error

	running *launch.Lab
	wiring  string
	session scenario.Session
	base    *lab.Config
}

// Run returns the results of the scenarios that ended. An error means that a lab did not
// start, an element died, or ctx ended.
func (r *Runner) Run(ctx context.Context, all []*scenario.Scenario) (results []report.Result, err error) {
	defer func() { err = errors.Join(err, r.Close()) }()
	for _, s := range all {
		result, err := r.Play(ctx, s)
		if result.Status != "" {
			results = append(results, result)
			r.Ended(result)
		}
		if err != nil {
			return results, err
		}
		if r.FailFast && (result.Status == report.Failed || result.Status == report.Errored) {
			break
		}
	}
	return results, nil
}

// Play is Run for one scenario, whose lab stays up until Close. With an error, the result
// is empty unless the scenario ended.
func (r *Runner) Play(ctx context.Context, s *scenario.Scenario) (report.Result, error) {
	r.base, r.session.LinkTimeout = s.Base(), cmp.Or(r.Launch.LinkTimeout, launch.DefaultLinkTimeout)
	if s.Skipped() {
		result, _ := r.session.Run(ctx, s, nil)
		return result, nil
	}
	if err := r.prepare(ctx, s.Lab()); err != nil {
		return report.Result{}, err
	}
	result, healthy, err := r.play(ctx, s)
	if ctx.Err() != nil {
		return report.Result{}, errors.New("interrupted")
	}
	if err == nil && !healthy {
		err = r.Close()
	}
	return result, err
}

func (r *Runner) play(ctx context.Context, s *scenario.Scenario) (result report.Result, healthy bool, err error) {
	ctx, cancel := r.running.Watch(ctx)
	defer cancel()
	result, events := r.session.Run(ctx, s, r.running.Fleet)
	if r.Pcap != nil {
		err = r.Pcap.Write(events...)
	}
	if result.Failure == nil {
		return result, true, err
	}
	_, unwell := r.running.Fleet.Statuses(ctx)
	return result, unwell == nil, err
}

func (r *Runner) prepare(ctx context.Context, cfg *lab.Config) (err error) {
	wiring, first := cfg.Wiring(), r.wiring == ""
	if r.running != nil && wiring == r.wiring {
		return nil
	}
	if err := r.Close(); err != nil {
		return err
	}
	if r.running, err = launch.Start(ctx, cfg, r.Launch); err != nil {
		return fmt.Errorf("the lab could not start: %w", err)
	}
	r.wiring = wiring
	if first {
		fmt.Fprintf(r.Notes, "%d elements up, mode %s, transport %s\n", len(cfg.Own()), r.Launch.Mode, r.running.Fleet.Lab().Transport)
	}
	return nil
}

// Close stops the lab, if one is up.
func (r *Runner) Close() error {
	running := r.running
	r.running = nil
	if running == nil {
		return nil
	}
	return running.Stop()
}

// Features lists what was declared or probed of the external elements so far.
func (r *Runner) Features() []report.Feature {
	if r.base == nil {
		return nil
	}
	return r.session.Features(r.base)
}
