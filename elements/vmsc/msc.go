package vmsc

import (
	"errors"

	"github.com/smslab/smslab/elements"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

// forwardMT passes a GMSC's message to a handset (TS 29.002 23.3.3, 23.3.4).
func (v *VMSC) forwardMT(call gsmmap.Call[gsmmap.ForwardSMRes], arg *gsmmap.MTForwardSMArg) {
	s := v.visitors[arg.DA.IMSI]
	switch {
	case arg.OA.ServiceCentreAddress.IsZero() || arg.DA.IMSI.IsZero() && !arg.DA.LMSI.Present:
		call.Error(gsmmap.UnexpectedDataValue)
	case s == nil:
		call.Error(gsmmap.UnidentifiedSubscriber)
	case !s.attached:
		s.missed()
		call.Error(&gsmmap.AbsentSubscriberSMParam{Diagnostic: gsmmap.Some(gsmmap.AbsentIMSIDetached)})
	default:
		s.mt = call
		s.mtRef++
		m := rp.Message{Type: rp.Data, Direction: tpdu.MT, MR: s.mtRef, OA: elements.SMSAddress(arg.OA.ServiceCentreAddress), UserData: arg.UI}
		if err := v.transmit(s, &m); err != nil {
			v.log.Warn("mt-ForwardSM does not fit RP-DATA", "subscriber", s.Name, "error", err)
			call.Error(gsmmap.UnexpectedDataValue)
		}
	}
}

// receive handles a message from the handset of s.
func (v *VMSC) receive(s *visitor, m *rp.Message) {
	v.contact(s)
	switch {
	case m.Type == rp.Data:
		v.forwardMO(s, m)
	case m.Type == rp.SMMA:
		v.memoryAvailable(s, m.MR)
	case m.MR != s.mtRef: // not the answer that is awaited
	case m.Type == rp.Ack:
		v.result.UI = m.UserData
		s.mt.Result(&v.result)
	default:
		failure := &gsmmap.SMDeliveryFailureParam{Cause: gsmmap.CauseEquipmentProtocolError, DiagnosticInfo: m.UserData}
		if m.Cause == rp.CauseMemoryExceeded { // TS 23.040 11.1
			failure.Cause = gsmmap.CauseMemoryCapacityExceeded
		}
		s.mt.Error(failure)
	}
}

// forwardMO passes a handset's message to the IWMSC of its service centre (TS 29.002 23.2.1).
func (v *VMSC) forwardMO(s *visitor, m *rp.Message) {
	sc, ref := elements.MAPAddress(m.DA), m.MR
	arg := gsmmap.MOForwardSMArg{
		DA: gsmmap.SMRPDA{ServiceCentreAddress: sc}, OA: gsmmap.SMRPOA{MSISDN: gsmmap.International(s.MSISDN)},
		UI: m.UserData, IMSI: s.IMSI,
	}
	gsmmap.Invoke(v.env.MAP, gsmmap.MOForwardSM, gsmmap.To(sc, sccp.MSC), &arg, func(a gsmmap.Answer[gsmmap.ForwardSMRes]) {
		if a.Err == nil {
			v.answer(s, ref, 0, a.Result.UI)
			return
		}
		v.log.Info("mo-ForwardSM failed", "subscriber", s.Name, "sc", sc, "error", a.Err)
		cause, report := submissionFailure(a.Err)
		v.answer(s, ref, cause, report)
	})
}

// memoryAvailable acknowledges RP-SMMA once the HLR knows (TS 29.002 23.4.1).
func (v *VMSC) memoryAvailable(s *visitor, ref uint8) {
	v.readyForSM(s, gsmmap.MemoryAvailable, func(err error) { v.answer(s, ref, memoryFailure(err), nil) })
}

// answer ends a transaction that a handset began, if it is still there to hear.
func (v *VMSC) answer(s *visitor, ref uint8, cause rp.Cause, report []byte) {
	if s.attached {
		v.respond(s, tpdu.MT, ref, cause, report)
	}
}

var submissionCauses = map[gsmmap.DeliveryFailureCause]rp.Cause{
	gsmmap.CauseUnknownServiceCentre:      rp.CauseUnassignedNumber,
	gsmmap.CauseSCCongestion:              rp.CauseCongestion,
	gsmmap.CauseInvalidSMEAddress:         rp.CauseTransferRejected,
	gsmmap.CauseSubscriberNotSCSubscriber: rp.CauseUnidentifiedSubscriber,
}

// submissionFailure maps the failure of mo-ForwardSM (TS 23.040 11.3).
func submissionFailure(err error) (cause rp.Cause, report []byte) {
	if failure, ok := errors.AsType[*gsmmap.SMDeliveryFailureParam](err); ok {
		if cause, ok = submissionCauses[failure.Cause]; !ok {
			cause = rp.CauseTransferRejected // the report says why
		}
		return cause, failure.DiagnosticInfo
	}
	if errors.Is(err, gsmmap.FacilityNotSupported) {
		return rp.CauseFacilityNotImplemented, nil
	}
	return rp.CauseNetworkOutOfOrder, nil
}

// memoryFailure maps the outcome of readyForSM (TS 23.040 11.2).
func memoryFailure(err error) rp.Cause {
	switch {
	case err == nil:
		return 0
	case errors.Is(err, gsmmap.UnknownSubscriber):
		return rp.CauseUnknownSubscriber
	case errors.Is(err, gsmmap.FacilityNotSupported):
		return rp.CauseFacilityNotImplemented
	}
	return rp.CauseNetworkOutOfOrder
}
