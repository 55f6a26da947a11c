package tpdu

import "fmt"

// maxCD is the room for TP-CD with the shortest TP-DA (TS 23.040 9.2.3.21).
const maxCD = 157

// Command is SMS-COMMAND, an operation on a message submitted before (TS 23.040 9.2.2.4).
type Command struct {
	SRR  bool        `json:"tp-srr"`
	UDHI bool        `json:"tp-udhi"` // CD starts with a header
	MR   uint8       `json:"tp-mr"`
	PID  PID         `json:"tp-pid"`
	CT   CommandType `json:"tp-ct"`
	MN   uint8       `json:"tp-mn"` // the TP-MR of the message meant
	DA   Address     `json:"tp-da"`
	CD   []byte      `json:"tp-cd,omitzero"`
}

// Type returns TypeCommand.
func (*Command) Type() Type { return TypeCommand }

// Parse reads b into m.
func (m *Command) Parse(b []byte) error {
	r := reader{b: b}
	first := r.first(TypeCommand)
	*m = Command{SRR: first&bitSR != 0, UDHI: first&bitUDHI != 0}
	m.MR = r.octet("tp-mr")
	m.PID = PID(r.octet("tp-pid"))
	m.CT = CommandType(r.octet("tp-ct"))
	m.MN = r.octet("tp-mn")
	m.DA = r.address("tp-da")
	n := int(r.octet("tp-cdl"))
	if n > maxCD {
		r.fail("tp-cdl", r.at-1, tooLong(n, maxCD))
	}
	m.CD = r.take("tp-cd", n)
	return r.err
}

// Append appends the wire form of m.
func (m *Command) Append(dst []byte) ([]byte, error) {
	if err := m.DA.check(); err != nil {
		return dst, unfit("tp-da", err)
	}
	if len(m.CD) > maxCD {
		return dst, unfit("tp-cd", tooLong(len(m.CD), maxCD))
	}
	dst = append(dst, TypeCommand.mti()|bit(m.SRR, bitSR)|bit(m.UDHI, bitUDHI), m.MR, byte(m.PID), byte(m.CT), m.MN)
	dst = m.DA.append(dst)
	return append(append(dst, byte(len(m.CD))), m.CD...), nil
}

func tooLong(n, limit int) error { return fmt.Errorf("%d octets, but at most %d fit", n, limit) }
