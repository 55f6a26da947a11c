package gsmmap

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/codec/ber"
)

// PurgeMS tells the HLR that a VLR or an SGSN has dropped a subscriber's record (8.1.6).
var PurgeMS = declare[PurgeMSArg, PurgeMSRes](Operation{
	Name: "purgeMS", Code: 67, Family: MSPurging, Versions: []Version{V2, V3}, Timer: timerM,
	Errors: []ErrorCode{UnknownSubscriber, DataMissing, UnexpectedDataValue},
})

// PurgeMSArg is the argument of PurgeMS. It has the number of its sender, which in
// version 2 is a VLR.
type PurgeMSArg struct {
	IMSI       bcd.Digits `json:"imsi"`
	VLRNumber  Address    `json:"vlr-Number,omitzero"`
	SGSNNumber Address    `json:"sgsn-Number,omitzero"`
}

// Parse implements Parameter.
func (m *PurgeMSArg) Parse(b []byte, _ Version) error {
	*m = PurgeMSArg{}
	r := newReader(b)
	r.versionedSequence("PurgeMS-Arg")
	r.expect(ber.OctetString, "imsi").imsi(&m.IMSI)
	for r.Next() {
		switch r.Tag {
		case ctx + 0, ber.OctetString:
			r.as("vlr-Number").address(&m.VLRNumber)
		case ctx + 1:
			r.as("sgsn-Number").address(&m.SGSNNumber)
		}
	}
	return r.Err
}

// Append implements Parameter.
func (m *PurgeMSArg) Append(dst []byte, v Version) ([]byte, error) {
	w := writer{b: dst}
	if v < V3 {
		seq := w.open(ber.Sequence)
		w.imsi(ber.OctetString, "imsi", &m.IMSI)
		w.address(ber.OctetString, "vlr-Number", &m.VLRNumber, maxISDNAddress)
		w.close(seq)
		return w.result(dst)
	}
	seq := w.open(ctxSeq + 3)
	w.imsi(ber.OctetString, "imsi", &m.IMSI)
	w.optionalAddress(ctx+0, "vlr-Number", &m.VLRNumber, maxISDNAddress)
	w.optionalAddress(ctx+1, "sgsn-Number", &m.SGSNNumber, maxISDNAddress)
	w.close(seq)
	return w.result(dst)
}

// PurgeMSRes is the result of PurgeMS. The HLR asks the node that it had on record to
// freeze the temporary identity.
type PurgeMSRes struct {
	FreezeTMSI  bool `json:"freezeTMSI,omitzero"`
	FreezePTMSI bool `json:"freezeP-TMSI,omitzero"`
}

// Parse implements Parameter.
func (m *PurgeMSRes) Parse(b []byte, _ Version) error {
	*m = PurgeMSRes{}
	r := newReader(b)
	r.optionalSequence("PurgeMS-Res")
	for r.Next() {
		switch r.Tag {
		case ctx + 0:
			m.FreezeTMSI = r.as("freezeTMSI").Null()
		case ctx + 1:
			m.FreezePTMSI = r.as("freezeP-TMSI").Null()
		}
	}
	return r.Err
}

// Append implements Parameter.
func (m *PurgeMSRes) Append(dst []byte, v Version) ([]byte, error) {
	if v < V3 {
		return dst, nil
	}
	w := writer{b: dst}
	seq := w.open(ber.Sequence)
	w.null(ctx+0, m.FreezeTMSI)
	w.null(ctx+1, m.FreezePTMSI)
	return w.optionalResult(dst, seq)
}
