package vmsc

import (
	"bytes"
	"errors"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

const sendInfoForMO = "SendInfoForMO-SMS"

// receive handles a message from the handset of s.
func (v *VMSC) receive(s *visitor, m *rp.Message) {
	switch {
	case m.Type == rp.Ack || m.Type == rp.Error:
		if s.mtState != mtWaitForRPAck || m.MR != s.mtRef {
			return // its transfer has ended, and the connection with it (GSM 04.11 6.3.1, 9.3.2)
		}
		v.contact(s)
		v.delivered(s, m)
	case !s.registered && s.authenticates():
		kept := *m
		kept.UserData = bytes.Clone(m.UserData)
		v.register(s, func(err error) {
			if err == nil {
				v.receive(s, &kept)
			} else {
				v.answer(s, kept.MR, hlrFailure(err), nil)
			}
		})
	case m.Type == rp.SMMA:
		v.contact(s)
		v.memoryAvailable(s, m.MR)
	default:
		v.contact(s)
		if v.allowMO(s, m.MR, m.DA.Digits) {
			v.forwardMO(s, m)
		}
	}
}

// allowMO refuses a submission that the subscription does not allow (TS 29.002 12.8, TS 23.040 11.3).
func (v *VMSC) allowMO(s *visitor, ref uint8, sc bcd.Digits) bool {
	v.askVLR(sendInfoForMO, "")
	refusal, cause := s.accessRefusal()
	if refusal == nil {
		refusal, cause = s.subscriptionRefusal()
	}
	if refusal == nil && v.barredInternationally(s, sc) {
		refusal, cause = gsmmap.CallBarred, rp.CauseCallBarred
	}
	if refusal == nil {
		v.askVLR(sendInfoForMO, "result")
		return true
	}
	v.askVLR(sendInfoForMO, "error "+refusal.Code().String())
	v.answer(s, ref, cause, nil)
	return false
}

// accessRefusal is why Process_Access_Request fails, or nil (GSM 09.02 21.4.2). A real node says
// so below the RP layer, so the causes are our own choice.
func (s *visitor) accessRefusal() (gsmmap.UserError, rp.Cause) {
	switch {
	case s.radio == mobile.IllegalSubscriber:
		return gsmmap.IllegalSubscriber, rp.CauseUnidentifiedSubscriber
	case s.restricted:
		return gsmmap.RoamingNotAllowed, rp.CauseFacilityRejected
	case s.radio == mobile.IllegalEquipment:
		return gsmmap.IllegalEquipment, rp.CauseFacilityRejected
	}
	return nil, 0
}

func (s *visitor) subscriptionRefusal() (gsmmap.UserError, rp.Cause) {
	refusal := s.Services.Refusal(subscription.MO)
	switch {
	case s.Services.NotProvisioned.Has(subscription.MO):
		return refusal, rp.CauseFacilityNotSubscribed
	case s.Services.OperatorBarred.Has(subscription.MO):
		return refusal, rp.CauseOperatorBarring
	}
	return refusal, rp.CauseCallBarred
}

// forwardMO passes a handset's message to the IWMSC of its SMSC (TS 29.002 23.2.1).
func (v *VMSC) forwardMO(s *visitor, m *rp.Message) {
	if m.DA.Digits.IsZero() { // TS 23.040 8.2.1, GSM 04.11 8.2.5.2
		v.answer(s, m.MR, rp.CauseInvalidMandatoryInfo, nil)
		return
	}
	if s.camel != nil {
		s.camel.abandonMO()
		if !s.camel.MO.IsZero() {
			v.controlMO(s, m)
			return
		}
	}
	arg := submission(s, m)
	sc, ref := arg.DA.ServiceCentreAddress, m.MR
	v.submit(&arg, func(a gsmmap.Answer[gsmmap.ForwardSMRes]) {
		cause, report := v.submitted(s, sc, a)
		v.answer(s, ref, cause, report)
	})
}

func submission(s *visitor, m *rp.Message) gsmmap.MOForwardSMArg {
	return gsmmap.MOForwardSMArg{
		DA: gsmmap.SMRPDA{ServiceCentreAddress: network.MAPAddress(m.DA)}, OA: gsmmap.SMRPOA{MSISDN: s.number()},
		UI: m.UserData, IMSI: s.IMSI,
	}
}

func (v *VMSC) submit(arg *gsmmap.MOForwardSMArg, done func(gsmmap.Answer[gsmmap.ForwardSMRes])) {
	gsmmap.Invoke(v.env.MAP, gsmmap.MOForwardSM, gsmmap.To(arg.DA.ServiceCentreAddress, sccp.MSC), arg, done)
}

// submitted is what the handset is to hear of an answer.
func (v *VMSC) submitted(s *visitor, sc gsmmap.Address, a gsmmap.Answer[gsmmap.ForwardSMRes]) (cause rp.Cause, report []byte) {
	if a.Err == nil {
		return 0, a.Result.UI
	}
	v.log.Info("mo-ForwardSM failed", "subscriber", s.name(), "sc", sc, "error", a.Err)
	return submissionFailure(a.Err)
}

// memoryAvailable acknowledges RP-SMMA once the HLR knows (TS 29.002 23.4.1).
func (v *VMSC) memoryAvailable(s *visitor, ref uint8) {
	refusal, cause := s.accessRefusal()
	if refusal != nil {
		v.answer(s, ref, cause, nil)
		return
	}
	v.readyForSM(s, gsmmap.MemoryAvailable, func(err error) { v.answer(s, ref, hlrFailure(err), nil) })
}

// answer ends a transaction that a handset began, if it is still there to hear.
func (v *VMSC) answer(s *visitor, ref uint8, cause rp.Cause, report []byte) {
	if s.handset.on {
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
		cause, ok = submissionCauses[failure.Cause]
		if !ok {
			cause = rp.CauseTransferRejected // the report says why
		}
		return cause, failure.DiagnosticInfo
	}
	if errors.Is(err, gsmmap.FacilityNotSupported) {
		return rp.CauseFacilityNotImplemented, nil
	}
	return rp.CauseNetworkOutOfOrder, nil
}

// hlrFailure maps the outcome of readyForSM or of a location update (TS 23.040 11.2).
func hlrFailure(err error) rp.Cause {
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
