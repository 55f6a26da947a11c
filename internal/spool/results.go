package spool

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"
	"sync"
	"time"
)

// maxPiece is written at a time, so that a reader which is only slow shows progress.
const maxPiece = 64 << 10

var errUnread = errors.New("interrupted while nothing reads the output")

// Results is for output of which nothing may be dropped. It waits for its reader until the
// command is interrupted, and from then on only for a reader that keeps reading.
type Results struct {
	out         io.Writer
	interrupted <-chan struct{}

	mu  sync.Mutex
	err error
}

// NewResults returns Results that write to out. The end of ctx is the interruption.
func NewResults(ctx context.Context, out io.Writer) *Results {
	return &Results{out: out, interrupted: ctx.Done()}
}

func (r *Results) Write(p []byte) (n int, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for piece := range slices.Chunk(p, maxPiece) {
		if r.err == nil {
			r.err = r.write(slices.Clone(piece)) // the write may outlast this call
		}
		if r.err != nil {
			break
		}
		n += len(piece)
	}
	return n, r.err
}

func (r *Results) write(piece []byte) error {
	done := make(chan error, 1)
	go func() {
		_, err := r.out.Write(piece)
		done <- err
	}()
	select {
	case err := <-done:
		return err
	case <-r.interrupted:
	}
	select {
	case err := <-done:
		return err
	case <-time.After(Patience):
		return errUnread
	}
}

// Stat describes the file behind r, which may be a terminal.
func (r *Results) Stat() (fs.FileInfo, error) { return stat(r.out) }
