package vmsc

import (
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// visitor is the network's record of a subscriber.
type visitor struct {
	Subscriber
	handset  *Handset
	attached bool
	mnrf     bool
	// reporting says that readyForSM is under way for mnrf, and missedAgain that a
	// delivery has failed since, which its answer must not wipe out.
	reporting, missedAgain bool

	// The MT transfer that waits for the handset's answer.
	mt    gsmmap.Call[gsmmap.ForwardSMRes]
	mtRef uint8
}

// attach is an IMSI attach. The HLR hears of it only if it waits for the subscriber.
func (v *VMSC) attach(s *visitor) {
	s.attached = true
	v.contact(s)
}

// detach is an IMSI detach, of which the HLR is not told.
func (s *visitor) detach() { s.attached = false }

// missed notes that a delivery did not reach the subscriber.
func (s *visitor) missed() { s.mnrf, s.missedAgain = true, true }

// contact follows any sign of life from a handset (TS 29.002 23.4.2.1). The flag stays
// until the HLR has answered, so that a failure is made good at the next contact.
func (v *VMSC) contact(s *visitor) {
	if !s.mnrf || s.reporting {
		return
	}
	s.reporting, s.missedAgain = true, false
	v.readyForSM(s, gsmmap.MSPresent, func(err error) {
		s.reporting = false
		switch {
		case s.missedAgain && s.attached:
			v.contact(s)
		case !s.missedAgain && err == nil:
			s.mnrf = false
		}
	})
}

func (v *VMSC) readyForSM(s *visitor, reason gsmmap.AlertReason, done func(error)) {
	hlr := v.cfg.HLR
	if hlr.IsZero() {
		hlr = gsmmap.International(s.MSISDN)
	}
	to := gsmmap.To(hlr, sccp.HLR)
	to.CallingSSN = sccp.VLR
	gsmmap.Invoke(v.env.MAP, gsmmap.ReadyForSM, to, &gsmmap.ReadyForSMArg{IMSI: s.IMSI, AlertReason: reason}, func(a gsmmap.Answer[gsmmap.Empty]) {
		if a.Err != nil {
			v.log.Warn("readyForSM failed", "subscriber", s.Name, "reason", reason, "error", a.Err)
		}
		done(a.Err)
	})
}
