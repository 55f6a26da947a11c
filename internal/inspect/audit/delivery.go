package audit

import (
	"hash/maphash"
	"slices"
	"strings"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/recent"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

const (
	// minDeliveryTimer is the shortest that a GMSC waits for a delivery (SM-DeliveryTimerValue, TS
	// 29.002 17.7.6). What comes later may belong to another attempt.
	minDeliveryTimer = 30 * time.Second
	maxLookups       = 4 // remembered of a subscriber
	maxSuspicions    = 1024
)

// number is an IMSI, an MSISDN or an SMSC address in the messages of one GMSC.
type number struct {
	gmsc   party
	digits bcd.Digits
}

// recipient is a handset as one SMSC delivers to it.
type recipient struct {
	imsi number
	smsc bcd.Digits
}

// lookup is an SRI-SM, and what followed from it.
type lookup struct {
	evidence                    *Evidence
	gmsc                        party
	smsc                        bcd.Digits
	at                          time.Time
	gaps                        int // judge.gaps at that time
	forwarded, failed, reported bool
}

// suspicion is a message with an SMSC address that its lookup did not have. The message
// may be another SMSC's, whose own lookup was not seen, so it waits for signs of that.
type suspicion struct {
	finding
	smsc    number
	cleared *bool // the lookup had its own MT-FSM or report after all
}

// deliver is an SMS-DELIVER that was sent.
type deliver struct {
	dialogue *dialogue
	invoke   *invoke
	at       time.Time
	content  uint64
}

// deliveries joins the dialogues of each delivery.
type deliveries struct {
	byIMSI, byMSISDN recent.Map[number, []*lookup]
	askers           recent.Map[number, bool] // the SMSC addresses in SRI-SMs
	suspicions       []suspicion
	latest           recent.Map[recipient, deliver]
}

func (j *judge) noteLookup(m *message, arg *gsmmap.RoutingInfoForSMArg) {
	if !m.addressed {
		return
	}
	t := &j.deliveries
	l := &lookup{evidence: m.keep(), gmsc: m.calling, smsc: arg.ServiceCentreAddress.Digits, at: m.Time, gaps: j.gaps}
	t.askers.Put(number{l.gmsc, l.smsc}, true)
	if arg.DeliveryNotIntended.Present {
		return
	}
	m.dialogue.lookup = l
	key := number{l.gmsc, arg.MSISDN.Digits}
	t.byMSISDN.Put(key, appendLatest(t.byMSISDN.Get(key), l, maxLookups))
}

func (j *judge) noteRouting(m *message, res *gsmmap.RoutingInfoForSMRes) {
	if l := m.dialogue.lookup; l != nil {
		t, key := &j.deliveries, number{l.gmsc, res.IMSI}
		t.byIMSI.Put(key, appendLatest(t.byIMSI.Get(key), l, maxLookups))
	}
}

// noteFailure marks the lookup of a delivery that ends in an error, and may be reported.
func (j *judge) noteFailure(m *message) {
	if l := m.dialogue.lookup; l != nil {
		l.failed = true
	}
}

// sameNumber allows for a national and an international form.
func sameNumber(a, b bcd.Digits) bool {
	x, y := strings.TrimLeft(a.String(), "0"), strings.TrimLeft(b.String(), "0")
	return strings.HasSuffix(x, y) || strings.HasSuffix(y, x)
}

func (j *judge) noteDelivery(m *message, in *invoke, arg *gsmmap.MTForwardSMArg, carried tpdu.TPDU) {
	d := m.dialogue
	if !m.addressed {
		return
	}
	imsi, smsc := arg.DA.IMSI, arg.OA.ServiceCentreAddress.Digits
	if arg.DA.LMSI.Present {
		imsi = d.reference.Digits
	}
	if !imsi.IsZero() && !smsc.IsZero() {
		d.recipient = recipient{number{m.calling, imsi}, smsc}
		j.compareForward(m)
	}
	if sms, ok := carried.(*tpdu.Deliver); ok && d.recipient != (recipient{}) {
		j.compareOutstanding(m, in, sms)
	}
}

func (j *judge) compareForward(m *message) {
	d := m.dialogue
	var unused *lookup
	for _, l := range j.deliveries.byIMSI.Get(d.recipient.imsi) {
		if sameNumber(l.smsc, d.recipient.smsc) {
			l.forwarded, d.lookup = true, l
		} else if !l.forwarded && m.Time.Sub(l.at) < minDeliveryTimer {
			unused = l
		}
	}
	if d.lookup == nil && unused != nil {
		j.suspect(m, "MT-FSM", d.recipient.smsc, unused, &unused.forwarded)
	}
}

func (j *judge) compareReport(m *message, arg *gsmmap.ReportSMDeliveryStatusArg) {
	smsc := arg.ServiceCentreAddress.Digits
	var unreported *lookup
	matched := false
	for _, l := range j.deliveries.byMSISDN.Get(number{m.calling, arg.MSISDN.Digits}) {
		if sameNumber(l.smsc, smsc) {
			l.reported, matched = true, true
		} else if l.failed && !l.reported && m.Time.Sub(l.at) < minDeliveryTimer {
			unreported = l
		}
	}
	if !matched && unreported != nil {
		j.suspect(m, "reportSM-DeliveryStatus", smsc, unreported, &unreported.reported)
	}
}

func (j *judge) suspect(m *message, what string, smsc bcd.Digits, l *lookup, cleared *bool) {
	if l.gaps != j.gaps { // what would clear it may have been lost
		return
	}
	f := m.later().finding(sameSMSC, "%s has SMSC address %v, but its SRI-SM had %v", what, smsc, l.smsc)
	f.earlier = l.evidence
	t := &j.deliveries
	if len(t.suspicions) == maxSuspicions {
		j.settle(1)
	}
	t.suspicions = append(t.suspicions, suspicion{f, number{m.calling, smsc}, cleared})
}

// settle decides the n oldest suspicions.
func (j *judge) settle(n int) {
	t := &j.deliveries
	for _, s := range t.suspicions[:n] {
		if !*s.cleared && !t.askers.Get(s.smsc) {
			j.report(s.finding)
		}
	}
	t.suspicions = slices.Delete(t.suspicions, 0, n)
}

// finish decides what is still open after the last message.
func (j *judge) finish() { j.settle(len(j.deliveries.suspicions)) }

// compareOutstanding holds a finding against an SMS-DELIVER that overtakes another. Only an
// answer to the other proves that it was outstanding, and not answered out of our sight.
func (j *judge) compareOutstanding(m *message, in *invoke, sms *tpdu.Deliver) {
	d := m.dialogue
	now := deliver{d, in, m.Time, maphash.Bytes(seed, slices.Concat(sms.SCTS[:], sms.UD))}
	before := j.deliveries.latest.Get(d.recipient)
	j.deliveries.latest.Put(d.recipient, now)
	if before.invoke == nil || before.invoke.answered || before.dialogue.closed {
		return
	}
	if before.content == now.content || now.at.Sub(before.at) >= minDeliveryTimer { // the SMSC may have given it up
		return
	}
	f := m.later().finding(oneOutstanding, "SMSC %v sends an SMS-DELIVER to IMSI %v before its earlier one is answered",
		d.recipient.smsc, d.recipient.imsi.digits)
	f.earlier = before.dialogue.opening
	f.at.dialogue = nil // or each dialogue would keep the next one in memory
	before.invoke.overtaken = &f
}
