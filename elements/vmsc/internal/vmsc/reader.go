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

// ForgetSent has the handsets keep no submission that has ended. Under load nobody reads those lists.
func (v *VMSC) ForgetSent() { v.forgetsSent = true }
