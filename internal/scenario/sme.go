package scenario

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp"
	smppclient "github.com/smslab/smslab/internal/proto/smpp/client"
)

// maxSMEEvents bounds what an external service centre can make the runner hold between two looks.
const maxSMEEvents = 1 << 14

// sme is the application that a scenario plays.
type sme struct {
	sessions  []*session
	delivered uint64   // over all sessions, when the lab was last idle
	latest    smpp.PDU // the latest submission that was accepted, with its message_id

	mu      sync.Mutex
	events  []trace.Event // with an external service centre, which reports none
	dropped bool          // there were more than maxSMEEvents
	news    chan struct{} // has a value when events has grown
}

type session struct {
	*smppclient.Client
	centre   string
	bind     smpp.Command
	external bool
}

// bind opens a session. A refusal is no error, so that a scenario can expect it.
func (r *runner) bind(ctx context.Context, centre string, request smpp.PDU, answer smpp.Status) (smpp.Status, error) {
	e := r.fleet.Lab().Elements[centre]
	if e.SMPP == "" || e.SMPP == lab.None {
		return 0, fmt.Errorf("%s does not listen for SMPP: give it an smpp address", centre)
	}
	dialling, cancel := context.WithTimeout(ctx, r.smeTimeout(e.External))
	defer cancel()
	conn, err := r.fleet.Dial(dialling, centre, e.SMPP)
	if err != nil {
		return 0, cannotJudge("SMPP of %s: %w", centre, err)
	}
	cfg := smppclient.Config{Answer: answer}
	if e.External {
		cfg.Tap = func(sent bool, pdu []byte) { r.sme.record(centre, sent, pdu) }
	}
	s := &session{smppclient.New(conn, cfg), centre, request.Command, e.External}
	response, err := r.request(ctx, s, request)
	if err != nil || response.Status != smpp.StatusOK {
		s.Close()
	} else {
		r.sme.sessions = append(r.sme.sessions, s)
	}
	return response.Status, err
}

func (r *runner) smeTimeout(external bool) time.Duration {
	if external {
		return r.patience()
	}
	return stepLimit
}

func (r *runner) request(ctx context.Context, s *session, p smpp.PDU) (smpp.PDU, error) {
	limit := r.smeTimeout(s.external)
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("%s was silent for %v", s.centre, limit))
	defer cancel()
	return s.Request(ctx, p)
}

// transmitter returns the latest session with a centre, by preference one that may submit.
func (a *sme) transmitter(centre string) (found *session) {
	for _, s := range a.sessions {
		if s.centre == centre && !s.Ended() && (found == nil || s.bind != smpp.BindReceiver || found.bind == smpp.BindReceiver) {
			found = s
		}
	}
	return found
}

// unbind ends the sessions with a centre, or with all if none is named.
func (r *runner) unbind(ctx context.Context, centre string) (err error) {
	for _, s := range r.sme.sessions {
		if (centre == "" || s.centre == centre) && !s.Ended() {
			_, unanswered := r.request(ctx, s, smpp.PDU{Command: smpp.Unbind})
			err = errors.Join(err, unanswered)
			s.Close()
		}
	}
	return err
}

// settleSME tells whether anything was delivered since the lab was last idle. Our own centre
// answers enquire_link after all that it had queued; an external one has had the quiet period.
func (r *runner) settleSME(ctx context.Context) (moved bool, err error) {
	var delivered uint64
	for _, s := range r.sme.sessions {
		if !s.external && !s.Ended() {
			// A session that a restart has ended has nothing more to come.
			if _, err := r.request(ctx, s, smpp.PDU{Command: smpp.EnquireLink}); err != nil && ctx.Err() != nil {
				return false, err
			}
		}
		delivered += s.Delivered()
	}
	moved, r.sme.delivered = delivered != r.sme.delivered, delivered
	return moved, nil
}

func (a *sme) record(centre string, sent bool, pdu []byte) {
	command := smpp.Command(binary.BigEndian.Uint32(pdu[4:]))
	a.mu.Lock()
	defer a.mu.Unlock()
	switch {
	case command == smpp.EnquireLink || command == smpp.EnquireLinkResp:
		return
	case len(a.events) == maxSMEEvents:
		a.dropped = true
	default:
		a.events = append(a.events, trace.Event{Time: time.Now(), Element: trace.SME, Peer: centre, Sent: sent, Layer: trace.LayerSMPP, Data: pdu})
	}
	select {
	case a.news <- struct{}{}:
	default:
	}
}

func (a *sme) takeEvents() (events []trace.Event, err error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.dropped {
		err = &control.GapError{Element: trace.SME}
	}
	events, a.events, a.dropped = a.events, nil, false
	return events, err
}
