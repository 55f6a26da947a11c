package router

import (
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// query asks the HLR in the gateway's place. The gateway's SMSC stays in the argument, so
// the HLR lists and alerts that one.
func (r *Router) query(call gsmmap.Call[gsmmap.RoutingInfoForSMRes], arg *gsmmap.RoutingInfoForSMArg) {
	inner := gsmmap.RoutingInfoForSMArg{
		MSISDN: arg.MSISDN, Priority: arg.Priority, ServiceCentreAddress: arg.ServiceCentreAddress, GPRSSupportIndicator: arg.GPRSSupportIndicator,
		MTI: arg.MTI, SMEA: arg.SMEA, DeliveryNotIntended: arg.DeliveryNotIntended, SingleAttemptDelivery: arg.SingleAttemptDelivery,
	}
	intended := !arg.DeliveryNotIntended.Present
	gsmmap.Invoke(r.env.MAP, gsmmap.SendRoutingInfoForSM, gsmmap.To(arg.MSISDN, sccp.HLR), &inner, func(a gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) {
		if !call.Alive() {
			return
		}
		if a.Inform != nil {
			inform := *a.Inform
			inform.Extensions = nil
			call.Inform(&inform)
		}
		if a.Err != nil {
			call.Error(r.outward(a.Err))
			return
		}
		call.Result(r.mask(a.Result, call.Calling(), intended))
	})
}

// mask puts a correlation ID in place of the IMSI, and the router in place of each node.
func (r *Router) mask(actual *gsmmap.RoutingInfoForSMRes, asker sccp.Address, intended bool) *gsmmap.RoutingInfoForSMRes {
	at := &actual.LocationInfo
	c := correlation{id: r.ids.draw(actual.IMSI), imsi: pack(actual.IMSI), asker: pack(asker.GlobalTitle.Digits), lmsi: at.LMSI}
	// The indicator is mandatory only where the SGSN comes alone (TS 29.002 12.1.3).
	sgsnFirst := at.GPRSNodeIndicator || !at.AdditionalNumber.MSCNumber.IsZero()
	masked := &gsmmap.RoutingInfoForSMRes{IMSI: c.id.digits()}
	masked.LocationInfo.NetworkNodeNumber, masked.LocationInfo.GPRSNodeIndicator = r.cfg.Number, at.GPRSNodeIndicator
	if sgsnFirst {
		c.nodes = [2]packed{viaMSC: pack(at.AdditionalNumber.MSCNumber.Digits), viaSGSN: pack(at.NetworkNodeNumber.Digits)}
	} else {
		c.nodes = [2]packed{viaMSC: pack(at.NetworkNodeNumber.Digits), viaSGSN: pack(at.AdditionalNumber.SGSNNumber.Digits)}
	}
	switch {
	case !c.hasBothPaths():
	case sgsnFirst:
		masked.LocationInfo.AdditionalNumber.MSCNumber = r.cfg.Number
	default:
		masked.LocationInfo.AdditionalNumber.SGSNNumber = r.cfg.Number
	}
	if intended {
		r.ids.add(c)
	}
	return masked
}

// report passes on one that came in a dialogue which the STP could not tell from a query's.
func (r *Router) report(call gsmmap.Call[gsmmap.ReportSMDeliveryStatusRes], arg *gsmmap.ReportSMDeliveryStatusArg) {
	to := gsmmap.To(arg.MSISDN, sccp.HLR)
	if call.Version() == gsmmap.V1 { // which has no outcome to pass on
		to.Version = gsmmap.V1
	}
	gsmmap.Invoke(r.env.MAP, gsmmap.ReportSMDeliveryStatus, to, arg, func(a gsmmap.Answer[gsmmap.ReportSMDeliveryStatusRes]) {
		if a.Err != nil {
			call.Error(r.outward(a.Err))
			return
		}
		call.Result(&gsmmap.ReportSMDeliveryStatusRes{StoredMSISDN: a.Result.StoredMSISDN})
	})
}
