// Package launch starts the elements of a lab, in this process or one process each,
// and stops them again.
package launch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/sigtran/transport"
)

// Mode is how the elements are kept apart.
type Mode string

// The modes.
const (
	Process Mode = "process"
	InProc  Mode = "inproc"
)

var modes = []Mode{Process, InProc}

// UnmarshalText refuses a mode that does not exist.
func (m *Mode) UnmarshalText(text []byte) error {
	if !slices.Contains(modes, Mode(text)) {
		return fmt.Errorf("unknown mode %q: use one of %v", text, modes)
	}
	*m = Mode(text)
	return nil
}

// MarshalText gives the name that --mode takes.
func (m Mode) MarshalText() ([]byte, error) { return []byte(m), nil }

// Options say how to start a lab.
type Options struct {
	Mode      Mode
	KeepPorts bool      // listen where the lab says, not on free ports
	Log       io.Writer // gets the elements' logs, if not nil
}

const startTimeout = 20 * time.Second

// Lab is a lab that runs.
type Lab struct {
	Fleet *control.Fleet

	elements []element
	alive    context.Context
	fail     context.CancelCauseFunc
}

// element is a started element. It starts in two steps, since nobody knows a free port
// before it is bound: first all listen, then all connect.
type element interface {
	listen(ctx context.Context, cfg *lab.Config) (control.Status, error)
	connect(ctx context.Context, cfg *lab.Config) error
	stop()
}

// Start starts the elements that smslab plays, and waits until their links are up.
func Start(ctx context.Context, cfg *lab.Config, opts Options) (_ *Lab, err error) {
	cfg = cfg.Clone()
	if cfg.Transport, err = transport.Resolve(cfg.Transport, cfg.HasExternal()); err != nil {
		return nil, err
	}
	if !opts.KeepPorts {
		cfg.UseFreePorts()
	}
	l := &Lab{}
	l.alive, l.fail = context.WithCancelCause(context.Background())
	for _, name := range cfg.Own() {
		if opts.Mode == InProc {
			l.elements = append(l.elements, &local{name: name, log: opts.Log})
		} else {
			l.elements = append(l.elements, &child{name: name, log: opts.Log, died: l.fail})
		}
	}
	ctx, unwatch := l.Watch(ctx)
	defer unwatch()
	ctx, cancel := context.WithTimeoutCause(ctx, startTimeout, fmt.Errorf("not up after %v", startTimeout))
	defer cancel()
	if err := l.bringUp(ctx, cfg); err != nil {
		_ = l.Stop() // err already tells of a child that died
		return nil, err
	}
	return l, nil
}

func (l *Lab) bringUp(ctx context.Context, cfg *lab.Config) error {
	statuses, errs := make([]control.Status, len(l.elements)), make([]error, len(l.elements))
	var wg sync.WaitGroup
	for i, e := range l.elements {
		wg.Go(func() { statuses[i], errs[i] = e.listen(ctx, cfg) })
	}
	wg.Wait()
	if i := slices.IndexFunc(errs, func(err error) bool { return err != nil }); i >= 0 {
		return errs[i]
	}
	cfg = cfg.Clone()
	for _, s := range statuses {
		cfg.Elements[s.Name].Listen, cfg.Elements[s.Name].Control = s.Listen, s.Control
	}
	for _, e := range l.elements {
		if err := e.connect(ctx, cfg); err != nil {
			return err
		}
	}
	l.Fleet = control.NewFleet(cfg, nil)
	return l.Fleet.AwaitLinks(ctx)
}

// Watch returns a context that also ends when an element dies, with that as its cause.
func (l *Lab) Watch(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(parent)
	stop := context.AfterFunc(l.alive, func() { cancel(context.Cause(l.alive)) })
	return ctx, func() {
		stop()
		cancel(nil)
	}
}

var errStopped = errors.New("the lab was stopped")

// Stop ends every element and waits for it. It returns the report of one that had
// died by itself, if any did.
func (l *Lab) Stop() error {
	if l.Fleet != nil {
		l.Fleet.Close()
	}
	var wg sync.WaitGroup
	for _, e := range l.elements {
		wg.Go(e.stop)
	}
	wg.Wait()
	l.fail(errStopped)
	if err := context.Cause(l.alive); !errors.Is(err, errStopped) {
		return err
	}
	return nil
}
