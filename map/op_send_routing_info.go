package gsmmap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
)

// SendRoutingInfoForSM asks the HLR which node serves a subscriber (12.1).
var SendRoutingInfoForSM = declare[RoutingInfoForSMArg, RoutingInfoForSMRes](Operation{
	Name: "sendRoutingInfoForSM", Code: 45, Family: ShortMsgGateway, Versions: []Version{V1, V2, V3}, Timer: timerM,
	informed: true,
	Errors: []ErrorCode{
		UnknownSubscriber, AbsentSubscriberSM, TeleserviceNotProvisioned, CallBarred,
		FacilityNotSupported, SystemFailure, DataMissing, UnexpectedDataValue,
	},
})

// RoutingInfoForSMArg is the argument of SendRoutingInfoForSM.
type RoutingInfoForSMArg struct {
	MSISDN               Address `json:"msisdn"`
	Priority             bool    `json:"sm-RP-PRI"`
	ServiceCentreAddress Address `json:"serviceCentreAddress"`
	GPRSSupportIndicator bool    `json:"gprsSupportIndicator,omitzero"`
	// MTI is 0 for an SMS-DELIVER and 1 for an SMS-STATUS-REPORT.
	MTI optional.Number[uint8] `json:"sm-RP-MTI,omitzero"`
	// SMEA is the sender, as an address field of TS 23.040.
	SMEA                    []byte                               `json:"sm-RP-SMEA,omitzero"`
	DeliveryNotIntended     optional.Number[DeliveryNotIntended] `json:"sm-deliveryNotIntended,omitzero"`
	IPSMGWGuidanceIndicator bool                                 `json:"ip-sm-gwGuidanceIndicator,omitzero"`
	IMSI                    bcd.Digits                           `json:"imsi,omitzero"`
	T4TriggerIndicator      bool                                 `json:"t4-Trigger-Indicator,omitzero"`
	SingleAttemptDelivery   bool                                 `json:"singleAttemptDelivery,omitzero"`
	SMSFSupportIndicator    bool                                 `json:"smsf-supportIndicator,omitzero"`
}

// Parse implements Parameter.
func (m *RoutingInfoForSMArg) Parse(b []byte, _ Version) error {
	*m = RoutingInfoForSMArg{}
	r := newReader(b)
	r.sequence("RoutingInfoForSM-Arg")
	r.expect(ctx+0, "msisdn").address(&m.MSISDN)
	m.Priority = r.expect(ctx+1, "sm-RP-PRI").boolean()
	r.expect(ctx+2, "serviceCentreAddress").address(&m.ServiceCentreAddress)
	for r.Next() {
		switch r.Tag {
		case ctx + 7:
			m.GPRSSupportIndicator = r.as("gprsSupportIndicator").Null()
		case ctx + 8:
			readNumber(r.as("sm-RP-MTI"), &m.MTI)
		case ctx + 9:
			m.SMEA = r.as("sm-RP-SMEA").Octets(1, maxSMEA)
		case ctx + 10:
			readNumber(r.as("sm-deliveryNotIntended"), &m.DeliveryNotIntended)
		case ctx + 11:
			m.IPSMGWGuidanceIndicator = r.as("ip-sm-gwGuidanceIndicator").Null()
		case ctx + 12:
			r.as("imsi").imsi(&m.IMSI)
		case ctx + 14:
			m.T4TriggerIndicator = r.as("t4-Trigger-Indicator").Null()
		case ctx + 13:
			m.SingleAttemptDelivery = r.as("singleAttemptDelivery").Null()
		case ctx + 16:
			m.SMSFSupportIndicator = r.as("smsf-supportIndicator").Null()
		}
	}
	return r.Err
}

// Append implements Parameter.
func (m *RoutingInfoForSMArg) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.address(ctx+0, "msisdn", &m.MSISDN, maxISDNAddress)
	w.boolean(ctx+1, m.Priority)
	w.address(ctx+2, "serviceCentreAddress", &m.ServiceCentreAddress, maxAddress)
	if v >= V3 {
		w.null(ctx+7, m.GPRSSupportIndicator)
		writeNumber(&w, ctx+8, m.MTI)
		w.optionalOctets(ctx+9, "sm-RP-SMEA", m.SMEA, maxSMEA)
		writeNumber(&w, ctx+10, m.DeliveryNotIntended)
		w.null(ctx+11, m.IPSMGWGuidanceIndicator)
		w.optionalIMSI(ctx+12, "imsi", &m.IMSI)
		w.null(ctx+14, m.T4TriggerIndicator)
		w.null(ctx+13, m.SingleAttemptDelivery)
		w.null(ctx+16, m.SMSFSupportIndicator)
	}
	w.close(seq)
	return w.result(dst)
}

// RoutingInfoForSMRes is the result of SendRoutingInfoForSM.
type RoutingInfoForSMRes struct {
	IMSI         bcd.Digits           `json:"imsi"`
	LocationInfo LocationInfoWithLMSI `json:"locationInfoWithLMSI"`
	// MWDSet says, in version 1, that the HLR has listed the service centre. A Provider
	// takes it from Invocation.Inform, and shows it in Answer.Inform.
	MWDSet bool `json:"mwd-Set,omitzero"`
}

// Parse implements Parameter.
func (m *RoutingInfoForSMRes) Parse(b []byte, v Version) error {
	*m = RoutingInfoForSMRes{}
	r := newReader(b)
	r.sequence("RoutingInfoForSM-Res")
	r.expect(ber.OctetString, "imsi").imsi(&m.IMSI)
	outer := r.expect(ctxSeq+0, "locationInfoWithLMSI").Enter()
	m.LocationInfo.read(&r, v)
	r.Leave(outer)
	if r.Next() && r.Tag == ctx+2 {
		m.MWDSet = r.as("mwd-Set").boolean()
	}
	r.SkipRest()
	return r.Err
}

// Append implements Parameter.
func (m *RoutingInfoForSMRes) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.imsi(ber.OctetString, "imsi", &m.IMSI)
	location := w.open(ctxSeq + 0)
	m.LocationInfo.write(&w, v)
	w.close(location)
	if v == V1 && m.MWDSet {
		w.boolean(ctx+2, true)
	}
	w.close(seq)
	return w.result(dst)
}

// LocationInfoWithLMSI names the nodes that serve a subscriber.
type LocationInfoWithLMSI struct {
	// NetworkNodeNumber is an MSC's, unless an indicator says otherwise.
	NetworkNodeNumber Address               `json:"networkNode-Number"`
	LMSI              optional.Number[LMSI] `json:"lmsi,omitzero"`
	GPRSNodeIndicator bool                  `json:"gprsNodeIndicator,omitzero"`
	AdditionalNumber  AdditionalNumber      `json:"additional-Number,omitzero"`
	ThirdNumber       AdditionalNumber      `json:"thirdNumber,omitzero"`
	IMSNodeIndicator  bool                  `json:"imsNodeIndicator,omitzero"`
}

func (m *LocationInfoWithLMSI) read(r *reader, v Version) {
	// Version 1 may give a roaming number, which leads to the MSC as well.
	if t := r.Choice("networkNode-Number"); t != ctx+1 && (t != ctx+0 || v > V1) {
		r.unexpected()
	}
	r.address(&m.NetworkNodeNumber)
	for r.Next() {
		switch r.Tag {
		case ber.OctetString:
			readWord(r.as("lmsi"), &m.LMSI)
		case ctx + 5:
			m.GPRSNodeIndicator = r.as("gprsNodeIndicator").Null()
		case ctxSeq + 6:
			m.AdditionalNumber.read(r, "additional-Number")
		case ctxSeq + 9:
			m.ThirdNumber.read(r, "thirdNumber")
		case ctx + 11:
			m.IMSNodeIndicator = r.as("imsNodeIndicator").Null()
		}
	}
}

func (m *LocationInfoWithLMSI) write(w *writer, v Version) {
	w.address(ctx+1, "networkNode-Number", &m.NetworkNodeNumber, maxISDNAddress)
	writeWord(w, ber.OctetString, m.LMSI)
	if v >= V3 {
		w.null(ctx+5, m.GPRSNodeIndicator)
		m.AdditionalNumber.write(w, ctxSeq+6, "additional-Number")
		m.ThirdNumber.write(w, ctxSeq+9, "thirdNumber")
		w.null(ctx+11, m.IMSNodeIndicator)
	}
}

// AdditionalNumber is a further serving node: one of its fields is set.
type AdditionalNumber struct {
	MSCNumber  Address `json:"msc-Number,omitzero"`
	SGSNNumber Address `json:"sgsn-Number,omitzero"`
}

func (m *AdditionalNumber) read(r *reader, field string) {
	outer := r.Enter()
	switch r.Choice(field) {
	case ctx + 0:
		r.address(&m.MSCNumber)
	case ctx + 1:
		r.address(&m.SGSNNumber)
	default:
		r.unexpected()
	}
	r.Leave(outer)
}

func (m *AdditionalNumber) write(w *writer, t ber.Tag, field string) {
	if m.MSCNumber.IsZero() && m.SGSNNumber.IsZero() {
		return
	}
	w.oneOf(field, !m.MSCNumber.IsZero(), !m.SGSNNumber.IsZero())
	choice := w.open(t)
	w.optionalAddress(ctx+0, field, &m.MSCNumber, maxISDNAddress)
	w.optionalAddress(ctx+1, field, &m.SGSNNumber, maxISDNAddress)
	w.close(choice)
}
