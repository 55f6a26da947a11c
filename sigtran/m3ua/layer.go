// Package m3ua is the MTP3 User Adaptation layer of RFC 4666: its messages, and a
// layer that keeps links up and carries MTP-TRANSFER over them.
//
// An association is one transport connection and its write queue. A link is an ASP:
// the state of one peer, which outlives its associations if we dial it. A server is
// an application server: the traffic of one routing context, and the links that share it.
package m3ua

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/transport"
)

// What an error of Send may wrap.
var (
	ErrNoRoute   = errors.New("no active link")
	ErrQueueFull = errors.New("the write queue is full")
)

var errClosed = errors.New("m3ua: the layer is closed")

// Counters counts DATA messages.
type Counters struct {
	Sent     uint64 `json:"sent"`
	Received uint64 `json:"received"`
}

// Layer is the M3UA of one signalling point. Listen, Connect and Close take the loop
// themselves, so they are called outside Loop.Do; every other method inside it.
type Layer struct {
	loop     *sched.Loop
	cfg      Config
	user     func(*mtp3.Transfer)
	observer func(mtp3.Indication)
	dial     func(ctx context.Context, k transport.Kind, local, remote string) (transport.Conn, error)

	ctx     context.Context // ends, inside the loop, with Close
	cancel  context.CancelFunc
	workers sync.WaitGroup

	links    []*link // oldest first
	routes   routes
	cuts     map[string]bool // by the name of the link
	counters Counters
	in       Message
}

// New returns a layer with no links.
func New(loop *sched.Loop, cfg Config) *Layer {
	cfg.Log = cmp.Or(cfg.Log, slog.New(slog.DiscardHandler))
	cfg.Heartbeat = cmp.Or(cfg.Heartbeat, 5*time.Second)
	cfg.QueueLimit = cmp.Or(cfg.QueueLimit, 4<<20)
	l := &Layer{loop: loop, cfg: cfg, dial: transport.Dial, routes: newRoutes(), cuts: map[string]bool{}}
	l.ctx, l.cancel = context.WithCancel(context.Background())
	return l
}

// SetUser names who gets each MTP-TRANSFER indication, which is valid only during the call.
func (l *Layer) SetUser(user func(*mtp3.Transfer)) { l.user = user }

// SetObserver names who gets MTP-PAUSE, MTP-RESUME and MTP-STATUS indications.
// They never come from inside Send.
func (l *Layer) SetObserver(observer func(mtp3.Indication)) { l.observer = observer }

// maxUserData leaves room for a header, two parameters and a label.
const maxUserData = transport.MaxMessage - headerSize - 2*8 - 4 - labelSize

// Send queues t on the link that t.Via names while that is active, and otherwise on
// one that reaches t.DPC. Messages with one SLS stay in order. It keeps nothing of t.
func (l *Layer) Send(t *mtp3.Transfer) error {
	if len(t.Data) > maxUserData {
		return fmt.Errorf("m3ua: %d octets of data are more than the %d that a message holds", len(t.Data), maxUserData)
	}
	m := l.route(t)
	if m == nil {
		return l.noRoute(t.DPC)
	}
	a := m.link.association
	if a.queue.Size() >= l.cfg.QueueLimit {
		return fmt.Errorf("m3ua: link %s: %w: the peer is not keeping up", m.link.name, ErrQueueFull)
	}
	l.counters.Sent++
	a.commit(a.stream(t.SLS), appendData(a.queue.Buffer(), m.server.appearance, m.server.context, t))
	return nil
}

// Counters returns the counts since New.
func (l *Layer) Counters() Counters { return l.counters }

// Links describes every link that we dial, and every accepted one while its association lasts.
func (l *Layer) Links() []LinkStatus {
	statuses := make([]LinkStatus, len(l.links))
	for i, k := range l.links {
		statuses[i] = k.status()
	}
	return statuses
}

// Close stops listening and dialling, writes what is queued if the peers take it
// promptly, and returns when every association has ended.
func (l *Layer) Close() {
	l.loop.Do(func() {
		l.cancel()
		for _, k := range slices.Clone(l.links) {
			if k.association != nil {
				k.handle(closing, nil)
			}
			k.disconnect(nil)
		}
	})
	l.workers.Wait()
}

// after runs f inside the loop after d of real time: a link must not time out
// because the loop's clock has jumped.
func (l *Layer) after(t *realTimer, d time.Duration, f func()) {
	t.stop()
	var started *time.Timer
	started = time.AfterFunc(d, func() {
		l.loop.Do(func() {
			if t.running == started {
				t.running = nil
				f()
			}
		})
	})
	t.running = started
}

type realTimer struct{ running *time.Timer }

func (t *realTimer) stop() {
	if t.running != nil {
		t.running.Stop()
		t.running = nil
	}
}
