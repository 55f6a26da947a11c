package gsmmap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
)

// InsertSubscriberData gives a VLR or an SGSN a subscription, or a part of one (8.8.1): within
// a location update, or in a dialogue of its own after a change.
// It passes over the fields of the result.
var InsertSubscriberData = Op[InsertSubscriberDataArg, Empty](InsertSubscriberDataWithResult)

// InsertSubscriberDataWithResult is the same operation, with the fields of its result.
var InsertSubscriberDataWithResult = declare[InsertSubscriberDataArg, InsertSubscriberDataRes](Operation{
	Name: "insertSubscriberData", Code: 7, Family: SubscriberDataMngt, Versions: []Version{V2, V3}, Timer: timerM,
	within: []Family{NetworkLocUp, GPRSLocationUpdate},
	Errors: []ErrorCode{UnidentifiedSubscriber, DataMissing, UnexpectedDataValue},
})

// InsertSubscriberDataArg is the argument of InsertSubscriberData, as far as it bears on
// short messages.
type InsertSubscriberDataArg struct {
	// IMSI is left out within a location update.
	IMSI         bcd.Digits                        `json:"imsi,omitzero"`
	MSISDN       Address                           `json:"msisdn,omitzero"`
	Category     optional.Number[uint8]            `json:"category,omitzero"`
	Status       optional.Number[SubscriberStatus] `json:"subscriberStatus,omitzero"`
	Teleservices []Teleservice                     `json:"teleserviceList,omitzero"`
	// Barring has the call barring services of provisionedSS, one entry for each feature.
	Barring []CallBarring `json:"callBarringInfo,omitzero"`
	// ODB says what the operator bars, if Status is OperatorDeterminedBarring.
	ODB *ODBGeneralData `json:"odb-GeneralData,omitzero"`
	// VLRCAMEL and SGSNCAMEL are written in version 3 only.
	VLRCAMEL  *CAMELSubscriptionInfo `json:"vlrCamelSubscriptionInfo,omitzero"`
	SGSNCAMEL *CAMELSubscriptionInfo `json:"sgsn-CAMEL-SubscriptionInfo,omitzero"`

	BearerServices []BearerService `json:"bearerServiceList,omitzero"`
	// OtherSS has the entries of provisionedSS of which Barring has nothing.
	OtherSS   []SSInfo   `json:"provisionedSS,omitzero"`
	ZoneCodes []ZoneCode `json:"regionalSubscriptionData,omitzero"`
	// RoamingRestricted closes the area of a VLR to the subscriber, and RestrictedInSGSN that of
	// an SGSN. The second is written in version 3 only.
	RoamingRestricted bool `json:"roamingRestrictionDueToUnsupportedFeature,omitzero"`
	RestrictedInSGSN  bool `json:"roamingRestrictedInSgsnDueToUnsupportedFeature,omitzero"`
}

// CallBarring is the state of one barring service for one group of teleservices.
type CallBarring struct {
	Code SSCode `json:"ss-Code"`
	// Teleservice is absent where the state holds for every service.
	Teleservice optional.Number[Teleservice] `json:"ext-Teleservice,omitzero"`
	Status      SSStatus                     `json:"ss-Status"`
}

// Parse implements Parameter.
func (m *InsertSubscriberDataArg) Parse(b []byte, _ Version) error {
	*m = InsertSubscriberDataArg{}
	r := newReader(b)
	r.sequence("InsertSubscriberDataArg")
	for r.Next() {
		switch r.Tag {
		case ctx + 0:
			r.as("imsi").imsi(&m.IMSI)
		case ctx + 1:
			r.as("msisdn").address(&m.MSISDN)
		case ctx + 2:
			m.Category = optional.Some(r.as("category").code())
		case ctx + 3:
			readNumber(r.as("subscriberStatus"), &m.Status)
		case ctxSeq + 4:
			m.BearerServices = readCodes[BearerService](r.as("bearerServiceList"), ber.OctetString)
		case ctxSeq + 6:
			m.Teleservices = readCodes[Teleservice](r.as("teleserviceList"), ber.OctetString)
		case ctxSeq + 7:
			m.readProvisionedSS(r.as("provisionedSS"))
		case ctxSeq + 8:
			outer := r.Enter()
			m.ODB = readODB(r.expect(ber.BitString, "odb-GeneralData"))
			r.Leave(outer)
		case ctx + 9:
			m.RoamingRestricted = r.as("roamingRestrictionDueToUnsupportedFeature").Null()
		case ctxSeq + 10:
			outer := r.as("regionalSubscriptionData").Enter()
			for r.Next() {
				m.ZoneCodes = append(m.ZoneCodes, readZoneCode(&r))
			}
			r.Leave(outer)
		case ctx + 23:
			m.RestrictedInSGSN = r.as("roamingRestrictedInSgsnDueToUnsupportedFeature").Null()
		case vlrCAMELTags.whole:
			m.VLRCAMEL = readCAMEL(r.as("vlrCamelSubscriptionInfo"), vlrCAMELTags)
		case sgsnCAMELTags.whole:
			m.SGSNCAMEL = readCAMEL(r.as("sgsn-CAMEL-SubscriptionInfo"), sgsnCAMELTags)
		}
	}
	return r.Err
}

func (m *InsertSubscriberDataArg) readProvisionedSS(r *reader) {
	defer r.Leave(r.Enter())
	for r.Next() {
		entry, features := *r, len(m.Barring)
		if r.Tag == callBarringInfoTag {
			m.readBarring(r)
		}
		if len(m.Barring) > features {
			continue
		}
		info, named := readSSInfo(&entry)
		if entry.Err != nil {
			*r = entry
		} else if named {
			m.OtherSS = append(m.OtherSS, info)
		}
	}
}

func (m *InsertSubscriberDataArg) readBarring(r *reader) {
	defer r.Leave(r.Enter())
	if !r.bare(ber.OctetString, "ss-Code") { // optional in version 2, and then it bars nothing that can be named
		return
	}
	code := SSCode(r.code())
	r.expect(ber.Sequence, "callBarringFeatureList").Enter()
	for r.Next() {
		feature, bearer := CallBarring{Code: code}, false
		list := r.Enter()
		for r.Next() {
			switch r.Tag {
			case ctx + 2:
				bearer = true
			case ctx + 3:
				feature.Teleservice = optional.Some(Teleservice(r.as("ext-Teleservice").code()))
			case ctx + 4:
				feature.Status = SSStatus(r.as("ss-Status").code())
			}
		}
		r.Leave(list)
		if !bearer {
			m.Barring = append(m.Barring, feature)
		}
	}
}

// Append implements Parameter.
func (m *InsertSubscriberDataArg) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.optionalIMSI(ctx+0, "imsi", &m.IMSI)
	w.optionalAddress(ctx+1, "msisdn", &m.MSISDN, maxISDNAddress)
	if m.Category.Present {
		w.code(ctx+2, m.Category.Value)
	}
	writeNumber(&w, ctx+3, m.Status)
	writeCodes(&w, ctxSeq+4, ber.OctetString, m.BearerServices)
	writeCodes(&w, ctxSeq+6, ber.OctetString, m.Teleservices)
	if len(m.Barring) > 0 || len(m.OtherSS) > 0 {
		list := w.open(ctxSeq + 7)
		for rest := m.Barring; len(rest) > 0; {
			rest = w.barring(rest)
		}
		for i := range m.OtherSS {
			m.OtherSS[i].write(&w)
		}
		w.close(list)
	}
	if m.ODB != nil {
		data := w.open(ctxSeq + 8)
		m.ODB.write(&w, ber.BitString, v)
		w.close(data)
	}
	w.null(ctx+9, m.RoamingRestricted)
	if len(m.ZoneCodes) > 0 {
		list := w.open(ctxSeq + 10)
		for _, zone := range m.ZoneCodes {
			zone.write(&w, ber.OctetString)
		}
		w.close(list)
	}
	if v >= V3 {
		w.camel(vlrCAMELTags, m.VLRCAMEL)
		w.null(ctx+23, m.RestrictedInSGSN)
		w.camel(sgsnCAMELTags, m.SGSNCAMEL)
	}
	w.close(seq)
	return w.result(dst)
}

// barring writes the first service of a list with its features, and returns the rest.
func (w *writer) barring(list []CallBarring) []CallBarring {
	code, info := list[0].Code, w.open(callBarringInfoTag)
	w.code(ber.OctetString, uint8(code))
	features := w.open(ber.Sequence)
	for ; len(list) > 0 && list[0].Code == code; list = list[1:] {
		feature := w.open(ber.Sequence)
		if t := list[0].Teleservice; t.Present {
			w.code(ctx+3, uint8(t.Value))
		}
		w.code(ctx+4, uint8(list[0].Status))
		w.close(feature)
	}
	w.close(features)
	w.close(info)
	return list
}
