package vmsc

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/ring"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	// The timers of TS 24.011 10.
	answerTimeout = 40 * time.Second // TR1M
	smmaPause     = 30 * time.Second // TRAM

	maxOutbox = 1024
	maxSent   = 256
)

// Why a handset could not send, other than a refusal by the network.
var (
	ErrDetached   = errors.New("the handset is switched off: attach it first")
	ErrOutboxFull = errors.New("the handset's outbox is full: wait until it has sent some")
	errNoAnswer   = errors.New("the network did not answer")
	// errInterrupted leaves open whether the SMSC took the part that was under way.
	errInterrupted = errors.New("the node restarted before the network had answered")
)

// RefusedError is the network's RP-ERROR to a submission.
type RefusedError struct {
	Cause rp.Cause
	FCS   tpdu.FailureCause // of the SMS-SUBMIT-REPORT, if there was one
}

func (e *RefusedError) Error() string {
	if e.FCS == 0 {
		return fmt.Sprintf("refused with RP-Cause %d (%v)", uint8(e.Cause), e.Cause)
	}
	return fmt.Sprintf("refused with RP-Cause %d (%v) and TP-FCS %#02x (%v)", uint8(e.Cause), e.Cause, uint8(e.FCS), e.FCS)
}

// Submission is how a handset's own message fares.
type Submission struct {
	ID       int // from 1, for each handset
	To       tpdu.Address
	Parts    int
	Accepted int   // parts that the SMSC has taken
	Err      error // why the rest were not
	MR       uint8 // TP-MR of the first part, once that has left; the others count on
}

// Pending tells whether the outcome is still open.
func (s Submission) Pending() bool { return s.Err == nil && s.Accepted < s.Parts }

// Send has h send a message, part by part, after those it has yet to finish. done, if
// not nil, gets the outcome, unless Send returns an error.
func (h *Handset) Send(to tpdu.Address, content network.Content, done func(Submission)) (Submission, error) {
	if !h.on {
		return Submission{}, ErrDetached
	}
	s := h.sending()
	if s.outbox.Len() >= maxOutbox {
		return Submission{}, ErrOutboxFull
	}
	parts, err := content.Split(&s.concatRef)
	if err != nil {
		return Submission{}, err
	}
	if content.TPDU != nil {
		parts, content.TPDU = make([]tpdu.UserData, 1), bytes.Clone(content.TPDU)
	}
	content.Text, content.Data = "", nil
	s.lastID++
	submission := Submission{ID: s.lastID, To: to, Parts: len(parts)}
	if spare := h.vmsc.outboxes; s.outbox.Len() == 0 && len(spare) > 0 {
		s.outbox, h.vmsc.outboxes = spare[len(spare)-1], spare[:len(spare)-1]
	}
	s.outbox.Push(outgoing{Submission: submission, content: content, parts: parts, done: done})
	h.saveSubmission(&submission)
	h.save()
	s.next()
	return submission, nil
}

// Sent returns the latest 256 submissions that have ended, then those that have not.
func (h *Handset) Sent() (all []Submission) {
	if h.sender == nil {
		return nil
	}
	for s := range h.sender.sent.All() {
		all = append(all, *s)
	}
	for o := range h.sender.outbox.All() {
		all = append(all, o.Submission)
	}
	return all
}

type outgoing struct {
	Submission
	content network.Content
	parts   []tpdu.UserData
	done    func(Submission)
	repeats uint8 // how often the next part has gone in vain
}

// appendNext appends the TPDU of the next part. A repeat keeps its TP-MR and sets TP-RD,
// so that an SMSC which did get it takes it only once (TS 23.040 9.2.3.6).
func (s *sender) appendNext(dst []byte, o *outgoing) ([]byte, error) {
	raw := o.content.TPDU
	if o.Accepted == 0 && o.repeats == 0 {
		o.MR = s.tpRef
		switch {
		case o.content.MR.Present:
			o.MR = o.content.MR.Value
		case len(raw) > 1 && raw[1] != 0:
			o.MR = raw[1]
		}
	}
	mr := o.MR + uint8(o.Accepted)
	s.tpRef = mr + 1
	if raw != nil {
		if len(raw) > 1 {
			raw[1] = mr
		}
		return append(dst, raw...), nil
	}
	submit := o.content.Submit(o.To, mr, o.parts[o.Accepted])
	submit.RD = submit.RD || o.repeats > 0
	return submit.Append(dst)
}

// transaction is what a handset awaits an answer to.
type transaction uint8

const (
	idle transaction = iota
	submitting
	announcing
)

// sender runs the transactions that a handset begins, one at a time.
type sender struct {
	handset    *Handset
	state      transaction
	tr1m, tram sched.Timer
	rpRef      uint8
	tpRef      uint8
	concatRef  uint16
	lastID     int
	outbox     ring.Queue[outgoing]
	sent       ring.Queue[Submission]

	smmaDue, smmaRepeated bool
	// refusedAgain says that a message was refused after RP-SMMA left, so that its
	// acknowledgement must not clear the SIM's flag.
	refusedAgain bool
	resumed      bool // RP-SMMA was owed when the node restarted
}

func (h *Handset) sending() *sender {
	if h.sender == nil {
		h.sender = &sender{handset: h}
	}
	return h.sender
}

// next begins a transaction if one is due and none is under way.
func (s *sender) next() {
	h, v := s.handset, s.handset.vmsc
	for s.state == idle {
		m := rp.Message{Direction: tpdu.MO, MR: s.rpRef + 1}
		var err error
		s.smmaDue = s.smmaDue && h.memoryFull && h.hasRoom()
		switch {
		case s.smmaDue:
			s.state, s.smmaDue, s.refusedAgain = announcing, false, false
			m.Type = rp.SMMA
		case s.outbox.Len() > 0:
			s.state = submitting
			o := s.outbox.At(0)
			v.tpdu, err = s.appendNext(v.tpdu[:0], o)
			h.saveSubmission(&o.Submission)
			h.save()
			m.Type, m.DA, m.UserData = rp.Data, network.SMSAddress(cmp.Or(o.content.SC, h.replyCentre(o.To), h.SC())), v.tpdu
		default:
			return
		}
		s.rpRef++
		v.env.Loop.Start(&s.tr1m, answerTimeout, s)
		if err == nil {
			err = v.transmit(h.visitor, &m)
		}
		if err != nil {
			s.conclude(err)
		}
	}
}

// answered takes RP-ACK or RP-ERROR.
func (s *sender) answered(m *rp.Message) {
	if s.state == idle || m.MR != s.rpRef {
		return // to a transaction that was given up
	}
	var err error
	if m.Type == rp.Error {
		var report tpdu.SubmitReport
		_ = report.Parse(m.UserData, tpdu.InError) // the report is optional
		err = &RefusedError{Cause: m.Cause, FCS: report.FCS}
		switch {
		case s.state != submitting:
		case s.outbox.At(0).repeats > 0 && report.FCS == tpdu.FailureDuplicate:
			err = nil // so an earlier one arrived
		case s.handset.vmsc.cfg.RepeatAfterError && worthRepeating(m.Cause) && s.mayRepeat():
			s.repeat()
			return
		}
	}
	s.conclude(err)
	s.next()
}

// Expire is TR1M.
func (s *sender) Expire() {
	if s.state == submitting && s.mayRepeat() {
		s.repeat()
		return
	}
	s.conclude(errNoAnswer)
	s.next()
}

func (s *sender) conclude(err error) {
	s.tr1m.Stop()
	state := s.state
	s.state = idle
	if state == announcing {
		s.announced(err)
		return
	}
	o := s.outbox.At(0)
	o.repeats = 0
	if err == nil {
		o.Accepted++
	}
	if err != nil || o.Accepted == o.Parts {
		s.finish(err)
	}
}

// finish ends the first submission of the outbox.
func (s *sender) finish(err error) {
	o := s.outbox.Pop()
	if v := s.handset.vmsc; s.outbox.Len() == 0 {
		v.outboxes, s.outbox = append(v.outboxes, s.outbox), ring.Queue[outgoing]{}
	}
	o.Err = err
	if o.Accepted > 0 {
		s.handset.replied(o.To)
	}
	s.keep(o.Submission)
	if done, outcome := o.done, o.Submission; done != nil {
		s.handset.vmsc.env.Loop.Defer(func() { done(outcome) })
	}
}

func (s *sender) keep(ended Submission) {
	if s.handset.vmsc.forgetsSent {
		s.handset.forgetSubmission(ended.ID)
		return
	}
	if s.sent.Len() == maxSent {
		s.handset.forgetSubmission(s.sent.Pop().ID)
	}
	s.sent.Push(ended)
	s.handset.saveSubmission(&ended)
}

func (s *sender) switchOff() {
	s.handset.stopTimers()
	s.state, s.smmaDue = idle, false
	for s.outbox.Len() > 0 {
		s.finish(ErrDetached)
	}
}
