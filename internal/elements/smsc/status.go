package smsc

import (
	"github.com/smslab/smslab/internal/elements"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

// statusReport says where m stands, with the TP-MR and TP-SCTS of its submission
// (TS 23.040 9.2.2.3).
func (s *SMSC) statusReport(m *message) tpdu.StatusReport {
	return tpdu.StatusReport{
		MR: m.mr, RA: elements.SMSAddress(m.to), SCTS: m.deliver().SCTS, DT: tpdu.NewTimestamp(s.env.Loop.Now()), ST: m.status,
	}
}

// sendStatus queues a status report like any other message (TS 23.040 3.2.9).
func (s *SMSC) sendStatus(to gsmmap.Address, report tpdu.StatusReport) {
	m := &message{record: record{to: to, isReport: true}}
	b, err := report.Append(m.octets[:0])
	if err != nil {
		s.log.Warn("cannot make a status report", "to", to, "error", err)
		return
	}
	m.size = uint8(len(b))
	s.enter(m)
	m.queue.wake()
}

// statusOf is the TP-ST for a failed attempt (TS 23.040 9.2.3.15).
func statusOf(cause elements.Cause) tpdu.Status {
	switch cause {
	case elements.UnknownSubscriber:
		return tpdu.StatusNotObtainable
	case elements.TeleserviceNotProvisioned:
		return tpdu.StatusIncompatible
	case elements.IllegalSubscriber, elements.IllegalEquipment:
		return tpdu.StatusRefused
	case elements.MSBusy:
		return tpdu.StatusBusy
	case elements.AbsentSubscriber:
		return tpdu.StatusNoResponse
	case elements.CallBarred, elements.FacilityNotSupported:
		return tpdu.StatusRejected
	case elements.MemoryCapacityExceeded, elements.ErrorInMS, elements.LowerLayersNotProvisioned:
		return tpdu.StatusSMEError
	default:
		return tpdu.StatusCongestion
	}
}

// gaveUp turns the status of a temporary failure into that of the last one.
func gaveUp(status tpdu.Status) tpdu.Status {
	return status - tpdu.StatusCongestion + tpdu.StatusGaveUpCongestion
}
