package tpdu

import (
	"bytes"
	"cmp"
)

// StatusReport is SMS-STATUS-REPORT, which tells a sender what became of a message
// (TS 23.040 9.2.2.3).
type StatusReport struct {
	NoMoreMessages bool      `json:"tp-mms"` // the bit as sent: clear means that more are waiting
	LP             bool      `json:"tp-lp"`
	SRQ            bool      `json:"tp-srq"` // about an SMS-COMMAND, not an SMS-SUBMIT
	MR             uint8     `json:"tp-mr"`  // that of the submission
	RA             Address   `json:"tp-ra"`
	SCTS           Timestamp `json:"tp-scts"` // that of the submission
	DT             Timestamp `json:"tp-dt"`
	ST             Status    `json:"tp-st"`
	Parameters
}

// Type returns TypeStatusReport.
func (*StatusReport) Type() Type { return TypeStatusReport }

// Parse reads b into m.
func (m *StatusReport) Parse(b []byte) error {
	r := reader{b: b}
	first := r.first(TypeStatusReport)
	*m = StatusReport{NoMoreMessages: first&bitMMS != 0, LP: first&bitLP != 0, SRQ: first&bitSR != 0}
	m.UDHI = first&bitUDHI != 0
	m.MR = r.octet("tp-mr")
	m.RA = r.address("tp-ra")
	m.SCTS = r.timestamp("tp-scts")
	m.DT = r.timestamp("tp-dt")
	m.ST = Status(r.octet("tp-st"))
	// A SIM pads its records with 0xFF, which cannot be a TP-PI: it would never end.
	if rest := r.rest(); bytes.Count(rest, []byte{0xFF}) < len(rest) {
		m.PI = r.indicator()
		r.parameters(&m.Parameters)
	}
	return r.err
}

// Append appends the wire form of m, with TP-PI only if something follows it.
func (m *StatusReport) Append(dst []byte) ([]byte, error) {
	if err := cmp.Or(unfit("tp-ra", m.RA.check()), unfit("tp-ud", m.check(maxReportOctets))); err != nil {
		return dst, err
	}
	dst = append(dst, TypeStatusReport.mti()|bit(m.NoMoreMessages, bitMMS)|bit(m.LP, bitLP)|
		bit(m.SRQ, bitSR)|bit(m.UDHI, bitUDHI), m.MR)
	dst = m.RA.append(dst)
	dst = append(dst, m.SCTS[:]...)
	dst = append(dst, m.DT[:]...)
	dst = append(dst, byte(m.ST))
	if pi := m.present(); pi != 0 {
		dst = m.appendParameters(append(dst, byte(pi)))
	}
	return dst, nil
}
