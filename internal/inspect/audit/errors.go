package audit

import (
	"slices"

	"github.com/smslab/smslab/internal/codec/ber"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/tpdu"
)

// allows tells whether an operation has an error in a version.
func allows(op *gsmmap.Operation, v gsmmap.Version, code gsmmap.ErrorCode) bool {
	routing := op == gsmmap.SendRoutingInfoForSM.Operation
	switch code {
	case gsmmap.AbsentSubscriber, gsmmap.AbsentSubscriberSM:
		if routing {
			return (code == gsmmap.AbsentSubscriberSM) == (v >= gsmmap.V3)
		}
	case gsmmap.DataMissing, gsmmap.IllegalEquipment, gsmmap.SubscriberBusyForMTSMS:
		if v == gsmmap.V1 && !routing {
			return false
		}
	case gsmmap.SystemFailure:
		if op == gsmmap.ReadyForSM.Operation { // TS 29.002 12.4.3 has it, though the ASN.1 has not
			return true
		}
	default: // the version makes no difference
	}
	return slices.Contains(op.Errors, code)
}

func (j *judge) userError(m *message, in *invoke, c *tcap.Component) {
	version := m.dialogue.context.Version
	n, local := c.Code.Local()
	code := gsmmap.ErrorCode(n)
	known := local && n == int32(code) && code.Known()
	switch {
	case in.op != nil && !known:
		j.accuse(m, errorExists, "%v has no error %v", in.op, c.Code)
		return
	case in.op != nil && !allows(in.op, version, code):
		j.accuse(m, errorExists, "%v has no error %v in version %d", in.op, code, version)
		return
	case !known:
		return
	}
	j.noteFailure(m)
	if len(c.Parameter) > 0 && !suitsVersion(code, version, tagOf(c.Parameter)) {
		j.forbid(m, true, "a parameter of "+code.String()+" with tag "+tagOf(c.Parameter).String())
		return
	}
	parameter := code.NewParameter()
	if !j.parse(m, code.String(), parameter, c.Parameter) {
		return
	}
	switch code {
	case gsmmap.CallBarred:
		j.within(m, "callBarringCause", leadingEnumerated(c.Parameter), 0, 1)
	case gsmmap.SystemFailure:
		j.within(m, "networkResource", leadingEnumerated(c.Parameter), 0, 7)
	default: // no enumerated cause to check
	}
	if failure, ok := parameter.(*gsmmap.SMDeliveryFailureParam); ok {
		j.deliveryFailure(m, in, failure)
	}
}

// suitsVersion tells whether an error has a parameter with this tag in a version (GSM 09.02
// 14.6.6, TS 29.002 17.7.7).
func suitsVersion(code gsmmap.ErrorCode, v gsmmap.Version, tag ber.Tag) bool {
	switch {
	case v >= gsmmap.V3, v == gsmmap.V2 && code == gsmmap.SMDeliveryFailure:
		return tag == ber.Sequence
	case code == gsmmap.SMDeliveryFailure, code == gsmmap.CallBarred, code == gsmmap.SystemFailure:
		return tag == ber.Enumerated
	}
	return v == gsmmap.V1 && code == gsmmap.AbsentSubscriber && tag == ber.Boolean
}

// leadingEnumerated returns the ENUMERATED that a parameter is or starts with, or else 0.
func leadingEnumerated(parameter []byte) int {
	r := ber.NewReader(parameter)
	if tagOf(parameter) == ber.Sequence {
		r = fieldsOf(parameter)
	}
	if !r.Next() || r.Tag() != ber.Enumerated {
		return 0
	}
	n, _ := r.Int() // the codec has read it
	return int(n)
}

func (j *judge) deliveryFailure(m *message, in *invoke, failure *gsmmap.SMDeliveryFailureParam) {
	cause := failure.Cause
	ofHandset := cause <= gsmmap.CauseEquipmentNotSMEquipped
	switch {
	case cause > gsmmap.CauseSubscriberNotSCSubscriber:
		j.within(m, "sm-EnumeratedDeliveryFailureCause", int(cause), 0, int(gsmmap.CauseSubscriberNotSCSubscriber))
	case !in.directed || cause == gsmmap.CauseEquipmentProtocolError: // both ways have a protocol error
	case ofHandset != (in.way == tpdu.MT):
		j.accuse(m, causeDirection, "%v answers an %s", cause, forwardName(in.way))
	}
	j.reportTPDU(m, in, failure.DiagnosticInfo, tpdu.InError)
}
