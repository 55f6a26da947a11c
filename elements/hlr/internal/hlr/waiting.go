package hlr

import (
	"slices"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// maxMissedAlerts is how many alerts in a row may fail before an SMSC leaves the list (25.10.4).
const maxMissedAlerts = 3

// reportDeliveryStatus takes a GMSC's word on how an attempt went (TS 29.002 23.6).
func (h *HLR) reportDeliveryStatus(call gsmmap.Call[gsmmap.ReportSMDeliveryStatusRes], arg *gsmmap.ReportSMDeliveryStatusArg) {
	r, ok := h.store.findRecipient(arg.MSISDN.Digits, arg.IMSI)
	attempts, valid := attemptsOf(&r, arg)
	invalid := addressError(arg.MSISDN, arg.IMSI, arg.ServiceCentreAddress)
	switch {
	case invalid != nil:
		call.Error(invalid)
		return
	case !valid:
		call.Error(gsmmap.UnexpectedDataValue)
		return
	case !ok:
		call.Error(gsmmap.UnknownSubscriber)
		return
	}
	for _, a := range attempts {
		r.note(a.via, a.outcome, a.why)
	}
	delivered := slices.ContainsFunc(attempts, attempt.succeeded)
	r.mcef = r.mcef && !delivered
	h.store.put(&r)
	switch {
	case delivered:
		h.races.stop(r.imsi)
		h.unlist(&r, arg.ServiceCentreAddress) // it knows already
		call.Result(nil)
		h.alert(&r)
		return
	case arg.SingleAttemptDelivery || h.list(&r, centre{address: arg.ServiceCentreAddress}):
		call.Result(&gsmmap.ReportSMDeliveryStatusRes{StoredMSISDN: r.storedMSISDN(arg.MSISDN.Digits)})
	default:
		call.Error(gsmmap.MessageWaitingListFull)
	}
	said, late := h.races.overtook(r.imsi, arg.ServiceCentreAddress, h.maxCentres, h.env.Loop.Now())
	if late {
		r.ready(said)
		h.store.put(&r)
		h.alert(&r)
	}
}

// note sets the flags for one outcome (TS 23.040 3.2.6, 1a to 1e).
func (r *record) note(d domain, outcome gsmmap.DeliveryOutcome, why reason) {
	r.mcef = r.mcef || outcome == gsmmap.OutcomeMemoryCapacityExceeded
	if d == elsewhere {
		return
	}
	p := &r.paths[d]
	if outcome != gsmmap.OutcomeAbsentSubscriber {
		p.reachable() // the handset did answer
		return
	}
	p.absent = true
	if why.Present {
		p.mnrr = storable(d, why)
	}
}

// readyForSM takes a serving node's word that a subscriber is back or has room (TS 29.002 23.4.4).
func (h *HLR) readyForSM(call gsmmap.Call[gsmmap.Empty], arg *gsmmap.ReadyForSMArg) {
	r, ok := h.store.findIMSI(arg.IMSI)
	switch {
	case arg.AlertReason != gsmmap.MSPresent && arg.AlertReason != gsmmap.MemoryAvailable:
		call.Error(gsmmap.UnexpectedDataValue)
		return
	case !ok:
		call.Error(gsmmap.UnknownSubscriber)
		return
	}
	said := readiness{memory: arg.AlertReason == gsmmap.MemoryAvailable}
	switch {
	case arg.AlertReasonIndicator:
		said.reachable[viaSGSN] = true
	case arg.AdditionalAlertReasonIndicator: // from an IP-SM-GW, which knows of neither path
	default:
		said.reachable[viaMSC] = true
	}
	if !h.awaits(&r, said) {
		h.races.start(r.imsi, said, h.env.Loop.Now())
	}
	r.ready(said)
	h.store.put(&r)
	call.Result(nil)
	h.alert(&r)
}

// awaits tells whether the HLR knows of a failure at the node that has sent readyForSM.
func (h *HLR) awaits(r *record, said readiness) bool {
	switch {
	case r.mcef:
		return true
	case said.reachable[viaMSC]:
		return r.paths[viaMSC].absent
	case said.reachable[viaSGSN]:
		return r.paths[viaSGSN].absent
	default: // IMS has no flag here, so only the list shows a failure
		return len(h.store.centres(r)) > 0
	}
}

// ready clears the flags for a readyForSM (TS 23.040 3.2.6, 2a to 2f).
func (r *record) ready(said readiness) {
	r.mcef = r.mcef && !said.memory
	for d, reachable := range said.reachable {
		if reachable {
			r.paths[d].reachable()
		}
	}
}

// alert alerts every SMSC that waits. Each leaves the list now, not upon its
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
