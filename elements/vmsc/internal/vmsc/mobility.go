package vmsc

import (
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/network/subscription"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

// MovingHandset is a handset on its way between two nodes.
type MovingHandset struct {
	Subscriber
	On       bool
	Snapshot mobile.Snapshot
}

// Leave takes h out of the node's area. Its record stays until the HLR cancels it.
func (h *Handset) Leave() MovingHandset {
	on := h.on
	h.switchOff()
	t := MovingHandset{h.visitor.Subscriber, on, h.Export()}
	h.empty()
	h.visitor.present = false
	h.save()
	h.wakeWatchers()
	return t
}

// Arrive brings a handset into the node's area. If it is on, the node registers it with the HLR.
func (v *VMSC) Arrive(t MovingHandset) error {
	v.freeNumbersOf(t.Subscriber)
	s := v.findIMSI(t.IMSI)
	if s == nil {
		h, err := v.AddHandset(t.Subscriber)
		if err != nil {
			return err
		}
		s = h.visitor
		s.present, s.registered = false, false
	}
	if err := s.handset.Import(t.Snapshot); err != nil {
		return err
	}
	v.endUpdateRetry(s)
	s.present, s.registered, s.attached, s.handset.on = true, false, false, false
	if t.On {
		s.handset.Attach()
	}
	s.handset.save()
	return nil
}

// Unregister switches h off and drops its record, without a word to the HLR.
func (h *Handset) Unregister() {
	h.Detach()
	h.visitor.registered, h.visitor.mnrf = false, false
	h.save()
}

// Purge is Unregister as after a long silence, of which the HLR is told (TS 29.002 19.1.4).
func (h *Handset) Purge() {
	h.Unregister()
	v, arg := h.vmsc, gsmmap.PurgeMSArg{IMSI: h.visitor.IMSI}
	if v.cfg.SGSN {
		arg.SGSNNumber = v.cfg.Number
	} else {
		arg.VLRNumber = v.cfg.Number
	}
	gsmmap.Invoke(v.env.MAP, gsmmap.PurgeMS, v.home(h.visitor), &arg, func(a gsmmap.Answer[gsmmap.PurgeMSRes]) {
		if a.Err != nil {
			v.log.Warn("purgeMS failed", "subscriber", h.visitor.name(), "error", a.Err)
		}
	})
}

// register updates the subscriber's location (TS 29.002 19.1.1), and then calls done if it is not nil.
func (v *VMSC) register(s *visitor, done func(error)) {
	if done != nil {
		s.afterUpdate = append(s.afterUpdate, done)
	}
	if s.registering {
		return
	}
	s.registering, s.missedAgain, s.restricted = true, false, false
	defer s.handset.save()
	s.Services = subscription.Services{NotProvisioned: subscription.MO | subscription.MT} // until the HLR says otherwise
	s.subscribe(subscription.CAMEL{})
	ended := func(a gsmmap.Answer[gsmmap.UpdateLocationRes]) {
		s.registering, s.registered = false, a.Err == nil
		if s.registered {
			v.endUpdateRetry(s)
			s.mnrf = s.missedAgain // the update has told the HLR of all that was missed before it
			s.handset.announceMemory()
		} else {
			v.log.Warn("the location update failed", "subscriber", s.name(), "error", a.Err)
			v.retryUpdate(s, a.Err)
		}
		s.handset.save()
		waiting := s.afterUpdate
		s.afterUpdate = nil
		for _, done := range waiting {
			done(a.Err)
		}
	}
	if v.cfg.SGSN {
		loopback := []byte{0x04, 127, 0, 0, 1} // there is no GTP, but the address is mandatory
		arg := gsmmap.UpdateGPRSLocationArg{IMSI: s.IMSI, SGSNNumber: v.cfg.Number, SGSNAddress: loopback, Capability: camelOffer}
		gsmmap.Invoke(v.env.MAP, gsmmap.UpdateGPRSLocation, v.home(s), &arg, ended)
		return
	}
	if v.cfg.LMSI && !s.lmsi.Present {
		v.lastLMSI++
		s.lmsi = optional.Some(v.lastLMSI)
		v.byLMSI[s.lmsi.Value] = s
	}
	arg := gsmmap.UpdateLocationArg{IMSI: s.IMSI, MSCNumber: v.cfg.Number, VLRNumber: v.cfg.Number, LMSI: s.lmsi, Capability: camelOffer}
	gsmmap.Invoke(v.env.MAP, gsmmap.UpdateLocation, v.home(s), &arg, ended)
}

// cancelLocation succeeds for a stranger too: there is then nothing left to do (TS 29.002 19.1.2).
func (v *VMSC) cancelLocation(call gsmmap.Call[gsmmap.Empty], arg *gsmmap.CancelLocationArg) {
	if s := v.findIMSI(arg.IMSI); s != nil {
		s.registered, s.mnrf = false, false
		s.handset.save()
	}
	call.Result(nil)
}

// Remove takes h and its record away for good, without a word to the HLR.
func (h *Handset) Remove() {
	s := h.visitor
	h.Leave()
	s.registered, s.attached, s.mnrf, s.radio = false, false, false, mobile.Normal
	h.save()
	h.vmsc.forget(s)
}

// gone tells whether the handset has left and the HLR has let go of the record.
func (s *visitor) gone() bool { return !s.present && !s.registered }

// forget frees the name and the numbers of one who is in no range.
func (v *VMSC) forget(s *visitor) {
	if v.byIMSI[s.IMSI] != s {
		return
	}
	v.forgotten++
	delete(v.byIMSI, s.IMSI)
	delete(v.byMSISDN, s.MSISDN)
	delete(v.byName, s.Name)
	if s.lmsi.Present {
		delete(v.byLMSI, s.lmsi.Value)
	}
}

// freeNumbersOf forgets those who are gone, but had one of the numbers of a subscriber who comes.
func (v *VMSC) freeNumbersOf(arriving Subscriber) {
	for _, old := range [...]*visitor{v.byIMSI[arriving.IMSI], v.byMSISDN[arriving.MSISDN]} {
		if old != nil && old.gone() && !arriving.MSISDN.IsZero() && (old.IMSI != arriving.IMSI || old.MSISDN != arriving.MSISDN) {
			v.forget(old)
		}
	}
}
