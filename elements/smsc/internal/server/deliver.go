package server

import (
	"cmp"
	"fmt"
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
	from, to := partyOf(d.From), partyOf(d.To)
	if s := d.Receipt; s != nil {
		from, to = asSubmitted(s.Original.To, s.To), asSubmitted(s.Original.From, s.From) // 2.11
		c.account.receipt(&p, s, c.server.cfg.Loop.Now())
	} else {
		c.message(&p, d)
	}
	p.SourceTON, p.SourceNPI, p.Source = from.TON, from.NPI, from.Text
	p.DestTON, p.DestNPI, p.Dest = to.TON, to.NPI, to.Text
	if s := cmp.Or(d.Receipt, d.Order); s != nil {
		p.ServiceType = s.Service
		if reference, ok := s.Original.Reference.Get(); ok { // 4.6.1
			p.Add(smpp.TagUserReference, byte(reference>>8), byte(reference))
		}
	}
	c.request(&p)
	c.server.delivered++
	c.traffic.Delivered++
	c.unanswered[p.Sequence] = delivery{d.ID, time.Now()}
	if d.Receipt != nil {
		c.receiptSent(&p, d.Receipt)
	}
}

// message writes GSM 7-bit text in the account's default alphabet, or in UCS2 if that lacks a character.
func (c *session) message(p *smpp.PDU, d *smsc.Delivery) {
	var header []byte
	if h := d.UserData.Header(); len(h) > 0 {
		p.ESMClass, header = smpp.ESMHeader, append([]byte{byte(len(h))}, h...)
	}
	if d.ReplyPath {
		p.ESMClass |= smpp.ESMReplyPath
	}
	p.DataCoding = smpp.CodingOf(d.UserData.DCS)
	body, alphabets := d.UserData.AppendContent(nil), c.account.Alphabets
	if alphabets.Converts(p.DataCoding) {
		text, err := alphabets.Encode(p.DataCoding, d.UserData.Text())
		if err != nil {
			p.DataCoding, text = smpp.CodingUCS2, alphabet.EncodeUCS2(nil, d.UserData.Text())
		}
		if c.version >= smpp.Version || len(header)+len(text) <= smpp.MaxShortMessage {
			body = text
		} else { // SMPP 3.3 has no message_payload, so it gets the septets, and a TP-DCS that says so
			p.DataCoding = uint8(tpdu.NewDCS(alphabet.GSM7, tpdu.Class1))
		}
	}
	p.SetContent(append(header, body...))
}

// errorCode is the MAP error that keeps or kept a message from its recipient.
func errorCode(s *smsc.Status) uint8 {
	if s.State == smsc.Delivered {
		return 0
	}
	return uint8(s.MAPError)
}

func addErrorCode(p *smpp.PDU, s *smsc.Status) {
	if code := errorCode(s); code != 0 {
		p.Add(smpp.TagNetworkErrorCode, networkGSM, 0, code)
	}
}

// excerpt writes the start of a message in the default alphabet, with ? for what that lacks.
func (a *account) excerpt(text string) (out []byte) {
	for _, r := range text {
		character, err := a.Alphabets.Encode(smpp.CodingDefault, string(r))
		if err != nil {
			character = []byte{'?'}
		}
		out = append(out, character...)
	}
	return out
}

func (a *account) receipt(p *smpp.PDU, s *smsc.Status, now time.Time) {
	const date = "0601021504"
	p.ESMClass = smpp.ESMReceipt
	if s.State == smsc.Pending {
		p.ESMClass = smpp.ESMIntermediate
	}
	delivered := 0
	if s.State == smsc.Delivered {
		delivered = 1
	}
	p.ShortMessage = fmt.Appendf(nil, "id:%s sub:001 dlvrd:%03d submit date:%s done date:%s stat:%s err:%03d text:%s",
		a.ReceiptID.Format(s.KnownAs()), delivered, s.Submitted.UTC().Format(date), cmp.Or(s.Done, now).UTC().Format(date),
		states[s.State].word, errorCode(s), a.excerpt(s.Excerpt))
	p.Add(smpp.TagReceiptedMessageID, append([]byte(a.MessageID.Format(s.KnownAs())), 0)...) // as in the response (5.3.2.12)
	p.Add(smpp.TagMessageState, uint8(states[s.State].state))
	addErrorCode(p, s)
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
	default: // it comes again
	}
	c.account.app.Settle(d.id, outcome)
}
