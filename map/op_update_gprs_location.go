package gsmmap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
)

// UpdateGPRSLocation tells the HLR which SGSN now serves a subscriber (8.1.7). The HLR
// invokes InsertSubscriberData in the dialogue before it answers.
var UpdateGPRSLocation = declare[UpdateGPRSLocationArg, UpdateLocationRes](Operation{
	Name: "updateGprsLocation", Code: 23, Family: GPRSLocationUpdate, Versions: []Version{V3}, Timer: timerM,
	Errors: []ErrorCode{UnknownSubscriber, RoamingNotAllowed, SystemFailure, UnexpectedDataValue},
})

const minGSNAddress, maxGSNAddress = 5, 17

// UpdateGPRSLocationArg is the argument of UpdateGPRSLocation.
type UpdateGPRSLocationArg struct {
	IMSI       bcd.Digits `json:"imsi"`
	SGSNNumber Address    `json:"sgsn-Number"`
	// SGSNAddress is 0x04 and an IPv4 address, or 0x50 and an IPv6 address (TS 23.003 5.1).
	SGSNAddress []byte          `json:"sgsn-Address"`
	Capability  CAMELCapability `json:"sgsn-Capability,omitzero"`
}

// Parse implements Parameter.
func (m *UpdateGPRSLocationArg) Parse(b []byte, _ Version) error {
	*m = UpdateGPRSLocationArg{}
	r := newReader(b)
	r.sequence("UpdateGprsLocationArg")
	r.expect(ber.OctetString, "imsi").imsi(&m.IMSI)
	r.expect(ber.OctetString, "sgsn-Number").address(&m.SGSNNumber)
	m.SGSNAddress = r.expect(ber.OctetString, "sgsn-Address").Octets(minGSNAddress, maxGSNAddress)
	for r.Next() {
		if r.Tag == ctxSeq+0 {
			m.Capability.read(r.as("sgsn-Capability"), ctx+4)
		}
	}
	return r.Err
}

// Append implements Parameter.
func (m *UpdateGPRSLocationArg) Append(dst []byte, _ Version) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.imsi(ber.OctetString, "imsi", &m.IMSI)
	w.address(ber.OctetString, "sgsn-Number", &m.SGSNNumber, maxISDNAddress)
	if n := len(m.SGSNAddress); n < minGSNAddress || n > maxGSNAddress {
		w.fail("sgsn-Address", ber.SizeError(n, minGSNAddress, maxGSNAddress))
	}
	w.b = ber.Append(w.b, ber.OctetString, m.SGSNAddress)
	m.Capability.write(&w, ctxSeq+0, ctx+4)
	w.close(seq)
	return w.result(dst)
}
