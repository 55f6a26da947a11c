package modem

import (
	"context"
	"errors"
	"time"

	"github.com/smslab/smslab/sms/tpdu"
)

const (
	ackWait = 15 * time.Second // within TR2M
	// holdTimeout bounds a call to the handset that no command waits for.
	holdTimeout = 5 * time.Second
)

// acksToNetwork tells whether +CNMA decides what the network gets. Indications that are
// buffered cannot wait for it (3.4.4).
func (s *session) acksToNetwork() bool {
	return s.service == 1 && s.routing.mode > 0 && (s.routing.deliver >= 2 || s.routing.reports == 1)
}

// holdAcks tells the handset of a change in who acknowledges. It also runs as the session ends.
func (s *session) holdAcks(on bool) {
	if on == s.holding {
		return
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(s.ctx), holdTimeout)
	defer cancel()
	s.holding = on
	if err := s.handset.holdAcks(ctx, on); err != nil {
		s.log.Warn("cannot tell the handset who acknowledges messages", "error", err)
	}
}

// answerNetwork tells whether the network was still waiting for the answer to p.
func (s *session) answerNetwork(p part, refuse bool, report []byte) bool {
	if p.held == 0 {
		return false
	}
	ctx, cancel := context.WithTimeout(s.ctx, holdTimeout)
	defer cancel()
	err := s.handset.answer(ctx, p.held, refuse, report)
	if err != nil && !errors.Is(err, errNoAckDue) {
		s.log.Warn("cannot answer the network", "error", err)
	}
	return err == nil
}

// missedAck stops the routing, as 3.4.4 asks. The message is kept, so the handset then acknowledges it.
func (s *session) missedAck() {
	s.ackDue, s.routing.deliver, s.routing.reports = nil, 0, 0
	s.keepUnacked()
	s.holdAcks(false)
}

// keepUnacked stores a status report that the terminal has not taken. The handset has any other message.
func (s *session) keepUnacked() {
	if s.unacked.mti() == mtiReport {
		s.reports.add(s.unacked)
	}
}

func (s *session) acknowledge(ctx context.Context, a args) error {
	n, ok := a.number(0, 0, 2)
	length, lengthOK := a.number(1, 0, maxTPDU)
	switch {
	case !ok || !lengthOK:
		return errPDU
	case s.ackDue == nil:
		return errNoAckDue
	}
	settle := func(ctx context.Context, report []byte) error {
		s.ackDue = nil
		told := s.answerNetwork(s.unacked, n == 2, report)
		if n != 2 {
			return s.release(ctx, s.unacked)
		}
		if !told { // it will not come again
			s.keepUnacked()
		}
		return nil
	}
	if length == 0 {
		return settle(ctx, nil)
	}
	s.prompt = func(ctx context.Context, body []byte) error {
		report, ok := unhex(body)
		if !ok || len(report) != length || !isDeliverReport(report, n == 2) {
			return errPDU
		}
		return settle(ctx, report)
	}
	return nil
}

// isDeliverReport checks the TPDU of +CNMA, which has no SMSC address before it (4.6).
func isDeliverReport(b []byte, negative bool) bool {
	carrier := tpdu.InAck
	if negative {
		carrier = tpdu.InError
	}
	_, err := tpdu.Parse(b, tpdu.MO, carrier)
	return err == nil
}
