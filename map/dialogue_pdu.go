package gsmmap

import (
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
)

// dialogueSyntax is the contents of map-DialogueAS, 0.4.0.0.1.1.1.1.
const dialogueSyntax = "\x04\x00\x00\x01\x01\x01\x01"

// DialoguePDU is what MAP puts in the user-information of a TCAP dialogue portion
// (17.4). One of its fields is set, or none where there is no PDU.
type DialoguePDU struct {
	Open          *OpenInfo          `json:"map-open,omitzero"`
	Accept        bool               `json:"map-accept,omitzero"`
	Close         bool               `json:"map-close,omitzero"`
	Refuse        *RefuseInfo        `json:"map-refuse,omitzero"`
	UserAbort     *UserAbortInfo     `json:"map-userAbort,omitzero"`
	ProviderAbort *ProviderAbortInfo `json:"map-providerAbort,omitzero"`
}

// OpenInfo holds the references of a MAP-OPEN.
type OpenInfo struct {
	// DestinationReference is the IMSI, in PlanLandMobile, where sm-RP-DA is an LMSI.
	DestinationReference Address `json:"destinationReference,omitzero"`
	OriginationReference Address `json:"originationReference,omitzero"`
}

// RefuseInfo says why a user refused a dialogue.
type RefuseInfo struct {
	Reason             RefuseReason `json:"reason"`
	AlternativeContext Context      `json:"alternativeApplicationContext,omitzero"`
}

// UserAbortInfo says why a user aborted a dialogue: one of its fields is set.
type UserAbortInfo struct {
	UserSpecificReason     bool                                         `json:"userSpecificReason,omitzero"`
	UserResourceLimitation bool                                         `json:"userResourceLimitation,omitzero"`
	ResourceUnavailable    optional.Number[ResourceUnavailableReason]   `json:"resourceUnavailable,omitzero"`
	ProcedureCancellation  optional.Number[ProcedureCancellationReason] `json:"applicationProcedureCancellation,omitzero"`
}

// ProviderAbortInfo says why a MAP provider aborted a dialogue.
type ProviderAbortInfo struct {
	Reason ProviderAbortReason `json:"map-ProviderAbortReason"`
}

// Parse reads the first MAP PDU among the EXTERNAL values of a user-information.
// Values of other abstract syntaxes are skipped.
func (m *DialoguePDU) Parse(b []byte) error {
	*m = DialoguePDU{}
	r := newReader(b)
	for r.as("user-information").Next() {
		list := r.Enter()
		if r.Next() && r.Tag == ber.ObjectIdentifier && string(r.In.Bytes()) == dialogueSyntax {
			m.readExternal(&r)
			break
		}
		r.Leave(list)
	}
	return r.Err
}

func (m *DialoguePDU) readExternal(r *reader) {
	const singleType, octetAligned = ctxSeq + 0, ctx + 1
	for r.Choice("encoding") != singleType && r.Tag != octetAligned {
		if r.Err != nil {
			return
		}
	}
	r.In = r.In.Within()
	kind := r.Choice("MAP-DialoguePDU")
	if kind < ctxSeq || kind > ctxSeq+5 {
		r.unexpected()
		return
	}
	r.Enter()
	switch kind {
	case ctxSeq + 0:
		m.Open = new(OpenInfo)
		m.Open.read(r)
	case ctxSeq + 1:
		m.Accept = true
	case ctxSeq + 2:
		m.Close = true
	case ctxSeq + 3:
		m.Refuse = new(RefuseInfo)
		m.Refuse.read(r)
	case ctxSeq + 4:
		m.UserAbort = new(UserAbortInfo)
		m.UserAbort.read(r)
	case ctxSeq + 5:
		reason := r.expect(ber.Enumerated, "map-ProviderAbortReason").Enumerated()
		m.ProviderAbort = &ProviderAbortInfo{ProviderAbortReason(reason)}
	}
	r.SkipRest()
}

// Append appends m as one EXTERNAL value, or nothing if m is zero.
func (m *DialoguePDU) Append(dst []byte) ([]byte, error) {
	if *m == (DialoguePDU{}) {
		return dst, nil
	}
	w := writer{b: dst}
	w.oneOf("MAP-DialoguePDU", m.Open != nil, m.Accept, m.Close, m.Refuse != nil, m.UserAbort != nil, m.ProviderAbort != nil)
	external := w.open(ber.External)
	w.b = ber.Append(w.b, ber.ObjectIdentifier, []byte(dialogueSyntax))
	single := w.open(ctxSeq + 0)
	var pdu ber.Mark
	switch {
	case m.Open != nil:
		pdu = w.open(ctxSeq + 0)
		m.Open.write(&w)
	case m.Accept:
		pdu = w.open(ctxSeq + 1)
	case m.Close:
		pdu = w.open(ctxSeq + 2)
	case m.Refuse != nil:
		pdu = w.open(ctxSeq + 3)
		m.Refuse.write(&w)
	case m.UserAbort != nil:
		pdu = w.open(ctxSeq + 4)
		m.UserAbort.write(&w)
	default:
		pdu = w.open(ctxSeq + 5)
		w.integer(ber.Enumerated, int64(m.ProviderAbort.Reason))
	}
	w.close(pdu)
	w.close(single)
	w.close(external)
	return w.result(dst)
}

func (m *OpenInfo) read(r *reader) {
	for r.Next() {
		switch r.Tag {
		case ctx + 0:
			r.as("destinationReference").address(&m.DestinationReference)
		case ctx + 1:
			r.as("originationReference").address(&m.OriginationReference)
		}
	}
}

func (m *OpenInfo) write(w *writer) {
	w.optionalAddress(ctx+0, "destinationReference", &m.DestinationReference, maxAddress)
	w.optionalAddress(ctx+1, "originationReference", &m.OriginationReference, maxAddress)
}

func (m *RefuseInfo) read(r *reader) {
	m.Reason = RefuseReason(r.expect(ber.Enumerated, "reason").Enumerated())
	for r.Next() {
		if r.Tag == ber.ObjectIdentifier {
			m.AlternativeContext, _ = contextOfOctets(r.In.Bytes())
		}
	}
}

func (m *RefuseInfo) write(w *writer) {
	w.integer(ber.Enumerated, int64(m.Reason))
	if c := m.AlternativeContext; c != (Context{}) {
		oid := w.open(ber.ObjectIdentifier)
		w.b = ber.AppendBase128(ber.AppendBase128(append(w.b, contextOctets...), uint64(c.Family)), uint64(c.Version))
		w.close(oid)
	}
}

func (m *UserAbortInfo) read(r *reader) {
	switch r.Choice("map-UserAbortChoice") {
	case ctx + 0:
		m.UserSpecificReason = r.Null()
	case ctx + 1:
		m.UserResourceLimitation = r.Null()
	case ctx + 2:
		readNumber(r, &m.ResourceUnavailable)
	case ctx + 3:
		readNumber(r, &m.ProcedureCancellation)
	default:
		r.unexpected()
	}
}

func (m *UserAbortInfo) write(w *writer) {
	w.oneOf("map-UserAbortChoice", m.UserSpecificReason, m.UserResourceLimitation, m.ResourceUnavailable.Present, m.ProcedureCancellation.Present)
	w.null(ctx+0, m.UserSpecificReason)
	w.null(ctx+1, m.UserResourceLimitation)
	writeNumber(w, ctx+2, m.ResourceUnavailable)
	writeNumber(w, ctx+3, m.ProcedureCancellation)
}

// String gives the reason of a refusal or an abort, and otherwise the PDU's name.
func (m DialoguePDU) String() string {
	switch abort := m.UserAbort; {
	case m.Open != nil:
		return "map-open"
	case m.Accept:
		return "map-accept"
	case m.Close:
		return "map-close"
	case m.Refuse != nil:
		return m.Refuse.Reason.String()
	case m.ProviderAbort != nil:
		return m.ProviderAbort.Reason.String()
	case abort == nil:
		return ""
	case abort.UserResourceLimitation:
		return "userResourceLimitation"
	case abort.ResourceUnavailable.Present:
		return abort.ResourceUnavailable.String()
	case abort.ProcedureCancellation.Present:
		return abort.ProcedureCancellation.String()
	}
	return "userSpecificReason"
}
