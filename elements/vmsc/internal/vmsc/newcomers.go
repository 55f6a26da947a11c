package vmsc

import (
	"errors"

	gsmmap "github.com/smslab/smslab/map"
)

// TakeNewcomers lets an HLR add up to limit handsets to those that v has now. It is called
// after AddHandset and before Restore.
func (v *VMSC) TakeNewcomers(limit int) { v.capacity = len(v.byIMSI) + limit }

// introduces tells a whole subscription, which has the category, from a change to one.
func (v *VMSC) introduces(call gsmmap.Call[gsmmap.InsertSubscriberDataRes], arg *gsmmap.InsertSubscriberDataArg) bool {
	return v.capacity > 0 && call.Outer() == nil && arg.Category.Present && !arg.MSISDN.IsZero()
}

// admit makes an attached handset for a subscriber whom the HLR has just made, unless it is here.
func (v *VMSC) admit(arriving Subscriber) error {
	for _, old := range [...]*visitor{v.byIMSI[arriving.IMSI], v.byMSISDN[arriving.MSISDN]} {
		if old != nil && !old.registered && !old.registering { // its subscription has ended
			old.handset.Remove()
		}
	}
	if s := v.findIMSI(arriving.IMSI); s != nil && s.MSISDN == arriving.MSISDN {
		return nil
	}
	if len(v.byIMSI) >= v.capacity {
		return errors.New("the limit of any_number is reached")
	}
	_, err := v.AddHandset(arriving)
	return err
}
