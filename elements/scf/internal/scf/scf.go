// Package scf is a gsmSCF for short messages (TS 29.078 12): it allows, bars, redirects
// and charges them by rules.
package scf

import (
	"log/slog"
	"maps"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/sigtran/sched"
)

// Config is an SCF's service logic.
type Config struct {
	Rules    []Rule // the first that matches decides; with none, the message passes
	Balances map[bcd.Digits]uint32
}

// SCF is one service control function.
type SCF struct {
	Accounts Accounts

	loop    *sched.Loop
	log     *slog.Logger
	rules   []Rule
	delayed map[*session]struct{}
}

// New returns an SCF that serves env.CAP. Balances in env.Store outrank those of cfg.
func New(env network.Env, cfg Config) (*SCF, error) {
	s := &SCF{
		Accounts: Accounts{balances: map[bcd.Digits]uint32{}, store: env.Store},
		loop:     env.Loop, log: env.Logger(), rules: cfg.Rules, delayed: map[*session]struct{}{},
	}
	maps.Copy(s.Accounts.balances, cfg.Balances)
	env.CAP.Serve(s.accept)
	return s, s.Accounts.restore()
}

// Close stops the SCF's timers.
func (s *SCF) Close() {
	for c := range s.delayed {
		c.stopWaiting()
	}
}

var allow Rule

func (s *SCF) ruleFor(m *message) *Rule {
	for i := range s.rules {
		if s.rules[i].matches(m) {
			return &s.rules[i]
		}
	}
	return &allow
}

func (s *SCF) accept(d *gsmcap.Dialogue, arg *gsmcap.InitialDPSMSArg) gsmcap.Handler {
	m, problem := messageOf(arg)
	if problem != 0 {
		s.logUnsent(d.Refuse(gsmcap.Error{Code: problem}))
		return nil
	}
	c := &session{scf: s, dialogue: d, message: m, rule: s.ruleFor(&m)}
	if t := c.rule.ResetTimer; t > 0 {
		if err := d.Send(&gsmcap.ResetTimerSMSArg{TimerValue: uint32(t / time.Second)}); err != nil {
			s.logUnsent(err)
			return nil
		}
	}
	if c.rule.Delay > 0 {
		s.delayed[c] = struct{}{}
		s.loop.Start(&c.timer, c.rule.Delay, c)
	} else {
		c.instruct()
	}
	return c
}

// messageOf reads a request, or gives the error that it deserves (10.1.6, 10.1.13).
func messageOf(arg *gsmcap.InitialDPSMSArg) (message, gsmcap.ErrorCode) {
	m := message{serviceKey: arg.ServiceKey, imsi: arg.IMSI}
	switch arg.EventType {
	case gsmcap.CollectedInfo:
		m.direction, m.msisdn, m.recipient = subscription.MO, arg.CallingPartyNumber.Digits, arg.DestinationSubscriberNumber.Digits
	case gsmcap.DeliveryRequested:
		m.direction, m.msisdn, m.recipient = subscription.MT, arg.CalledPartyNumber.Digits, arg.CalledPartyNumber.Digits
	case 0:
		return m, gsmcap.MissingParameter
	default:
		return m, gsmcap.UnexpectedDataValue
	}
	if m.msisdn.IsZero() && m.imsi.IsZero() {
		return m, gsmcap.MissingParameter
	}
	return m, 0
}

func (s *SCF) logUnsent(err error) {
	if err != nil {
		s.log.Warn("cannot answer an smsSSF", "error", err)
	}
}
