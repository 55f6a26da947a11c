package vmsc

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/sms/tpdu"
)

// Watch shows f each part that a handset has stored, with the handset's MSISDN. The user
// data are valid during the call, which comes before the handset acknowledges them.
func (v *VMSC) Watch(f func(msisdn bcd.Digits, m tpdu.Deliver)) { v.reader = f }

// HandsetOf is Handset for an IMSI.
func (v *VMSC) HandsetOf(imsi bcd.Digits) *Handset {
	if s := v.findIMSI(imsi); s != nil && s.present {
		return s.handset
	}
	return nil
}

// ForgetSent empties the list of submissions that have ended.
func (h *Handset) ForgetSent() {
	for h.sender != nil && h.sender.sent.Len() > 0 {
		h.forgetSubmission(h.sender.sent.Pop().ID)
	}
}
