package tpdu

// PI is TP-PI, which says what optional fields a report has (TS 23.040 9.2.3.27).
type PI uint8

// The bits of TP-PI.
const (
	HasPID PI = 1 << iota
	HasDCS
	HasUD

	piExtension = 0x80
)

// Parameters are the optional fields at the end of the three reports. Append writes
// those that are not zero, and those that PI names.
type Parameters struct {
	PI  PI  `json:"tp-pi"`
	PID PID `json:"tp-pid,omitzero"`
	UserData
}

// indicator reads TP-PI, less the reserved bits and octets that a receiver ignores.
func (r *reader) indicator() PI {
	first := r.octet("tp-pi")
	for last := first; last&piExtension != 0; {
		last = r.octet("tp-pi")
	}
	return PI(first) & (HasPID | HasDCS | HasUD)
}

func (r *reader) parameters(p *Parameters) {
	if p.PI&HasPID != 0 {
		p.PID = PID(r.octet("tp-pid"))
	}
	if p.PI&HasDCS != 0 {
		p.DCS = DCS(r.octet("tp-dcs"))
	}
	if p.PI&HasUD != 0 {
		r.userData(&p.UserData, maxReportOctets)
	}
}

func (p *Parameters) present() PI {
	return p.PI&(HasPID|HasDCS|HasUD) |
		PI(bit(p.PID != 0, byte(HasPID))|bit(p.DCS != 0, byte(HasDCS))|bit(p.UDL != 0, byte(HasUD)))
}

func (p *Parameters) appendParameters(dst []byte) []byte {
	pi := p.present()
	if pi&HasPID != 0 {
		dst = append(dst, byte(p.PID))
	}
	if pi&HasDCS != 0 {
		dst = append(dst, byte(p.DCS))
	}
	if pi&HasUD != 0 {
		dst = p.appendUD(dst)
	}
	return dst
}
