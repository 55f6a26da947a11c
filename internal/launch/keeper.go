package launch

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/field"
	"github.com/smslab/smslab/internal/lab"
)

const (
	firstBackOff = 100 * time.Millisecond
	maxBackOff   = 10 * time.Second
	// An element that has run for steadyRun is not in a loop of crashes.
	steadyRun = time.Minute
	// clockTimeout keeps an element that hangs from holding up the restart of another.
	clockTimeout = 3 * time.Second
)

// keeper starts one element again whenever it dies.
type keeper struct {
	name    string
	element element
	deaths  chan error
	notes   io.Writer
	// rejoin brings the element, once it runs, into step with the others.
	rejoin func(context.Context) error
}

// run ends with ctx.
func (k *keeper) run(ctx context.Context, cfg *lab.Config) {
	backOff := firstBackOff
	for {
		started := time.Now()
		var err error
		select {
		case err = <-k.deaths:
		case <-ctx.Done():
			return
		}
		if time.Since(started) >= steadyRun {
			backOff = firstBackOff
		}
		for err != nil {
			k.cleanUp()
			if ctx.Err() != nil {
				return
			}
			fmt.Fprintf(k.notes, "%s\nStarting %s again in %v.\n", field.EscapeLines(err.Error()), k.name, backOff)
			if control.Sleep(ctx, backOff) != nil {
				return
			}
			backOff = min(2*backOff, maxBackOff)
			err = k.start(ctx, cfg)
		}
		fmt.Fprintf(k.notes, "%s runs again.\n", k.name)
	}
}

// cleanUp ends what is left of the element, and forgets a death that is already known.
func (k *keeper) cleanUp() {
	k.element.kill()
	select {
	case <-k.deaths: //nolint:errcheck // it has been reported
	default:
	}
}

func (k *keeper) start(ctx context.Context, cfg *lab.Config) error {
	ctx, cancel := context.WithTimeoutCause(ctx, startTimeout, fmt.Errorf("%s is not up after %v", k.name, startTimeout))
	defer cancel()
	_, err := k.element.listen(ctx, cfg)
	if err != nil {
		return err
	}
	err = k.element.connect(ctx, cfg)
	if err != nil {
		return err
	}
	return k.rejoin(ctx)
}

// keep gives each element a keeper, until Stop.
func (l *Lab) keep(cfg *lab.Config) {
	ctx, cancel := context.WithCancel(context.Background())
	l.cancelKeepers = cancel
	notes := l.opts.Log
	if notes == nil {
		notes = io.Discard
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.keepers = map[string]*keeper{}
	for i, name := range cfg.Own() {
		k := &keeper{name: name, element: l.elements[i], deaths: make(chan error, 1), notes: notes}
		k.rejoin = func(ctx context.Context) error { return l.alignClock(ctx, cfg, name) }
		l.keepers[name] = k
		l.keeping.Go(func() { k.run(ctx, cfg) })
	}
}

func (l *Lab) stopKeeping() {
	if l.cancelKeepers == nil {
		return
	}
	l.cancelKeepers()
	l.keeping.Wait()
	l.mu.Lock()
	defer l.mu.Unlock()
	l.keepers = nil
}

// died ends the lab, unless the element has a keeper.
func (l *Lab) died(name string, report error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	k := l.keepers[name]
	if k == nil {
		l.fail(report)
		return
	}
	select {
	case k.deaths <- report:
	default:
	}
}

// alignClock moves an element's clock to the lab's, which the user may have advanced.
func (l *Lab) alignClock(ctx context.Context, cfg *lab.Config, name string) error {
	fleet := control.NewFleet(cfg, nil)
	defer fleet.Close()
	fleet.SetToken(l.token)
	asking, cancel := context.WithTimeout(ctx, clockTimeout)
	defer cancel()
	statuses, _ := fleet.Statuses(asking) // others may be down too
	client, err := fleet.Element(name)
	if err != nil {
		return err
	}
	own, err := client.Status(ctx)
	if err != nil {
		return err
	}
	var behind lab.Duration
	for _, s := range statuses {
		behind = max(behind, s.ClockOffset-own.ClockOffset)
	}
	if behind == 0 {
		return nil
	}
	return client.Call(ctx, http.MethodPost, "/v1/clock", control.Clock{Advance: behind}, nil)
}
