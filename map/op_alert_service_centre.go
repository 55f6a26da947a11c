package gsmmap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
)

// AlertServiceCentre tells a service centre, through its IWMSC, that a subscriber
// can receive again (12.5). It has no version 3.
var AlertServiceCentre = declare[AlertServiceCentreArg, Empty](Operation{
	Name: "alertServiceCentre", Code: 64, Family: ShortMsgAlert, Versions: []Version{V2}, Timer: timerS,
	older:  alertServiceCentreWithoutResult.Operation,
	Errors: []ErrorCode{SystemFailure, DataMissing, UnexpectedDataValue},
})

// AlertServiceCentreArg is the argument of AlertServiceCentre.
type AlertServiceCentreArg struct {
	MSISDN                    Address                     `json:"msisdn"`
	ServiceCentreAddress      Address                     `json:"serviceCentreAddress"`
	IMSI                      bcd.Digits                  `json:"imsi,omitzero"`
	MaximumUEAvailabilityTime optional.Number[Time]       `json:"maximumUeAvailabilityTime,omitzero"`
	AlertEvent                optional.Number[AlertEvent] `json:"smsGmscAlertEvent,omitzero"`
	NewSGSNNumber             Address                     `json:"newSGSNNumber,omitzero"`
	NewMMENumber              Address                     `json:"newMMENumber,omitzero"`
	NewMSCNumber              Address                     `json:"newMSCNumber,omitzero"`
}

// Parse implements Parameter.
func (m *AlertServiceCentreArg) Parse(b []byte, _ Version) error {
	*m = AlertServiceCentreArg{}
	r := newReader(b)
	r.sequence("AlertServiceCentreArg")
	r.expect(ber.OctetString, "msisdn").address(&m.MSISDN)
	r.expect(ber.OctetString, "serviceCentreAddress").address(&m.ServiceCentreAddress)
	for r.Next() {
		switch r.Tag {
		case ber.OctetString:
			r.as("imsi").imsi(&m.IMSI)
		case ctx + 0:
			readWord(r.as("maximumUeAvailabilityTime"), &m.MaximumUEAvailabilityTime)
		case ctx + 1:
			readNumber(r.as("smsGmscAlertEvent"), &m.AlertEvent)
		case ctx + 3:
			r.as("newSGSNNumber").address(&m.NewSGSNNumber)
		case ctx + 5:
			r.as("newMMENumber").address(&m.NewMMENumber)
		case ctx + 7:
			r.as("newMSCNumber").address(&m.NewMSCNumber)
		}
	}
	return r.Err
}

// Append implements Parameter.
func (m *AlertServiceCentreArg) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.address(ber.OctetString, "msisdn", &m.MSISDN, maxISDNAddress)
	w.address(ber.OctetString, "serviceCentreAddress", &m.ServiceCentreAddress, maxAddress)
	if v >= V2 {
		w.optionalIMSI(ber.OctetString, "imsi", &m.IMSI)
		writeWord(&w, ctx+0, m.MaximumUEAvailabilityTime)
		writeNumber(&w, ctx+1, m.AlertEvent)
		w.optionalAddress(ctx+3, "newSGSNNumber", &m.NewSGSNNumber, maxISDNAddress)
		w.optionalAddress(ctx+5, "newMMENumber", &m.NewMMENumber, maxISDNAddress)
		w.optionalAddress(ctx+7, "newMSCNumber", &m.NewMSCNumber, maxISDNAddress)
	}
	w.close(seq)
	return w.result(dst)
}
