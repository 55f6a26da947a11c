package control

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"sync"

	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
)

// Fleet acts on all the elements of a running lab that smslab plays. One goroutine
// uses it at a time.
type Fleet struct {
	// Restarter kills an element and starts it again, if whoever made the fleet can.
	Restarter func(ctx context.Context, name string, cfg *lab.Config) error

	lab     *lab.Config
	dial    DialFunc
	token   string
	cut     []lab.Link
	members []*member
	whole   bool // the elements keep every event
	// imbalance is sent less received when the lab was last idle: what was lost on the
	// way, or went to a node that we do not control.
	imbalance int64
	counts    counts
}

type member struct {
	*Client
	line    Line // nil unless this process started the element
	status  Status
	counted bool // the latest poll has read the counts in status

	lastEvent uint64
	events    []trace.Event // read, but not yet returned by Events
	gap       bool          // some before or among them were lost
	upToDate  bool          // the latest poll has read the events
}

// NewFleet returns the fleet of a lab whose control addresses are the real ones. dial may be nil.
func NewFleet(cfg *lab.Config, dial DialFunc) *Fleet {
	f := &Fleet{lab: cfg, dial: dial, token: guard.Token()}
	for _, name := range cfg.Own() {
		f.members = append(f.members, &member{Client: NewClient(name, cfg.Elements[name].Control, dial)})
	}
	return f
}

// SetToken has f send another token than the process's.
func (f *Fleet) SetToken(token string) {
	f.token = token
	for _, m := range f.members {
		m.token = token
	}
}

// Fork returns a fleet of the same lab, for another goroutine.
func (f *Fleet) Fork() *Fleet {
	other := NewFleet(f.lab, f.dial)
	other.SetToken(f.token)
	return other
}

// Lab is the lab as it runs. The caller must not change it.
func (f *Fleet) Lab() *lab.Config { return f.lab }

// Dial opens a TCP connection to a port of an element, by the way that reaches its control port.
func (f *Fleet) Dial(ctx context.Context, name, address string) (net.Conn, error) {
	if f.dial != nil && f.plays(name) {
		return f.dial(ctx, "tcp", address)
	}
	return new(net.Dialer).DialContext(ctx, "tcp", address)
}

// Close drops the connections to the elements.
func (f *Fleet) Close() {
	for _, m := range f.members {
		m.Close()
	}
}

// ErrNotControlled reports an action on an element that smslab does not play.
var ErrNotControlled = errors.New("not under smslab's control")

// Element returns the client of one element.
func (f *Fleet) Element(name string) (*Client, error) {
	for _, m := range f.members {
		if m.name == name {
			return m.Client, nil
		}
	}
	return nil, fmt.Errorf("%s is %w", name, ErrNotControlled)
}

// Role returns the client of the first element of a role.
func (f *Fleet) Role(role lab.Role) (*Client, error) {
	name := f.lab.First(role)
	if name == "" {
		return nil, fmt.Errorf("the lab has no %s", role)
	}
	return f.Element(name)
}

func (f *Fleet) plays(name string) bool {
	e := f.lab.Elements[name]
	return e != nil && !e.External
}

func (f *Fleet) each(do func(*member) error) error {
	errs := make([]error, len(f.members))
	var wg sync.WaitGroup
	for i, m := range f.members {
		wg.Go(func() { errs[i] = do(m) })
	}
	wg.Wait()
	return errors.Join(errs...)
}

// Reset gives every element a clean state from cfg, which must have the wiring of the
// running lab. Links stay up; the trace starts anew.
func (f *Fleet) Reset(ctx context.Context, cfg *lab.Config) error {
	if err := f.Quiesce(ctx); err != nil {
		return err
	}
	f.whole = false
	return f.reset(ctx, cfg)
}

// Quiesce holds the timers and waits until nothing is in flight, so that no message of the
// old state meets the new.
func (f *Fleet) Quiesce(ctx context.Context) error {
	if err := f.setClock(ctx, Clock{Hold: true}); err != nil {
		return err
	}
	if err := f.restoreLinks(ctx); err != nil {
		return err
	}
	return f.settleAfterPoll(ctx)
}

// Start is Reset for a scenario, whose runner knows that the lab is idle. The elements then
// trace, whatever cfg says, and drop no event.
func (f *Fleet) Start(ctx context.Context, cfg *lab.Config) error {
	if err := f.restoreLinks(ctx); err != nil {
		return err
	}
	f.whole = true
	return f.reset(ctx, cfg)
}

func (f *Fleet) reset(ctx context.Context, cfg *lab.Config) error {
	cfg = cfg.Clone()
	cfg.TakeAddresses(f.lab)
	if f.whole {
		cfg.Trace = nil
	}
	body, err := json.Marshal(cfg)
	if err != nil {
		return err
	}
	f.lab, f.imbalance, f.counts = cfg, 0, counts{}
	for _, m := range f.members {
		m.events, m.gap = nil, false
	}
	return f.poll(ctx, Poll{Reset: body, Whole: f.whole}, func(m *member) error {
		if err := m.Call(ctx, http.MethodPost, "/v1/reset", json.RawMessage(body), nil); err != nil {
			return err
		}
		return f.keepEvents(ctx, m)
	})
}
