package transport

import (
	"sync"
	"weak"
)

// busyAfter is how many messages an association reads before it takes the ballast.
const busyAfter = 10_000

// ballast makes the garbage collector run less often. pion copies each packet several
// times, so on a heap as small as an element's the collector would run every few
// milliseconds. Ballast counts as live heap but is never
// written or scanned. Unlike a setting of the collector, it goes with the last busy
// association, and weighs nothing beside a large heap.
type ballast [16 << 20]byte

var shared struct {
	sync.Mutex
	ballast weak.Pointer[ballast]
}

// takeBallast returns the process's one ballast, which lasts while anyone holds it.
func takeBallast() *ballast {
	shared.Lock()
	defer shared.Unlock()
	b := shared.ballast.Value()
	if b == nil {
		b = new(ballast)
		shared.ballast = weak.Make(b)
	}
	return b
}
