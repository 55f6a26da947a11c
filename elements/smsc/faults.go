package smsc

import (
	"cmp"
	"strings"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/smsc/internal/server"
	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/proto/smpp"
	"github.com/smslab/smslab/internal/script/fault"
	"github.com/smslab/smslab/sms/tpdu"
)

// faults puts the element's faults into the terms of the SMSC and its SMPP server.
type faults struct{ node *node.Node }

var fates = map[lab.Outcome]smsc.FateKind{
	lab.Undeliverable: smsc.FateUndeliverable, lab.Expired: smsc.FateExpired, lab.Rejected: smsc.FateRejected,
	lab.Delayed: smsc.FateDelayed, lab.NoReceipt: smsc.FateNoReceipt,
}

func (f faults) fate(c smsc.Candidate) *smsc.Fate {
	triggered := f.node.Faults().Outcome(fault.Message{From: c.From, To: c.To, Account: c.Application, Concat: c.Concat, WantsReceipt: c.WantsReceipt})
	if triggered == nil {
		return nil
	}
	return &smsc.Fate{Kind: fates[triggered.Outcome], Delay: cmp.Or(time.Duration(triggered.Delay), lab.DefaultOutcomeDelay)}
}

func (f faults) Request(account string, p *smpp.PDU) *server.Fault {
	injector := f.node.Faults()
	if injector.Empty() {
		return nil
	}
	triggered, status := injector.SMPP(fault.SMPPRequest{Command: p.Command, Account: account, To: f.recipients(p), WantsReceipt: p.RegisteredDelivery != 0})
	if triggered == nil {
		return nil
	}
	return &server.Fault{
		Delay: time.Duration(triggered.Delay), Status: status, Silence: triggered.Silence, Disconnect: triggered.Disconnect,
		Accepted: triggered.Accepted, ReceiptFirst: triggered.Receipt == lab.ReceiptEarly,
	}
}

func (f faults) RepeatsReceipt(account string, s *smsc.Status) bool {
	injector := f.node.Faults()
	return !injector.Empty() && injector.RepeatsReceipt(account, s.To.Digits.String())
}

func (f faults) recipients(p *smpp.PDU) []string {
	all := f.spellings(p.DestTON, p.Dest)
	for _, d := range p.Destinations {
		all = append(all, f.spellings(d.TON, d.Addr)...)
	}
	return all
}

// spellings reads a destination as the SMSC will, so that a national number counts too.
func (f faults) spellings(ton uint8, dest string) []string {
	text, plus := strings.CutPrefix(dest, "+")
	digits, err := bcd.Parse(text)
	if plus || err != nil {
		return []string{text}
	}
	plan := f.node.Lab().DiallingPlan(f.node.Name())
	return []string{text, plan.International(tpdu.Address{TON: tpdu.TON(ton), NPI: tpdu.NPIISDN, Digits: digits}).Digits.String()}
}
