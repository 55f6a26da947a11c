package gsmmap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
)

// CancelLocation has a VLR or an SGSN forget a subscriber (8.1.3).
var CancelLocation = declare[CancelLocationArg, Empty](Operation{
	Name: "cancelLocation", Code: 3, Family: LocationCancel, Versions: []Version{V2, V3}, Timer: timerM,
	// Version 2 has UnidentifiedSubscriber too.
	Errors: []ErrorCode{UnidentifiedSubscriber, DataMissing, UnexpectedDataValue},
})

// CancelLocationArg is the argument of CancelLocation.
type CancelLocationArg struct {
	IMSI bcd.Digits                        `json:"imsi"`
	LMSI optional.Number[LMSI]             `json:"lmsi,omitzero"`
	Type optional.Number[CancellationType] `json:"cancellationType,omitzero"`
}

// Parse implements Parameter. Below version 3 the argument is the identity alone.
func (m *CancelLocationArg) Parse(b []byte, _ Version) error {
	*m = CancelLocationArg{}
	r := newReader(b)
	if r.bare(ctxSeq+3, "CancelLocationArg") {
		r.Enter()
	}
	switch r.Choice("identity") {
	case ber.OctetString:
		r.as("imsi").imsi(&m.IMSI)
	case ber.Sequence:
		outer := r.Enter()
		r.expect(ber.OctetString, "imsi").imsi(&m.IMSI)
		if r.bare(ber.OctetString, "lmsi") {
			readWord(&r, &m.LMSI)
		}
		r.SkipRest()
		r.Leave(outer)
	default:
		r.unexpected()
	}
	if r.bare(ber.Enumerated, "cancellationType") {
		readNumber(&r, &m.Type)
	}
	r.SkipRest()
	return r.Err
}

// Append implements Parameter.
func (m *CancelLocationArg) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	if v < V3 {
		m.writeIdentity(&w)
		return w.result(dst)
	}
	seq := w.open(ctxSeq + 3)
	m.writeIdentity(&w)
	writeNumber(&w, ber.Enumerated, m.Type)
	w.close(seq)
	return w.result(dst)
}

func (m *CancelLocationArg) writeIdentity(w *writer) {
	if !m.LMSI.Present {
		w.imsi(ber.OctetString, "imsi", &m.IMSI)
		return
	}
	both := w.open(ber.Sequence)
	w.imsi(ber.OctetString, "imsi", &m.IMSI)
	writeWord(w, ber.OctetString, m.LMSI)
	w.close(both)
}

// CancellationType says why a location is cancelled.
type CancellationType uint8

// The values of CancellationType.
const (
	UpdateProcedure CancellationType = iota
	SubscriptionWithdraw
	InitialAttachProcedure
)

var cancellationTypeNames = names{"updateProcedure", "subscriptionWithdraw", "initialAttachProcedure"}

// String is v's ASN.1 name, or its number if it has none.
func (v CancellationType) String() string { return cancellationTypeNames.text(uint8(v)) }

// MarshalText writes v's name.
func (v CancellationType) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads a name or a number.
func (v *CancellationType) UnmarshalText(text []byte) error {
	return cancellationTypeNames.unmarshal((*uint8)(v), text)
}
