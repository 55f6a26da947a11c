package gsmcap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sms/tpdu"
)

// InitialDPSMSArg asks the gsmSCF what to do with a message.
type InitialDPSMSArg struct {
	ServiceKey                  uint32                  `json:"serviceKey"`
	DestinationSubscriberNumber tpdu.Address            `json:"destinationSubscriberNumber,omitzero"` // of an originated message
	CallingPartyNumber          tpdu.Address            `json:"callingPartyNumber,omitzero"`
	EventType                   EventType               `json:"eventTypeSMS,omitzero"`
	IMSI                        bcd.Digits              `json:"iMSI,omitzero"`
	LocationMSC                 LocationInformation     `json:"locationInformationMSC,omitzero"`
	LocationGPRS                LocationInformationGPRS `json:"locationInformationGPRS,omitzero"`
	SMSCAddress                 gsmmap.Address          `json:"sMSCAddress,omitzero"`
	Time                        TimeAndTimezone         `json:"timeAndTimezone,omitzero"`
	FirstOctet                  optional.Number[uint8]  `json:"tPShortMessageSpecificInfo,omitzero"`
	PID                         optional.Number[uint8]  `json:"tPProtocolIdentifier,omitzero"`
	DCS                         optional.Number[uint8]  `json:"tPDataCodingScheme,omitzero"`
	ValidityPeriod              []byte                  `json:"tPValidityPeriod,omitzero"` // 1 or 7 octets
	Extensions                  []byte                  `json:"extensions,omitzero"`
	SMSReferenceNumber          []byte                  `json:"smsReferenceNumber,omitzero"` // 1 to 8 octets
	MSCAddress                  gsmmap.Address          `json:"mscAddress,omitzero"`
	SGSNNumber                  gsmmap.Address          `json:"sgsn-Number,omitzero"`
	MSClassmark2                []byte                  `json:"ms-Classmark2,omitzero"`
	GPRSMSClass                 GPRSMSClass             `json:"gPRSMSClass,omitzero"`
	IMEI                        bcd.Digits              `json:"iMEI,omitzero"`
	CalledPartyNumber           gsmmap.Address          `json:"calledPartyNumber,omitzero"` // of a terminated message
}

// GPRSMSClass is what a handset can do in GPRS. It is absent without NetworkCapability.
type GPRSMSClass struct {
	NetworkCapability     []byte `json:"mSNetworkCapability"`
	RadioAccessCapability []byte `json:"mSRadioAccessCapability,omitzero"`
}

// Op implements Arg.
func (*InitialDPSMSArg) Op() OpCode { return InitialDPSMS }

// Parse implements Arg.
func (m *InitialDPSMSArg) Parse(b []byte) error {
	*m = InitialDPSMSArg{}
	r := newReader(b)
	r.only(ber.Sequence, "InitialDPSMSArg").Enter()
	m.ServiceKey = r.expect(ctx+0, "serviceKey").Integer(maxInteger4)
	for r.Next() {
		switch r.Tag {
		case ctx + 1:
			m.DestinationSubscriberNumber = r.as("destinationSubscriberNumber").party(maxCalledPartyBCD)
		case ctx + 2:
			m.CallingPartyNumber = r.as("callingPartyNumber").party(maxSMSAddress)
		case ctx + 3:
			m.EventType = EventType(r.as("eventTypeSMS").Enumerated())
		case ctx + 4:
			m.IMSI = r.digits(r.as("iMSI").Octets(3, 8))
		case ctxSeq + 5:
			m.LocationMSC.read(r.as("locationInformationMSC"))
		case ctxSeq + 6:
			m.LocationGPRS.read(r.as("locationInformationGPRS"))
		case ctx + 7:
			m.SMSCAddress = r.as("sMSCAddress").address()
		case ctx + 8:
			copy(m.Time[:], r.as("timeAndTimezone").Octets(8, 8))
		case ctx + 9:
			m.FirstOctet = readOctet[uint8](r.as("tPShortMessageSpecificInfo"))
		case ctx + 10:
			m.PID = readOctet[uint8](r.as("tPProtocolIdentifier"))
		case ctx + 11:
			m.DCS = readOctet[uint8](r.as("tPDataCodingScheme"))
		case ctx + 12:
			m.ValidityPeriod = r.as("tPValidityPeriod").Octets(1, 7)
		case ctxSeq + 13:
			m.Extensions = r.In.Bytes()
		case ctx + 14:
			m.SMSReferenceNumber = r.as("smsReferenceNumber").Octets(1, 8)
		case ctx + 15:
			m.MSCAddress = r.as("mscAddress").address()
		case ctx + 16:
			m.SGSNNumber = r.as("sgsn-Number").address()
		case ctx + 17:
			m.MSClassmark2 = r.as("ms-Classmark2").Octets(3, 3)
		case ctxSeq + 18:
			outer := r.as("gPRSMSClass").Enter()
			m.GPRSMSClass.NetworkCapability = r.expect(ctx+0, "mSNetworkCapability").Octets(1, 8)
			if r.Next(); r.Tag == ctx+1 {
				m.GPRSMSClass.RadioAccessCapability = r.as("mSRadioAccessCapability").Octets(1, 50)
			}
			r.Leave(outer)
		case ctx + 19:
			m.IMEI = r.digits(r.as("iMEI").Octets(8, 8))
		case ctx + 20:
			m.CalledPartyNumber = r.as("calledPartyNumber").address()
		}
	}
	return r.Err
}

// Append implements Arg.
func (m *InitialDPSMSArg) Append(dst []byte) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.bounded(ctx+0, "serviceKey", m.ServiceKey, maxInteger4)
	w.party(ctx+1, "destinationSubscriberNumber", m.DestinationSubscriberNumber, maxCalledPartyBCD)
	w.party(ctx+2, "callingPartyNumber", m.CallingPartyNumber, maxSMSAddress)
	if m.EventType != 0 {
		w.integer(ctx+3, int64(m.EventType))
	}
	w.digits(ctx+4, "iMSI", m.IMSI, 3, 8)
	m.LocationMSC.write(&w, ctxSeq+5)
	m.LocationGPRS.write(&w, ctxSeq+6)
	w.address(ctx+7, "sMSCAddress", m.SMSCAddress)
	if m.Time != (TimeAndTimezone{}) {
		w.octets(ctx+8, "timeAndTimezone", m.Time[:], 8, 8)
	}
	writeOctet(&w, ctx+9, m.FirstOctet)
	writeOctet(&w, ctx+10, m.PID)
	writeOctet(&w, ctx+11, m.DCS)
	w.octets(ctx+12, "tPValidityPeriod", m.ValidityPeriod, 1, 7)
	w.extensions(ctxSeq+13, m.Extensions)
	w.octets(ctx+14, "smsReferenceNumber", m.SMSReferenceNumber, 1, 8)
	w.address(ctx+15, "mscAddress", m.MSCAddress)
	w.address(ctx+16, "sgsn-Number", m.SGSNNumber)
	w.octets(ctx+17, "ms-Classmark2", m.MSClassmark2, 3, 3)
	if c := &m.GPRSMSClass; len(c.NetworkCapability) > 0 {
		class := w.open(ctxSeq + 18)
		w.octets(ctx+0, "mSNetworkCapability", c.NetworkCapability, 1, 8)
		w.octets(ctx+1, "mSRadioAccessCapability", c.RadioAccessCapability, 1, 50)
		w.close(class)
	}
	w.digits(ctx+19, "iMEI", m.IMEI, 8, 8)
	w.address(ctx+20, "calledPartyNumber", m.CalledPartyNumber)
	w.close(seq)
	return w.result(dst)
}
