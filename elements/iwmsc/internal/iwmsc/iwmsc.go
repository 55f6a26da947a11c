// Package iwmsc is an SMS-IWMSC: it passes handsets' messages and the HLR's alerts to
// SMSCs (TS 29.002 23.2.4, 23.4.5).
package iwmsc

import (
	"log/slog"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
)

// IWMSC is one interworking MSC.
type IWMSC struct {
	log      *slog.Logger
	centres  map[bcd.Digits]network.ServiceCentre
	recorder recorder
	refusing bool                // it does not record, even with no SMSC
	mo       network.MOData      // reused
	result   gsmmap.ForwardSMRes // reused
}

// New returns an IWMSC that serves env.MAP. Until it is given an SMSC, it
// acknowledges and records all that arrives. It has no timers of its own, and ends
// with its provider.
func New(env network.Env) *IWMSC {
	w := &IWMSC{log: env.Logger(), centres: map[bcd.Digits]network.ServiceCentre{}, recorder: recorder{loop: env.Loop}}
	gsmmap.Handle(env.MAP, gsmmap.MOForwardSM, w.forwardMO)
	gsmmap.Handle(env.MAP, gsmmap.AlertServiceCentre, w.alert)
	return w
}

// SetCentre has sc take what is addressed to it. From then on, an address that has
// no SMSC is refused.
func (w *IWMSC) SetCentre(address gsmmap.Address, sc network.ServiceCentre) {
	w.centres[address.Digits] = sc
}

// StopRecording has w answer systemFailure for as long as it has no SMSC.
func (w *IWMSC) StopRecording() { w.refusing = true }

// Recording tells whether w acknowledges what arrives in place of an SMSC.
func (w *IWMSC) Recording() bool { return len(w.centres) == 0 && !w.refusing }

func (w *IWMSC) forwardMO(call gsmmap.Call[gsmmap.ForwardSMRes], arg *gsmmap.MOForwardSMArg) {
	w.mo = network.MOData{MSISDN: arg.OA.MSISDN, SC: arg.DA.ServiceCentreAddress, TPDU: arg.UI}
	invalid := messageError(arg)
	switch sc := w.centres[w.mo.SC.Digits]; {
	case invalid != nil:
		call.Error(invalid)
	case w.Recording():
		w.result.UI = w.recorder.message(&w.mo)
		call.Result(&w.result)
	case len(w.centres) == 0:
		call.Error(gsmmap.SystemFailure)
	case sc == nil:
		call.Error(errorOf(&network.Report{Cause: network.UnknownServiceCentre}))
	default:
		sc.ForwardMO(&w.mo, &submission{w, call})
	}
}

// submission is an mo-ForwardSM that waits for the SMSC.
type submission struct {
	iwmsc *IWMSC
	call  gsmmap.Call[gsmmap.ForwardSMRes]
}

func (s *submission) Reply(r *network.Report) {
	if r.Cause != 0 {
		s.call.Error(errorOf(r))
		return
	}
	s.iwmsc.result.UI = r.TPDU
	s.call.Result(&s.iwmsc.result)
}

var deliveryFailures = map[network.Cause]gsmmap.DeliveryFailureCause{
	network.UnknownServiceCentre: gsmmap.CauseUnknownServiceCentre,
	network.Congestion:           gsmmap.CauseSCCongestion,
	network.InvalidSMEAddress:    gsmmap.CauseInvalidSMEAddress,
	network.NotSCSubscriber:      gsmmap.CauseSubscriberNotSCSubscriber,
	network.InvalidTPDU:          gsmmap.CauseEquipmentProtocolError,
}

func errorOf(r *network.Report) gsmmap.UserError {
	if cause, ok := deliveryFailures[r.Cause]; ok {
		return &gsmmap.SMDeliveryFailureParam{Cause: cause, DiagnosticInfo: r.TPDU}
	}
	if r.Cause == network.FacilityNotSupported {
		return gsmmap.FacilityNotSupported
	}
	return gsmmap.SystemFailure
}

func (w *IWMSC) alert(call gsmmap.Call[gsmmap.Empty], arg *gsmmap.AlertServiceCentreArg) {
	a := &network.Alert{MSISDN: arg.MSISDN, SC: arg.ServiceCentreAddress}
	invalid := alertError(arg)
	switch sc := w.centres[a.SC.Digits]; {
	case invalid != nil:
		call.Error(invalid)
		return
	case w.Recording():
		w.recorder.alert(a)
	case len(w.centres) == 0:
		call.Error(gsmmap.SystemFailure)
		return
	case sc == nil:
		call.Error(gsmmap.UnexpectedDataValue)
		return
	default:
		if err := sc.AlertSC(a); err != nil {
			w.log.Warn("cannot alert the SMSC", "sc", a.SC, "error", err)
			call.Error(gsmmap.SystemFailure)
			return
		}
	}
	call.Result(nil)
}
