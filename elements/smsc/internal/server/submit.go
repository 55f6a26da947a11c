package server

import (
	"cmp"
	"strings"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms"
	"github.com/smslab/smslab/sms/alphabet"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	maxDigits = 20
	maxName   = 11
)

// request reads a submit_sm or a data_sm.
func (a *account) request(p *smpp.PDU, now time.Time) (r smsc.Request, status smpp.Status) {
	r.From, r.To, status = a.addresses(p)
	switch {
	case status != smpp.StatusOK:
		return r, status
	case p.ESMClass&smpp.ESMTypeMask != 0:
		return r, smpp.StatusBadESMClass
	case p.Priority > 3:
		return r, smpp.StatusBadPriority
	case p.ReplaceIfPresent > 1:
		return r, smpp.StatusBadReplaceFlag
	}
	r.Service, r.ReplaceIfPresent = p.ServiceType, p.ReplaceIfPresent == 1
	r.Content.PID, r.Content.Priority, r.Content.ReplyPath = tpdu.PID(p.ProtocolID), p.Priority > 0, p.ESMClass&smpp.ESMReplyPath != 0
	status = fill(&r, p, now)
	return r, status
}

func (a *account) addresses(p *smpp.PDU) (from, to tpdu.Address, status smpp.Status) {
	from, status = a.source(p)
	to, ok := number(p.DestTON, p.DestNPI, p.Dest)
	switch {
	case status != smpp.StatusOK:
	case tpdu.TON(p.DestTON) > tpdu.TONAbbreviated || tpdu.TON(p.DestTON) == tpdu.TONAlphanumeric:
		status = smpp.StatusBadDestTON
	case p.DestNPI > 15:
		status = smpp.StatusBadDestNPI
	case !ok:
		status = smpp.StatusBadDest
	}
	return from, to, status
}

// source takes what is no number for a name, as many clients leave the TON at its default.
// With no source_addr the sender is the account's name.
func (a *account) source(p *smpp.PDU) (tpdu.Address, smpp.Status) {
	from, ok := number(p.SourceTON, p.SourceNPI, p.Source)
	switch {
	case tpdu.TON(p.SourceTON) > tpdu.TONAbbreviated:
		return from, smpp.StatusBadSourceTON
	case p.SourceNPI > 15:
		return from, smpp.StatusBadSourceNPI
	case ok && tpdu.TON(p.SourceTON) != tpdu.TONAlphanumeric:
		return from, smpp.StatusOK
	}
	from, err := tpdu.Alphanumeric(cmp.Or(p.Source, a.SystemID[:min(len(a.SystemID), maxName)]))
	if err != nil {
		return from, smpp.StatusBadSource
	}
	return from, smpp.StatusOK
}

func number(ton, npi uint8, text string) (a tpdu.Address, ok bool) {
	text, plus := strings.CutPrefix(text, "+")
	digits, err := bcd.Parse(text)
	if err != nil || text == "" || len(text) > maxDigits || strings.Trim(text, "0123456789") != "" {
		return a, false
	}
	if plus {
		return tpdu.International(digits), true
	}
	return tpdu.Address{TON: tpdu.TON(ton), NPI: cmp.Or(tpdu.NPI(npi), tpdu.NPIISDN), Digits: digits}, true
}

// receipts is by the low bits of registered_delivery (5.2.17). The last is SMPP 5.0's.
var receipts = [4]smsc.Receipts{0, smsc.OnSuccess | smsc.OnFailure, smsc.OnFailure, smsc.OnSuccess}

// fill reads what a submission and a replacement have in common.
func fill(r *smsc.Request, p *smpp.PDU, now time.Time) smpp.Status {
	var err error
	if r.Schedule, err = smpp.ParseTime(p.Schedule, now); err != nil {
		return smpp.StatusBadSchedule
	}
	if r.Expires, err = smpp.ParseTime(p.Validity, now); err != nil {
		return smpp.StatusBadValidity
	}
	if seconds, _ := p.Number(smpp.TagTimeToLive); seconds > 0 && r.Expires.IsZero() {
		r.Expires = now.Add(time.Duration(seconds) * time.Second)
	}
	// The standard's table has the intermediate notification in bit 4, and its text in bit 5.
	r.Receipts = receipts[p.RegisteredDelivery&3]
	if p.RegisteredDelivery&0x30 != 0 {
		r.Receipts |= smsc.OnDelay
	}
	_, hasPayload := p.TLV(smpp.TagMessagePayload)
	switch {
	case p.RegisteredDelivery > 0x3f:
		return smpp.StatusBadRegisteredDelivery
	case p.DefaultMessageID != 0:
		return smpp.StatusBadDefaultMessage
	case hasPayload && len(p.ShortMessage) > 0:
		return smpp.StatusTLVNotAllowed
	}
	header, body, status := headerOf(p)
	if status == smpp.StatusOK {
		r.Parts, status = userData(r, p, header, body)
	}
	return status
}

// headerOf returns the user data header with the elements that optional parameters stand for.
func headerOf(p *smpp.PDU) (header tpdu.Header, body []byte, status smpp.Status) {
	header, body, ok := p.Split()
	if !ok || !header.Valid() {
		return nil, nil, smpp.StatusBadESMClass
	}
	header = header[:len(header):len(header)]
	if dst, ok := p.Number(smpp.TagDestinationPort); ok {
		src, _ := p.Number(smpp.TagSourcePort)
		if _, has := header.Ports(); !has {
			header = header.WithPorts(tpdu.Ports{Dst: uint16(dst), Src: uint16(src)})
		}
	}
	ref, hasRef := p.TLV(smpp.TagSARRef)
	total, hasTotal := p.Number(smpp.TagSARTotal)
	seq, hasSeq := p.Number(smpp.TagSARSeq)
	switch _, concatenated := header.Concat(); {
	case concatenated || !hasRef && !hasTotal && !hasSeq:
	case !hasRef || !hasTotal || !hasSeq:
		return nil, nil, smpp.StatusMissingTLV
	case seq == 0 || seq > total:
		return nil, nil, smpp.StatusBadTLVValue
	default: // Clients fill a segment as far as an 8-bit reference allows.
		header = header.WithConcat(tpdu.Concat{Ref: uint16(ref[0] ^ ref[1]), Total: uint8(total), Seq: uint8(seq)})
	}
	return header, body, smpp.StatusOK
}

// userData returns the one part that holds body. For more it returns none, and sets r's content.
func userData(r *smsc.Request, p *smpp.PDU, header tpdu.Header, body []byte) ([]tpdu.UserData, smpp.Status) {
	dcs, native := smpp.DCSOf(p.DataCoding)
	text, isText := smpp.DecodeText(p.DataCoding, header, body)
	switch {
	case !native && !isText, !isText && dcs.Alphabet() == alphabet.GSM7 && !dcs.Compressed():
		return nil, smpp.StatusBadDataCoding
	case !native:
		var err error
		body, err = header.Charset().Encode(nil, text)
		if err == nil {
			dcs = tpdu.NewDCS(alphabet.GSM7, tpdu.NoClass)
		} else {
			dcs, body = tpdu.NewDCS(alphabet.UCS2, tpdu.NoClass), alphabet.EncodeUCS2(nil, text)
		}
	case isText && dcs.Alphabet() == alphabet.UCS2 && len(body)%2 != 0:
		return nil, smpp.StatusBadMessageLength
	}
	if subunit, _ := p.Number(smpp.TagDestAddrSubunit); subunit >= 1 && subunit <= 4 && dcs < 0x10 {
		dcs = tpdu.NewDCS(dcs.Alphabet(), tpdu.Class0+tpdu.Class(subunit-1))
	}
	if part, err := tpdu.NewUserData(dcs, header, body); err == nil {
		return []tpdu.UserData{part}, smpp.StatusOK
	}
	if _, concatenated := header.Concat(); concatenated {
		return nil, smpp.StatusBadMessageLength
	}
	r.Content.Options = sms.Options{Alphabet: dcs.Alphabet(), DCS: dcs, Header: header}
	r.Content.Text = text
	if !isText {
		r.Content.Data = body
	}
	return nil, smpp.StatusOK
}
