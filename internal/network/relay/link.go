// Package relay carries the primitives between a service centre and a gateway over a
// byte stream. Requests are pipelined, and answers come in any order.
package relay

import (
	"errors"
	"log/slog"
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sigtran/sched"
)

const (
	// maxOutstanding bounds the unanswered requests in each direction.
	maxOutstanding = 1 << 16
	// Past congestedBacklog unwritten octets, requests are refused. Answers cannot be,
	// so past maxBacklog the peer counts as dead.
	congestedBacklog = 4 << 20
	maxBacklog       = 32 << 20
	maxIdle          = 4096 // requests kept for reuse after a burst
	// answerTimeout outlasts a routing query, both paths and a report, each to its timer.
	answerTimeout = 3 * time.Minute
)

var (
	errNotConnected = errors.New("not connected")
	errCongested    = errors.New("the peer does not keep up")
)

// Config describes one end of a link.
type Config struct {
	Peer string       // names the other end in logs and to Tap
	Log  *slog.Logger // may be nil
	// Tap, if set, sees each whole frame, before it is written or handled.
	Tap func(sent bool, peer string, frame []byte)
	// OnUp, if set, runs inside the loop each time that the link comes up.
	OnUp func()
	// BeforeWrite, if set, runs outside the loop before each batch is written, and may block.
	// If it fails, the batch is dropped with its connection.
	BeforeWrite func() error
}

// Link is one end of a link. It stands for the role at the other end: it is both an
// network.Gateway and a network.ServiceCentre. It outlives its connections.
// Run, Dial and Close are called outside the loop, all other methods inside.
type Link struct {
	loop *sched.Loop
	cfg  Config
	lifetime

	gateway network.Gateway
	centre  network.ServiceCentre

	conn    *connection // nil while down
	lastErr error
	lastRef uint32
	pending questions
	overdue sched.Timer // runs while anything is pending
	// forgotten were pending at the last reset. Their answers belong to the run before it, so
	// they are neither counted nor traced: the lab would seem to have a message in flight.
	forgotten questions
	idle      []*request

	sent, received uint64
}

// New returns a link that is down.
func New(loop *sched.Loop, cfg Config) *Link {
	if cfg.Log == nil {
		cfg.Log = slog.New(slog.DiscardHandler)
	}
	l := &Link{loop: loop, cfg: cfg, lastErr: errNotConnected}
	l.begin()
	return l
}

// ServeGateway has g handle the peer's RP-MT-DATA.
func (l *Link) ServeGateway(g network.Gateway) { l.gateway = g }

// ServeCentre has sc handle the peer's RP-MO-DATA and RP-ALERT-SC.
func (l *Link) ServeCentre(sc network.ServiceCentre) { l.centre = sc }

// Reset forgets the roles served and, silently, the requests that they made. What
// they had yet to answer fails. The connection and the counters stay.
func (l *Link) Reset() {
	l.gateway, l.centre = nil, nil
	l.forgotten, l.pending = l.pending, questions{}
	l.overdue.Stop()
	if c := l.conn; c != nil {
		for len(c.serving) > 0 && l.conn == c {
			r := c.serving[len(c.serving)-1]
			r.leave()
			l.answer(r.ref, &network.Report{Cause: network.SystemFailure})
		}
	}
}

// Err is nil while the link is up, and otherwise tells why it is not.
func (l *Link) Err() error { return l.lastErr }

// Counters tells how many frames have been sent and received.
func (l *Link) Counters() (sent, received uint64) { return l.sent, l.received }

// Unanswered counts the requests that the peer has yet to answer.
func (l *Link) Unanswered() int { return l.pending.open }

// ForwardMT sends RP-MT-DATA.
func (l *Link) ForwardMT(m *network.MTData, reply network.Replier) {
	l.ask(&Frame{Type: MTData, MT: *m}, reply)
}

// ForwardMO sends RP-MO-DATA.
func (l *Link) ForwardMO(m *network.MOData, reply network.Replier) {
	l.ask(&Frame{Type: MOData, MO: *m}, reply)
}

// AlertSC sends RP-ALERT-SC.
func (l *Link) AlertSC(a *network.Alert) error {
	if err := l.ready(); err != nil {
		return err
	}
	return l.send(&Frame{Type: AlertSC, Alert: *a})
}

func (l *Link) ready() error {
	switch {
	case l.conn == nil:
		return l.lastErr
	case len(l.conn.out) >= congestedBacklog:
		return errCongested
	}
	return nil
}

func (l *Link) ask(f *Frame, reply network.Replier) {
	switch {
	case l.conn == nil:
		l.fail(reply, network.LinkDown)
		return
	case l.ready() != nil || l.pending.open >= maxOutstanding:
		l.fail(reply, network.Congestion)
		return
	}
	l.lastRef = l.pending.nextRef(l.lastRef)
	f.Reference = l.lastRef
	if err := l.send(f); err != nil {
		l.cfg.Log.Warn("cannot relay a message", "peer", l.cfg.Peer, "error", err)
		l.fail(reply, network.SystemFailure)
		return
	}
	l.pending.add(question{f.Reference, reply, l.loop.Now().Add(answerTimeout)})
	if !l.overdue.Running() {
		l.loop.Start(&l.overdue, answerTimeout, sched.Func(l.failOverdue))
	}
}

// failOverdue gives up on what the peer has not answered in time. A late answer is ignored.
func (l *Link) failOverdue() {
	late, next := 0, answerTimeout
	for _, q := range l.pending.all() {
		if left := q.deadline.Sub(l.loop.Now()); left > 0 {
			next = min(next, left)
			continue
		}
		l.fail(l.pending.take(q.ref), network.SystemFailure)
		late++
	}
	if late > 0 {
		l.cfg.Log.Warn("relay requests were not answered in time", "peer", l.cfg.Peer, "count", late)
	}
	if l.pending.open > 0 {
		l.loop.Start(&l.overdue, max(next, time.Second), sched.Func(l.failOverdue))
	}
}

func (l *Link) fail(reply network.Replier, cause network.Cause) {
	l.loop.Defer(func() { reply.Reply(&network.Report{Cause: cause}) })
}

// send queues a frame on the connection, which must exist.
func (l *Link) send(f *Frame) error {
	c := l.conn
	out, err := f.Append(c.out)
	if err != nil {
		return err
	}
	l.sent++
	if l.cfg.Tap != nil {
		l.cfg.Tap(true, l.cfg.Peer, out[len(c.out):])
	}
	if len(c.out) == 0 {
		l.loop.Defer(c.flush)
	}
	c.out = out
	return nil
}

func (l *Link) answer(ref uint32, report *network.Report) {
	f := Frame{Type: Ack, Reference: ref, Report: *report}
	if report.Cause != 0 {
		f.Type = Error
	}
	if len(l.conn.out) >= maxBacklog {
		l.drop(l.conn, errCongested)
	} else if err := l.send(&f); err != nil {
		l.cfg.Log.Warn("cannot relay a report in full", "peer", l.cfg.Peer, "error", err)
		l.answer(ref, &network.Report{Cause: report.Cause})
	}
}

// receive handles one whole frame of the current connection. f is scratch space.
func (l *Link) receive(f *Frame, data []byte) {
	err := f.Parse(data)
	isAnswer := err == nil && (f.Type == Ack || f.Type == Error)
	if isAnswer && l.forgotten.take(f.Reference) != nil {
		return
	}
	l.received++
	if l.cfg.Tap != nil {
		l.cfg.Tap(false, l.cfg.Peer, data)
	}
	if err != nil {
		l.drop(l.conn, err) // or its request would wait for ever
		return
	}
	switch {
	case isAnswer:
		if reply := l.pending.take(f.Reference); reply != nil {
			reply.Reply(&f.Report)
		}
	case f.Type == AlertSC:
		if l.centre == nil {
			return
		}
		if err := l.centre.AlertSC(&f.Alert); err != nil {
			l.cfg.Log.Warn("alert not taken", "peer", l.cfg.Peer, "error", err)
		}
	case len(l.conn.serving) >= maxOutstanding:
		l.answer(f.Reference, &network.Report{Cause: network.Congestion})
	case f.Type == MTData && l.gateway != nil:
		l.gateway.ForwardMT(&f.MT, l.accept(f.Reference))
	case f.Type == MOData && l.centre != nil:
		l.centre.ForwardMO(&f.MO, l.accept(f.Reference))
	default:
		l.answer(f.Reference, &network.Report{Cause: network.SystemFailure})
	}
}

// request is a request of the peer that a local role has yet to answer.
type request struct {
	link  *Link
	conn  *connection // nil once the answer is no longer wanted
	index int         // in conn.serving
	ref   uint32
}

func (l *Link) accept(ref uint32) *request {
	var r *request
	if n := len(l.idle); n > 0 {
		r, l.idle = l.idle[n-1], l.idle[:n-1]
	} else {
		r = new(request)
	}
	*r = request{l, l.conn, len(l.conn.serving), ref}
	l.conn.serving = append(l.conn.serving, r)
	return r
}

func (r *request) leave() {
	serving := r.conn.serving
	last := serving[len(serving)-1]
	serving[r.index], last.index = last, r.index
	r.conn.serving, r.conn = serving[:len(serving)-1], nil
}

// Reply answers on the connection that the request came on, or not at all.
func (r *request) Reply(report *network.Report) {
	l := r.link
	if r.conn != nil && r.conn == l.conn {
		r.leave()
		l.answer(r.ref, report)
		if len(l.idle) < maxIdle {
			l.idle = append(l.idle, r)
		}
	}
}
