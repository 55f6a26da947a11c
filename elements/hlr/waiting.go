package hlr

import (
	"slices"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// reportDeliveryStatus takes a GMSC's word on how an attempt went (TS 29.002 23.5.2).
func (h *HLR) reportDeliveryStatus(call gsmmap.Call[gsmmap.ReportSMDeliveryStatusRes], arg *gsmmap.ReportSMDeliveryStatusArg) {
	r := h.store.findMSISDN(arg.MSISDN.Digits)
	if r == nil {
		call.Error(gsmmap.UnknownSubscriber)
		return
	}
	switch arg.Outcome {
	case gsmmap.OutcomeSuccessfulTransfer:
		r.reachable()
		r.mcef = false
		h.unlist(r, arg.ServiceCentreAddress) // it knows already
		call.Result(nil)
		h.alert(r)
		return
	case gsmmap.OutcomeAbsentSubscriber:
		r.mnrf, r.mnrr = true, arg.Diagnostic
	case gsmmap.OutcomeMemoryCapacityExceeded:
		r.reachable() // the handset did answer
		r.mcef = true
	default:
		call.Error(gsmmap.UnexpectedDataValue)
		return
	}
	if arg.SingleAttemptDelivery || h.list(r, arg.ServiceCentreAddress) {
		call.Result(nil)
	} else {
		call.Error(gsmmap.MessageWaitingListFull)
	}
}

// readyForSM takes a VLR's word that a subscriber is back or has room (TS 29.002 23.4.4).
func (h *HLR) readyForSM(call gsmmap.Call[gsmmap.Empty], arg *gsmmap.ReadyForSMArg) {
	r := h.store.findIMSI(arg.IMSI)
	switch {
	case r == nil:
		call.Error(gsmmap.UnknownSubscriber)
		return
	case arg.AlertReason == gsmmap.MemoryAvailable:
		r.mcef = false
	case arg.AlertReason != gsmmap.MSPresent:
		call.Error(gsmmap.UnexpectedDataValue)
		return
	}
	r.reachable()
	call.Result(nil)
	if !r.mcef { // 23.4, note 2
		h.alert(r)
	}
}

func (r *record) reachable() { r.mnrf, r.mnrr = false, gsmmap.Optional[gsmmap.AbsentDiagnostic]{} }

// alert alerts every service centre that waits. Each leaves the list now, not upon its
// answer, which could come after the failure of its next attempt has listed it anew.
func (h *HLR) alert(r *record) {
	centres := h.store.centres(r)
	h.store.setCentres(r, nil)
	msisdn := gsmmap.International(r.msisdn.digits())
	for _, sc := range centres {
		arg := &gsmmap.AlertServiceCentreArg{MSISDN: msisdn, ServiceCentreAddress: sc}
		gsmmap.Invoke(h.env.MAP, gsmmap.AlertServiceCentre, gsmmap.To(sc, sccp.MSC), arg, func(a gsmmap.Answer[gsmmap.Empty]) {
			if a.Err != nil {
				h.log.Warn("alert failed", "msisdn", msisdn, "sc", sc, "error", a.Err)
				h.list(r, sc) // for the next occasion
			}
		})
	}
}

func (h *HLR) listed(r *record, sc gsmmap.Address) bool {
	return slices.Contains(h.store.centres(r), sc)
}

// list adds sc to those that wait for r, and reports false if there is no room.
func (h *HLR) list(r *record, sc gsmmap.Address) bool {
	if h.listed(r, sc) {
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
	h.store.setCentres(r, slices.DeleteFunc(h.store.centres(r), func(a gsmmap.Address) bool { return a == sc }))
}
