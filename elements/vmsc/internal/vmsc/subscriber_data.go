package vmsc

import (
	"slices"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

// insertSubscriberData is Insert_Subs_Data_VLR and Insert_Subs_Data_SGSN (TS 29.002 8.8.1, 25.7).
func (v *VMSC) insertSubscriberData(call gsmmap.Call[gsmmap.InsertSubscriberDataRes], arg *gsmmap.InsertSubscriberDataArg) {
	imsi := arg.IMSI
	switch outer := call.Outer().(type) {
	case *gsmmap.UpdateLocationArg:
		imsi = outer.IMSI
	case *gsmmap.UpdateGPRSLocationArg:
		imsi = outer.IMSI
	}
	if imsi.IsZero() {
		call.Error(gsmmap.DataMissing)
		return
	}
	if v.introduces(call, arg) {
		err := v.admit(Subscriber{MSISDN: arg.MSISDN.Digits, IMSI: imsi})
		if err != nil {
			v.log.Warn("a new subscriber gets no handset", "msisdn", arg.MSISDN, "error", err)
			call.Error(gsmmap.UnidentifiedSubscriber)
			return
		}
	}
	s := v.findIMSI(imsi)
	switch {
	case s != nil && (s.registered || s.registering):
		v.insert(s, arg)
	case call.Outer() == nil: // otherwise the update was made by hand, for a subscriber who is not here
		call.Error(gsmmap.UnidentifiedSubscriber)
		return
	}
	result := v.unsupported(arg)
	if v.camelInfo(arg) != nil {
		result.CAMELPhases = gsmmap.SupportedCAMELPhases{Phase3: camelOffer.Phase3, Phase4: camelOffer.Phase4}
		result.OfferedCSIs.MTSMS = camelOffer.MTCSI
	}
	call.Result(&result)
}

func (v *VMSC) insert(s *visitor, arg *gsmmap.InsertSubscriberDataArg) {
	s.Services.Apply(arg)
	v.insertCAMEL(s, arg)
	if !arg.MSISDN.IsZero() {
		s.setNumber(arg.MSISDN)
	}
	if v.cfg.SGSN && arg.RestrictedInSGSN || !v.cfg.SGSN && arg.RoamingRestricted {
		s.restricted = true
	}
	s.handset.save()
}

// number is the subscriber's MSISDN as the HLR last gave it.
func (s *visitor) number() gsmmap.Address {
	if s.otherNumber != nil {
		return *s.otherNumber
	}
	return gsmmap.International(s.MSISDN)
}

func (s *visitor) setNumber(number gsmmap.Address) {
	s.otherNumber = nil
	if number != s.number() {
		s.otherNumber = new(number)
	}
}

// unsupported names the services of arg that the node discards. An SGSN says nothing of
// those that are meant for a VLR alone (TS 29.002 8.8.1.3).
func (v *VMSC) unsupported(arg *gsmmap.InsertSubscriberDataArg) (result gsmmap.InsertSubscriberDataRes) {
	for _, code := range arg.Teleservices {
		if !v.supports(code) {
			result.Teleservices = append(result.Teleservices, code)
		}
	}
	if !v.cfg.SGSN {
		result.BearerServices = arg.BearerServices
	}
	discard := func(code gsmmap.SSCode) {
		if !slices.Contains([]gsmmap.SSCode{gsmmap.BAOC, gsmmap.BOIC, gsmmap.BOICExHC, gsmmap.BAIC}, code) && !slices.Contains(result.SS, code) {
			result.SS = append(result.SS, code)
		}
	}
	for _, barring := range arg.Barring {
		discard(barring.Code)
	}
	for _, info := range arg.OtherSS {
		if !v.cfg.SGSN || concernsSGSN(info.Code) {
			discard(info.Code)
		}
	}
	if arg.ODB != nil && arg.ODB.Others != 0 {
		result.ODB = &gsmmap.ODBGeneralData{Others: arg.ODB.Others}
	}
	if len(arg.ZoneCodes) > 0 {
		result.Regional = optional.Some(gsmmap.RegionalSubscNotSupported)
	}
	return result
}

// supports tells whether the node keeps a teleservice. A VLR takes speech as every real
// one does, since an HLR may restrict the roaming of a subscriber whose VLR lacks it.
func (v *VMSC) supports(code gsmmap.Teleservice) bool {
	const allSpeech, telephony, emergencyCalls = 0x10, 0x11, 0x12
	switch code {
	case gsmmap.ShortMessageMO, gsmmap.ShortMessageMT, gsmmap.AllShortMessageServices, gsmmap.AllTeleservices, gsmmap.AllDataTeleservices:
		return true
	case allSpeech, telephony, emergencyCalls:
		return !v.cfg.SGSN
	}
	return false
}

// concernsSGSN tells whether a code is of call barring or of location services (TS 29.002 17.7.5).
func concernsSGSN(code gsmmap.SSCode) bool {
	const allBarring, allLCSPrivacyException, allMOLR = 0x90, 0xB0, 0xC0
	group := code & 0xF0
	return group == allBarring || group == allLCSPrivacyException || group == allMOLR
}

// deleteSubscriberData follows TS 29.002 8.8.2.3.
func (v *VMSC) deleteSubscriberData(call gsmmap.Call[gsmmap.DeleteSubscriberDataRes], arg *gsmmap.DeleteSubscriberDataArg) {
	s := v.findIMSI(arg.IMSI)
	if s == nil || !s.registered && !s.registering {
		call.Error(gsmmap.UnidentifiedSubscriber)
		return
	}
	s.Services.Withdraw(arg)
	s.withdrawCAMEL(arg)
	if v.cfg.SGSN && arg.RestrictedInSGSN || !v.cfg.SGSN && arg.RoamingRestricted {
		s.restricted = false
	}
	s.handset.save()
	var result gsmmap.DeleteSubscriberDataRes
	if arg.ZoneCode.Present {
		result.Regional = optional.Some(gsmmap.RegionalSubscNotSupported)
	}
	call.Result(&result)
}
