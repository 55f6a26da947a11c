package scf

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/rp"
)

// session is the control of one message.
type session struct {
	scf      *SCF
	dialogue *gsmcap.Dialogue
	message  message
	rule     *Rule
	timer    sched.Timer

	account bcd.Digits
	owed    uint32 // what a failure gives back
}

// Expire ends the rule's delay.
func (c *session) Expire() {
	c.stopWaiting()
	c.instruct()
}

func (c *session) stopWaiting() {
	c.timer.Stop()
	delete(c.scf.delayed, c)
}

// instruct carries the rule out. The price is taken before the message goes, so that two
// at once cannot spend the same credit.
func (c *session) instruct() {
	r, cause := c.rule, c.rule.Bar
	var ops []gsmcap.Arg
	if cause == 0 && r.Price > 0 {
		var paid bool
		c.account, paid = c.scf.Accounts.charge(&c.message, r.Price)
		if !paid {
			c.scf.logUnsent(c.dialogue.End(&gsmcap.ReleaseSMSArg{Cause: rp.CauseTransferRejected}))
			return
		}
		c.owed = r.Price
	}
	if len(r.Charging) > 0 {
		ops = append(ops, &gsmcap.FurnishChargingInformationSMSArg{FreeFormatData: r.Charging})
	}
	var err error
	switch {
	case cause != 0:
		err = c.dialogue.End(append(ops, &gsmcap.ReleaseSMSArg{Cause: cause})...)
	case r.Report || r.Price > 0:
		err = c.dialogue.Send(append(ops, c.arming(), c.proceeding())...)
	default:
		err = c.dialogue.End(append(ops, c.proceeding())...)
	}
	if err != nil {
		c.scf.logUnsent(err)
		c.refund()
	}
}

// outcomes are the two ways in which the message can end.
func (c *session) outcomes() (failure, success gsmcap.EventType) {
	if c.message.direction == subscription.MT {
		return gsmcap.TSMSFailure, gsmcap.TSMSDelivery
	}
	return gsmcap.OSMSFailure, gsmcap.OSMSSubmission
}

func (c *session) arming() gsmcap.Arg {
	mode := gsmcap.NotifyAndContinue
	if c.rule.Interrupt {
		mode = gsmcap.Interrupted
	}
	failure, success := c.outcomes()
	return &gsmcap.RequestReportSMSEventArg{Events: []gsmcap.SMSEvent{{EventType: failure, MonitorMode: mode}, {EventType: success, MonitorMode: mode}}}
}

// proceeding lets the message go on. One that is being delivered has been routed already.
func (c *session) proceeding() gsmcap.Arg {
	connect := &gsmcap.ConnectSMSArg{CallingPartysNumber: c.rule.Calling}
	if c.message.direction == subscription.MO {
		connect.DestinationSubscriberNumber, connect.SMSCAddress = c.rule.Destination, c.rule.SC
	}
	if connect.CallingPartysNumber.IsZero() && connect.DestinationSubscriberNumber.IsZero() && connect.SMSCAddress.IsZero() {
		return &gsmcap.ContinueSMSArg{}
	}
	return connect
}

// Receive takes the report of the outcome. A dialogue that ends without one counts as a failure.
func (c *session) Receive(d *gsmcap.Dialogue, m *gsmcap.Message) {
	if m.Err == nil && len(m.Invokes) == 0 && !m.Ended {
		return
	}
	c.stopWaiting()
	failure, success := c.outcomes()
	var report *gsmcap.EventReportSMSArg
	for _, invoke := range m.Invokes {
		if r, ok := invoke.Arg.(*gsmcap.EventReportSMSArg); ok && report == nil && (r.EventType == failure || r.EventType == success) {
			report = r
		}
	}
	if report == nil || report.EventType == failure {
		c.refund()
	}
	switch {
	case m.Ended:
	case report == nil:
		d.Abort(gsmcap.AbnormalProcessing)
	case report.MessageType == gsmcap.Request:
		c.scf.logUnsent(d.End(&gsmcap.ContinueSMSArg{}))
	default:
		d.Release() // the smsSSF is idle too (14.1.2.1.3)
	}
}

func (c *session) refund() {
	if c.owed > 0 {
		c.scf.Accounts.refund(c.account, c.owed)
		c.owed = 0
	}
}
