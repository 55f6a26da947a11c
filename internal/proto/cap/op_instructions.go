package gsmcap

import (
	"errors"

	"github.com/smslab/smslab/internal/codec/ber"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/rp"
	"github.com/smslab/smslab/sms/tpdu"
)

// ContinueSMSArg lets a message go on as it is. Nothing of it is on the wire.
type ContinueSMSArg struct{}

// Op implements Arg.
func (*ContinueSMSArg) Op() OpCode { return ContinueSMS }

var errNoArgument = errors.New("the operation has no argument")

// Parse implements Arg.
func (*ContinueSMSArg) Parse(b []byte) error {
	r := newReader(b)
	if len(b) > 0 {
		r.OK(errNoArgument)
	}
	return r.Err
}

// Append implements Arg.
func (*ContinueSMSArg) Append(dst []byte) ([]byte, error) { return dst, nil }

// ConnectSMSArg lets a message go on with the numbers that it changes.
type ConnectSMSArg struct {
	CallingPartysNumber         tpdu.Address   `json:"callingPartysNumber,omitzero"`
	DestinationSubscriberNumber tpdu.Address   `json:"destinationSubscriberNumber,omitzero"`
	SMSCAddress                 gsmmap.Address `json:"sMSCAddress,omitzero"`
	Extensions                  []byte         `json:"extensions,omitzero"`
}

// Op implements Arg.
func (*ConnectSMSArg) Op() OpCode { return ConnectSMS }

// Parse implements Arg.
func (m *ConnectSMSArg) Parse(b []byte) error {
	*m = ConnectSMSArg{}
	r := newReader(b)
	r.only(ber.Sequence, "ConnectSMSArg").Enter()
	for r.Next() {
		switch r.Tag {
		case ctx + 0:
			m.CallingPartysNumber = r.as("callingPartysNumber").party(maxSMSAddress)
		case ctx + 1:
			m.DestinationSubscriberNumber = r.as("destinationSubscriberNumber").party(maxCalledPartyBCD)
		case ctx + 2:
			m.SMSCAddress = r.as("sMSCAddress").address()
		case ctxSeq + 10:
			m.Extensions = r.In.Bytes()
		}
	}
	return r.Err
}

// Append implements Arg.
func (m *ConnectSMSArg) Append(dst []byte) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.party(ctx+0, "callingPartysNumber", m.CallingPartysNumber, maxSMSAddress)
	w.party(ctx+1, "destinationSubscriberNumber", m.DestinationSubscriberNumber, maxCalledPartyBCD)
	w.address(ctx+2, "sMSCAddress", m.SMSCAddress)
	w.extensions(ctxSeq+10, m.Extensions)
	w.close(seq)
	return w.result(dst)
}

// ReleaseSMSArg refuses a message.
type ReleaseSMSArg struct {
	Cause rp.Cause `json:"rPCause"`
}

// Op implements Arg.
func (*ReleaseSMSArg) Op() OpCode { return ReleaseSMS }

// Parse implements Arg.
func (m *ReleaseSMSArg) Parse(b []byte) error {
	r := newReader(b)
	m.Cause = readOctet[rp.Cause](r.only(ber.OctetString, "rPCause")).Value
	return r.Err
}

// Append implements Arg.
func (m *ReleaseSMSArg) Append(dst []byte) ([]byte, error) {
	return append(ber.AppendHeader(dst, ber.OctetString, 1), byte(m.Cause)), nil
}

// ResetTimerSMSArg starts Tssf again.
type ResetTimerSMSArg struct {
	TimerID    TimerID `json:"timerID"`
	TimerValue uint32  `json:"timervalue"` // in seconds
	Extensions []byte  `json:"extensions,omitzero"`
}

// Op implements Arg.
func (*ResetTimerSMSArg) Op() OpCode { return ResetTimerSMS }

// Parse implements Arg.
func (m *ResetTimerSMSArg) Parse(b []byte) error {
	*m = ResetTimerSMSArg{}
	r := newReader(b)
	r.only(ber.Sequence, "ResetTimerSMSArg").Enter()
	hasValue := false
	for r.Next() {
		switch r.Tag {
		case ctx + 0:
			m.TimerID = TimerID(r.as("timerID").Enumerated())
		case ctx + 1:
			m.TimerValue, hasValue = r.as("timervalue").Integer(maxInteger4), true
		case ctxSeq + 2:
			m.Extensions = r.In.Bytes()
		}
	}
	if !hasValue {
		r.as("timervalue").OK(ber.ErrMissing)
	}
	return r.Err
}

// Append implements Arg.
func (m *ResetTimerSMSArg) Append(dst []byte) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	if m.TimerID != Tssf {
		w.integer(ctx+0, int64(m.TimerID))
	}
	w.bounded(ctx+1, "timervalue", m.TimerValue, maxInteger4)
	w.extensions(ctxSeq+2, m.Extensions)
	w.close(seq)
	return w.result(dst)
}

// MaxFreeFormatData is the most octets that one operation furnishes.
const MaxFreeFormatData = 160

// FurnishChargingInformationSMSArg gives data for a message's charging record.
type FurnishChargingInformationSMSArg struct {
	FreeFormatData []byte     `json:"freeFormatData"`
	Mode           AppendMode `json:"appendFreeFormatData"`
}

// Op implements Arg.
func (*FurnishChargingInformationSMSArg) Op() OpCode { return FurnishChargingInformationSMS }

// Parse implements Arg. The fields are an encoding inside an OCTET STRING.
func (m *FurnishChargingInformationSMSArg) Parse(b []byte) error {
	*m = FurnishChargingInformationSMSArg{}
	r := newReader(b)
	r.only(ber.OctetString, "FCISMSBillingChargingCharacteristics")
	r.In = r.In.Within()
	r.only(ctxSeq+0, "fCIBCCCAMELsequence1").Enter()
	m.FreeFormatData = r.expect(ctx+0, "freeFormatData").Octets(1, MaxFreeFormatData)
	for r.Next() {
		if r.Tag == ctx+1 {
			m.Mode = AppendMode(r.as("appendFreeFormatData").Enumerated())
		}
	}
	return r.Err
}

// Append implements Arg.
func (m *FurnishChargingInformationSMSArg) Append(dst []byte) ([]byte, error) {
	w := writer{b: dst}
	w.check("freeFormatData", checkSize(len(m.FreeFormatData), 1, MaxFreeFormatData))
	octets := w.open(ber.OctetString)
	seq := w.open(ctxSeq + 0)
	w.b = ber.Append(w.b, ctx+0, m.FreeFormatData)
	if m.Mode != Overwrite {
		w.integer(ctx+1, int64(m.Mode))
	}
	w.close(seq)
	w.close(octets)
	return w.result(dst)
}
