package smsc

import (
	"errors"
	"time"

	"github.com/smslab/smslab/elements"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// ErrFull reports that the service centre has no room for a message.
var ErrFull = errors.New("the service centre's queue is full: try again when it has delivered some")

// Submit takes a message from any sender, number or name: all its parts, or none. It
// returns the ID of each part.
func (s *SMSC) Submit(from, to tpdu.Address, content elements.Content) ([]uint64, error) {
	msisdn, err := elements.Recipient(to)
	if err != nil {
		return nil, err
	}
	parts, err := content.Split(&s.ref)
	if err != nil {
		return nil, err
	}
	if s.store.held+len(parts) > s.cfg.Capacity {
		return nil, ErrFull
	}
	ids := make([]uint64, len(parts))
	for i, part := range parts {
		// Only the sender can be at fault here, so only the first part can fail.
		if ids[i], err = s.accept(msisdn, &tpdu.Deliver{OA: from, UserData: part}); err != nil {
			return nil, err
		}
	}
	return ids, nil
}

// answer is what a handset is to be told of its submission.
type answer struct {
	reply elements.Replier
	cause elements.Cause
	fcs   tpdu.FailureCause
	scts  tpdu.Timestamp
}

// ForwardMO takes a handset's SMS-SUBMIT.
func (s *SMSC) ForwardMO(m *elements.MOData, reply elements.Replier) {
	a := s.submitMO(m)
	if a.reply = reply; a.cause != 0 {
		a.scts = tpdu.NewTimestamp(s.env.Loop.Now())
	}
	s.answers = append(s.answers, a)
	s.flushLater()
}

func (s *SMSC) submitMO(m *elements.MOData) answer {
	var submit tpdu.Submit
	if t, err := tpdu.TypeOf(m.TPDU, tpdu.MO); err == nil && t == tpdu.TypeCommand {
		return answer{cause: elements.InvalidTPDU, fcs: tpdu.FailureCommandUnsupported}
	}
	if err := submit.Parse(m.TPDU); err != nil {
		s.log.Warn("submission refused", "from", m.MSISDN, "error", err)
		return answer{cause: elements.InvalidTPDU, fcs: tpdu.FailureTPDUUnsupported}
	}
	msisdn, err := elements.Recipient(submit.DA)
	if err != nil {
		return answer{cause: elements.InvalidSMEAddress, fcs: tpdu.FailureInvalidAddress}
	}
	if s.store.held >= s.cfg.Capacity {
		return answer{cause: elements.Congestion, fcs: tpdu.FailureSCBusy}
	}
	d := submit.Deliver(elements.SMSAddress(m.MSISDN), tpdu.Timestamp{})
	if _, err := s.accept(msisdn, &d); err != nil {
		s.log.Warn("submission refused", "from", m.MSISDN, "error", err)
		return answer{cause: elements.InvalidTPDU, fcs: tpdu.FailureUnspecified}
	}
	return answer{scts: d.SCTS}
}

// accept stamps d and stores it.
func (s *SMSC) accept(to gsmmap.Address, d *tpdu.Deliver) (id uint64, err error) {
	// Messages that wait for one recipient differ in their time stamps (TS 23.040 6.2).
	now := s.env.Loop.Now()
	stamp := now.Truncate(time.Second)
	if r := s.store.recipients[to.Digits]; r != nil && !stamp.After(r.stamped) {
		stamp = r.stamped.Add(time.Second)
	}
	d.SCTS = tpdu.NewTimestamp(stamp)
	m, err := newMessage(to, d, now)
	if err != nil {
		return 0, err
	}
	r := s.store.add(m)
	r.smsc, r.stamped = s, stamp
	// A new message is an occasion to try a recipient who failed; a further part is not.
	if concat, _ := d.Header().Concat(); r.first == m || concat.Seq <= 1 {
		r.wake()
	}
	return m.id, nil
}

func (s *SMSC) sendAnswers() {
	for i := 0; i < len(s.answers); i++ { // an answer may bring another submission
		a := s.answers[i]
		report := tpdu.SubmitReport{FCS: a.fcs, SCTS: a.scts}
		s.buf, _ = report.Append(s.buf[:0]) // only user data can fail
		s.report = elements.Report{Cause: a.cause, TPDU: s.buf}
		a.reply.Reply(&s.report)
	}
	clear(s.answers)
	s.answers = s.answers[:0]
}
