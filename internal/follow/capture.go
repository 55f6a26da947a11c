package follow

import (
	"context"
	"io"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
)

const (
	// capturePeriod is how often the file grows, and how long an event waits for the earlier ones of other elements.
	capturePeriod = 100 * time.Millisecond
	maxUnwritten  = 64 << 20 // octets
	eventOverhead = 160      // octets besides its data
)

// Capture merges the events of a lab's elements into one capture file, which grows by whole packets.
// Its zero value takes events before it has a file.
type Capture struct {
	mu      sync.Mutex
	waiting []trace.Event
	size    int
	dropped int
}

// Add never waits for the file. It drops what does not fit.
func (c *Capture) Add(e trace.Event) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.size > maxUnwritten {
		c.dropped++
		return
	}
	c.waiting = append(c.waiting, e)
	c.size += eventOverhead + len(e.Data)
}

// Run writes to out until ctx ends, and then all that is left. dropped is told of events that did not fit.
func (c *Capture) Run(ctx context.Context, out io.Writer, dir trace.Directory, dropped func(count int)) error {
	pcap, err := trace.NewPcap(out, dir)
	for last := false; err == nil && !last; {
		last = control.Sleep(ctx, capturePeriod) != nil
		due := time.Now().Add(-capturePeriod)
		events, missed := c.take(func(e *trace.Event) bool { return last || e.Time.Before(due) })
		if missed > 0 {
			dropped(missed)
		}
		err = pcap.Write(dir.WithoutArrivals(events)...)
	}
	return err
}

func (c *Capture) take(due func(*trace.Event) bool) (events []trace.Event, dropped int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	all, dropped := c.waiting, c.dropped
	c.waiting, c.dropped = nil, 0
	for _, e := range all {
		if due(&e) {
			events = append(events, e)
			c.size -= eventOverhead + len(e.Data)
		} else {
			c.waiting = append(c.waiting, e)
		}
	}
	return events, dropped
}
