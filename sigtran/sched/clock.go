package sched

import "time"

// Now is the loop's time. It stands still during one Do.
func (l *Loop) Now() time.Time { return l.epoch.Add(l.now) }

// Offset is how far the clock is ahead of real time.
func (l *Loop) Offset() time.Duration { return l.offset }

// Advance moves the clock forward by d and fires what falls due in order, each
// timer at its own time. It must not be called from a timer or a deferred function.
func (l *Loop) Advance(d time.Duration) {
	if d > 0 {
		l.offset += d
		l.fireUntil(l.now + d)
	}
}

// Rewind sets the clock back to real time. Running timers keep the time they have left.
func (l *Loop) Rewind() {
	for _, first := range l.timers {
		for t := first; t != nil; t = t.next {
			t.due -= l.offset
		}
	}
	l.now -= l.offset
	l.offset = 0
}

// Hold keeps timers from firing until Release. Loops that talk to each other
// are all held, then advanced, then released, so that none hears from the future.
func (l *Loop) Hold() { l.held = true }

// Release ends Hold and fires what is due.
func (l *Loop) Release() {
	l.held = false
	l.fireUntil(l.now)
}

// FireDue fires the timers that are due, without waiting for the loop to wake. It does nothing during a Hold.
func (l *Loop) FireDue() { l.fireUntil(l.now) }

// NextDue tells how long it is until the earliest timer, if one is running.
func (l *Loop) NextDue() (time.Duration, bool) {
	if len(l.timers) == 0 {
		return 0, false
	}
	return max(l.timers[0].due-l.now, 0), true
}

func (l *Loop) fireUntil(end time.Duration) {
	for !l.held && !l.closed && len(l.timers) > 0 && l.timers[0].due <= end {
		t := l.timers[0]
		l.now = max(l.now, t.due)
		target := t.target
		t.Stop()
		target.Expire()
		l.runDeferred()
	}
	l.now = end
}

// arm keeps one runtime timer no later than the earliest timer. An early wake-up
// is harmless, so stopping a timer never touches it.
func (l *Loop) arm() {
	if l.held || l.closed || len(l.timers) == 0 {
		return
	}
	at := l.timers[0].due - l.offset
	if at >= l.wakeAt {
		return
	}
	l.wakeAt = at
	wait := at - time.Since(l.epoch)
	if l.wake == nil {
		l.wake = time.AfterFunc(wait, l.woken)
	} else {
		l.wake.Reset(wait)
	}
}

func (l *Loop) woken() {
	l.Do(func() {
		l.wakeAt = never
		l.fireUntil(l.now)
	})
}
