package server

import (
	"errors"
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// receive deals with one PDU from the client.
func (c *session) receive(b []byte) {
	if c.ending {
		return
	}
	var p smpp.PDU
	err := p.Parse(b)
	c.heard, c.probed = time.Now(), false
	if traced(p.Command) {
		c.trace(false, b)
	}
	if p.Command.IsResponse() && (err == nil || smpp.StatusOf(err) != smpp.StatusBadCommand) {
		c.answered(&p) // its header says all that matters
		return
	}
	if err == nil && c.misbehave(&p, b) {
		return
	}
	response := c.responseTo(&p, err)
	c.respond(&p, &response)
}

// responseTo carries out a request, unless err says that it could not be read. It reports a refusal, or else the warnings.
func (c *session) responseTo(p *smpp.PDU, err error) smpp.PDU {
	r := request{PDU: p, session: c, account: c.account, now: c.server.cfg.Loop.Now(), response: p.Response(smpp.StatusOK)}
	var refusal *Problem
	if err == nil {
		refusal = r.perform()
	} else {
		refusal = unreadable(err)
	}
	if refusal != nil {
		r.response.Status = refusal.Status
		c.report(p, refusal)
		return r.response
	}
	r.warnOfUnread()
	for _, warning := range r.warnings {
		c.report(p, warning)
	}
	return r.response
}

// respond sends the response to p, and does what follows from it.
func (c *session) respond(p, response *smpp.PDU) {
	if response.Status != smpp.StatusOK {
		c.traffic.Refused++
	} else if p.Command.IsSubmission() {
		c.traffic.Submitted++
	}
	if response.Status == smpp.StatusBadCommand {
		response.Command = smpp.GenericNack
	}
	if c.leavesToTransaction(response) {
		return
	}
	c.send(response)
	switch {
	case p.Command == smpp.Unbind && response.Status == smpp.StatusOK:
		c.end("the client sent unbind")
	case p.Command.IsBind() && c.account == nil:
		c.end("the bind failed")
	case p.Command.IsBind():
		c.account.pump()
	}
}

func (r *request) perform() *Problem {
	switch {
	case r.Command == smpp.EnquireLink:
		if r.account != nil {
			r.account.pump() // so that its answer comes after all that was ready
		}
		return nil
	case r.Command.IsBind():
		return r.bind()
	case r.Command == smpp.DeliverSM || r.Command == smpp.AlertNotification:
		return problem(smpp.StatusBadCommand, "command_id", "send a message with submit_sm", "only an SMSC sends %v", r.Command)
	case r.account == nil:
		return problem(smpp.StatusBadBindState, "command_id", "bind first, and wait for the response", "the session is not bound")
	case r.Command == smpp.Unbind:
		return nil
	case r.session.bind == smpp.BindReceiver:
		return problem(smpp.StatusBadBindState, "command_id", "bind as a transceiver or a transmitter", "the session is bound as a receiver")
	case r.Command == smpp.QuerySM:
		return r.query()
	case r.Command == smpp.CancelSM:
		return r.cancel()
	case r.Command == smpp.ReplaceSM:
		return r.replace()
	}
	return r.submit()
}

// refusalOf words an error of the SMSC. failed is the operation's own status for one.
func refusalOf(err error, failed smpp.Status) *Problem {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, smsc.ErrFull):
		return problem(smpp.StatusQueueFull, "command_id", "try again later; bind a receiver to take the delivery receipts, or raise the SMSC's capacity",
			"the SMSC's queue is full, or too many messages are waiting for an application")
	case errors.Is(err, smsc.ErrRecipient):
		return problem(smpp.StatusBadDest, "destination_addr", numberFix, "it has more than 15 digits")
	case errors.Is(err, smsc.ErrValidity):
		return problem(smpp.StatusBadValidity, "validity_period", "give a time in the future by the lab's clock, or a relative one like 000001000000000R", "it is already over")
	case errors.Is(err, smsc.ErrSchedule):
		return problem(smpp.StatusBadSchedule, "schedule_delivery_time", "give an earlier time, or a longer validity_period", "the message would expire before it")
	case errors.Is(err, smsc.ErrInFlight):
		return problem(failed, "message_id", "try again when the attempt has ended", "the message is being delivered")
	case errors.Is(err, smsc.ErrNotHeld), errors.Is(err, smsc.ErrEnded):
		return problem(failed, "message_id", "change a message only while query_sm says ENROUTE", "%v", err)
	}
	return problem(smpp.StatusBadMessageLength, "short_message", "shorten the message or its header", "%v", err)
}
