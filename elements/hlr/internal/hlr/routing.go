package hlr

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

// sendRoutingInfo answers a GMSC that has a message (TS 29.002 23.3.2).
func (h *HLR) sendRoutingInfo(call gsmmap.Call[gsmmap.RoutingInfoForSMRes], arg *gsmmap.RoutingInfoForSMArg) {
	r, ok := h.store.findRecipient(arg.MSISDN.Digits, arg.IMSI)
	if invalid := addressError(arg.MSISDN, arg.IMSI, arg.ServiceCentreAddress); invalid != nil {
		call.Error(invalid)
		return
	}
	if !ok && h.newcomers != nil {
		h.routeNewcomer(call, *arg)
		return
	}
	if !ok {
		call.Error(gsmmap.UnknownSubscriber)
		return
	}
	if refusal := r.services.Refusal(subscription.MT); refusal != nil {
		call.Error(refusal)
		return
	}
	if refusal := h.barredAbroad(&r); refusal != nil {
		call.Error(refusal)
		return
	}
	// MCEF alone does not stop an attempt (TS 23.040 3.2.5).
	msc, sgsn := r.paths[viaMSC].open(arg.Priority), r.paths[viaSGSN].open(arg.Priority)
	if !msc && !sgsn {
		h.answerAbsent(call, &r, arg)
		return
	}
	at := &h.routing.LocationInfo
	*at = gsmmap.LocationInfoWithLMSI{}
	if msc {
		at.NetworkNodeNumber, at.LMSI = r.paths[viaMSC].node.address(), r.lmsi
	} else {
		at.NetworkNodeNumber, at.GPRSNodeIndicator = r.paths[viaSGSN].node.address(), true
	}
	if msc && sgsn && arg.GPRSSupportIndicator {
		at.AdditionalNumber.SGSNNumber = r.paths[viaSGSN].node.address()
	}
	h.routing.IMSI = r.imsi.digits()
	h.inform(call.Invocation, &r, arg)
	call.Result(&h.routing)
}

// addressError is the error for a GMSC's request or report whose addresses name nobody, or nil
// (GSM 09.02 20.3.3, 20.6.1).
func addressError(msisdn gsmmap.Address, imsi bcd.Digits, sc gsmmap.Address) gsmmap.UserError {
	switch {
	case msisdn.Digits.IsZero() || sc.Digits.IsZero():
		return gsmmap.UnexpectedDataValue
	case msisdn.Digits == network.DummyMSISDN && imsi.IsZero(): // TS 29.002 12.1.3, 12.3.3
		return gsmmap.DataMissing
	default:
		return nil
	}
}

func (h *HLR) answerAbsent(call gsmmap.Call[gsmmap.RoutingInfoForSMRes], r *record, arg *gsmmap.RoutingInfoForSMArg) {
	msc, sgsn := &r.paths[viaMSC], &r.paths[viaSGSN]
	// These reasons are returned, but are not stored as MNRR (TS 23.040 3.2.6, note 2).
	atMSC, atSGSN := msc.mnrr, sgsn.mnrr
	switch {
	case msc.purged:
		msc.absent, atMSC = true, optional.Some(gsmmap.AbsentPurgedNonGPRS)
	case msc.node == 0 && sgsn.node == 0:
		msc.absent, atMSC = true, optional.Some(gsmmap.AbsentDeregisteredNonGPRS)
	}
	if sgsn.purged {
		sgsn.absent, atSGSN = true, optional.Some(gsmmap.AbsentPurgedGPRS)
	}
	h.store.put(r)
	if !arg.SingleAttemptDelivery && !arg.DeliveryNotIntended.Present {
		h.list(r, centre{address: arg.ServiceCentreAddress})
	}
	h.inform(call.Invocation, r, arg)
	first, second := inOrder(atMSC, atSGSN)
	if !arg.GPRSSupportIndicator {
		second = reason{}
	}
	call.Error(&gsmmap.AbsentSubscriberSMParam{Diagnostic: first, AdditionalDiagnostic: second})
}

// inform adds the message-waiting data to the answer, if there is anything to tell (12.6.1).
func (h *HLR) inform(call gsmmap.Invocation, r *record, asked *gsmmap.RoutingInfoForSMArg) {
	mnrf, mnrg, stored := r.paths[viaMSC].absent, r.paths[viaSGSN].absent, r.storedMSISDN(asked.MSISDN.Digits)
	if !mnrf && !mnrg && !r.mcef && stored.IsZero() {
		return
	}
	arg := gsmmap.InformServiceCentreArg{StoredMSISDN: stored, MWStatus: &gsmmap.MWStatus{
		SCAddressNotIncluded: !h.listed(r, asked.ServiceCentreAddress), MNRF: mnrf, MCEF: r.mcef, MNRG: mnrg,
	}}
	arg.Diagnostic, arg.AdditionalDiagnostic = inOrder(r.paths[viaMSC].mnrr, r.paths[viaSGSN].mnrr)
	call.Inform(&arg)
}
