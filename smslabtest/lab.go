package smslabtest

import (
	"context"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/launch"
	"github.com/smslab/smslab/internal/scenario"
	"github.com/smslab/smslab/internal/scenario/report"
	"github.com/smslab/smslab/internal/text/suggest"
)

// linkTimeout is how long the first steps wait for an external element.
const linkTimeout = 30 * time.Second

// Lab is a network that stays up, with its state, until the test that started it ends.
// Its methods end the test that they are given if they fail.
type Lab struct {
	config  *lab.Config // with the addresses that were bound
	timeout time.Duration
	forks   *control.Fleet // only to be forked

	mu      sync.Mutex
	running *launch.Lab
	serial  *scenario.Serial
	linked  bool
}

// Start starts a lab. It does not wait for external elements, which may need its addresses first.
func Start(t testing.TB, opts ...Option) *Lab {
	t.Helper()
	s, cfg := configure(t, opts)
	cfg.Trace = nil // steps are judged by it
	cfg.UseFreePorts()
	for name, usual := range lab.Default().Elements {
		// Whoever connects to this one can ask where it is.
		if e := cfg.Elements[name]; e != nil && !e.External && e.Listen != "" && e.Listen == usual.Listen {
			e.Listen = "127.0.0.1:0"
		}
	}
	options := s.launch()
	options.StaysUp = true
	running, err := launch.Start(t.Context(), cfg, options)
	if err != nil {
		t.Fatalf("smslab: the lab could not start: %v", err)
	}
	l := &Lab{config: running.Fleet.Lab(), timeout: s.timeout, forks: running.Fleet.Fork(), running: running, serial: scenario.NewSerial(running.Fleet, s.timeout)}
	t.Cleanup(func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.serial.Close(context.Background())
		if err := running.Stop(); err != nil {
			t.Errorf("smslab: %v", err)
		}
	})
	return l
}

// Play plays a YAML list of a scenario's steps, from the state that the lab is in.
//
// Whatever happened since the last call counts as an action, so the steps may begin with
// an expect for what your code has caused. Assertions keep trying: see [WithTimeout].
func (l *Lab) Play(t testing.TB, steps string) {
	t.Helper()
	l.mu.Lock()
	defer l.mu.Unlock()
	ctx, cancel := l.running.Watch(context.Background()) // t's own has ended by the time of a cleanup
	defer cancel()
	must(t, l.awaitLinks(ctx))
	source := []byte(dedent(steps))
	result, err := l.serial.Play(ctx, inline, source)
	must(t, err)
	switch result.Status {
	case report.Failed, report.Errored:
		t.Fatal(explain(result, source))
	case report.Skipped:
		t.Fatalf("smslab: %s", result.Reason)
	case report.Passed:
	}
}

func (l *Lab) awaitLinks(ctx context.Context) error {
	if l.linked {
		return nil
	}
	ctx, cancel := context.WithTimeoutCause(ctx, linkTimeout, fmt.Errorf("links are not up after %v", linkTimeout))
	defer cancel()
	err := l.running.Fleet.WatchLinks(ctx, func(down []control.DownLink) (bool, error) { return len(down) == 0, nil })
	l.linked = err == nil
	return err
}

// Reset gives the lab the state that it started with. Its addresses stay.
func (l *Lab) Reset(t testing.TB) {
	t.Helper()
	l.mu.Lock()
	defer l.mu.Unlock()
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	l.serial.Close(ctx)
	must(t, l.running.Fleet.Reset(ctx, l.config))
	l.serial = scenario.NewSerial(l.running.Fleet, l.timeout)
}

// Element is a node of a lab. An address is HOST:PORT, or empty if the node has none.
type Element struct {
	Role        string
	GlobalTitle string // digits; of an SMSC, its address
	PointCode   uint32
	Transport   string // what carries M3UA: sctp, sctp-raw, sctp-udp or tcp

	M3UA    string
	SMPP    string
	CBSP    string
	Control string // the HTTP API

	_ struct{} // more fields may come
}

// Element looks a node up by name, such as "smsc" or "hlr".
func (l *Lab) Element(t testing.TB, name string) Element {
	t.Helper()
	e := l.config.Elements[name]
	if e == nil {
		t.Fatalf("smslab: %v", suggest.Unknown("element", name, l.config.Names()))
		return Element{}
	}
	address := func(a string) string {
		if a == lab.None {
			return ""
		}
		return a
	}
	return Element{
		Role: string(e.Role), GlobalTitle: e.GT.String(), PointCode: uint32(e.PointCode), Transport: l.config.Transport.String(),
		M3UA: address(e.Listen), SMPP: address(e.SMPP), CBSP: address(e.CBSP), Control: e.Control,
	}
}
