package server

import (
	"slices"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/proto/smpp"
)

const (
	// transactionTime bounds a client's wait for data_sm_resp where no attempt can be made.
	transactionTime = 30 * time.Second
	maxPendingFlags = 4096 // of an account
)

// Values of delivery_failure_reason (5.3.2.33).
const (
	reasonUnavailable = iota
	reasonInvalidAddress
	reasonPermanent
	reasonTemporary
)

// pendingFlag is a client's wish to hear when a subscriber can be reached again (5.3.2.29).
type pendingFlag struct {
	msisdn           bcd.Digits
	subscriber, esme smsc.Party
}

func (r *request) isTransaction() bool {
	return r.Command == smpp.DataSM && r.ESMClass&smpp.ESMModeMask == smpp.ESMTransaction
}

// readMode reads the message mode (2.10) and set_dpf.
func (r *request) readMode(o *smsc.Request) {
	transaction := r.isTransaction()
	switch mode := r.ESMClass & smpp.ESMModeMask; {
	case transaction:
		o.SingleShot = true
		if o.Expires.IsZero() {
			o.Expires = r.now.Add(transactionTime)
		}
	case mode == smpp.ESMTransaction:
		r.warn("esm_class", "use data_sm, or clear bits 0 and 1", "%v has no transaction mode, so the message is stored and forwarded", r.Command)
	case mode == smpp.ESMDatagram:
		o.SingleShot = true
		if o.Receipts != 0 || !o.Schedule.IsZero() {
			r.warn("esm_class", "clear bits 0 and 1", "datagram mode allows one attempt; smslab keeps to the schedule and sends the delivery receipt, but other SMSCs do not")
		}
	}
	wantsAlert := r.flag(smpp.TagSetDPF, transaction)
	if !wantsAlert && !transaction {
		return
	}
	a, c, sequence := r.account, r.session, r.Sequence
	o.Observer = func(s smsc.Status) {
		flagged := wantsAlert && awaitsAlert(&s)
		if flagged {
			a.setPendingFlag(&s)
		}
		if transaction && s.State != smsc.Pending {
			c.endTransaction(sequence, &s, flagged)
		}
	}
}

// awaitsAlert tells whether the HLR will say when the recipient is back (TS 23.040 3.2.6).
func awaitsAlert(s *smsc.Status) bool {
	return s.Cause == network.AbsentSubscriber || s.Cause == network.MemoryCapacityExceeded
}

// transaction is a data_sm whose response gives the outcome of the delivery (2.10.3).
type transaction struct {
	response smpp.PDU
	ended    bool
	due      bool // no fault is holding the response back
}

// leavesToTransaction tells whether a response is to be sent with the outcome of a transaction, and not as it is.
func (c *session) leavesToTransaction(response *smpp.PDU) bool {
	t := c.transactions[response.Sequence]
	if t == nil || response.Command != smpp.DataSMResp {
		return false
	}
	if response.Status != smpp.StatusOK {
		delete(c.transactions, response.Sequence)
		return false
	}
	t.due = true
	c.answerTransaction(t)
	return true
}

func (c *session) answerTransaction(t *transaction) {
	if t.due && t.ended {
		delete(c.transactions, t.response.Sequence)
		c.send(&t.response)
	}
}

func (c *session) endTransaction(sequence uint32, s *smsc.Status, flagged bool) {
	t := c.transactions[sequence]
	if t == nil || t.ended {
		return
	}
	t.ended = true
	if p := &t.response; s.State != smsc.Delivered {
		p.Status = smpp.StatusDeliveryFailure
		p.Add(smpp.TagFailureReason, failureReason(s))
		addErrorCode(p, s)
		if flagged {
			p.Add(smpp.TagDPFResult, 1)
		}
		c.report(&smpp.PDU{Command: smpp.DataSM}, problem(p.Status, "esm_class", "send it again later, or clear bits 0 and 1 to have it stored and forwarded",
			"transaction mode allows one attempt, and the message ended as %s with error %d", states[s.State].word, errorCode(s)))
	}
	c.answerTransaction(t)
}

// abandonTransactions answers those of an SMSC that is gone.
func (c *session) abandonTransactions() {
	for sequence := range c.transactions {
		c.endTransaction(sequence, &smsc.Status{State: smsc.Deleted, Cause: network.SystemFailure}, false)
	}
}

func failureReason(s *smsc.Status) uint8 {
	switch {
	case awaitsAlert(s), s.Cause == network.MSBusy, s.Cause == 0:
		return reasonUnavailable
	case s.Cause == network.UnknownSubscriber, s.Cause == network.TeleserviceNotProvisioned, s.Cause == network.CallBarred:
		return reasonInvalidAddress
	case s.Cause.Permanent():
		return reasonPermanent
	}
	return reasonTemporary
}

func (a *account) setPendingFlag(s *smsc.Status) {
	flag := pendingFlag{s.To.Digits, asSubmitted(s.Original.To, s.To), asSubmitted(s.Original.From, s.From)}
	if !slices.Contains(a.pendingFlags, flag) {
		a.pendingFlags = pushLatest(a.pendingFlags, flag)
	}
}

func pushLatest(flags []pendingFlag, flag pendingFlag) []pendingFlag {
	return append(flags[max(0, len(flags)+1-maxPendingFlags):], flag)
}

// alerted turns a subscriber's flags into alerts, which wait for a receiver.
func (a *account) alerted(msisdn bcd.Digits) {
	a.pendingFlags = slices.DeleteFunc(a.pendingFlags, func(flag pendingFlag) bool {
		if flag.msisdn == msisdn {
			a.alerts = pushLatest(a.alerts, flag)
		}
		return flag.msisdn == msisdn
	})
	a.sendAlerts()
}

// sendAlerts sends alert_notification (4.12).
func (a *account) sendAlerts() {
	const available = 0
	for _, c := range a.receivers {
		for len(a.alerts) > 0 && len(c.out) < maxOutput {
			from, to := a.alerts[0].subscriber, a.alerts[0].esme
			a.alerts = a.alerts[1:]
			p := smpp.PDU{Command: smpp.AlertNotification, SourceTON: from.TON, SourceNPI: from.NPI, Source: from.Text, ESMETON: to.TON, ESMENPI: to.NPI, ESME: to.Text}
			p.Add(smpp.TagAvailability, available)
			c.request(&p)
		}
	}
}
