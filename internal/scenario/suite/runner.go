// Package suite plays many scenarios, each on a lab that fits it.
package suite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
)

// Runner plays scenarios. It keeps a lab up for as long as the next scenario has the same
// wiring, so that an external node sees its links stay up.
type Runner struct {
	Launch launch.Options
	Notes  io.Writer           // told of the first lab
	Ended  func(report.Result) // told of each scenario, in their order
	Pcap   *trace.Pcap         // optional

	FailFast bool // Run stops after the first failure or error
	// Jobs is how many labs Run may use at once. It must be 1 or 0 where OneAtATime gives a reason.
	Jobs int

	first    job // the only one, unless Run has more
	announce sync.Once
	captured time.Time // of the capture's latest event
	base     *lab.Config
}

// Run returns the results of the scenarios that ended, up to the first that did not. An error
// means that a lab did not start, an element died, or ctx ended.
func (r *Runner) Run(ctx context.Context, all []*scenario.Scenario) (results []report.Result, err error) {
	if len(all) == 0 {
		return nil, nil
	}
	r.base = all[0].Base()
	q := newQueue(ctx, all, r.Jobs)
	var jobs sync.WaitGroup
	stopErrs := make([]error, q.jobs)
	for i := range q.jobs {
		j := &r.first
		if i > 0 {
			j = new(job)
		}
		if q.jobs > 1 {
			j.number = i + 1
		}
		jobs.Go(func() { stopErrs[i] = r.work(j, q) })
	}
	for _, t := range q.tasks {
		for note := range t.up {
			r.note(note)
		}
		o := <-t.done
		err = cmp.Or(o.err, r.capture(o.events))
		if o.result.Status != "" {
			results = append(results, o.result)
			r.Ended(o.result)
		}
		if err != nil || r.stopsAt(o.result) {
			q.dropAfter(t)
			break
		}
	}
	jobs.Wait()
	return results, errors.Join(err, errors.Join(stopErrs...))
}

// work plays what q gives it, and then stops its lab.
func (r *Runner) work(j *job, q *queue) error {
	for t := q.next(nil); t != nil; t = q.next(t) {
		o := r.play(t.ctx, j, t.scenario, t.wiring, func(note string) { t.up <- note })
		if o.err != nil || r.stopsAt(o.result) {
			q.dropAfter(t)
		}
		close(t.up)
		t.done <- o
	}
	return j.close()
}

func (r *Runner) note(lab string) {
	r.announce.Do(func() { fmt.Fprintln(r.Notes, lab) })
}

func (r *Runner) stopsAt(result report.Result) bool {
	return r.FailFast && (result.Status == report.Failed || result.Status == report.Errored)
}

// capture writes one scenario's events. Those that were played beside an earlier scenario are
// moved to just after it, since the labs have the same addresses and transaction IDs.
func (r *Runner) capture(events []trace.Event) error {
	if r.Pcap == nil || len(events) == 0 {
		return nil
	}
	byTime := func(a, b trace.Event) int { return a.Time.Compare(b.Time) }
	delay := max(r.captured.Sub(slices.MinFunc(events, byTime).Time), 0)
	events = slices.Clone(events)
	for i := range events {
		events[i].Time = events[i].Time.Add(delay)
	}
	r.captured = slices.MaxFunc(events, byTime).Time.Add(time.Microsecond)
	return r.Pcap.Write(events...)
}

// Play is Run for one scenario, whose lab stays up until Close. With an error, the result
// is empty unless the scenario ended.
func (r *Runner) Play(ctx context.Context, s *scenario.Scenario) (report.Result, error) {
	r.base = s.Base()
	o := r.play(ctx, &r.first, s, s.Lab().Wiring(), r.note)
	return o.result, cmp.Or(o.err, r.capture(o.events))
}

// Close stops the lab, if one is up.
func (r *Runner) Close() error { return r.first.close() }

// Features lists what was declared or probed of the external elements so far.
func (r *Runner) Features() []report.Feature {
	if r.base == nil {
		return nil
	}
	return r.first.session.Features(r.base)
}
