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
	index  int    // in the heap, if it is the first of its lane

	// A lane is timers of one duration, which fall due in the order of their start. Only its
	// first is in the heap, so the timer of a dialogue starts and stops in constant time.
	previous, next *Timer
}

// lane is where a timer of one duration joins the others.
type lane struct {
	duration time.Duration
	last     *Timer // nil if the lane is free
}

// Start makes t call target after d, in place of whatever t was waiting for.
func (l *Loop) Start(t *Timer, d time.Duration, target Expirer) {
	t.Stop()
	l.started++
	t.loop, t.target, t.order = l, target, l.started
	t.due = l.now + min(max(d, 0), never-l.now)
	lane := l.laneFor(d)
	if last := lane.last; last != nil && lane.duration == d && last.due <= t.due {
		last.next, t.previous = t, last
	} else {
		l.timers.push(t)
	}
	lane.duration, lane.last = d, t
}

// laneFor returns the lane of d, or else one to use for it. The timers of a lane that is taken over stay linked.
func (l *Loop) laneFor(d time.Duration) *lane {
	spare := &l.lanes[l.started%uint64(len(l.lanes))]
	for i := range l.lanes {
		switch lane := &l.lanes[i]; {
		case lane.duration == d:
			return lane
		case lane.last == nil:
			spare = lane
		}
	}
	return spare
}

// Stop cancels t if it is running.
func (t *Timer) Stop() {
	if t.loop != nil {
		t.loop.remove(t)
	}
}

func (l *Loop) remove(t *Timer) {
	previous, next := t.previous, t.next
	switch {
	case previous != nil:
		previous.next = next
	case next != nil:
		l.timers.place(next, t.index)
	default:
		l.timers.remove(t.index)
	}
	if next != nil {
		next.previous = previous
	}
	for i := 0; next == nil && i < len(l.lanes); i++ {
		if l.lanes[i].last == t {
			l.lanes[i].last = previous
		}
	}
	t.loop, t.target, t.previous, t.next = nil, nil, nil, nil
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
