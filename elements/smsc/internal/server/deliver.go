package server

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

const networkGSM = 3 // in network_error_code (5.3.2.31)

// states has each state's number, and its word in a receipt (appendix B).
var states = map[smsc.State]struct {
	state smpp.State
	word  string
}{
	smsc.Pending: {smpp.StateEnroute, "ENROUTE"}, smsc.Delivered: {smpp.StateDelivered, "DELIVRD"},
	smsc.Failed: {smpp.StateUndeliverable, "UNDELIV"}, smsc.Expired: {smpp.StateExpired, "EXPIRED"},
	smsc.Replaced: {smpp.StateDeleted, "DELETED"}, smsc.Deleted: {smpp.StateDeleted, "DELETED"},
	smsc.Barred: {smpp.StateRejected, "REJECTD"},
}

func (c *session) deliver(d *smsc.Delivery) {
	p := smpp.PDU{Command: smpp.DeliverSM, ProtocolID: uint8(d.PID)}
	p.SourceTON, p.SourceNPI, p.Source = address(d.From)
	p.DestTON, p.DestNPI, p.Dest = address(d.To)
	if d.Receipt != nil {
		receipt(&p, d.Receipt, c.server.cfg.Loop.Now())
	} else {
		if header := d.UserData.Header(); len(header) > 0 {
			p.ESMClass, p.ShortMessage = smpp.ESMHeader, append([]byte{byte(len(header))}, header...)
		}
		if d.ReplyPath {
			p.ESMClass |= smpp.ESMReplyPath
		}
		p.DataCoding, p.ShortMessage = smpp.CodingOf(d.UserData.DCS), d.UserData.AppendContent(p.ShortMessage)
	}
	if c.version < smpp.Version {
		p.TLVs = nil // 3.4
	}
	c.request(&p)
	c.server.delivered++
	c.traffic.Delivered++
	c.unanswered[p.Sequence] = delivery{d.ID, time.Now()}
	if d.Receipt != nil {
		c.receiptSent(&p, d.Receipt)
	}
}

func address(a tpdu.Address) (ton, npi uint8, text string) {
	if a.TON == tpdu.TONAlphanumeric {
		return uint8(a.TON), 0, a.String()
	}
	return uint8(a.TON), uint8(a.NPI), a.Digits.String()
}

// errorCode is the MAP error that keeps or kept a message from its recipient.
func errorCode(s *smsc.Status) uint8 {
	if s.State == smsc.Delivered {
		return 0
	}
	return uint8(s.MAPError)
}

func receipt(p *smpp.PDU, s *smsc.Status, now time.Time) {
	const date = "0601021504"
	p.ServiceType, p.ESMClass = s.Service, smpp.ESMReceipt
	if s.State == smsc.Pending {
		p.ESMClass = smpp.ESMIntermediate
	}
	delivered, code := 0, errorCode(s)
	if s.State == smsc.Delivered {
		delivered = 1
	}
	excerpt, _ := alphabet.Charset{}.Encode(nil, strings.Map(func(r rune) rune { // what is left is in the table
		if !(alphabet.Charset{}).Holds(string(r)) {
			return '?'
		}
		return r
	}, s.Excerpt))
	p.ShortMessage = fmt.Appendf(nil, "id:%s sub:001 dlvrd:%03d submit date:%s done date:%s stat:%s err:%03d text:%s",
		messageID(s.ID), delivered, s.Submitted.UTC().Format(date), cmp.Or(s.Done, now).UTC().Format(date), states[s.State].word, code, excerpt)
	p.Add(smpp.TagReceiptedMessageID, append([]byte(messageID(s.ID)), 0)...)
	p.Add(smpp.TagMessageState, uint8(states[s.State].state))
	if code != 0 {
		p.Add(smpp.TagNetworkErrorCode, networkGSM, 0, code)
	}
	// SMPP has no parameter for the recipient's answer, and message_payload cannot go with the text.
	if s.Report != "" {
		p.Add(smpp.TagReportUserData, s.Report.UserData().UD...)
		p.Add(smpp.TagReportTPDU, []byte(s.Report)...)
	}
}

// answered settles the delivery that p answers, if any. Only a status that says "never" loses a message.
func (c *session) answered(p *smpp.PDU) {
	d, ok := c.unanswered[p.Sequence]
	if !ok || p.Command != smpp.DeliverSMResp && p.Command != smpp.GenericNack {
		return
	}
	delete(c.unanswered, p.Sequence)
	outcome := smsc.Busy
	switch p.Status {
	case smpp.StatusOK:
		if p.Command == smpp.DeliverSMResp {
			outcome = smsc.Taken
		}
	case smpp.StatusPermanentAppError, smpp.StatusRejectedByApp, smpp.StatusBadDest, smpp.StatusBadSource:
		outcome = smsc.Rejected
	default: // the outcome stays as it is
	}
	c.account.app.Settle(d.id, outcome)
}
