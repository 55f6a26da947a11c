// Package server is an SMSC's SMPP side.
package server

import (
	"errors"
	"log/slog"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sigtran/sched"
)

const maxSessions = 1024

// DefaultWindow is the window of an account that states none.
const DefaultWindow = 10

// Config is what a server runs on.
type Config struct {
	Loop *sched.Loop
	Log  *slog.Logger
	// Sync is called before each write, and nothing is written if it fails.
	Sync func() error
	// Trace sees each PDU but enquire_link and its answer, inside the loop.
	Trace func(peer string, alphabets smpp.Alphabets, sent bool, pdu []byte)
	// Faults may be nil.
	Faults Faults
}

// Server serves SMPP sessions. All its state belongs to the loop.
type Server struct {
	cfg      Config
	listener net.Listener
	running  sync.WaitGroup

	closed   bool
	accounts map[string]*account
	sessions []*session // oldest first

	answers   map[Answer]uint64
	delivered uint64
	refusals  refusals
	holding   holding
}

// New serves on a listener. Nobody can bind until Attach.
func New(listener net.Listener, cfg Config) *Server {
	s := &Server{cfg: cfg, listener: listener, answers: map[Answer]uint64{}}
	s.running.Go(s.accept)
	return s
}

// Attach, inside the loop, puts the server in front of an SMSC, in place of any earlier
// one. A session stays bound if its account and password do.
func (s *Server) Attach(centre *smsc.SMSC, accounts []Account) {
	s.holding.release()
	s.accounts = map[string]*account{}
	for _, settings := range accounts {
		a := &account{Account: settings, app: centre.Application(settings.SystemID)}
		if a.Window == 0 {
			a.Window = DefaultWindow
		}
		a.app.OnArrival(a.pump)
		a.app.OnAlert(a.alerted)
		a.app.Claim(a.claims)
		a.restoreSeries()
		s.accounts[a.SystemID] = a
	}
	for _, c := range s.sessions {
		old := c.account
		if old == nil {
			continue
		}
		c.abandonTransactions()
		old.receivers, c.account = nil, nil
		clear(c.unanswered)
		if a := s.accounts[old.SystemID]; a != nil && a.Password == old.Password {
			c.join(a)
		} else {
			c.dismiss("the account was removed, or its password changed")
		}
	}
	s.refusals.list = nil
}

// Close, outside the loop, ends all sessions and waits for them.
func (s *Server) Close() {
	s.listener.Close()
	s.cfg.Loop.Do(func() {
		s.closed = true
		for _, c := range s.sessions {
			c.conn.Close()
		}
	})
	s.running.Wait()
}

func (s *Server) accept() {
	for {
		conn, err := s.listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		} else if err != nil { // such as no descriptor left
			s.cfg.Log.Warn("SMPP cannot accept a connection", "error", err)
			time.Sleep(time.Second)
			continue
		}
		s.cfg.Loop.Do(func() { s.admit(conn) })
	}
}

// admit makes room, if it must, at the cost of the oldest connection that has not bound.
func (s *Server) admit(conn net.Conn) {
	if len(s.sessions) >= maxSessions {
		if i := slices.IndexFunc(s.sessions, func(c *session) bool { return c.account == nil }); i >= 0 {
			s.sessions[i].conn.Close()
			s.sessions = slices.Delete(s.sessions, i, i+1)
		}
	}
	if s.closed || len(s.sessions) >= maxSessions {
		s.cfg.Log.Warn("refused an SMPP connection", "sessions", len(s.sessions), "limit", maxSessions)
		conn.Close()
		return
	}
	c := newSession(s, conn)
	s.sessions = append(s.sessions, c)
	s.running.Go(c.read)
	s.running.Go(c.write)
}
