package vmsc

import "github.com/smslab/smslab/sms/rp"

// defaultSubmitRepeats is how often a handset repeats a submission by itself (TS 23.040 9.2.3.6).
const defaultSubmitRepeats = 1

// mayRepeat tells whether the part under way has a repeat left. A user's own TPDU has none,
// since a repeat would change it.
func (s *sender) mayRepeat() bool {
	o, most := s.outbox.At(0), s.handset.vmsc.cfg.SubmitRepeats
	if !most.Present {
		most.Value = defaultSubmitRepeats
	}
	return o.content.TPDU == nil && o.repeats < most.Value
}

func (s *sender) repeat() {
	s.outbox.At(0).repeats++
	s.state = idle
	s.next()
}

// worthRepeating tells whether a cause is temporary. One that the table lacks counts as 41,
// which is (GSM 04.11 table 8.4 part 1).
func worthRepeating(cause rp.Cause) bool {
	switch cause {
	case rp.CauseUnassignedNumber, rp.CauseOperatorBarring, rp.CauseCallBarred, rp.CauseTransferRejected,
		rp.CauseDestinationOutOfOrder, rp.CauseUnidentifiedSubscriber, rp.CauseFacilityRejected,
		rp.CauseFacilityNotSubscribed, rp.CauseInvalidReference:
		return false
	default:
		return temporary(&RefusedError{Cause: cause})
	}
}
