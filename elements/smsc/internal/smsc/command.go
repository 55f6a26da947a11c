package smsc

import (
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/sms/tpdu"
)

// command carries out an SMS-COMMAND (TS 23.040 9.2.3.19).
func (s *SMSC) command(mo *network.MOData) answer {
	var c tpdu.Command
	if err := c.Parse(mo.TPDU); err != nil {
		return s.malformed(mo, err)
	}
	enquiry := c.CT == tpdu.CommandEnquiry
	key := submission{sender: mo.MSISDN.Digits, to: c.DA.Digits, mr: c.MN}
	m := s.find(key)
	switch {
	case c.CT > tpdu.CommandEnableReport:
		return refuse(tpdu.FailureCommandUnsupported)
	case (enquiry || c.SRR) && c.CT != tpdu.CommandDelete && s.full():
		return refuse(tpdu.FailureSCBusy)
	case enquiry:
		if m == nil {
			m = s.store.findEnded(key)
		}
	case m == nil, c.CT == tpdu.CommandDelete && m.inFlight():
		return refuse(tpdu.FailureCommandNotActioned)
	case c.CT == tpdu.CommandDelete:
		m.wantsReport = m.wantsReport && !c.SRR // one report is enough
		s.end(m, Deleted, tpdu.StatusDeletedBySender)
	default:
		m.setReport(c.CT == tpdu.CommandEnableReport)
	}
	now := tpdu.NewTimestamp(s.env.Loop.Now())
	if enquiry || c.SRR {
		report := tpdu.StatusReport{RA: c.DA, SCTS: now, DT: now, ST: tpdu.StatusNoSuchMessage}
		if m != nil {
			report = s.statusReport(m)
		}
		// The answer to an enquiry bears the reference of the message (TS 23.040 9.2.2.3).
		report.SRQ, report.MR = true, c.MR
		if enquiry {
			report.MR = c.MN
		}
		s.sendStatus(mo.MSISDN, report)
	}
	return answer{scts: now}
}
