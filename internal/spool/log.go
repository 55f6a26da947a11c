package spool

import (
	"io"
	"log/slog"
	"sync/atomic"
	"time"
)

const (
	maxLog = 1 << 20
	// Patience is how long a program waits for a reader that takes nothing.
	Patience = time.Second
)

// Log is a Writer of lines, which says in a line of its own how many it has dropped.
type Log struct {
	*Writer
	notices atomic.Pointer[slog.Logger]
}

// NewLog returns a Log that writes to out. If out is a Console, that is the Log behind it.
func NewLog(out io.Writer) *Log {
	console, ok := out.(Console)
	if ok {
		return console.log
	}
	l := new(Log)
	l.Writer = New(out, maxLog, l.notice)
	l.SetNotices(slog.New(slog.NewTextHandler(l, nil)))
	return l
}

// SetNotices has the count of dropped lines written by log, and so in its format.
func (l *Log) SetNotices(log *slog.Logger) { l.notices.Store(log) }

func (l *Log) notice(dropped int) {
	l.notices.Load().Warn("dropped log lines that were not read in time", "count", dropped)
}

// Finish writes what waits, if the reader takes it, and leaves no more than the count of the rest.
func (l *Log) Finish() {
	if l.Flush(Patience) {
		return
	}
	dropped := l.Discard()
	if dropped > 0 {
		l.notice(dropped)
	}
}
