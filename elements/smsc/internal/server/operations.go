package server

import (
	"crypto/subtle"
	"errors"
	"strconv"
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
)

const systemID = "smslab"

// receive deals with one PDU from the client.
func (c *session) receive(b []byte) {
	if c.ending {
		return
	}
	var p smpp.PDU
	err := p.Parse(b)
	c.heard, c.probed = time.Now(), false
	if traced(p.Command) {
		c.server.cfg.Trace(c.peer, false, b)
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

// responseTo carries out a request, unless err says that it could not be read.
func (c *session) responseTo(p *smpp.PDU, err error) smpp.PDU {
	response := p.Response(smpp.StatusOK)
	if err != nil {
		response.Status = smpp.StatusOf(err)
		c.report(p, unreadable(err))
		return response
	}
	response.Status = c.perform(p, &response)
	if p.Command.IsBind() && c.account == nil {
		c.report(p, problem(response.Status, "system_id", "use an account of the lab file", "the system_id or the password is wrong"))
	}
	return response
}

// respond sends the response to p, and does what follows from it.
func (c *session) respond(p, response *smpp.PDU) {
	if response.Status != smpp.StatusOK {
		c.traffic.Refused++
	} else if p.Command == smpp.SubmitSM || p.Command == smpp.DataSM {
		c.traffic.Submitted++
	}
	if response.Status == smpp.StatusBadCommand {
		response.Command = smpp.GenericNack
	}
	c.send(response)
	switch {
	case p.Command == smpp.Unbind && response.Status == smpp.StatusOK:
		c.end("it unbound")
	case p.Command.IsBind() && c.account == nil:
		c.end("its bind failed")
	case p.Command.IsBind():
		c.account.pump()
	}
}

func (c *session) perform(p, response *smpp.PDU) smpp.Status {
	switch {
	case p.Command == smpp.EnquireLink:
		if c.account != nil {
			c.account.pump() // so that its answer comes after all that was ready
		}
		return smpp.StatusOK
	case p.Command.IsBind():
		return c.bindAs(p, response)
	case p.Command == smpp.DeliverSM:
		return smpp.StatusBadCommand
	case c.account == nil:
		return smpp.StatusBadBindState
	case p.Command == smpp.Unbind:
		return smpp.StatusOK
	case c.bind == smpp.BindReceiver:
		return smpp.StatusBadBindState
	}
	switch a, now := c.account, c.server.cfg.Loop.Now(); p.Command {
	case smpp.QuerySM:
		return a.query(p, response)
	case smpp.CancelSM:
		return a.cancel(p)
	case smpp.ReplaceSM:
		return a.replace(p, now)
	default:
		return a.submit(p, response, now)
	}
}

func (c *session) bindAs(p, response *smpp.PDU) smpp.Status {
	a := c.server.accounts[p.SystemID]
	switch {
	case c.account != nil:
		return smpp.StatusAlreadyBound
	case a == nil:
		return smpp.StatusBadSystemID
	case subtle.ConstantTimeCompare([]byte(p.Password), []byte(a.Password)) == 0:
		return smpp.StatusBadPassword
	}
	c.bind, c.version, response.SystemID = p.Command, p.InterfaceVersion, systemID
	if c.version >= smpp.Version {
		response.Add(smpp.TagInterfaceVersion, smpp.Version)
	}
	c.since = c.server.cfg.Loop.Now()
	c.join(a)
	c.server.cfg.Log.Info("an SMPP session began", "system_id", a.SystemID, "peer", c.peer, "bind", p.Command)
	return smpp.StatusOK
}

func (a *account) submit(p, response *smpp.PDU, now time.Time) smpp.Status {
	if !a.admits(now) {
		return smpp.StatusThrottled
	}
	r, status := a.request(p, now)
	if status != smpp.StatusOK {
		return status
	}
	id, err := a.app.Submit(&r)
	if err == nil {
		response.MessageID, a.submitted = messageID(id), id
	}
	return statusOf(err, smpp.StatusSubmitFailed)
}

func messageID(id uint64) string { return strconv.FormatUint(id, 10) }

// statusOf words the service centre's refusal. failed is the operation's own status for one.
func statusOf(err error, failed smpp.Status) smpp.Status {
	switch {
	case err == nil:
		return smpp.StatusOK
	case errors.Is(err, smsc.ErrFull):
		return smpp.StatusQueueFull
	case errors.Is(err, smsc.ErrRecipient):
		return smpp.StatusBadDest
	case errors.Is(err, smsc.ErrValidity):
		return smpp.StatusBadValidity
	case errors.Is(err, smsc.ErrSchedule):
		return smpp.StatusBadSchedule
	case errors.Is(err, smsc.ErrNotHeld), errors.Is(err, smsc.ErrEnded), errors.Is(err, smsc.ErrInFlight):
		return failed
	}
	return smpp.StatusBadMessageLength
}

// find returns the message that p names. A source_addr, if given, must be that message's (4.8.1).
func (a *account) find(p *smpp.PDU) (smsc.Status, smpp.Status) {
	id, _ := strconv.ParseUint(p.MessageID, 10, 64) // what is no number is no message's id
	s, err := a.app.Query(id)
	if err != nil {
		return s, smpp.StatusBadMessageID
	}
	if from, status := a.source(p); p.Source != "" && (status != smpp.StatusOK || from.Digits != s.From.Digits) {
		return s, smpp.StatusBadSource
	}
	return s, smpp.StatusOK
}

func (a *account) query(p, response *smpp.PDU) smpp.Status {
	s, status := a.find(p)
	response.MessageID = p.MessageID
	if status == smpp.StatusOK {
		response.FinalDate, response.State, response.ErrorCode = smpp.FormatTime(s.Done), states[s.State].state, errorCode(&s)
	}
	return status
}

func (a *account) cancel(p *smpp.PDU) smpp.Status {
	if p.MessageID != "" {
		s, status := a.find(p)
		if status != smpp.StatusOK {
			return status
		}
		return statusOf(a.app.Cancel(s.ID), smpp.StatusCancelFailed)
	}
	from, to, status := a.addresses(p)
	if status == smpp.StatusOK && a.app.CancelAll(from, to, p.ServiceType) == 0 {
		return smpp.StatusCancelFailed
	}
	return status
}

func (a *account) replace(p *smpp.PDU, now time.Time) smpp.Status {
	s, status := a.find(p)
	if status != smpp.StatusOK {
		return status
	}
	// replace_sm has no data_coding, so the message keeps its own. One that came as Latin-1
	// and went as GSM 7-bit is known by octets that are no septets.
	p.DataCoding = smpp.CodingOf(s.DCS)
	if _, ok := smpp.DecodeText(p.DataCoding, nil, p.Content()); !ok && p.DataCoding == smpp.CodingDefault {
		p.DataCoding = smpp.CodingLatin1
	}
	var r smsc.Request
	if status := fill(&r, p, now); status != smpp.StatusOK {
		return status
	}
	return statusOf(a.app.Replace(s.ID, r), smpp.StatusReplaceFailed)
}
