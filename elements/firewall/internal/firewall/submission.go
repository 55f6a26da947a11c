package firewall

import (
	"errors"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// maxAsking bounds the messages that wait for the HLR.
const maxAsking = 4096

// submission is whom a message from another network's MSC claims to be from.
type submission struct {
	msisdn, centre gsmmap.Address
	imsi           bcd.Digits // version 3 may have it
	tpdu           []byte
}

// verify holds a message until the HLR has confirmed each of its submissions.
func (f *Firewall) verify(p *packet, submissions []submission) {
	if len(submissions) == 0 {
		f.conclude(p, 0)
		return
	}
	s := submissions[0]
	next := func(broken Rule) {
		if broken == 0 { // only now, or a spoofer could use up the subscriber's rate
			broken = f.screenSubmit(s)
		}
		if broken != 0 {
			f.conclude(p, broken)
			return
		}
		f.verify(p, submissions[1:])
	}
	switch {
	case f.off[Spoofing] && f.off[OpenSMSC]:
		next(0)
	case !s.msisdn.Digits.HasPrefix(f.cfg.Home.CountryCode): // it cannot have been ported in, so nobody is asked
		next(f.breaks(OpenSMSC, true))
	case f.asking == maxAsking:
		f.conclude(p, Flooding)
	default:
		f.asking++
		arg := gsmmap.RoutingInfoForSMArg{MSISDN: s.msisdn, Priority: true, ServiceCentreAddress: s.centre, GPRSSupportIndicator: true}
		gsmmap.Invoke(f.env.MAP, gsmmap.SendRoutingInfoForSM, gsmmap.To(s.msisdn, sccp.HLR), &arg, func(a gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) {
			f.asking--
			next(f.compare(s, p.calling(), &a))
		})
	}
}

// compare judges a submission from the node with a global title by the HLR's answer.
func (f *Firewall) compare(s submission, title bcd.Digits, a *gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) Rule {
	switch {
	case errors.Is(a.Err, gsmmap.CallBarred), errors.Is(a.Err, gsmmap.TeleserviceNotProvisioned):
		return 0 // these are about receiving, and hide where the subscriber is
	case errors.Is(a.Err, gsmmap.UnknownSubscriber), a.Err == nil && !f.cfg.Home.hasIMSI(a.Result.IMSI):
		return f.breaks(OpenSMSC, true)
	case a.Err != nil:
		return f.breaks(Spoofing, true)
	}
	at := &a.Result.LocationInfo
	serves := title == at.NetworkNodeNumber.Digits || title == at.AdditionalNumber.MSCNumber.Digits || title == at.AdditionalNumber.SGSNNumber.Digits
	return f.breaks(Spoofing, !serves || title.IsZero() || !s.imsi.IsZero() && s.imsi != a.Result.IMSI)
}
