package node

import (
	"context"
	"log/slog"
	"sync"
	"time"
)

const (
	maxRepeats   = 20 // lines with one message in a repeatWindow
	repeatWindow = 10 * time.Second
	maxKinds     = 256 // net/http puts addresses in its messages, so kinds can be many
)

// throttle keeps a flood of bad messages from flooding the log: it drops the repeats of
// a line, and says at the end of each window how many. Debug lines all pass.
type throttle struct {
	out slog.Handler

	mu    sync.Mutex
	seen  map[lineKind]int
	timer *time.Timer // runs while seen has entries; on real time, as the log's reader is
}

type lineKind struct {
	level   slog.Level
	message string
}

func newThrottle(log *slog.Logger) *throttle {
	return &throttle{out: log.Handler(), seen: map[lineKind]int{}}
}

func (t *throttle) logger() *slog.Logger { return slog.New(throttled{t.out, t}) }

func (t *throttle) admit(kind lineKind) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.timer == nil {
		t.timer = time.AfterFunc(repeatWindow, t.flush)
	}
	if t.seen[kind] == 0 && len(t.seen) >= maxKinds {
		kind.message = "various"
	}
	t.seen[kind]++
	return t.seen[kind] <= maxRepeats
}

// flush ends the window.
func (t *throttle) flush() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.timer != nil {
		t.timer.Stop()
		t.timer = nil
	}
	for kind, n := range t.seen {
		if n > maxRepeats {
			slog.New(t.out).Log(context.Background(), kind.level, "dropped repeats of a log line", "line", kind.message, "count", n-maxRepeats)
		}
	}
	clear(t.seen)
}

type throttled struct {
	slog.Handler
	throttle *throttle
}

func (h throttled) Handle(ctx context.Context, r slog.Record) error {
	if r.Level >= slog.LevelInfo && !h.throttle.admit(lineKind{r.Level, r.Message}) {
		return nil
	}
	return h.Handler.Handle(ctx, r)
}

func (h throttled) WithAttrs(attrs []slog.Attr) slog.Handler {
	return throttled{h.Handler.WithAttrs(attrs), h.throttle}
}

func (h throttled) WithGroup(name string) slog.Handler {
	return throttled{h.Handler.WithGroup(name), h.throttle}
}
