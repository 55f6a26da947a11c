package sched

import "time"

// Expirer is what a timer calls, inside the loop, when it falls due.
type Expirer interface{ Expire() }

// Func makes a function an Expirer.
type Func func()

// Expire calls f.
func (f Func) Expire() { f() }

// Timer is a one-shot timer on a loop's clock. It is meant to be a field of its
// owner, so that starting one allocates nothing. The zero value is stopped. It must
// not be copied while it runs.
type Timer struct {
	loop   *Loop // nil when stopped
	target Expirer
	due    time.Duration
	order  uint64 // timers due together fire in the order they were started
	index  int
}

// Start makes t call target after d, in place of whatever t was waiting for.
func (l *Loop) Start(t *Timer, d time.Duration, target Expirer) {
	t.Stop()
	l.started++
	*t = Timer{loop: l, target: target, due: l.now + min(max(d, 0), never-l.now), order: l.started}
	l.timers.push(t)
}

// Stop cancels t if it is running.
func (t *Timer) Stop() {
	if t.loop != nil {
		t.loop.timers.remove(t.index)
		t.loop, t.target = nil, nil
	}
}

// Running tells whether t has been started and has neither fired nor been stopped.
func (t *Timer) Running() bool { return t.loop != nil }

func (t *Timer) before(u *Timer) bool { return t.due < u.due || t.due == u.due && t.order < u.order }

// timerHeap is a binary heap with the earliest timer first. It is written out because
// every dialogue passes through it, and container/heap costs an indirect call a step.
type timerHeap []*Timer

func (h *timerHeap) push(t *Timer) {
	*h = append(*h, t)
	h.place(t, len(*h)-1)
}

func (h *timerHeap) remove(i int) {
	last := len(*h) - 1
	t := (*h)[last]
	(*h)[last] = nil
	if *h = (*h)[:last]; i < last {
		h.place(t, i)
	}
	if cap(*h) > 4096 && last < cap(*h)/8 { // give back what a burst took
		*h = append(make(timerHeap, 0, 2*last), *h...)
	}
}

// place moves the hole at i up or down to where t belongs.
func (h timerHeap) place(t *Timer, i int) {
	for parent := (i - 1) / 2; i > 0 && t.before(h[parent]); i, parent = parent, (parent-1)/2 {
		h[i], h[parent].index = h[parent], i
	}
	for child := 2*i + 1; child < len(h); i, child = child, 2*child+1 {
		if child+1 < len(h) && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(t) {
			break
		}
		h[i], h[child].index = h[child], i
	}
	h[i], t.index = t, i
}
