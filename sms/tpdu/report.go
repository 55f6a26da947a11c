package tpdu

import "cmp"

// DeliverReport is SMS-DELIVER-REPORT, a handset's answer to an SMS-DELIVER or
// SMS-STATUS-REPORT (TS 23.040 9.2.2.1a).
type DeliverReport struct {
	FCS FailureCause `json:"tp-fcs,omitzero"` // set in RP-ERROR, zero in RP-ACK
	Parameters
}

// Type returns TypeDeliverReport.
func (*DeliverReport) Type() Type { return TypeDeliverReport }

// Parse reads b into m, in the layout of the message that it rode in.
func (m *DeliverReport) Parse(b []byte, in Carrier) error {
	r := reader{b: b}
	*m = DeliverReport{}
	m.UDHI = r.first(TypeDeliverReport)&bitUDHI != 0
	if m.FCS = r.failureCause(in); r.endsAfterCause(m.FCS) {
		return nil
	}
	m.PI = r.indicator()
	r.parameters(&m.Parameters)
	return r.err
}

// Append appends the wire form of m: that for RP-ERROR if FCS is set, else that for RP-ACK.
func (m *DeliverReport) Append(dst []byte) ([]byte, error) {
	if err := m.check(maxReportOctets); err != nil {
		return dst, unfit("tp-ud", err)
	}
	dst = m.appendStart(dst, TypeDeliverReport, m.FCS)
	return m.appendParameters(dst), nil
}

// SubmitReport is SMS-SUBMIT-REPORT, the service centre's answer to an SMS-SUBMIT or
// SMS-COMMAND (TS 23.040 9.2.2.2a).
type SubmitReport struct {
	FCS  FailureCause `json:"tp-fcs,omitzero"` // set in RP-ERROR, zero in RP-ACK
	SCTS Timestamp    `json:"tp-scts,omitzero"`
	Parameters
}

// Type returns TypeSubmitReport.
func (*SubmitReport) Type() Type { return TypeSubmitReport }

// Parse reads b into m, in the layout of the message that it rode in.
func (m *SubmitReport) Parse(b []byte, in Carrier) error {
	r := reader{b: b}
	*m = SubmitReport{}
	m.UDHI = r.first(TypeSubmitReport)&bitUDHI != 0
	if m.FCS = r.failureCause(in); r.endsAfterCause(m.FCS) {
		return nil
	}
	m.PI = r.indicator()
	m.SCTS = r.timestamp("tp-scts")
	r.parameters(&m.Parameters)
	return r.err
}

// Append appends the wire form of m: that for RP-ERROR if FCS is set, else that for RP-ACK.
func (m *SubmitReport) Append(dst []byte) ([]byte, error) {
	if err := m.check(maxReportOctets); err != nil {
		return dst, unfit("tp-ud", err)
	}
	dst = m.appendStart(dst, TypeSubmitReport, m.FCS)
	dst = append(dst, m.SCTS[:]...)
	return m.appendParameters(dst), nil
}

func (r *reader) failureCause(in Carrier) FailureCause {
	if in != InError && (in != InUnknown || len(r.rest()) == 0 || r.rest()[0] < 0x80) {
		return 0
	}
	cause := FailureCause(r.octet("tp-fcs"))
	if r.err != nil {
		return 0
	}
	// Zero is reserved on the wire, and here it would turn the report into a success.
	return cmp.Or(cause, FailureUnspecified)
}

// endsAfterCause tells a report of GSM phase 2, which had no field after TP-FCS.
func (r *reader) endsAfterCause(cause FailureCause) bool { return cause != 0 && len(r.rest()) == 0 }

// appendStart appends a report up to and including TP-PI.
func (p *Parameters) appendStart(dst []byte, t Type, cause FailureCause) []byte {
	dst = append(dst, t.mti()|bit(p.UDHI, bitUDHI))
	if cause != 0 {
		dst = append(dst, byte(cause))
	}
	return append(dst, byte(p.present()))
}
