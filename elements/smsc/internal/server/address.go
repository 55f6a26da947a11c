package server

import (
	"cmp"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	maxDigits = 20
	maxName   = 11
	maxNPI    = 15
	numberFix = "write only digits, like 447700900102 with dest_addr_ton 1"
	npiFix    = "send 1 for a telephone number, or 0"
)

func (r *request) sender() smsc.Party {
	return smsc.Party{TON: r.SourceTON, NPI: r.SourceNPI, Text: r.Source}
}
func (r *request) recipient() smsc.Party {
	return smsc.Party{TON: r.DestTON, NPI: r.DestNPI, Text: r.Dest}
}

func destination(p smsc.Party) (tpdu.Address, *Problem) {
	to, ok := number(p)
	switch {
	case tpdu.TON(p.TON) > tpdu.TONAbbreviated || tpdu.TON(p.TON) == tpdu.TONAlphanumeric:
		return to, problem(smpp.StatusBadDestTON, "dest_addr_ton", "send 1 for an international number, or 0", "%d is not a type of number that a recipient can have", p.TON)
	case p.NPI > maxNPI:
		return to, problem(smpp.StatusBadDestNPI, "dest_addr_npi", npiFix, "GSM has no numbering plan %d", p.NPI)
	case !ok:
		return to, problem(smpp.StatusBadDest, "destination_addr", numberFix, "%q is not a number", p.Text)
	}
	return to, nil
}

// source takes what is no number for a name, as many clients leave the TON at its default.
// With no source_addr the sender is the account's name.
func (r *request) source() (tpdu.Address, *Problem) {
	from, ok := number(r.sender())
	switch {
	case tpdu.TON(r.SourceTON) > tpdu.TONAbbreviated:
		return from, problem(smpp.StatusBadSourceTON, "source_addr_ton", "send 5 for a sender ID, 1 for an international number, or 0", "%d is reserved", r.SourceTON)
	case r.SourceNPI > maxNPI:
		return from, problem(smpp.StatusBadSourceNPI, "source_addr_npi", npiFix, "GSM has no numbering plan %d", r.SourceNPI)
	case ok && tpdu.TON(r.SourceTON) != tpdu.TONAlphanumeric:
		return from, nil
	}
	name := r.account.SystemID
	from, err := tpdu.Alphanumeric(cmp.Or(r.Source, name[:min(len(name), maxName)]))
	if err != nil {
		return from, problem(smpp.StatusBadSource, "source_addr", "send a number of up to 20 digits, or a sender ID of up to 11 GSM 7-bit characters", "%v", err)
	}
	return from, nil
}

func number(p smsc.Party) (a tpdu.Address, ok bool) {
	text, plus := strings.CutPrefix(p.Text, "+")
	digits, err := bcd.Parse(text)
	if err != nil || text == "" || len(text) > maxDigits || strings.Trim(text, "0123456789") != "" {
		return a, false
	}
	if plus {
		return tpdu.International(digits), true
	}
	return tpdu.Address{TON: tpdu.TON(p.TON), NPI: cmp.Or(tpdu.NPI(p.NPI), tpdu.NPIISDN), Digits: digits}, true
}

func partyOf(a tpdu.Address) smsc.Party {
	if a.TON == tpdu.TONAlphanumeric {
		return smsc.Party{TON: uint8(a.TON), Text: a.String()}
	}
	return smsc.Party{TON: uint8(a.TON), NPI: uint8(a.NPI), Text: a.Digits.String()}
}

// asSubmitted is an address as the client wrote it, or else as the SMSC has it.
func asSubmitted(written smsc.Party, a tpdu.Address) smsc.Party {
	if written.Text == "" {
		return partyOf(a)
	}
	return written
}
