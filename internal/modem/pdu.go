package modem

import (
	"fmt"

	"github.com/smslab/smslab/bcd"
)

const (
	maxTPDU        = 175 // what a SIM's record holds
	maxSMSCAddress = 11  // octets of an address, with its type
)

// fromPDU reads the hex of an SMSC's address and a TPDU of the given length (3.1).
func fromPDU(length int, body []byte) (p part, ok bool) {
	b, ok := unhex(body)
	if !ok || len(b) == 0 || b[0] > maxSMSCAddress || len(b) != 1+int(b[0])+length {
		return p, false
	}
	sc := b[1 : 1+b[0]]
	p.tpdu = b[1+len(sc):]
	if len(sc) > 1 {
		digits, err := bcd.UnpackFilled(sc[1:])
		p.sc, ok = withType(int(sc[0]), digits), err == nil
	}
	return p, ok
}

// pdu is <length>, and <pdu> on the next line.
func (p part) pdu() string {
	var sc []byte
	if !p.sc.IsZero() {
		sc = p.sc.Digits.AppendPacked([]byte{byte(typeOf(p.sc))}, 0xF)
	}
	return fmt.Sprintf("%d\r\n%02X%X%X", len(p.tpdu), len(sc), sc, p.tpdu)
}
