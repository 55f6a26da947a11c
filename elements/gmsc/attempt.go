package gmsc

import (
	"github.com/smslab/smslab/elements"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// maxIdle bounds the attempts kept for reuse after a burst.
const maxIdle = 4096

// attempt is one RP-MT-DATA on its way: routing query, forwarding, and perhaps a report.
type attempt struct {
	gmsc       *GMSC
	sc, msisdn gsmmap.Address
	tpdu       []byte // the message, and then the handset's report
	reply      elements.Replier
	hlr        waitingData
	report     elements.Report

	// Bound once, since a method value allocates.
	onRouting   func(gsmmap.Answer[gsmmap.RoutingInfoForSMRes])
	onForwarded func(gsmmap.Answer[gsmmap.ForwardSMRes])
}

// waitingData is what informServiceCentre showed. Without one, nothing is set.
type waitingData struct {
	listed, mnrf, mcef bool
	absence            gsmmap.Optional[gsmmap.AbsentDiagnostic]
}

// ForwardMT makes one attempt at delivery.
func (g *GMSC) ForwardMT(m *elements.MTData, reply elements.Replier) {
	var a *attempt
	if n := len(g.idle); n > 0 {
		a, g.idle = g.idle[n-1], g.idle[:n-1]
	} else {
		a = &attempt{gmsc: g}
		a.onRouting, a.onForwarded = a.routed, a.forwarded
	}
	a.sc, a.msisdn, a.tpdu, a.reply, a.hlr = m.SC, m.MSISDN, append(a.tpdu[:0], m.TPDU...), reply, waitingData{}
	arg := gsmmap.RoutingInfoForSMArg{MSISDN: m.MSISDN, Priority: m.Priority, ServiceCentreAddress: m.SC}
	gsmmap.Invoke(g.env.MAP, gsmmap.SendRoutingInfoForSM, a.toHLR(), &arg, a.onRouting)
}

func (a *attempt) toHLR() gsmmap.Destination {
	if hlr := a.gmsc.cfg.HLR; !hlr.IsZero() {
		return gsmmap.To(hlr, sccp.HLR)
	}
	return gsmmap.To(a.msisdn, sccp.HLR)
}

func (a *attempt) routed(answer gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) {
	if inform := answer.Inform; inform != nil && inform.MWStatus != nil {
		s := inform.MWStatus
		a.hlr = waitingData{listed: !s.SCAddressNotIncluded, mnrf: s.MNRF, mcef: s.MCEF, absence: inform.Diagnostic}
	}
	if answer.Err != nil {
		a.failed(gsmmap.SendRoutingInfoForSM.Name, answer.Err)
		a.report.MWSet = a.hlr.listed && a.report.Cause == elements.AbsentSubscriber
		a.finish()
		return
	}
	g, res := a.gmsc, answer.Result
	arg := gsmmap.MTForwardSMArg{DA: gsmmap.SMRPDA{IMSI: res.IMSI}, OA: gsmmap.SMRPOA{ServiceCentreAddress: a.sc}, UI: a.tpdu}
	gsmmap.Invoke(g.env.MAP, gsmmap.MTForwardSM, gsmmap.To(res.LocationInfo.NetworkNodeNumber, sccp.MSC), &arg, a.onForwarded)
}

func (a *attempt) forwarded(answer gsmmap.Answer[gsmmap.ForwardSMRes]) {
	if answer.Err != nil {
		a.failed(gsmmap.MTForwardSM.Name, answer.Err)
	} else {
		a.report = elements.Report{TPDU: answer.Result.UI}
	}
	// The HLR hears only what is news to it (TS 29.002 23.3.1).
	var outcome gsmmap.DeliveryOutcome
	var news bool
	switch a.report.Cause {
	case 0:
		outcome, news = gsmmap.OutcomeSuccessfulTransfer, a.hlr.mnrf || a.hlr.mcef
	case elements.AbsentSubscriber:
		outcome, news = gsmmap.OutcomeAbsentSubscriber, !a.hlr.listed || !a.hlr.mnrf || a.report.Absence != a.hlr.absence
		a.report.MWSet = a.hlr.listed
	case elements.MemoryCapacityExceeded:
		outcome, news = gsmmap.OutcomeMemoryCapacityExceeded, !a.hlr.listed || !a.hlr.mcef
		a.report.MWSet = a.hlr.listed
	}
	if news {
		a.reportToHLR(outcome)
	} else {
		a.finish()
	}
}

// reportToHLR holds the answer to the service centre until the HLR has given its own
// (TS 29.002 23.5), so that the next attempt meets the new state.
func (a *attempt) reportToHLR(outcome gsmmap.DeliveryOutcome) {
	a.tpdu = append(a.tpdu[:0], a.report.TPDU...)
	a.report.TPDU = a.tpdu
	arg := &gsmmap.ReportSMDeliveryStatusArg{MSISDN: a.msisdn, ServiceCentreAddress: a.sc, Outcome: outcome, Diagnostic: a.report.Absence}
	gsmmap.Invoke(a.gmsc.env.MAP, gsmmap.ReportSMDeliveryStatus, a.toHLR(), arg, func(answer gsmmap.Answer[gsmmap.ReportSMDeliveryStatusRes]) {
		if answer.Err != nil {
			a.gmsc.log.Warn("the HLR did not take a delivery report", "msisdn", a.msisdn, "error", answer.Err)
		} else if a.report.Cause != 0 {
			a.report.MWSet = true
		}
		a.finish()
	})
}

func (a *attempt) failed(operation string, err error) {
	if a.report = reportOf(err); a.report.Cause == elements.SystemFailure {
		// The cause alone does not tell the service centre's user what went wrong.
		a.gmsc.log.Warn("delivery failed", "operation", operation, "msisdn", a.msisdn, "error", err)
	}
}

func (a *attempt) finish() {
	a.reply.Reply(&a.report)
	a.reply, a.report = nil, elements.Report{}
	if g := a.gmsc; len(g.idle) < maxIdle {
		g.idle = append(g.idle, a)
	}
}
