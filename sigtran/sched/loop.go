// Package sched gives a signalling stack one lock and one clock.
//
// The layers of a stack are plain state machines with no locks or goroutines of
// their own. Whoever brings work (a socket's reader, a timer, an API call) runs it
// inside Loop.Do, so a whole batch of messages costs one lock and one flush.
package sched

import (
	"sync"
	"time"
)

// Loop serialises the work of one stack and owns its clock: real time plus an
// offset that Advance increases. Do and Close may be called from anywhere but
// inside Do; every other method only inside Do.
type Loop struct {
	mu       sync.Mutex
	deferred []func()
	closed   bool

	epoch  time.Time
	offset time.Duration
	now    time.Duration // since epoch; read once per Do
	held   bool

	timers  timerHeap
	lanes   [8]lane
	started uint64
	wake    *time.Timer
	wakeAt  time.Duration // in real time since epoch; never when not armed
}

const never = time.Duration(1<<63 - 1)

// New returns a loop whose clock shows real time.
func New() *Loop {
	return &Loop{epoch: time.Now(), wakeAt: never}
}

// Do runs f with the loop locked, then whatever f deferred. f must not block.
func (l *Loop) Do(f func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.now = max(l.now, time.Since(l.epoch)+l.offset)
	f()
	l.runDeferred()
	l.arm()
}

// Defer runs f once the current work is done, before the loop is unlocked. It
// batches writes, and keeps a callback from running inside the call that asked for it.
func (l *Loop) Defer(f func()) {
	l.deferred = append(l.deferred, f)
}

func (l *Loop) runDeferred() {
	for i := 0; i < len(l.deferred); i++ {
		f := l.deferred[i]
		l.deferred[i] = nil
		f()
	}
	l.deferred = l.deferred[:0]
}

// Close stops the clock: no timer fires afterwards.
func (l *Loop) Close() {
	l.Do(func() {
		l.closed = true
		if l.wake != nil {
			l.wake.Stop()
		}
	})
}
