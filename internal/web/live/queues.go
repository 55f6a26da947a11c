package live

import (
	"context"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/ring"
)

type queue struct {
	Centre string `json:"centre"`
	control.Queue
}

// queues asks the SMSCs. Looking through a long queue holds its SMSC up, so an answer
// that was slow is kept for many times as long as it took.
type queues struct {
	mu    sync.Mutex
	kept  []queue
	until time.Time
}

const (
	slowQueue  = 250 * time.Millisecond
	keptFactor = 20
)

func (q *queues) get(ctx context.Context, fleet *control.Fleet) []queue {
	q.mu.Lock()
	defer q.mu.Unlock()
	start := time.Now()
	if start.Before(q.until) {
		return q.kept
	}
	q.kept = []queue{}
	for _, name := range fleet.Lab().Names(lab.SMSC) {
		if all, err := fleet.QueueUpTo(ctx, name, maxWaiting); err == nil {
			all.Ended = ring.Latest(all.Ended, maxEnded)
			q.kept = append(q.kept, queue{name, all})
		}
	}
	if took := time.Since(start); took > slowQueue {
		q.until = time.Now().Add(keptFactor * took)
	}
	return q.kept
}
