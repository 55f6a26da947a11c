// Package launch starts the elements of a lab, in this process or one process each,
// and stops them again.
package launch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch/netns"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/spool"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/transport"
)

// Mode is how the elements are kept apart.
type Mode string

// The modes.
const (
	Process Mode = "process"
	InProc  Mode = "inproc"
	Netns   Mode = "netns"
)

// Modes are all the modes.
var Modes = []Mode{Process, InProc, Netns}

// UnmarshalText refuses a mode that does not exist.
func (m *Mode) UnmarshalText(text []byte) error {
	if !slices.Contains(Modes, Mode(text)) {
		return fmt.Errorf("unknown mode %q: use one of %v", text, Modes)
	}
	*m = Mode(text)
	return nil
}

// MarshalText gives the name that --mode takes.
func (m Mode) MarshalText() ([]byte, error) { return []byte(m), nil }

// Options say how to start a lab.
type Options struct {
	Mode Mode
	// StaysUp is for a lab that others will find: it listens where it says, not on free
	// ports, and does not wait for external elements.
	StaysUp bool
	// ForScenarios is for a lab that only plays scenarios. Its processes are polled on pipes, and
	// are set up for a light load.
	ForScenarios bool
	// Crowded says that busy processes will have no more than a core each.
	Crowded bool
	// Restart starts an element again when it dies in a lab that is up. Log is told.
	Restart bool
	// Hosted names elements that run in this process whatever the mode, all on Loop.
	Hosted []string
	Loop   *sched.Loop
	// LinkTimeout is how long the links may take to come up. Zero is DefaultLinkTimeout.
	LinkTimeout time.Duration
	Data        string     // the folder of the elements' stores, if they have any
	Pprof       bool       // the elements serve profiles
	Notes       io.Writer  // is told what a slow start is waiting for, if not nil
	LogLevel    slog.Level // of what Log gets; the report of an element that died has its info lines too
	// Events, if not nil, gets every event of every element. It is called from several goroutines, and must not wait.
	Events func(trace.Event)
	Log    io.Writer // gets the elements' logs, if not nil; lines that it does not take in time are dropped
}

const (
	// DefaultLinkTimeout leaves time for an external node that is started beside smslab.
	DefaultLinkTimeout = 30 * time.Second
	startTimeout       = 30 * time.Second // for our own elements to listen
	// slowStart is when the user is told what is awaited. No refusal is final: a node that
	// is still starting may ignore ASPUP, or answer it with ERR.
	slowStart = 2 * time.Second
)

// Lab is a lab that runs.
type Lab struct {
	Fleet *control.Fleet
	// TokenFile holds the token of a lab that stays up, if smslab had to make one.
	TokenFile string

	token    string
	opts     Options
	log      *spool.Log     // nil without Options.Log
	network  *netns.Network // in mode netns
	elements []element      // in the order of Own
	alive    context.Context
	fail     context.CancelCauseFunc

	// With Options.Restart:
	mu            sync.Mutex
	keepers       map[string]*keeper
	keeping       sync.WaitGroup
	cancelKeepers context.CancelFunc
}

// element is a started element. It starts in two steps, since nobody knows a free port
// before it is bound: first all listen, then all connect.
type element interface {
	listen(ctx context.Context, cfg *lab.Config) (control.Status, error)
	connect(ctx context.Context, cfg *lab.Config) error
	stop()
	kill() // it can then listen again
}

// Start starts the elements that smslab plays, and waits until their links are up.
func Start(ctx context.Context, cfg *lab.Config, opts Options) (_ *Lab, err error) {
	cfg = cfg.Clone()
	if cfg.Transport, err = transport.Resolve(cfg.Transport, cfg.HasExternalM3UA()); err != nil {
		return nil, err
	}
	if !opts.StaysUp {
		cfg.UseFreePorts()
	}
	l := &Lab{opts: opts}
	if opts.Log != nil {
		l.log = spool.NewLog(opts.Log)
		l.opts.Log = l.log
	}
	l.alive, l.fail = context.WithCancelCause(context.Background())
	ctx, unwatch := l.Watch(ctx)
	defer unwatch()
	if err := l.bringUp(ctx, cfg); err != nil {
		_ = l.Stop() // err already tells of a child that died
		return nil, err
	}
	if opts.Restart {
		l.keep(l.Fleet.Lab())
	}
	return l, nil
}

func (l *Lab) addElements(cfg *lab.Config) (err error) {
	var hosts map[string]*netns.Host
	if l.opts.Mode == Netns {
		if hosts, err = l.placeInNamespaces(cfg); err != nil {
			return err
		}
	}
	for _, name := range cfg.Own() {
		var loop *sched.Loop
		if slices.Contains(l.opts.Hosted, name) {
			loop = l.opts.Loop
		}
		died := func(report error) { l.died(name, report) }
		if l.opts.Mode == InProc || loop != nil {
			l.elements = append(l.elements, &local{name: name, token: l.token, opts: &l.opts, loop: loop, died: died})
		} else {
			l.elements = append(l.elements, &child{name: name, token: l.token, opts: &l.opts, died: died, host: hosts[name]})
		}
	}
	return nil
}

func (l *Lab) bringUp(parent context.Context, cfg *lab.Config) error {
	ctx, cancel := context.WithTimeoutCause(parent, startTimeout, fmt.Errorf("not up after %v", startTimeout))
	defer cancel()
	if err := l.chooseToken(cfg); err != nil {
		return err
	}
	if err := l.addElements(cfg); err != nil {
		return err
	}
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
		e := cfg.Elements[s.Name]
		e.Listen = s.Listen
		e.Control = s.Control
		e.SMPP = s.SMPP
		e.CBSP = s.CBSP
	}
	for _, e := range l.elements {
		if err := e.connect(ctx, cfg); err != nil {
			return err
		}
	}
	l.Fleet = control.NewFleet(cfg, nil)
	l.Fleet.SetToken(l.token)
	l.Fleet.Restarter = l.restart
	l.useLines(cfg)
	return l.awaitLinks(parent, cfg)
}

func (l *Lab) useLines(cfg *lab.Config) {
	if l.opts.Data != "" { // only the control API waits until the state is on disk
		return
	}
	for i, name := range cfg.Own() {
		switch e := l.elements[i].(type) {
		case *local:
			l.Fleet.UseLine(name, e)
		case *child:
			if l.opts.ForScenarios {
				l.Fleet.UseLine(name, e)
			}
		}
	}
}

func (l *Lab) awaitLinks(ctx context.Context, cfg *lab.Config) error {
	limit := cmp.Or(l.opts.LinkTimeout, DefaultLinkTimeout)
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("not up after %v", limit))
	defer cancel()
	start, told := time.Now(), l.opts.Notes == nil
	external := func(d control.DownLink) bool { return cfg.Elements[d.Name].External }
	return l.Fleet.WatchLinks(ctx, func(down []control.DownLink) (bool, error) {
		switch {
		case len(down) == 0, l.opts.StaysUp && !slices.ContainsFunc(down, func(d control.DownLink) bool { return !external(d) }):
			return true, nil
		case time.Since(start) < slowStart:
		case !told:
			told = true
			fmt.Fprintln(l.opts.Notes, control.LinksError(fmt.Errorf("waiting up to %v for links", limit), down))
		}
		return false, nil
	})
}

// Hosted returns an element that Options.Hosted names.
func (l *Lab) Hosted(name string) *node.Node {
	return l.elements[slices.Index(l.Fleet.Lab().Own(), name)].(*local).node.Load()
}

func (l *Lab) restart(ctx context.Context, name string, cfg *lab.Config) error {
	e := l.elements[slices.Index(cfg.Own(), name)]
	e.kill()
	if _, err := e.listen(ctx, cfg); err != nil {
		return err
	}
	return e.connect(ctx, cfg)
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
	if l.TokenFile != "" {
		_ = os.Remove(l.TokenFile) // first, since a second signal may cut the rest short
	}
	l.stopKeeping()
	if l.Fleet != nil {
		l.Fleet.Close()
	}
	var wg sync.WaitGroup
	for _, e := range l.elements {
		wg.Go(e.stop)
	}
	wg.Wait()
	if l.network != nil {
		l.network.Close()
	}
	if l.log != nil {
		l.log.Finish()
	}
	l.fail(errStopped)
	if err := context.Cause(l.alive); !errors.Is(err, errStopped) {
		return err
	}
	return nil
}
