package gmsc

import (
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
)

const (
	// maxIdle bounds the attempts kept for reuse after a burst.
	maxIdle = 4096
	// holdTime is how long a dialogue waits for the message that was promised.
	holdTime = 5 * time.Second
)

// transfer names the messages that can share a dialogue.
type transfer struct{ sc, msisdn gsmmap.Address }

// domain is the kind of a serving node.
type domain uint8

const (
	viaMSC domain = iota
	viaSGSN
)

func (d domain) other() domain { return 1 - d }

// attempt is one RP-MT-DATA on its way: routing query, forwarding on one path or two,
// and perhaps a report. While more messages follow, it lives on with its dialogue.
type attempt struct {
	gmsc *GMSC
	job
	tpdu  []byte // the message, and then the handset's report
	timer sched.Timer

	// Bound once, since a method value allocates.
	onRouting   func(gsmmap.Answer[gsmmap.RoutingInfoForSMRes])
	onForwarded func(gsmmap.Answer[gsmmap.ForwardSMRes])
}

// job is the part of an attempt that starts from zero.
type job struct {
	transfer
	more     bool
	provoked gsmmap.ErrorCode // the error that a fault wants of the HLR
	reply    network.Replier
	hlr      waitingData
	imsi     bcd.Digits
	lmsi     optional.Number[gsmmap.LMSI]
	nodes    [2]gsmmap.Address // by domain
	results  [2]result         // by domain
	via      domain
	left     bool // a request that failed may have reached its node
	dialogue gsmmap.Dialogue
	report   network.Report
}

// ForwardMT makes one attempt at delivery.
func (g *GMSC) ForwardMT(m *network.MTData, reply network.Replier) {
	key := transfer{m.SC, m.MSISDN}
	a, held := g.held[key]
	held = held && m.Provoke == 0 // that takes a routing query of its own
	if !held {
		a = g.newAttempt()
	}
	a.transfer, a.more, a.tpdu, a.reply = key, m.More, append(a.tpdu[:0], m.TPDU...), reply
	if held {
		delete(g.held, key)
		a.timer.Stop()
		a.forward()
		return
	}
	arg := gsmmap.RoutingInfoForSMArg{
		MSISDN: m.MSISDN, Priority: m.Priority, ServiceCentreAddress: m.SC, GPRSSupportIndicator: g.cfg.Paths != MSCOnly,
	}
	if m.Provoke != 0 {
		a.provoked, arg.Extensions = m.Provoke, network.Provoke(m.Provoke)
	}
	gsmmap.Invoke(g.env.MAP, gsmmap.SendRoutingInfoForSM, a.toHLR(), &arg, a.onRouting)
}

func (g *GMSC) newAttempt() (a *attempt) {
	if n := len(g.idle); n > 0 {
		a, g.idle = g.idle[n-1], g.idle[:n-1]
		return a
	}
	a = &attempt{gmsc: g}
	a.onRouting, a.onForwarded = a.routed, a.forwarded
	return a
}

func (a *attempt) toHLR() gsmmap.Destination {
	if hlr := a.gmsc.cfg.HLR; !hlr.IsZero() {
		return gsmmap.To(hlr, sccp.HLR)
	}
	return gsmmap.To(a.msisdn, sccp.HLR)
}

func (a *attempt) routed(answer gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) {
	a.hlr.read(answer.Inform)
	if a.provoked != 0 && answer.Err == nil { // someone else's HLR, or a version with no extensions
		answer.Err = a.provoked
	}
	if answer.Err != nil {
		a.report = a.failure(gsmmap.SendRoutingInfoForSM.Name, answer.Err)
		a.finish()
		return
	}
	at, paths := &answer.Result.LocationInfo, a.gmsc.cfg.Paths
	a.imsi, a.lmsi = answer.Result.IMSI, at.LMSI
	switch {
	case paths == MSCOnly:
		a.nodes[viaMSC] = at.NetworkNodeNumber
	// The indicator is mandatory only where the SGSN comes alone (TS 29.002 12.1.3).
	case at.GPRSNodeIndicator || !at.AdditionalNumber.MSCNumber.IsZero():
		a.nodes[viaMSC], a.nodes[viaSGSN] = at.AdditionalNumber.MSCNumber, at.NetworkNodeNumber
	default:
		a.nodes[viaMSC], a.nodes[viaSGSN] = at.NetworkNodeNumber, at.AdditionalNumber.SGSNNumber
	}
	if !a.nodes[viaSGSN].IsZero() && (paths == SGSNFirst || a.nodes[viaMSC].IsZero()) {
		a.via = viaSGSN
	}
	a.forward()
}

func (a *attempt) forward() {
	arg := gsmmap.MTForwardSMArg{
		DA: gsmmap.SMRPDA{IMSI: a.imsi}, OA: gsmmap.SMRPOA{ServiceCentreAddress: a.sc}, UI: a.tpdu, MoreMessagesToSend: a.more,
	}
	to := gsmmap.To(a.nodes[a.via], [...]sccp.SSN{viaMSC: sccp.MSC, viaSGSN: sccp.SGSN}[a.via])
	if a.lmsi.Present && a.via == viaMSC { // TS 29.002 23.3.1
		arg.DA = gsmmap.SMRPDA{LMSI: a.lmsi}
		to.Open.DestinationReference = gsmmap.Address{Nature: gsmmap.NatureInternational, Plan: gsmmap.PlanLandMobile, Digits: a.imsi}
	}
	to.Dialogue = a.dialogue
	gsmmap.Invoke(a.gmsc.env.MAP, gsmmap.MTForwardSM, to, &arg, a.onForwarded)
}

func (a *attempt) forwarded(answer gsmmap.Answer[gsmmap.ForwardSMRes]) {
	var report network.Report
	if answer.Err == nil {
		report.TPDU, a.dialogue = answer.Result.UI, answer.Dialogue
	} else {
		report, a.dialogue = a.failure(gsmmap.MTForwardSM.Name, answer.Err), gsmmap.Dialogue{}
	}
	if report.MAPError == gsmmap.UnidentifiedSubscriber {
		report.Absence = optional.Some([...]gsmmap.AbsentDiagnostic{viaMSC: gsmmap.AbsentUnidentifiedMSC, viaSGSN: gsmmap.AbsentUnidentifiedSGSN}[a.via])
	}
	a.results[a.via] = resultOf(&report)
	other := a.via.other()
	// Absence on the first path promises an alert, which outweighs a fault on the second.
	if a.results[a.via].outcome.Present || !a.results[other].outcome.Present {
		a.report = report
	}
	if !a.nodes[other].IsZero() && !a.results[other].tried && a.gmsc.cfg.otherPathMayWork(&report, answer.Err) {
		a.via, a.report.TPDU = other, nil
		a.forward()
	} else if a.hasNews() {
		a.reportToHLR()
	} else {
		a.finish()
	}
}

func (a *attempt) failure(operation string, err error) network.Report {
	a.left = a.left || !foundNoLink(err)
	report := reportOf(err)
	if report.Cause == network.SystemFailure {
		// The cause alone does not tell the SMSC's user what went wrong.
		a.gmsc.log.Warn("delivery failed", "operation", operation, "msisdn", a.msisdn, "error", err)
	}
	return report
}

// finish answers the SMSC, which may send its next message from within Reply.
func (a *attempt) finish() {
	g, reply := a.gmsc, a.reply
	g.report = a.report
	if cause := a.report.Cause; cause != 0 {
		g.report.Unsent = !a.left
		g.report.MSISDNAlert = a.hlr.alertMSISDN
		g.report.MWSet = a.hlr.listed && (cause == network.AbsentSubscriber || cause == network.MemoryCapacityExceeded)
	}
	// Kept apart from a.tpdu, which the next message overwrites.
	g.buf = append(g.buf[:0], a.report.TPDU...)
	if len(g.buf) > 0 {
		g.report.TPDU = g.buf
	} else {
		g.report.TPDU = nil
	}
	if a.report.Cause == 0 && a.more && g.held[a.transfer] == nil {
		// A success leaves the HLR with no flag for this path and no entry for this SMSC.
		a.hlr, a.results, a.reply, a.report = waitingData{alertMSISDN: a.hlr.alertMSISDN}, [2]result{}, nil, network.Report{}
		a.left = false
		g.held[a.transfer] = a
		g.env.Loop.Start(&a.timer, holdTime, a)
	} else {
		a.release()
	}
	reply.Reply(&g.report)
}

// Expire gives up waiting for a further message.
func (a *attempt) Expire() {
	delete(a.gmsc.held, a.transfer)
	a.release()
}

func (a *attempt) release() {
	a.dialogue.Close()
	a.job = job{}
	if g := a.gmsc; len(g.idle) < maxIdle {
		g.idle = append(g.idle, a)
	}
}
