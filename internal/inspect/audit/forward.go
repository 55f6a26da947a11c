package audit

import (
	"github.com/smslab/smslab/internal/codec/ber"
	"github.com/smslab/smslab/internal/inspect/dissect"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/tpdu"
)

// wayOf tells which way the short messages of a context go. Version 1 has one context for both.
func wayOf(c gsmmap.Context) (way tpdu.Direction, known bool) {
	if c.Family == gsmmap.ShortMsgMTRelay {
		return tpdu.MT, true
	}
	return tpdu.MO, c.Family == gsmmap.ShortMsgMORelay && c.Version > gsmmap.V1
}

func forwardName(way tpdu.Direction) string {
	if way == tpdu.MT {
		return "MT-FSM"
	}
	return "MO-FSM"
}

// forward judges the argument of an operation that carries a short message.
func (j *judge) forward(m *message, in *invoke, b []byte, inBegin bool) {
	d := m.dialogue
	version := d.context.Version
	first := inBegin || !d.forwarded && !d.incomplete && j.complete(m)
	d.forwarded = true
	if r := fieldsOf(b); r.Next() && r.Tag() == ber.Context|3 {
		// It is lawful in version 1, and names no subscriber whom the other rules could follow.
		j.forbid(m, version > gsmmap.V1, "roamingNumber in sm-RP-DA")
		return
	}
	arg, ok := j.parseForward(m, in, b)
	if !ok {
		return
	}
	if version == gsmmap.V1 {
		j.forbid(m, arg.MoreMessagesToSend, "moreMessagesToSend")
		j.forbid(m, arg.DA.None || arg.OA.None, "noSM-RP-DA and noSM-RP-OA")
	}
	toSMSC := !arg.DA.ServiceCentreAddress.IsZero()
	if !in.directed && !toSMSC {
		in.way = tpdu.MT
	}
	in.directed = true
	j.isdnAddress(m, "sm-RP-OA", arg.OA.MSISDN)
	if arg.DeliveryTimer.Present {
		j.within(m, "smDeliveryTimer", int(arg.DeliveryTimer.Value), 30, 600)
	}
	// The tags tell the alternatives apart even where an address has no digits.
	da, oa := addressTags(b)
	mo := da == tagSMSC && oa == tagMSISDN
	mt := da != tagSMSC && oa != tagMSISDN
	if in.way == tpdu.MO && !mo || in.way == tpdu.MT && !mt {
		j.accuse(m, addressDirection, "an %s has %s in sm-RP-DA and %s in sm-RP-OA", forwardName(in.way), addressNames[da], addressNames[oa])
		in.directed = false
		return
	}
	carried := j.tpdu(m, arg.UI, in.way, tpdu.InData)
	if inBegin {
		j.compareOffer(m, arg.UI)
	}
	if in.way == tpdu.MO {
		return
	}
	if first {
		j.firstTerminated(m, arg)
	}
	if arg.DA.LMSI.Present && m.called.ssn == sccp.SGSN {
		j.accuse(m, noLMSIToSGSN, "sm-RP-DA is an LMSI, and the called SSN is %d", sccp.SGSN)
	}
	j.noteDelivery(m, in, arg, carried)
}

// parseForward reads any of the three arguments into the one that has most fields.
func (j *judge) parseForward(m *message, in *invoke, b []byte) (arg *gsmmap.MTForwardSMArg, ok bool) {
	own := in.op.NewArg()
	if !j.parse(m, in.op.Name, own, b) {
		return nil, false
	}
	if mt, ok := own.(*gsmmap.MTForwardSMArg); ok {
		return mt, true
	}
	var common gsmmap.MOForwardSMArg
	_ = common.Parse(b, gsmmap.V3) // all three start with the same fields, and those have been read
	return &gsmmap.MTForwardSMArg{DA: common.DA, OA: common.OA, UI: common.UI, MoreMessagesToSend: has(b, ber.Null)}, true
}

// Alternatives of SM-RP-DA and SM-RP-OA (TS 29.002 17.7.6).
const (
	tagMSISDN = 2
	tagSMSC   = 4
)

var addressNames = map[uint32]string{0: "an IMSI", 1: "an LMSI", tagMSISDN: "an MSISDN", tagSMSC: "an SMSC address", 5: "no address"}

func addressTags(arg []byte) (da, oa uint32) {
	r := fieldsOf(arg)
	r.Next()
	da = r.Tag().Number()
	r.Next()
	return da, r.Tag().Number()
}

// firstTerminated judges how the first MT-FSM of a dialogue names its recipient.
func (j *judge) firstTerminated(m *message, arg *gsmmap.MTForwardSMArg) {
	d := m.dialogue
	switch {
	case d.context.Version == gsmmap.V1: // which has no references
	case arg.DA.None:
		j.accuse(m, firstAddressed, "the first MT-FSM has noSM-RP-DA")
	case arg.OA.None:
		j.accuse(m, firstAddressed, "the first MT-FSM has noSM-RP-OA")
	case d.incomplete:
	case arg.DA.LMSI.Present && d.reference.IsZero():
		j.accuse(m, lmsiWithIMSI, "sm-RP-DA is an LMSI, and the dialogue has no destination reference")
	case !arg.DA.LMSI.Present && !d.reference.IsZero():
		j.accuse(m, referenceNeeded, "sm-RP-DA is an IMSI, and the dialogue has destination reference %v", d.reference.Digits)
	}
}

// reportTPDU judges the TPDU in the answer to a short message, which goes the other way.
func (j *judge) reportTPDU(m *message, in *invoke, b []byte, carrier tpdu.Carrier) {
	if len(b) == 0 || !in.directed {
		return
	}
	j.tpdu(m, b, dissect.Opposite(in.way), carrier)
}
