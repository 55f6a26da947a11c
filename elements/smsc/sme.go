package smsc

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"time"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
	smppclient "github.com/smslab/smslab/internal/proto/smpp/client"
	"github.com/smslab/smslab/internal/scenario"
)

// sme is the application that a scenario plays.
type sme struct {
	runner    *scenario.Runner
	sessions  []*smeSession
	delivered uint64   // over all sessions, when the lab was last idle
	latest    smpp.PDU // the latest submission that was accepted, with its message_id
}

func smeOf(r *scenario.Runner) *sme {
	return scenario.PartyOf(r, func() *sme { return &sme{runner: r} })
}

type smeSession struct {
	*smppclient.Client
	centre   string
	bind     smpp.Command
	external bool
	account  string
}

// bind opens a session. A refusal is no error, so that a scenario can expect it.
func (a *sme) bind(ctx context.Context, centre string, request smpp.PDU, answer smpp.Status) (smpp.Status, error) {
	e := a.runner.Fleet().Lab().Elements[centre]
	if e.SMPP == "" || e.SMPP == lab.None {
		return 0, fmt.Errorf("%s does not listen for SMPP: give it an smpp address", centre)
	}
	connecting, cancel := context.WithTimeout(ctx, a.runner.AnswerLimit(e.External))
	defer cancel()
	conn, err := a.runner.Fleet().Dial(connecting, centre, e.SMPP)
	if err != nil {
		return 0, scenario.CannotJudge("SMPP of %s: %w", centre, err)
	}
	cfg := smppclient.Config{Answer: answer}
	if e.External {
		cfg.Tap = func(sent bool, pdu []byte) { a.record(centre, conn.LocalAddr().String(), sent, pdu) }
	}
	s := &smeSession{smppclient.New(conn, cfg), centre, request.Command, e.External, request.SystemID}
	response, err := a.request(ctx, s, request)
	if err != nil || response.Status != smpp.StatusOK {
		s.Close()
	} else {
		a.sessions = append(a.sessions, s)
	}
	return response.Status, err
}

func (a *sme) request(ctx context.Context, s *smeSession, p smpp.PDU) (smpp.PDU, error) {
	limit := a.runner.AnswerLimit(s.external)
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("%s was silent for %v", s.centre, limit))
	defer cancel()
	if s.external || p.Command == smpp.EnquireLink {
		return s.Request(ctx, p)
	}
	// A fault may hold the response back. The step does not wait for it, so that the next can advance the clock.
	return s.Try(ctx, p)
}

// transmitter returns the latest session with an SMSC, by preference one that may submit.
func (a *sme) transmitter(centre string) (found *smeSession) {
	for _, s := range a.sessions {
		if s.centre == centre && !s.Ended() && (found == nil || s.bind != smpp.BindReceiver || found.bind == smpp.BindReceiver) {
			found = s
		}
	}
	return found
}

// unbind ends the sessions with an SMSC, or with all if none is named.
func (a *sme) unbind(ctx context.Context, centre string) (err error) {
	for _, s := range a.sessions {
		if (centre == "" || s.centre == centre) && !s.Ended() {
			_, unanswered := a.request(ctx, s, smpp.PDU{Command: smpp.Unbind})
			err = errors.Join(err, unanswered)
			s.Close()
		}
	}
	return err
}

// Settle tells whether anything was delivered since the lab was last idle. Our own SMSC
// answers enquire_link after all that it had queued; an external one has had the quiet period.
func (a *sme) Settle(ctx context.Context) (moved bool, err error) {
	var delivered uint64
	for _, s := range a.sessions {
		if !s.external && !s.Ended() {
			// A session that a restart has ended has nothing more to come.
			if _, err := a.request(ctx, s, smpp.PDU{Command: smpp.EnquireLink}); err != nil && ctx.Err() != nil {
				return false, err
			}
		}
		delivered += s.Delivered()
	}
	moved, a.delivered = delivered != a.delivered, delivered
	return moved, nil
}

// Close ends the sessions. They close whatever the answer, and the verdict stands.
func (a *sme) Close(ctx context.Context) { _ = a.unbind(ctx, "") }

// record traces a PDU of a session with an external SMSC, which reports none.
func (a *sme) record(centre, session string, sent bool, pdu []byte) {
	command := smpp.Command(binary.BigEndian.Uint32(pdu[4:]))
	if command != smpp.EnquireLink && command != smpp.EnquireLinkResp {
		a.runner.Record(trace.Event{Time: time.Now(), Element: trace.SME, Peer: centre, Sent: sent, Layer: trace.LayerSMPP, Data: maskPassword(pdu), Session: session})
	}
}
