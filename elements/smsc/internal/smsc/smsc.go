// Package smsc has the procedures of an SMSC. It stores short messages and forwards them to each
// recipient in order, one at a time, until they are delivered or cannot be (TS 23.040 6).
// A message that fails does not hold up one that may succeed.
package smsc

import (
	"cmp"
	"log/slog"
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/ring"
	gsmmap "github.com/smslab/smslab/map"
)

const defaultCapacity = 250_000

// Config is an SMSC's settings. A zero field has the default that it names.
type Config struct {
	Dialling network.DiallingPlan
	Address  gsmmap.Address
	Gateway  network.Gateway
	// Capacity is the most messages to hold: 250,000. Each part is one message.
	Capacity int
	// Window is the most attempts under way at once: 1024.
	Window int
	// Retry is the pauses between attempts that no alert has prompted. The last repeats:
	// 5 minutes, 15 minutes, then an hour.
	Retry []time.Duration
	// Validity is how long a message with no TP-VP is held: 72 hours.
	Validity time.Duration
	// MaxAttempts, unless zero, is how often a message is tried before it is given up.
	MaxAttempts int
	// Priority says which attempts have RP-Priority-Request.
	Priority Priority
	// InterimReports has a status report sent also when a message is delayed.
	InterimReports bool
	// Senders, unless empty, are the prefixes of the handsets that may submit.
	Senders []bcd.Digits
	// BarredDestinations are prefixes to which handsets may not send.
	BarredDestinations []bcd.Digits
	// Routes say which numbers belong to applications.
	Routes []Route
	// ShortCodes gives exact numbers to applications, ahead of Routes.
	ShortCodes map[bcd.Digits]string
	// Fate, if set, may choose the end of a message that is being accepted.
	Fate func(Candidate) *Fate
}

// Priority says which attempts go ahead though the HLR holds the recipient to be absent.
type Priority uint8

// The policies.
const (
	// PriorityOnRetry is for attempts by timer: the HLR's flag may be stale, and would
	// then block the recipient for ever.
	PriorityOnRetry Priority = iota
	PriorityAlways
	PriorityNever
)

// SMSC is one short message service centre. It is a network.ServiceCentre.
type SMSC struct {
	env     network.Env
	log     *slog.Logger
	cfg     Config
	store   store
	closed  bool
	ref     uint16
	savedID uint64 // the last ID that Env.Store knows of

	applications map[string]*Application
	claimants    []*Application // in the order of their calls of Claim

	answers     []answer               // to give at the end of this turn of the loop
	ready       ring.Queue[*recipient] // due for an attempt, when the window allows
	fated       ring.Queue[*message]   // likewise, outside their recipients' queues
	outstanding int
	flush       func()
	flushing    bool // flush is deferred

	// Reused, so that they do not allocate.
	mt     network.MTData
	report network.Report
	buf    []byte
	key    [32]byte
	coder  coder
}

// New returns an SMSC that holds nothing until Restore.
func New(env network.Env, cfg Config) *SMSC {
	cfg.Capacity = cmp.Or(cfg.Capacity, defaultCapacity)
	cfg.Window = cmp.Or(cfg.Window, 1024)
	cfg.Validity = cmp.Or(cfg.Validity, 72*time.Hour)
	cfg.Retry = slices.Clone(cfg.Retry)
	if len(cfg.Retry) == 0 {
		cfg.Retry = []time.Duration{5 * time.Minute, 15 * time.Minute, time.Hour}
	}
	cfg.Routes = slices.SortedStableFunc(slices.Values(cfg.Routes), func(a, b Route) int { return b.Prefix.Len() - a.Prefix.Len() })
	s := &SMSC{applications: map[string]*Application{}, env: env, log: env.Logger(), cfg: cfg, store: newStore()}
	s.flush = s.endTurn
	return s
}

// Close stops the timers. No attempt is made afterwards.
func (s *SMSC) Close() {
	s.closed = true
	for _, r := range s.store.recipients {
		r.timer.Stop()
	}
	for m := range s.all {
		m.timer.Stop()
	}
}

func (s *SMSC) flushLater() {
	if !s.flushing {
		s.flushing = true
		s.env.Loop.Defer(s.flush)
	}
}

// endTurn answers the submissions of a turn together, and only then starts attempts,
// so that TP-MMS knows of all that came together.
func (s *SMSC) endTurn() {
	s.sendAnswers()
	s.attemptFated()
	for !s.closed && s.ready.Len() > 0 && s.outstanding < s.cfg.Window {
		if r := s.ready.Pop(); r.first != nil { // its messages may have ended meanwhile
			s.attempt(r)
		}
	}
	s.saveCounters()
	s.flushing = false
}
