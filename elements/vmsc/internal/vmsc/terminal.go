package vmsc

import (
	"bytes"
	"errors"

	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

// ErrNotHeld says that the network does not wait for an answer to an arrival.
var ErrNotHeld = errors.New("the network is not waiting for an answer to that arrival")

// heldAnswer is an RP-DATA that a terminal is to answer (TS 27.005 4.6).
type heldAnswer struct {
	seq, index int // of its arrival
	tpdu       []byte
	ref        uint8
}

func (h *Handset) held() *heldAnswer {
	if h.extras == nil || h.extras.arrivals == nil {
		return nil
	}
	return h.extras.arrivals.held
}

// LeaveAcksToTerminal has each arrival wait for Acknowledge or Refuse. Switching it off acknowledges one that waits.
func (h *Handset) LeaveAcksToTerminal(on bool) {
	a := h.watched()
	a.terminalAcks = on
	if !on && a.held != nil {
		_ = h.Acknowledge(a.held.seq, &tpdu.DeliverReport{}) // it is held
	}
}

// giveUpOnTerminal is for a new RP-DATA. If the one before has no answer, TR1N has run out, and the terminal may be gone.
func (h *Handset) giveUpOnTerminal() {
	if h.held() != nil {
		h.extras.arrivals.terminalAcks, h.extras.arrivals.held = false, nil
	}
}

func (h *Handset) release(seq int) (*heldAnswer, error) {
	held := h.held()
	if held == nil || held.seq != seq {
		return nil, ErrNotHeld
	}
	h.extras.arrivals.held = nil
	return held, nil
}

// Acknowledge sends RP-ACK for an arrival.
func (h *Handset) Acknowledge(seq int, report *tpdu.DeliverReport) error {
	held, err := h.release(seq)
	if err == nil {
		h.answer(held.ref, 0, report)
	}
	return err
}

// Refuse sends RP-ERROR for an arrival, and deletes its part, since the network will send that again.
func (h *Handset) Refuse(seq int, report *tpdu.DeliverReport) error {
	held, err := h.release(seq)
	if err != nil {
		return err
	}
	h.remove(&h.inbox, func(p *part) bool { return p.Index == held.index && bytes.Equal(p.TPDU, held.tpdu) })
	cause := rp.CauseProtocolError
	if report.FCS == tpdu.FailureMemoryExceeded {
		cause, h.memoryFull = rp.CauseMemoryExceeded, true
	}
	h.save()
	h.answer(held.ref, cause, report)
	return nil
}
