package gsmmap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/optional"
)

// UpdateLocation tells the HLR which MSC and VLR now serve a subscriber (8.1.2). The HLR
// invokes InsertSubscriberData in the dialogue before it answers.
var UpdateLocation = declare[UpdateLocationArg, UpdateLocationRes](Operation{
	Name: "updateLocation", Code: 2, Family: NetworkLocUp, Versions: []Version{V2, V3}, Timer: timerM,
	Errors: []ErrorCode{UnknownSubscriber, RoamingNotAllowed, SystemFailure, DataMissing, UnexpectedDataValue},
})

// UpdateLocationArg is the argument of UpdateLocation.
type UpdateLocationArg struct {
	IMSI       bcd.Digits            `json:"imsi"`
	MSCNumber  Address               `json:"msc-Number"`
	VLRNumber  Address               `json:"vlr-Number"`
	LMSI       optional.Number[LMSI] `json:"lmsi,omitzero"`
	Capability CAMELCapability       `json:"vlr-Capability,omitzero"` // written in version 3 only
}

// Parse implements Parameter.
func (m *UpdateLocationArg) Parse(b []byte, v Version) error {
	*m = UpdateLocationArg{}
	r := newReader(b)
	r.sequence("UpdateLocationArg")
	r.expect(ber.OctetString, "imsi").imsi(&m.IMSI)
	if v > V1 || !r.bare(ctx+0, "roamingNumber") {
		r.expect(ctx+1, "msc-Number").address(&m.MSCNumber)
	}
	r.expect(ber.OctetString, "vlr-Number").address(&m.VLRNumber)
	for r.Next() {
		switch r.Tag {
		case ctx + 10:
			readWord(r.as("lmsi"), &m.LMSI)
		case ctxSeq + 6:
			m.Capability.read(r.as("vlr-Capability"), ctx+0)
		}
	}
	return r.Err
}

// Append implements Parameter.
func (m *UpdateLocationArg) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.imsi(ber.OctetString, "imsi", &m.IMSI)
	w.address(ctx+1, "msc-Number", &m.MSCNumber, maxISDNAddress)
	w.address(ber.OctetString, "vlr-Number", &m.VLRNumber, maxISDNAddress)
	writeWord(&w, ctx+10, m.LMSI)
	if v >= V3 {
		m.Capability.write(&w, ctxSeq+6, ctx+0)
	}
	w.close(seq)
	return w.result(dst)
}

// UpdateLocationRes is the result of UpdateLocation and of UpdateGPRSLocation.
type UpdateLocationRes struct {
	HLRNumber Address `json:"hlr-Number"`
}

// Parse implements Parameter.
func (m *UpdateLocationRes) Parse(b []byte, _ Version) error {
	*m = UpdateLocationRes{}
	r := newReader(b)
	if !r.bare(ber.OctetString, "hlr-Number") {
		r.sequence("UpdateLocationRes")
		r.expect(ber.OctetString, "hlr-Number")
	}
	r.address(&m.HLRNumber)
	r.SkipRest()
	return r.Err
}

// Append implements Parameter.
func (m *UpdateLocationRes) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	if v == V1 {
		w.address(ber.OctetString, "hlr-Number", &m.HLRNumber, maxISDNAddress)
		return w.result(dst)
	}
	seq := w.open(ber.Sequence)
	w.address(ber.OctetString, "hlr-Number", &m.HLRNumber, maxISDNAddress)
	w.close(seq)
	return w.result(dst)
}
