package modem

import "time"

// A lab answers at once, but on a radio link each message takes its time. Clients rely on
// that: many lose an indication that they read together with a result or another indication.
const (
	pauseAfterSending = 500 * time.Millisecond
	pauseBetween      = 200 * time.Millisecond
	// maxWaiting is how many indications wait at most. There is no pause while that many do.
	maxWaiting = 64
)

// pacer holds the arrivals that wait to be indicated.
type pacer struct {
	waiting    []part
	quietUntil time.Time
	yielded    bool // the first has waited for one result, and a terminal that polls must not delay it for ever
}

func (q *pacer) pause(d time.Duration) {
	until := time.Now().Add(d)
	if until.After(q.quietUntil) {
		q.quietUntil = until
	}
}

func (q *pacer) pauseAfterResult() {
	if !q.yielded {
		q.pause(pauseBetween)
		q.yielded = len(q.waiting) > 0
	}
}

func (q *pacer) full() bool { return len(q.waiting) >= maxWaiting }

// due fires when the next may go. It is nil if none waits.
func (q *pacer) due() <-chan time.Time {
	switch {
	case len(q.waiting) == 0:
		return nil
	case q.full():
		return time.After(0)
	}
	return time.After(time.Until(q.quietUntil))
}

func (q *pacer) next() part {
	p := q.waiting[0]
	q.waiting, q.yielded = q.waiting[1:], false
	return p
}
