package gsmcap

import (
	"errors"
	"maps"
	"slices"

	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
	"github.com/smslab/smslab/sigtran/tcap"
)

// Errors lists the errors that have a name.
func Errors() []ErrorCode { return slices.Sorted(maps.Keys(errorCodeNames)) }

// Error is the failure of an operation, with its parameter. Only two errors have one.
type Error struct {
	Code     ErrorCode
	Resource NetworkResource // of SystemFailure
	Refusal  Refusal         // of TaskRefused
}

func (e Error) Error() string { return e.Code.String() }

// ErrorParameter names the parameters of the errors.
type ErrorParameter struct {
	Resource optional.Number[NetworkResource] `json:"unavailableNetworkResource,omitzero"`
	Refusal  optional.Number[Refusal]         `json:"taskRefused,omitzero"`
}

// Parameter has the one that goes with the code, if any does.
func (e Error) Parameter() (p ErrorParameter) {
	switch e.Code {
	case SystemFailure:
		p.Resource = optional.Some(e.Resource)
	case TaskRefused:
		p.Refusal = optional.Some(e.Refusal)
	default: // no parameter
	}
	return p
}

// Parse reads the parameter of the error that Code names.
func (e *Error) Parse(b []byte) error {
	r := newReader(b)
	switch e.Code {
	case SystemFailure:
		e.Resource = NetworkResource(r.only(ber.Enumerated, "unavailableNetworkResource").Enumerated())
	case TaskRefused:
		e.Refusal = Refusal(r.only(ber.Enumerated, "taskRefused").Enumerated())
	default: // no parameter
	}
	return r.Err
}

// Append appends the parameter, if the error has one.
func (e Error) Append(dst []byte) []byte {
	switch e.Code {
	case SystemFailure:
		return ber.AppendInt(dst, ber.Enumerated, int64(e.Resource))
	case TaskRefused:
		return ber.AppendInt(dst, ber.Enumerated, int64(e.Refusal))
	default:
		return dst
	}
}

// ErrSilence says that an operation's timer ran out. See Dialogue.ReportSilence.
var ErrSilence = errors.New("no instruction came in time")

// Rejected says that the peer, or TCAP, rejected a component.
type Rejected struct {
	Problem tcap.Problem
	Local   bool // this end rejected it
}

func (e Rejected) Error() string { return "rejected: " + e.Problem.String() }

// Aborted says that a dialogue did not end in the normal way.
type Aborted struct {
	Reason AbortReason // the CAP user's, if it gave one
	Cause  string      // otherwise what TCAP or SCCP said
}

func (e Aborted) Error() string {
	if e.Reason != 0 {
		return "aborted: " + e.Reason.String()
	}
	return "aborted: " + e.Cause
}

// abortSyntax is the contents of id-CAP-U-ABORT-Reason, 0.4.0.0.1.1.2.2.
const abortSyntax = "\x04\x00\x00\x01\x01\x02\x02"

// appendExternal appends v as the user information of an abort.
func (v AbortReason) appendExternal(dst []byte) []byte {
	w := writer{b: dst}
	external := w.open(ber.External)
	w.b = ber.Append(w.b, ber.ObjectIdentifier, []byte(abortSyntax))
	single := w.open(ctxSeq + 0)
	w.integer(ber.Enumerated, int64(v))
	w.close(single)
	w.close(external)
	return w.b
}

// AbortReasonOf reads the user information of an abort. It gives zero for what is not CAP's.
func AbortReasonOf(userInformation []byte) (v AbortReason) {
	r := newReader(userInformation)
	r.expect(ber.External, "user-information").Enter()
	if string(r.expect(ber.ObjectIdentifier, "direct-reference").In.Bytes()) != abortSyntax {
		return 0
	}
	r.expect(ctxSeq+0, "single-ASN1-type").Enter()
	return AbortReason(r.expect(ber.Enumerated, "CAP-U-ABORT-REASON").Enumerated())
}
