package smsc

import (
	"errors"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sms/tpdu"
)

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
