package m3ua

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/netip"
	"strings"
	"time"

	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/transport"
)

// Stage is how far a link has come: the step that it waits at, or StageUp.
type Stage string

// The stages, in order.
const (
	StageTransport    Stage = "transport"    // there is no association
	StageASPUp        Stage = "asp-up"       // ASPUP has not been sent, or not acknowledged
	StageRegistration Stage = "registration" // nor REG REQ
	StageASPActive    Stage = "asp-active"   // nor ASPAC
	StagePeerActive   Stage = "peer-active"  // the second half of a double exchange is not done
	StageStandby      Stage = "standby"      // all is well, but another ASP has the traffic
	StageUp           Stage = "up"
)

// LinkStatus describes a link.
type LinkStatus struct {
	Name     string `json:"name"`
	Remote   string `json:"remote"`
	Accepted bool   `json:"accepted,omitzero"` // the peer dialled us
	State    State  `json:"state"`
	Stage    Stage  `json:"stage"`
	Error    string `json:"error,omitzero"` // the last since the link became active, or ever if it has not
}

// String says in a line how far the link has come, and why no further.
func (s LinkStatus) String() string {
	text := fmt.Sprintf("link %s to %s is up", s.Name, s.Remote)
	if s.Stage == StageStandby {
		text = fmt.Sprintf("link %s to %s is standing by", s.Name, s.Remote)
	} else if s.Stage != StageUp {
		text = fmt.Sprintf("link %s to %s stopped at %s", s.Name, s.Remote, s.Stage)
	}
	if s.Error != "" {
		text += ": " + s.Error
	}
	return text
}

// link is an ASP: ourselves on a link that we dial, the peer on one that we accepted.
type link struct {
	layer        *Layer
	role         role
	name, remote string
	cfg          LinkConfig              // what we ask for as an ASP
	identifier   optional.Number[uint32] // from the peer's ASPUP
	info         string                  // likewise
	addresses    []netip.AddrPort        // from which the peer dialled
	wake         chan struct{}           // ends the wait before the next dial

	association  *association // nil between associations
	reconnection reconnection
	state        State
	members      []*member   // its place in each application server
	ack          realTimer   // T(ack)
	requested    MessageType // what T(ack) runs for
	standby      bool
	answered     bool // lastError already says why T(ack) will run out
	lastError    error
	reported     LinkStatus
	received     []byte // the message being handled

	double      bool
	reverse     State
	reverseAck  realTimer
	peerContext optional.Number[uint32] // from the ASPAC of a peer that we dialled

	news     []news // oldest first
	auditing realTimer
	warned   map[warning]bool // since warnedAt
	warnedAt time.Time
}

func (k *link) status() LinkStatus {
	s := LinkStatus{Name: k.name, Remote: k.remote, Accepted: k.role == responder, State: k.state, Stage: StageTransport}
	switch {
	case k.association == nil:
	case k.state == Down:
		s.Stage = StageASPUp
	case k.state == Inactive && k.unregistered():
		s.Stage = StageRegistration
	case k.state == Inactive && k.standby:
		s.Stage = StageStandby
	case k.state == Inactive:
		s.Stage = StageASPActive
	case k.double && k.reverse != Active:
		s.State, s.Stage = Inactive, StagePeerActive
	default:
		s.Stage = StageUp
	}
	if k.lastError != nil {
		s.Error = k.lastError.Error()
	}
	return s
}

// report tells of the link's status if that has changed.
func (k *link) report() {
	l, was, now := k.layer, k.reported, k.status()
	if now == was {
		return
	}
	k.reported = now
	// Waiting for a peer to start is routine, and so is one that says goodbye.
	level := slog.LevelDebug
	switch {
	case now.Error != "" && now.Error != was.Error && (was.Stage == StageUp || now.Stage != StageTransport):
		level = slog.LevelWarn
	case now.Stage == StageUp, was.Stage == StageUp, was.Stage == "" && k.role == initiator && now.Error != "":
		level = slog.LevelInfo
	}
	attrs := []any{"link", now.Name, "remote", now.Remote, "state", now.State, "stage", now.Stage}
	if now.Error != "" {
		attrs = append(attrs, "error", now.Error)
	}
	l.cfg.Log.Log(context.Background(), level, "M3UA link", attrs...)
	if l.cfg.OnChange != nil {
		l.loop.Defer(func() { l.cfg.OnChange(now) })
	}
}

// note records an error that does not end the association.
func (k *link) note(err error) {
	k.lastError = err
	if k.association != nil {
		k.association.noted = true
	}
	k.report()
}

func (k *link) connect(a *association) {
	k.association = a
	if errors.Is(k.lastError, errCannotConnect) {
		k.lastError = nil // it no longer holds
	}
	k.handle(established, nil)
	k.report()
}

// disconnect ends the association, if there is one. An accepted link ends with it.
func (k *link) disconnect(why error) {
	if k.association == nil {
		return
	}
	if why != nil {
		k.lastError = k.ending(why)
	}
	k.association.end()
	k.association = nil
	failed := k.state != Down && why != nil
	if k.state == Active {
		k.awaitReconnection()
	}
	k.enter(Down)
	if k.role == responder {
		k.layer.links = without(k.layer.links, k)
		for _, m := range k.members {
			for _, other := range m.server.members {
				if failed {
					other.notify(ASPFailure, k.identifier)
				}
			}
		}
		k.leaveAll(func(*member) bool { return true })
	}
	k.settle()
}

func (k *link) receive(msg transport.Message) {
	l := k.layer
	m := &l.in
	err := m.Parse(msg.Data)
	if errors.Is(err, ProtocolError) && m.isIncomplete(msg.Data) {
		err = nil // it is refused below for what it lacks, as it would be on TCP
	}
	if err != nil && m.Type == REGREQ && errors.Is(err, ParameterFieldError) && m.salvageKeys(msg.Data) {
		err = nil
	}
	if t := m.missing(); err == nil && t != 0 {
		err = parseError(t.String(), len(msg.Data), fmt.Errorf("%w: %v needs it", MissingParameter, m.Type))
	}
	var objection ErrorCode
	if err == nil && l.cfg.Strict {
		objection = k.objection(m, msg)
	}
	if m.Type == DATA {
		l.counters.Received++
	} else if m.Type == ASPUP && k.role == responder && err == nil && objection == 0 {
		k.identify(m)
	}
	if l.cfg.Tap != nil {
		l.cfg.Tap(false, k.name, msg.Stream, msg.Data)
	}
	k.received = msg.Data
	k.answer(m, err, objection)
	k.received = nil
}

// answer acts on the message being received, which err may have kept from being read.
func (k *link) answer(m *Message, err error, objection ErrorCode) {
	if err == nil {
		k.association.understood = true
		if objection != 0 {
			k.reject(m, objection)
		} else {
			k.handle(event(m.Type), m)
		}
		return
	}
	if !k.association.understood && (len(k.received) < headerSize || errors.Is(err, InvalidVersion) || errors.Is(err, UnsupportedMessageClass)) {
		k.answered = true
		k.note(notM3UA(k.received))
	} else {
		k.note(fmt.Errorf("cannot read a message: %w", err))
	}
	// An ERR is never answered with one (RFC 4666 3.8.1).
	if code, _ := errors.AsType[ErrorCode](err); m.Type != ERR || len(k.received) < headerSize {
		k.refuse(code, nil)
	}
}

// isName tells whether a peer's INFO string is safe to show as it is.
func isName(s string) bool {
	return s != "" && len(s) <= 64 && !strings.ContainsFunc(s, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && !strings.ContainsRune("-_.", r)
	})
}

// refuse sends ERR with what RFC 4666 3.8.1 asks for: the start of the message being handled,
// and those of m's parameters that are at fault. m may be nil.
func (k *link) refuse(code ErrorCode, m *Message) {
	answer := Message{Type: ERR, ErrorCode: optional.Some(code), Diagnostic: k.received[:min(len(k.received), 40)]}
	if m != nil {
		answer.RoutingContexts = m.RoutingContexts[:min(len(m.RoutingContexts), maxContexts)]
		if code == InvalidNetworkAppearance {
			answer.NetworkAppearance = m.NetworkAppearance
		}
	}
	k.association.send(&answer)
}
