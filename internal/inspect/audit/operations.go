package audit

import (
	"errors"

	"github.com/smslab/smslab/internal/codec/ber"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
	"github.com/smslab/smslab/sms/tpdu"
)

const maxISDNDigits = 16 // in the 9 octets of an ISDN-AddressString

func (j *judge) invoke(m *message, msg *tcap.Message, c *tcap.Component) {
	d := m.dialogue
	in := &invoke{byInitiator: m.initiator, id: c.InvokeID, code: c.Code, op: d.operation(c.Code)}
	in.way, in.directed = wayOf(d.context)
	d.remember(in)
	if in.op == nil {
		j.accuse(m, operationExists, "%v has no operation %v", d.context, c.Code)
		return
	}
	if informs := in.op == gsmmap.InformServiceCentre.Operation; informs == m.initiator {
		j.accuse(m, operationExists, "%v is invoked by the wrong side of %v", in.op, d.context)
		return
	}
	if d.context.Family == gsmmap.ShortMsgMORelay || d.context.Family == gsmmap.ShortMsgMTRelay {
		j.forward(m, in, c.Parameter, msg.Type == tcap.Begin)
		return
	}
	arg, version := in.op.NewArg(), d.context.Version
	if !j.parse(m, in.op.Name, arg, c.Parameter) {
		return
	}
	switch arg := arg.(type) {
	case *gsmmap.RoutingInfoForSMArg:
		j.forbid(m, version > gsmmap.V1 && has(c.Parameter, ber.Context|5), "teleservice")
		j.isdnAddress(m, "msisdn", arg.MSISDN)
		j.within(m, "sm-RP-MTI", int(arg.MTI.Value), 0, 10)
		j.noteLookup(m, arg)
	case *gsmmap.ReportSMDeliveryStatusArg:
		j.forbid(m, version == gsmmap.V1 && has(c.Parameter, ber.Enumerated), "sm-DeliveryOutcome")
		j.isdnAddress(m, "msisdn", arg.MSISDN)
		j.within(m, "sm-DeliveryOutcome", int(arg.Outcome), 0, 2)
		j.within(m, "additionalSM-DeliveryOutcome", int(arg.AdditionalOutcome.Value), 0, 2)
		j.compareReport(m, arg)
	case *gsmmap.AlertServiceCentreArg:
		j.isdnAddress(m, "msisdn", arg.MSISDN)
	case *gsmmap.InformServiceCentreArg:
		j.isdnAddress(m, "storedMSISDN", arg.StoredMSISDN)
	case *gsmmap.ReadyForSMArg:
		j.within(m, "alertReason", int(arg.AlertReason), 0, 1)
	}
}

func (j *judge) result(m *message, in *invoke, b []byte) {
	res, version := in.op.NewResult(), m.dialogue.context.Version
	// Before version 3 only these have a result with a parameter (GSM 09.02 14.6.5).
	hasParameter := in.op == gsmmap.SendRoutingInfoForSM.Operation ||
		in.op == gsmmap.ReportSMDeliveryStatus.Operation && version == gsmmap.V2 ||
		in.op.Family == gsmmap.SubscriberDataMngt
	if version < gsmmap.V3 && !hasParameter {
		j.forbid(m, len(b) > 0, "a parameter in the result of "+in.op.Name)
		return
	}
	if !j.parse(m, "the result of "+in.op.Name, res, b) {
		return
	}
	switch res := res.(type) {
	case *gsmmap.RoutingInfoForSMRes:
		j.forbid(m, version > gsmmap.V1 && has(b, ber.Context|2), "mwd-Set")
		j.isdnAddress(m, "networkNode-Number", res.LocationInfo.NetworkNodeNumber)
		j.noteRouting(m, res)
	case *gsmmap.ReportSMDeliveryStatusRes:
		j.forbid(m, version == gsmmap.V2 && tagOf(b) == ber.Sequence, "a SEQUENCE around storedMSISDN")
		j.isdnAddress(m, "storedMSISDN", res.StoredMSISDN)
	case *gsmmap.ForwardSMRes:
		j.reportTPDU(m, in, res.UI, tpdu.InAck)
	}
}

// parse reads a parameter, and tells whether the other rules can go on with it.
func (j *judge) parse(m *message, what string, p gsmmap.Parameter, b []byte) bool {
	err := p.Parse(b, m.dialogue.context.Version)
	if errors.Is(err, ber.ErrMissing) {
		j.accuse(m, mandatoryField, "%s: %v", what, err)
	} else if err != nil {
		j.accuse(m, mapWellFormed, "%s: %v", what, err)
	}
	return err == nil
}

func (j *judge) forbid(m *message, present bool, what string) {
	if present {
		j.accuse(m, fieldExists, "version %d forbids %s", m.dialogue.context.Version, what)
	}
}

func (j *judge) within(m *message, field string, value, least, most int) {
	if value < least || value > most {
		j.accuse(m, valueExists, "%s is %d, outside %d to %d", field, value, least, most)
	}
}

func (j *judge) isdnAddress(m *message, field string, a gsmmap.Address) {
	if n := a.Digits.Len(); n > maxISDNDigits {
		j.accuse(m, valueExists, "%s has %d digits, and an ISDN-AddressString holds %d", field, n, maxISDNDigits)
	}
}

// tagOf returns the tag of a parameter, or 0 if there is none.
func tagOf(parameter []byte) ber.Tag {
	r := ber.NewReader(parameter)
	r.Next()
	return r.Tag()
}

// fieldsOf returns a reader placed before the first field of a SEQUENCE.
func fieldsOf(parameter []byte) ber.Reader {
	r := ber.NewReader(parameter)
	r.Next()
	return r.Enter()
}

// has tells whether a SEQUENCE has a field with this tag. The codecs ignore some.
func has(parameter []byte, tag ber.Tag) bool {
	for r := fieldsOf(parameter); r.Next(); {
		if r.Tag() == tag {
			return true
		}
	}
	return false
}
