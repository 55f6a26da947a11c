package smsc

import (
	"errors"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sms/tpdu"
)

// ErrFull reports that the service centre has no room for a message.
var ErrFull = errors.New("the service centre's queue is full: try again when it has delivered some")

// Submit takes a message from any sender, number or name: all its parts, or none. It
// returns the ID of each part. Such a sender gets no status report.
func (s *SMSC) Submit(from, to tpdu.Address, content network.Content) ([]uint64, error) {
	to = s.dialled(to)
	msisdn, err := network.Recipient(to)
	if err != nil {
		return nil, err
	}
	parts, err := content.Split(&s.ref)
	if err != nil {
		return nil, err
	}
	if !s.hasRoom(to.Digits, len(parts)) {
		return nil, ErrFull
	}
	ids := make([]uint64, len(parts))
	for i, part := range parts {
		submit := content.Submit(to, 0, part)
		m := &message{record: record{to: msisdn, priority: content.Priority}}
		// The parts differ only in user data, so only the first can fail.
		if _, err := s.accept(m, from, &submit); err != nil {
			return nil, err
		}
		ids[i] = m.id
	}
	return ids, nil
}

// answer is what a handset is to be told of its submission.
type answer struct {
	reply network.Replier
	fcs   tpdu.FailureCause
	scts  tpdu.Timestamp
}

func refuse(fcs tpdu.FailureCause) answer { return answer{fcs: fcs} }

// causeOf is the relay cause that goes with a TP-FCS.
func causeOf(fcs tpdu.FailureCause) network.Cause {
	switch fcs {
	case 0:
		return 0
	case tpdu.FailureSCBusy:
		return network.Congestion
	case tpdu.FailureNoSubscription:
		return network.NotSCSubscriber
	case tpdu.FailureInvalidAddress, tpdu.FailureDestinationBarred:
		return network.InvalidSMEAddress
	default:
		return network.InvalidTPDU
	}
}

// ForwardMO takes a handset's SMS-SUBMIT or SMS-COMMAND.
func (s *SMSC) ForwardMO(m *network.MOData, reply network.Replier) {
	var a answer
	switch t, _ := tpdu.TypeOf(m.TPDU, tpdu.MO); {
	case !s.takesFrom(m.MSISDN.Digits):
		a = refuse(tpdu.FailureNoSubscription)
	case t == tpdu.TypeCommand:
		a = s.command(m)
	default:
		a = s.submitMO(m)
	}
	a.reply = reply
	if a.fcs != 0 {
		a.scts = tpdu.NewTimestamp(s.env.Loop.Now())
	}
	s.answers = append(s.answers, a)
	s.flushLater()
}

// takesFrom tells whether a handset may submit.
func (s *SMSC) takesFrom(handset bcd.Digits) bool {
	return len(s.cfg.Senders) == 0 || slices.ContainsFunc(s.cfg.Senders, handset.HasPrefix)
}

func (s *SMSC) submitMO(mo *network.MOData) answer {
	var submit tpdu.Submit
	if err := submit.Parse(mo.TPDU); err != nil {
		return s.malformed(mo, err)
	}
	submit.DA = s.dialled(submit.DA)
	to, err := network.Recipient(submit.DA)
	switch pid := submit.PID; {
	case err != nil, submit.DA != withoutReserved(submit.DA):
		return refuse(tpdu.FailureInvalidAddress)
	case slices.ContainsFunc(s.cfg.BarredDestinations, to.Digits.HasPrefix):
		return refuse(tpdu.FailureDestinationBarred)
	case pid > tpdu.PIDTelematic && pid < tpdu.PIDMobileStation:
		return refuse(tpdu.FailureNoTelematics)
	case pid&0xC0 == 0x80: // reserved (TS 23.040 9.2.3.9)
		return refuse(tpdu.FailurePID)
	case submit.RD && s.isDuplicate(submission{mo.MSISDN.Digits, to.Digits, submit.MR}):
		return refuse(tpdu.FailureDuplicate)
	case !s.hasRoom(to.Digits, 1):
		return refuse(tpdu.FailureSCBusy)
	}
	m := &message{record: record{to: to, sender: mo.MSISDN, mr: submit.MR, wantsReport: submit.SRR}}
	scts, err := s.accept(m, network.SMSAddress(mo.MSISDN), &submit)
	switch {
	case errors.Is(err, ErrValidity):
		return refuse(tpdu.FailureVPUnsupported)
	case err != nil:
		return s.malformed(mo, err)
	}
	s.noteLatest(submission{mo.MSISDN.Digits, to.Digits, submit.MR})
	return answer{scts: scts}
}

func (s *SMSC) malformed(mo *network.MOData, err error) answer {
	s.log.Warn("submission refused", "from", mo.MSISDN, "error", err)
	return refuse(tpdu.FailureTPDUUnsupported)
}

func (s *SMSC) full() bool { return s.store.held >= s.cfg.Capacity }

// hasRoom tells whether n more messages for a number fit.
func (s *SMSC) hasRoom(to bcd.Digits, n int) bool {
	return n <= 0 || s.store.held+n <= s.cfg.Capacity && s.route(to).hasRoom(n)
}

// accept completes m from a submission, stamps it and stores it.
func (s *SMSC) accept(m *message, from tpdu.Address, submit *tpdu.Submit) (tpdu.Timestamp, error) {
	now := s.env.Loop.Now()
	expires, stated := submit.VP.Expiry(now)
	if !submit.VP.Valid() || stated && !expires.After(now) {
		return tpdu.Timestamp{}, ErrValidity
	}
	d, err := s.write(m, from, submit)
	if err != nil {
		return tpdu.Timestamp{}, err
	}
	m.expires, m.singleShot = expires, submit.VP.SingleShot()
	s.admit(m, &d)
	return d.SCTS, nil
}

// write gives m its stamped SMS-DELIVER.
func (s *SMSC) write(m *message, from tpdu.Address, submit *tpdu.Submit) (tpdu.Deliver, error) {
	d := submit.Deliver(withoutReserved(from), tpdu.NewTimestamp(s.store.stamp(m.to.Digits, s.env.Loop.Now())))
	// TP-RP is a promise to take the reply (TS 23.040 3.2.10).
	d.RP = d.RP && (s.takesFrom(m.to.Digits) || s.route(m.to.Digits) != nil)
	b, err := d.Append(m.octets[:0])
	m.size = uint8(len(b))
	return d, err
}

// admit stores m, which carries d.
func (s *SMSC) admit(m *message, d *tpdu.Deliver) {
	s.chooseFate(m, d)
	s.enter(m)
	concat, _ := d.Header().Concat()
	if m.replaceable != nil {
		s.replace(m, concat)
	}
	if m.queue == nil {
		return
	}
	// A new message is an occasion to try a recipient who failed; a further part is not.
	if m.prev == nil || concat.Seq <= 1 {
		m.queue.wake()
	} else {
		m.queue.overtake()
	}
}

func (s *SMSC) sendAnswers() {
	for i := 0; i < len(s.answers); i++ { // an answer may bring another submission
		a := s.answers[i]
		report := tpdu.SubmitReport{FCS: a.fcs, SCTS: a.scts}
		s.buf, _ = report.Append(s.buf[:0]) // only user data can fail
		s.report = network.Report{Cause: causeOf(a.fcs), TPDU: s.buf}
		a.reply.Reply(&s.report)
	}
	clear(s.answers)
	s.answers = s.answers[:0]
}
