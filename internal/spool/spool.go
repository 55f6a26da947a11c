// Package spool keeps a reader that is slow, stuck or gone from holding up those who write to it.
package spool

import (
	"io"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/ring"
)

// maxBatch is what Linux writes to a pipe in one piece, so that processes which share one do not mix their lines.
const maxBatch = 4096

// Writer passes records on in order, from a goroutine of its own. Each Write is one record,
// which is kept or dropped whole.
type Writer struct {
	out    io.Writer
	limit  int
	report func(dropped int)

	mu      sync.Mutex
	records ring.Queue[[]byte]
	size    int
	dropped int           // and not yet reported
	drained chan struct{} // nil while the goroutine does not run
	stalled bool          // a Flush has given up, and the reader has not caught up since
}

// New returns a Writer that holds up to limit octets for out. Once the reader has caught up,
// report is told how many records it has missed. report may write to the Writer.
func New(out io.Writer, limit int, report func(dropped int)) *Writer {
	return &Writer{out: out, limit: limit, report: report}
}

// Write never waits and never fails.
func (w *Writer) Write(record []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.size > 0 && w.size+len(record) > w.limit {
		w.dropped++
		return len(record), nil
	}
	w.records.Push(slices.Clone(record))
	w.size += len(record)
	if w.drained == nil {
		w.drained = make(chan struct{})
		go w.drain()
	}
	return len(record), nil
}

func (w *Writer) drain() {
	var batch []byte
	for {
		var records int
		batch, records = w.take(batch[:0])
		if records == 0 {
			return
		}
		_, err := w.out.Write(batch)
		missed := w.account(records, err)
		if missed > 0 {
			w.report(missed)
		}
	}
}

// take appends the next records to batch. If there are none, the goroutine must end.
func (w *Writer) take(batch []byte) (_ []byte, records int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for w.records.Len() > 0 && (records == 0 || len(batch)+len(*w.records.At(0)) <= maxBatch) {
		batch = append(batch, w.records.Pop()...)
		records++
	}
	w.size -= len(batch)
	if records == 0 {
		close(w.drained)
		w.drained, w.stalled = nil, false
	}
	return batch, records
}

// account notes the outcome of a write, and returns the count that is now due to be reported.
func (w *Writer) account(records int, err error) (missed int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if err != nil {
		w.dropped += records
	} else if w.size <= w.limit/2 {
		missed, w.dropped = w.dropped, 0
	}
	return missed
}

// Flush waits until all is passed on, and tells whether that took less than patience. After it
// has given up once, it does not wait again until the reader has caught up.
func (w *Writer) Flush(patience time.Duration) bool {
	w.mu.Lock()
	drained, stalled := w.drained, w.stalled
	w.mu.Unlock()
	if drained == nil || stalled {
		return !stalled
	}
	select {
	case <-drained:
		return true
	case <-time.After(patience):
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.stalled = w.drained == drained
	return false
}

// Discard drops what still waits, and returns the count of dropped records that was not yet reported.
func (w *Writer) Discard() (dropped int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	dropped = w.dropped + w.records.Len()
	w.records, w.size, w.dropped = ring.Queue[[]byte]{}, 0, 0
	return dropped
}
