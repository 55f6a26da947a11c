package server

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/smslab/smslab/internal/codec/wire"
	"github.com/smslab/smslab/internal/proto/smpp"
)

const (
	maxRefusals = 100
	// A client that floods must not flood the log: it gets logBurst lines in each logPeriod.
	logBurst  = 20
	logPeriod = 10 * time.Second
)

// Problem is what is wrong with one field of a request. With StatusOK it is a warning.
type Problem struct {
	Status            smpp.Status
	Field, Cause, Fix string
}

// Refusal is a problem that one client has had, once or several times.
type Refusal struct {
	Problem
	Account string
	Command smpp.Command
	Time    time.Time // of the latest, as is Peer
	Peer    string
	Count   uint64

	logged time.Time
}

// refusals has the latest problems, oldest first.
type refusals struct {
	list   []Refusal
	period time.Time // when the present logPeriod began
	lines  int       // logged in it
}

func problem(status smpp.Status, field, fix, cause string, args ...any) *Problem {
	return &Problem{Status: status, Field: field, Cause: fmt.Sprintf(cause, args...), Fix: fix}
}

// unreadable explains an error of the SMPP parser.
func unreadable(err error) *Problem {
	p := &Problem{Status: smpp.StatusOf(err), Cause: err.Error()}
	if at, ok := errors.AsType[*wire.Error](err); ok {
		p.Field, p.Cause = at.Field, at.Err.Error()
	}
	switch p.Status {
	case smpp.StatusBadCommand:
		p.Fix = "use a request of SMPP 3.4"
	case smpp.StatusBadCommandLength:
		p.Fix = "send SMPP over plain TCP, with every mandatory parameter, and count the whole PDU in command_length"
	case smpp.StatusBadMessageLength:
		p.Fix = "count octets in sm_length, and put more than 254 of them in message_payload"
	case smpp.StatusBadDestFlag:
		p.Fix = "begin each destination with 1 for a number"
	case smpp.StatusBadTLVStream:
		p.Fix = "check sm_length, and the length of each optional parameter"
	case smpp.StatusBadTLVLength:
		p.Fix = "give it the length that SMPP 3.4 5.3.2 states"
	default:
		p.Fix = "shorten it"
	}
	return p
}

// report lists a problem with a request, and logs it unless it was logged a moment ago.
func (c *session) report(request *smpp.PDU, p *Problem) {
	r := Refusal{Problem: *p, Account: request.SystemID, Command: request.Command}
	if c.account != nil {
		r.Account = c.account.SystemID
	}
	all := &c.server.refusals
	same := slices.IndexFunc(all.list, func(old Refusal) bool {
		return old.Problem == r.Problem && old.Account == r.Account && old.Command == r.Command
	})
	if same >= 0 {
		r = all.list[same]
		all.list = slices.Delete(all.list, same, same+1)
	} else if len(all.list) == maxRefusals {
		all.list = slices.Delete(all.list, 0, 1)
	}
	r.Time, r.Peer = c.server.cfg.Loop.Now(), c.peer
	r.Count++
	if all.mayLog(&r) {
		c.server.log(&r)
	}
	all.list = append(all.list, r)
}

func (all *refusals) mayLog(r *Refusal) bool {
	now := time.Now()
	if now.Sub(all.period) >= logPeriod {
		all.period, all.lines = now, 0
	}
	if all.lines == logBurst || now.Sub(r.logged) < logPeriod {
		return false
	}
	all.lines++
	r.logged = now
	return true
}

func (s *Server) log(r *Refusal) {
	message := "refused an SMPP request"
	if r.Status == smpp.StatusOK {
		message = "accepted an SMPP request with a warning"
	} else if r.Command.IsBind() {
		message = "refused an SMPP bind"
	}
	s.cfg.Log.Warn(message, "system_id", r.Account, "peer", r.Peer, "command", r.Command, "status", r.Status,
		"field", r.Field, "cause", r.Cause, "fix", r.Fix, "count", r.Count)
	if s.refusals.lines == logBurst {
		s.cfg.Log.Warn("further SMPP refusals are not logged for a moment: GET /v1/smpp lists them", "period", logPeriod)
	}
}

// Refusals, inside the loop, returns the latest refusals and warnings, oldest first.
func (s *Server) Refusals() []Refusal { return slices.Clone(s.refusals.list) }
