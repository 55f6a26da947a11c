package sched

import (
	"container/heap"
	"time"
)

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
	heap.Push(&l.timers, t)
}

// Stop cancels t if it is running.
func (t *Timer) Stop() {
	if t.loop != nil {
		heap.Remove(&t.loop.timers, t.index)
		t.loop, t.target = nil, nil
	}
}

// Running tells whether t has been started and has neither fired nor been stopped.
func (t *Timer) Running() bool { return t.loop != nil }

type timerHeap []*Timer

func (h timerHeap) Len() int { return len(h) }

func (h timerHeap) Less(i, j int) bool {
	a, b := h[i], h[j]
	return a.due < b.due || a.due == b.due && a.order < b.order
}

func (h timerHeap) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].index, h[j].index = i, j
}

func (h *timerHeap) Push(x any) {
	t := x.(*Timer)
	t.index = len(*h)
	*h = append(*h, t)
}

func (h *timerHeap) Pop() any {
	last := len(*h) - 1
	t := (*h)[last]
	(*h)[last] = nil
	if *h = (*h)[:last]; cap(*h) > 4096 && last < cap(*h)/8 { // give back what a burst took
		*h = append(make(timerHeap, 0, 2*last), *h...)
	}
	return t
}
