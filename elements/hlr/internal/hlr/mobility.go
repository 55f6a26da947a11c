package hlr

import (
	"cmp"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

const ordinarySubscriber = 0x0A // the calling party's category of Q.763

type updateCall = gsmmap.Call[gsmmap.UpdateLocationRes]

// updateLocation registers a subscriber at an MSC and its VLR (TS 29.002 19.1.1.5).
func (h *HLR) updateLocation(call updateCall, arg *gsmmap.UpdateLocationArg) {
	r, ok := h.store.findIMSI(arg.IMSI)
	switch msc, vlr := pack(arg.MSCNumber.Digits), pack(arg.VLRNumber.Digits); {
	case !ok:
		call.Error(gsmmap.UnknownSubscriber)
	case msc == 0 || vlr == 0:
		call.Error(gsmmap.UnexpectedDataValue)
	case h.roamingRefusal(&r, vlr) != nil:
		call.Error(r.services.RoamingRefusal())
	default:
		if vlr != r.vlr {
			h.cancel(&r, viaMSC, gsmmap.UpdateProcedure)
		}
		r.vlr, r.lmsi = vlr, arg.LMSI
		h.register(call, &r, viaMSC, msc, arg.Capability)
	}
}

func (h *HLR) updateGPRSLocation(call updateCall, arg *gsmmap.UpdateGPRSLocationArg) {
	r, ok := h.store.findIMSI(arg.IMSI)
	switch sgsn := pack(arg.SGSNNumber.Digits); {
	case !ok:
		call.Error(gsmmap.UnknownSubscriber)
	case sgsn == 0:
		call.Error(gsmmap.UnexpectedDataValue)
	case h.roamingRefusal(&r, sgsn) != nil:
		call.Error(r.services.RoamingRefusal())
	default:
		if sgsn != r.paths[viaSGSN].node {
			h.cancel(&r, viaSGSN, gsmmap.UpdateProcedure)
		}
		h.register(call, &r, viaSGSN, sgsn, arg.Capability)
	}
}

// register notes the new node at once, as the old one has been cancelled. The subscriber
// counts as reachable only when the new one has taken the subscription.
func (h *HLR) register(call updateCall, r *record, d domain, node number, offer gsmmap.CAMELCapability) {
	r.paths[d].node, r.paths[d].purged, r.paths[d].noCSI = node, false, notOffered(offer)
	h.store.put(r)
	imsi, own := r.imsi, cmp.Or(h.number, call.Called().GlobalTitle.Digits)
	data := h.subscriberData(r, d)
	data.Category = optional.Some[uint8](ordinarySubscriber)
	gsmmap.InvokeWithin(call.Invocation, gsmmap.InsertSubscriberData, data, func(a gsmmap.Answer[gsmmap.Empty]) {
		r, ok := h.store.findIMSI(imsi.digits())
		switch {
		case !ok:
			call.Error(gsmmap.UnknownSubscriber)
		case a.Err != nil:
			h.log.Warn("a location update failed: the serving node did not accept the subscriber data", "imsi", imsi.digits(), "node", node.address(), "error", a.Err)
			call.Error(gsmmap.SystemFailure)
		default:
			r.paths[d].reachable()
			h.store.put(&r)
			call.Result(&gsmmap.UpdateLocationRes{HLRNumber: gsmmap.International(own)})
			h.alert(&r)
		}
	})
}

func (h *HLR) subscriberData(r *record, d domain) *gsmmap.InsertSubscriberDataArg {
	data := &gsmmap.InsertSubscriberDataArg{MSISDN: r.msisdn.address()}
	r.services.Insert(data)
	if info := h.csisAt(r, d).Info(); d == viaSGSN {
		data.SGSNCAMEL = info
	} else {
		data.VLRCAMEL = info
	}
	return data
}

// cancel has the node on record in a domain, if any, forget r (19.1.2.2).
func (h *HLR) cancel(r *record, d domain, why gsmmap.CancellationType) {
	arg := &gsmmap.CancelLocationArg{IMSI: r.imsi.digits(), Type: optional.Some(why)}
	if d == viaMSC {
		arg.LMSI = r.lmsi
	}
	// A node that has purged the subscriber is told too (GSM 09.02 16.1.1.4).
	if r.paths[d].node != 0 {
		tell(h, r, d, gsmmap.CancelLocation, arg)
	}
}

// tell invokes op at r's node in a domain.
func tell[Arg any](h *HLR, r *record, d domain, op gsmmap.Op[Arg, gsmmap.Empty], arg *Arg) {
	imsi, node := r.imsi, r.paths[d].node
	gsmmap.Invoke(h.env.MAP, op, r.register(d), arg, func(a gsmmap.Answer[gsmmap.Empty]) {
		if a.Err != nil {
			h.log.Warn("a request to a serving node failed", "operation", op.Name, "imsi", imsi.digits(), "node", node.address(), "error", a.Err)
		}
	})
}

// purge heeds only the node that is on record: the subscriber may have moved on (8.1.6.3).
func (h *HLR) purge(call gsmmap.Call[gsmmap.PurgeMSRes], arg *gsmmap.PurgeMSArg) {
	r, ok := h.store.findIMSI(arg.IMSI)
	switch {
	case !ok && call.Version() < gsmmap.V3: // which has no errors, and ends locally (GSM 09.02 16.1.4.3)
		h.log.Warn("a VLR purged an unknown subscriber", "imsi", arg.IMSI)
		call.Drop()
		return
	case !ok:
		call.Error(gsmmap.UnknownSubscriber)
		return
	case arg.VLRNumber.IsZero() && arg.SGSNNumber.IsZero():
		call.Error(gsmmap.DataMissing)
		return
	}
	is := func(sender gsmmap.Address, stored number) bool { return stored != 0 && pack(sender.Digits) == stored }
	res := gsmmap.PurgeMSRes{FreezeTMSI: is(arg.VLRNumber, r.vlr), FreezePTMSI: is(arg.SGSNNumber, r.paths[viaSGSN].node)}
	if res.FreezeTMSI {
		r.paths[viaMSC].purged = true
	}
	if res.FreezePTMSI {
		r.paths[viaSGSN].purged = true
	}
	h.store.put(&r)
	call.Result(&res)
}
