package hlr

import (
	"slices"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/sccp"
)

// maxMissedAlerts is how many alerts in a row may fail before a centre is struck off (25.10.4).
const maxMissedAlerts = 3

// reportDeliveryStatus takes a GMSC's word on how an attempt went (TS 29.002 23.6).
func (h *HLR) reportDeliveryStatus(call gsmmap.Call[gsmmap.ReportSMDeliveryStatusRes], arg *gsmmap.ReportSMDeliveryStatusArg) {
	r, ok := h.store.findRecipient(arg.MSISDN.Digits, arg.IMSI)
	second := arg.AdditionalOutcome
	switch {
	case !ok:
		call.Error(gsmmap.UnknownSubscriber)
		return
	case max(arg.Outcome, second.Value) > gsmmap.OutcomeSuccessfulTransfer, second.Present && arg.DeliveryOutcomeIndicator:
		call.Error(gsmmap.UnexpectedDataValue)
		return
	}
	if arg.IPSMGWIndicator { // the outcome is of IMS, and says nothing of the MSC (17.7.6)
		r.mcef = r.mcef || arg.Outcome == gsmmap.OutcomeMemoryCapacityExceeded
	} else {
		r.note(r.reportedDomain(arg), arg.Outcome, arg.Diagnostic)
	}
	if second.Present {
		r.note(viaSGSN, second.Value, arg.AdditionalDiagnostic)
	}
	delivered := arg.Outcome == gsmmap.OutcomeSuccessfulTransfer || second == optional.Some(gsmmap.OutcomeSuccessfulTransfer)
	r.mcef = r.mcef && !delivered
	h.store.put(&r)
	switch {
	case delivered:
		h.unlist(&r, arg.ServiceCentreAddress) // it knows already
		call.Result(nil)
		h.alert(&r)
	case arg.SingleAttemptDelivery || h.list(&r, centre{address: arg.ServiceCentreAddress}):
		call.Result(&gsmmap.ReportSMDeliveryStatusRes{StoredMSISDN: r.storedMSISDN(arg.MSISDN.Digits)})
	default:
		call.Error(gsmmap.MessageWaitingListFull)
	}
}

// reportedDomain is that of a report's first outcome. A GMSC without GPRS support takes
// an SGSN for an MSC (23.6).
func (r *record) reportedDomain(arg *gsmmap.ReportSMDeliveryStatusArg) domain {
	unaware := !arg.GPRSSupportIndicator && !arg.AdditionalOutcome.Present
	if arg.DeliveryOutcomeIndicator || unaware && !r.paths[viaMSC].served() && r.paths[viaSGSN].served() {
		return viaSGSN
	}
	return viaMSC
}

func (r *record) note(d domain, outcome gsmmap.DeliveryOutcome, why reason) {
	p := &r.paths[d]
	if outcome == gsmmap.OutcomeAbsentSubscriber {
		p.absent, p.mnrr = true, storable(why)
		return
	}
	p.reachable() // the handset did answer
	r.mcef = r.mcef || outcome == gsmmap.OutcomeMemoryCapacityExceeded
}

// readyForSM takes a serving node's word that a subscriber is back or has room (TS 29.002 23.4.4).
func (h *HLR) readyForSM(call gsmmap.Call[gsmmap.Empty], arg *gsmmap.ReadyForSMArg) {
	r, ok := h.store.findIMSI(arg.IMSI)
	switch {
	case !ok:
		call.Error(gsmmap.UnknownSubscriber)
		return
	case arg.AlertReason == gsmmap.MemoryAvailable:
		r.mcef = false
	case arg.AlertReason != gsmmap.MSPresent:
		call.Error(gsmmap.UnexpectedDataValue)
		return
	}
	switch {
	case arg.AdditionalAlertReasonIndicator: // from an IP-SM-GW, which knows of neither path
	case arg.AlertReasonIndicator:
		r.paths[viaSGSN].reachable()
	default:
		r.paths[viaMSC].reachable()
	}
	h.store.put(&r)
	call.Result(nil)
	h.alert(&r)
}

// alert alerts every service centre that waits. Each leaves the list now, not upon its
// answer, which could come after the failure of its next attempt has listed it anew.
func (h *HLR) alert(r *record) {
	if r.mcef { // 23.4, note 2
		return
	}
	centres, imsi, msisdn := h.store.centres(r), r.imsi, r.alertNumber()
	h.store.setCentres(r, nil)
	for _, sc := range centres {
		h.store.owe(imsi, sc, true)
		h.sendAlert(msisdn, owedAlert{imsi, sc, 1})
	}
}

func (h *HLR) sendAlert(msisdn number, owed owedAlert) {
	imsi, sc := owed.imsi, owed.sc
	arg := &gsmmap.AlertServiceCentreArg{MSISDN: msisdn.address(), ServiceCentreAddress: sc.address}
	gsmmap.Invoke(h.env.MAP, gsmmap.AlertServiceCentre, gsmmap.To(sc.address, sccp.MSC), arg, func(a gsmmap.Answer[gsmmap.Empty]) {
		if a.Err != nil && owed.tries > 1 {
			h.alertLater(owedAlert{imsi, sc, owed.tries - 1})
			return
		}
		h.store.owe(imsi, sc, false)
		if a.Err == nil {
			return
		}
		h.log.Warn("alert failed", "msisdn", msisdn.address(), "sc", sc.address, "error", a.Err)
		if r, ok := h.store.findIMSI(imsi.digits()); ok && sc.missed+1 < maxMissedAlerts {
			h.list(&r, centre{sc.address, sc.missed + 1}) // for the next occasion
		}
	})
}

func (h *HLR) listed(r *record, sc gsmmap.Address) bool {
	return slices.ContainsFunc(h.store.centres(r), func(c centre) bool { return c.address == sc })
}

// list adds sc to those that wait for r, and reports false if there is no room.
func (h *HLR) list(r *record, sc centre) bool {
	if h.listed(r, sc.address) {
		return true
	}
	centres := h.store.centres(r)
	if len(centres) >= h.maxCentres {
		return false
	}
	h.store.setCentres(r, append(centres, sc))
	return true
}

func (h *HLR) unlist(r *record, sc gsmmap.Address) {
	h.store.setCentres(r, slices.DeleteFunc(h.store.centres(r), func(c centre) bool { return c.address == sc }))
}
