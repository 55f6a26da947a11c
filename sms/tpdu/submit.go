package tpdu

import "cmp"

// Submit is SMS-SUBMIT, a message from a handset to the service centre (TS 23.040 9.2.2.2).
type Submit struct {
	RD  bool     `json:"tp-rd"`  // reject a duplicate
	SRR bool     `json:"tp-srr"` // a status report is wanted
	RP  bool     `json:"tp-rp"`  // a reply path is wanted
	MR  uint8    `json:"tp-mr"`
	DA  Address  `json:"tp-da"`
	PID PID      `json:"tp-pid"`
	VP  Validity `json:"tp-vp,omitzero"` // with TP-VPF
	UserData
}

// Type returns TypeSubmit.
func (*Submit) Type() Type { return TypeSubmit }

// Parse reads b into m.
func (m *Submit) Parse(b []byte) error {
	r := reader{b: b}
	first := r.first(TypeSubmit)
	*m = Submit{RD: first&bitRD != 0, SRR: first&bitSR != 0, RP: first&bitRP != 0}
	m.UDHI = first&bitUDHI != 0
	m.MR = r.octet("tp-mr")
	m.DA = r.address("tp-da")
	m.PID = PID(r.octet("tp-pid"))
	m.DCS = DCS(r.octet("tp-dcs"))
	m.VP = r.validity(VPF(first >> shiftVPF & 3))
	r.userData(&m.UserData, maxOctets)
	return r.err
}

// Append appends the wire form of m.
func (m *Submit) Append(dst []byte) ([]byte, error) {
	if err := cmp.Or(unfit("tp-da", m.DA.check()), unfit("tp-ud", m.check(maxOctets))); err != nil {
		return dst, err
	}
	dst = append(dst, TypeSubmit.mti()|bit(m.RD, bitRD)|byte(m.VP.format)<<shiftVPF|
		bit(m.SRR, bitSR)|bit(m.UDHI, bitUDHI)|bit(m.RP, bitRP), m.MR)
	dst = m.DA.append(dst)
	dst = append(dst, byte(m.PID), byte(m.DCS))
	dst = m.VP.AppendOctets(dst)
	return m.appendUD(dst), nil
}

// Deliver returns the SMS-DELIVER that carries m on, with no more messages waiting.
// The two share the octets of their user data.
func (m *Submit) Deliver(from Address, received Timestamp) Deliver {
	return Deliver{NoMoreMessages: true, SRI: m.SRR, RP: m.RP, OA: from, PID: m.PID, SCTS: received, UserData: m.UserData}
}
