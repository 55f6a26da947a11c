package gmsc

import (
	"errors"

	"github.com/smslab/smslab/internal/elements"
	gsmmap "github.com/smslab/smslab/map"
)

// causes maps the errors of the HLR and the MSC to those of TS 23.040 3.3. All other
// failures are system failures (TS 29.002 23.3.1).
var causes = map[gsmmap.ErrorCode]elements.Cause{
	gsmmap.UnknownSubscriber:         elements.UnknownSubscriber,
	gsmmap.TeleserviceNotProvisioned: elements.TeleserviceNotProvisioned,
	gsmmap.CallBarred:                elements.CallBarred,
	gsmmap.FacilityNotSupported:      elements.FacilityNotSupported,
	gsmmap.AbsentSubscriberSM:        elements.AbsentSubscriber,
	gsmmap.AbsentSubscriber:          elements.AbsentSubscriber,
	gsmmap.UnidentifiedSubscriber:    elements.AbsentSubscriber,
	gsmmap.SubscriberBusyForMTSMS:    elements.MSBusy,
	gsmmap.IllegalSubscriber:         elements.IllegalSubscriber,
	gsmmap.IllegalEquipment:          elements.IllegalEquipment,
}

var deliveryFailures = map[gsmmap.DeliveryFailureCause]elements.Cause{
	gsmmap.CauseMemoryCapacityExceeded: elements.MemoryCapacityExceeded,
	gsmmap.CauseEquipmentProtocolError: elements.ErrorInMS,
	gsmmap.CauseEquipmentNotSMEquipped: elements.LowerLayersNotProvisioned,
}

// reportOf returns the RP-ERROR for a failed operation. Its TPDU aliases err.
func reportOf(err error) (r elements.Report) {
	if user, ok := errors.AsType[gsmmap.UserError](err); ok {
		r.Cause, r.MAPError = causes[user.Code()], user.Code()
		switch param := user.(type) {
		case *gsmmap.AbsentSubscriberSMParam:
			r.Absence = param.Diagnostic
		case *gsmmap.SMDeliveryFailureParam:
			r.Cause, r.TPDU = deliveryFailures[param.Cause], param.DiagnosticInfo
		}
	}
	if r.Cause == 0 {
		r.Cause = elements.SystemFailure
	}
	return r
}

// otherPathMayWork tells whether a failure is the serving node's alone, and not the
// handset's or the subscription's (TS 23.040 8.1.1).
func otherPathMayWork(r *elements.Report, err error) bool {
	switch r.Cause {
	case elements.AbsentSubscriber, elements.FacilityNotSupported, elements.SystemFailure, elements.LowerLayersNotProvisioned:
		return true
	case elements.MSBusy:
		busy, ok := errors.AsType[*gsmmap.SubscriberBusyParam](err)
		return ok && busy.GPRSConnectionSuspended
	default:
		return false
	}
}
