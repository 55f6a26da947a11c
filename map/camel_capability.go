package gsmmap

import "github.com/smslab/smslab/internal/codec/ber"

// CAMELCapability is what VLR-Capability or SGSN-Capability says of the CSIs for short
// messages. An HLR sends a node only those that it supports.
type CAMELCapability struct {
	Phase3 bool `json:"phase3"` // of supportedCamelPhases: it has mo-sms-CSI
	Phase4 bool `json:"phase4"`
	MTCSI  bool `json:"mt-sms-csi,omitzero"` // of offeredCamel4CSIs
}

const (
	phase3Bit, phase4Bit = 0x20, 0x10
	offeredMTBit         = 0x08
	offeredCSIsTag       = ctx + 6
)

func (c *CAMELCapability) read(r *reader, phases ber.Tag) {
	defer r.Leave(r.Enter())
	for r.Next() {
		switch r.Tag {
		case phases:
			bits := r.as("supportedCamelPhases").leadingBits()
			c.Phase3, c.Phase4 = bits&phase3Bit != 0, bits&phase4Bit != 0
		case offeredCSIsTag:
			c.MTCSI = r.as("offeredCamel4CSIs").leadingBits()&offeredMTBit != 0
		}
	}
}

func (c CAMELCapability) write(w *writer, whole, phases ber.Tag) {
	if c == (CAMELCapability{}) {
		return
	}
	var bits byte
	if c.Phase3 {
		bits |= phase3Bit
	}
	if c.Phase4 {
		bits |= phase4Bit
	}
	seq := w.open(whole)
	w.b = ber.AppendBits(w.b, phases, []byte{bits}, 4)
	if c.MTCSI {
		w.b = ber.AppendBits(w.b, offeredCSIsTag, []byte{offeredMTBit}, 7)
	}
	w.close(seq)
}
