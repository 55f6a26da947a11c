package suite

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/smslab/smslab/internal/launch/netns"
	"github.com/smslab/smslab/internal/scenario"
)

// MaxJobs is the most labs that a run uses at once.
const MaxJobs = netns.MaxNetworks

// labCost is about how many scenarios a job can play while another starts a lab.
const labCost = 4

// OneAtATime tells why scenarios cannot be played on several labs at once. It is empty if they can.
func OneAtATime(all []*scenario.Scenario) (reason string) {
	for _, s := range all {
		if s.Skipped() {
			continue
		}
		cfg := s.Lab()
		for _, name := range cfg.Names() {
			if cfg.Elements[name].External {
				return name + " is external, and scenarios that share it would disturb each other"
			}
		}
		name, address := cfg.FixedAddress()
		if name != "" {
			return fmt.Sprintf("%s has the fixed address %s, which only one lab can use", name, address)
		}
	}
	return ""
}

// task is a scenario in a queue.
type task struct {
	scenario *scenario.Scenario
	index    int
	wiring   string
	up       chan string // has a note once its lab is up, and is closed before done has a value
	done     chan outcome

	// Once a job has taken it:
	ctx    context.Context
	cancel context.CancelFunc
}

// queue hands scenarios to jobs. A single job gets them in order. Several get them by their
// wiring, so that few labs are started.
type queue struct {
	ctx   context.Context
	tasks []*task
	jobs  int

	mu      sync.Mutex
	waiting []*task        // in order
	jobsAt  map[string]int // by wiring
}

func newQueue(ctx context.Context, all []*scenario.Scenario, jobs int) *queue {
	q := &queue{ctx: ctx, jobsAt: map[string]int{}}
	played := 0
	for i, s := range all {
		t := &task{scenario: s, index: i, up: make(chan string, 1), done: make(chan outcome, 1)}
		if !s.Skipped() {
			t.wiring = s.Lab().Wiring()
			played++
		}
		q.tasks = append(q.tasks, t)
	}
	q.waiting = slices.Clone(q.tasks)
	q.jobs = max(min(jobs, played), 1)
	return q
}

// next gives a job the task to follow its last one, which may be nil. It gives nil when the job is to end.
func (q *queue) next(last *task) *task {
	q.mu.Lock()
	defer q.mu.Unlock()
	var wiring string
	if last != nil {
		last.cancel()
		wiring = last.wiring
		q.jobsAt[wiring]--
	}
	if len(q.waiting) == 0 {
		return nil
	}
	i := q.choose(wiring)
	if i < 0 {
		return nil
	}
	t := q.waiting[i]
	q.waiting = slices.Delete(q.waiting, i, i+1)
	if t.scenario.Skipped() { // the job keeps its lab
		t.wiring = wiring
	}
	q.jobsAt[t.wiring]++
	t.ctx, t.cancel = context.WithCancel(q.ctx)
	return t
}

// choose prefers what needs no new lab, and then a lab that no other job has. It gives -1 if the
// other jobs would end the rest before a new lab paid off.
func (q *queue) choose(wiring string) int {
	if q.jobs == 1 {
		return 0
	}
	i := slices.IndexFunc(q.waiting, func(t *task) bool { return t.wiring == wiring || t.scenario.Skipped() })
	if i < 0 {
		i = slices.IndexFunc(q.waiting, func(t *task) bool { return q.jobsAt[t.wiring] == 0 })
	}
	if i >= 0 || wiring == "" { // each job that was asked for gets its first lab
		return max(i, 0)
	}
	left := map[string]int{}
	for _, t := range q.waiting {
		left[t.wiring]++
	}
	return slices.IndexFunc(q.waiting, func(t *task) bool { return left[t.wiring] > labCost*q.jobsAt[t.wiring] })
}

// dropAfter ends the run at a task: later ones are interrupted or never begun. Earlier ones go on,
// so that the results are those of a single job.
func (q *queue) dropAfter(last *task) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.waiting = slices.DeleteFunc(q.waiting, func(t *task) bool { return t.index > last.index })
	for _, t := range q.tasks[last.index+1:] {
		if t.cancel != nil {
			t.cancel()
		}
	}
}
