package subscription

import (
	"slices"

	gsmmap "github.com/smslab/smslab/map"
)

// CAMEL is a subscription to CAMEL control of short messages, as a comparable value.
// The zero value is none.
type CAMEL struct {
	MO, MT gsmmap.SMSCSI
	// The kinds of TPDU on which MT does not trigger.
	SkipDeliver, SkipStatusReport bool
}

// Info is c as InsertSubscriberData carries it, or nil for no subscription.
func (c CAMEL) Info() *gsmmap.CAMELSubscriptionInfo {
	if c.SkipDeliver && c.SkipStatusReport {
		c.MT = gsmmap.SMSCSI{}
	}
	if c.MO.IsZero() && c.MT.IsZero() {
		return nil
	}
	info := &gsmmap.CAMELSubscriptionInfo{MO: c.MO, MT: c.MT}
	switch {
	case c.MT.IsZero():
	case c.SkipDeliver:
		info.TPDUs = []gsmmap.MTTPDUType{gsmmap.SMSStatusReport}
	case c.SkipStatusReport:
		info.TPDUs = []gsmmap.MTTPDUType{gsmmap.SMSDeliver}
	}
	return info
}

// Apply takes in the CSIs that info has, and keeps the other. info may be nil.
func (c *CAMEL) Apply(info *gsmmap.CAMELSubscriptionInfo) {
	if info == nil {
		return
	}
	if !info.MO.IsZero() {
		c.MO = info.MO
	}
	if !info.MT.IsZero() {
		c.MT, c.SkipDeliver, c.SkipStatusReport = info.MT, false, false
	}
	if len(info.TPDUs) > 0 {
		c.SkipDeliver, c.SkipStatusReport = !slices.Contains(info.TPDUs, gsmmap.SMSDeliver), !slices.Contains(info.TPDUs, gsmmap.SMSStatusReport)
	}
}

// Withdraw takes away the CSIs that arg names.
func (c *CAMEL) Withdraw(arg *gsmmap.DeleteSubscriberDataArg) {
	if arg.WithdrawCAMEL || arg.WithdrawCSI.MO {
		c.MO = gsmmap.SMSCSI{}
	}
	if arg.WithdrawCAMEL || arg.WithdrawCSI.MT {
		*c = CAMEL{MO: c.MO}
	}
}
