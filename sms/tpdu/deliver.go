package tpdu

import "cmp"

// Deliver is SMS-DELIVER, a message from the service centre to a handset (TS 23.040 9.2.2.1).
type Deliver struct {
	NoMoreMessages bool      `json:"tp-mms"` // the bit as sent: clear means that more are waiting
	LP             bool      `json:"tp-lp"`  // forwarded or spawned: do not forward again
	SRI            bool      `json:"tp-sri"` // the sender will get a status report
	RP             bool      `json:"tp-rp"`  // a reply path exists
	OA             Address   `json:"tp-oa"`
	PID            PID       `json:"tp-pid"`
	SCTS           Timestamp `json:"tp-scts"`
	UserData
}

// Type returns TypeDeliver.
func (*Deliver) Type() Type { return TypeDeliver }

// Parse reads b into m.
func (m *Deliver) Parse(b []byte) error {
	r := reader{b: b}
	first := r.first(TypeDeliver)
	*m = Deliver{NoMoreMessages: first&bitMMS != 0, LP: first&bitLP != 0, SRI: first&bitSR != 0, RP: first&bitRP != 0}
	m.UDHI = first&bitUDHI != 0
	m.OA = r.address("tp-oa")
	m.PID = PID(r.octet("tp-pid"))
	m.DCS = DCS(r.octet("tp-dcs"))
	m.SCTS = r.timestamp("tp-scts")
	r.userData(&m.UserData, maxOctets)
	return r.err
}

// Append appends the wire form of m.
func (m *Deliver) Append(dst []byte) ([]byte, error) {
	if err := cmp.Or(unfit("tp-oa", m.OA.check()), unfit("tp-ud", m.check(maxOctets))); err != nil {
		return dst, err
	}
	dst = append(dst, TypeDeliver.mti()|bit(m.NoMoreMessages, bitMMS)|bit(m.LP, bitLP)|
		bit(m.SRI, bitSR)|bit(m.UDHI, bitUDHI)|bit(m.RP, bitRP))
	dst = m.OA.append(dst)
	dst = append(dst, byte(m.PID), byte(m.DCS))
	dst = append(dst, m.SCTS[:]...)
	return m.appendUD(dst), nil
}
