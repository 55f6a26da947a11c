package launch

import (
	"context"
	"fmt"
	"log/slog"
	"sync/atomic"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/sigtran/sched"
)

// local is an element in this process. It still talks through real sockets.
type local struct {
	name    string
	token   string
	opts    *Options
	loop    *sched.Loop // nil for one of its own
	died    func(error)
	stopped chan struct{}
	reading control.Reading           // of the latest Send
	node    atomic.Pointer[node.Node] // nil unless it runs
}

func (l *local) listen(_ context.Context, cfg *lab.Config) (control.Status, error) {
	handler := slog.DiscardHandler
	if l.opts.Log != nil {
		handler = slog.NewTextHandler(l.opts.Log, &slog.HandlerOptions{Level: l.opts.LogLevel})
	}
	n, err := node.Listen(cfg, l.name, node.Options{
		Log: slog.New(handler), Events: l.opts.Events, Data: l.opts.Data, Pprof: l.opts.Pprof, Loop: l.loop, Together: true, Token: l.token,
	})
	if err != nil {
		return control.Status{}, fmt.Errorf("%s: %w", l.name, err)
	}
	l.node.Store(n)
	l.stopped = make(chan struct{})
	go func(stopped <-chan struct{}) {
		select {
		case err := <-n.Failed():
			l.died(fmt.Errorf("%s: %w", l.name, err))
		case <-stopped:
		}
	}(l.stopped)
	return n.Status(), nil
}

// Works, Send and Receive make a control.Line of calls.
func (l *local) Works() bool { return l.node.Load() != nil }

func (l *local) Send(_ context.Context, p control.Poll) error {
	n := l.node.Load()
	if n == nil {
		return errStopped
	}
	l.reading = n.Poll(p)
	return nil
}

func (l *local) Receive(context.Context) (control.Reading, error) { return l.reading, nil }

func (l *local) connect(_ context.Context, cfg *lab.Config) error { return l.node.Load().Connect(cfg) }

func (l *local) stop() {
	n := l.node.Swap(nil)
	if n != nil {
		close(l.stopped)
		n.Close()
	}
}

func (l *local) kill() { l.stop() }
