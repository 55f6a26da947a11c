// Package gsmcap is the CAMEL Application Part for short messages (TS 29.078): its
// eight operations, their errors, and the dialogues between an smsSSF and a gsmSCF.
package gsmcap

import (
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/codec/codename"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// SSN is CAP's subsystem, at both ends.
const SSN = sccp.CAP

// Context is an application context for short messages (7.2.1). The zero value is none.
type Context uint8

// The contexts. Control of terminated messages needs phase 4.
const (
	CAP3SMS Context = 3
	CAP4SMS Context = 4
)

var (
	contextNames = codename.Table[Context]{CAP3SMS: "cap3-sms-AC", CAP4SMS: "cap4-sms-AC"}
	cap3SMS      = tcap.MustParseOID("0.4.0.0.1.21.3.61")
	cap4SMS      = tcap.MustParseOID("0.4.0.0.1.23.3.61")
)

// ContextOf returns the context with this name, or zero.
func ContextOf(name tcap.OID) Context {
	switch name {
	case cap3SMS:
		return CAP3SMS
	case cap4SMS:
		return CAP4SMS
	}
	return 0
}

// OID is the context's name.
func (c Context) OID() tcap.OID {
	if c == CAP3SMS {
		return cap3SMS
	}
	return cap4SMS
}

// OpCode is an operation. None has a result (7.1).
type OpCode uint8

// The operations.
const (
	InitialDPSMS OpCode = 60 + iota
	FurnishChargingInformationSMS
	ConnectSMS
	RequestReportSMSEvent
	EventReportSMS
	ContinueSMS
	ReleaseSMS
	ResetTimerSMS
)

var opCodeNames = codename.Table[OpCode]{
	InitialDPSMS: "initialDPSMS", FurnishChargingInformationSMS: "furnishChargingInformationSMS",
	ConnectSMS: "connectSMS", RequestReportSMSEvent: "requestReportSMSEvent", EventReportSMS: "eventReportSMS",
	ContinueSMS: "continueSMS", ReleaseSMS: "releaseSMS", ResetTimerSMS: "resetTimerSMS",
}

// Operations lists all eight, by code.
func Operations() []OpCode {
	return []OpCode{
		InitialDPSMS, FurnishChargingInformationSMS, ConnectSMS, RequestReportSMSEvent,
		EventReportSMS, ContinueSMS, ReleaseSMS, ResetTimerSMS,
	}
}

// OperationByName finds an operation by its name in any letter case.
func OperationByName(name string) (OpCode, bool) {
	all := Operations()
	if i := slices.IndexFunc(all, func(op OpCode) bool { return strings.EqualFold(op.String(), name) }); i >= 0 {
		return all[i], true
	}
	return 0, false
}

// OperationOf finds the operation of a component.
func OperationOf(code tcap.Code) (OpCode, bool) {
	n, ok := code.Local()
	if !ok || n < int32(InitialDPSMS) || n > int32(ResetTimerSMS) {
		return 0, false
	}
	return OpCode(n), true
}

// ToSCF tells whether the smsSSF invokes op. The gsmSCF invokes the others.
func (op OpCode) ToSCF() bool { return op == InitialDPSMS || op == EventReportSMS }

// OperationsToSCF lists the operations that the smsSSF invokes.
func OperationsToSCF() []OpCode {
	return slices.DeleteFunc(Operations(), func(op OpCode) bool { return !op.ToSCF() })
}

// OperationsToSSF lists the operations that the gsmSCF invokes.
func OperationsToSSF() []OpCode { return slices.DeleteFunc(Operations(), OpCode.ToSCF) }

// HasErrors tells whether op reports failure: it is of class 2, and not of class 4.
func (op OpCode) HasErrors() bool {
	return op != EventReportSMS && op != ContinueSMS && op != ReleaseSMS
}

// Arg is the argument of an operation: a pointer to one of the types named after them.
type Arg interface {
	Op() OpCode
	// Parse reads one whole BER value. Byte slices in the argument alias b.
	Parse(b []byte) error
	// Append appends the encoding. After an error it returns dst as it was.
	Append(dst []byte) ([]byte, error)
}

// NewArg returns an empty argument of op, or nil if there is no such operation.
func (op OpCode) NewArg() Arg {
	switch op {
	case InitialDPSMS:
		return new(InitialDPSMSArg)
	case FurnishChargingInformationSMS:
		return new(FurnishChargingInformationSMSArg)
	case ConnectSMS:
		return new(ConnectSMSArg)
	case RequestReportSMSEvent:
		return new(RequestReportSMSEventArg)
	case EventReportSMS:
		return new(EventReportSMSArg)
	case ContinueSMS:
		return new(ContinueSMSArg)
	case ReleaseSMS:
		return new(ReleaseSMSArg)
	case ResetTimerSMS:
		return new(ResetTimerSMSArg)
	}
	return nil
}

// RawArg is an argument that is sent as it is.
type RawArg struct {
	Code   OpCode
	Octets []byte
}

// Op implements Arg.
func (m *RawArg) Op() OpCode { return m.Code }

// Parse implements Arg.
func (m *RawArg) Parse(b []byte) error {
	m.Octets = b
	return nil
}

// Append implements Arg.
func (m *RawArg) Append(dst []byte) ([]byte, error) { return append(dst, m.Octets...), nil }
