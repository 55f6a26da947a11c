package hlr

import gsmmap "github.com/smslab/smslab/map"

// sendRoutingInfo answers a GMSC that has a message (TS 29.002 23.3.2).
func (h *HLR) sendRoutingInfo(call gsmmap.Call[gsmmap.RoutingInfoForSMRes], arg *gsmmap.RoutingInfoForSMArg) {
	r := h.store.findMSISDN(arg.MSISDN.Digits)
	if r == nil {
		call.Error(gsmmap.UnknownSubscriber)
		return
	}
	if r.msc == 0 {
		r.mnrf, r.mnrr = true, gsmmap.Some(gsmmap.AbsentDeregisteredNonGPRS)
	}
	// MCEF alone does not stop an attempt, and priority overrides MNRF (TS 23.040 3.2.5).
	absent := r.msc == 0 || r.mnrf && !arg.Priority
	if absent && !arg.SingleAttemptDelivery {
		h.list(r, arg.ServiceCentreAddress)
	}
	if r.mnrf || r.mcef {
		call.Inform(&gsmmap.InformServiceCentreArg{
			MWStatus: &gsmmap.MWStatus{
				SCAddressNotIncluded: !h.listed(r, arg.ServiceCentreAddress), MNRF: r.mnrf, MCEF: r.mcef,
			},
			Diagnostic: r.mnrr,
		})
	}
	if absent {
		call.Error(&gsmmap.AbsentSubscriberSMParam{Diagnostic: r.mnrr})
		return
	}
	h.routing.IMSI = r.imsi.digits()
	h.routing.LocationInfo.NetworkNodeNumber = gsmmap.International(r.msc.digits())
	call.Result(&h.routing)
}
