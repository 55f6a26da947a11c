package firewall

import (
	"bytes"
	"cmp"

	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
)

// screen judges a whole message from another network.
func (f *Firewall) screen(p *packet) {
	err := p.tcap.Parse(p.sccp.Data)
	if err != nil {
		f.conclude(p, Unreadable)
		return
	}
	broken := f.breaks(Faking, f.claimsHome(p))
	f.noteOpen(p)
	var submissions []submission
	for i := 0; i < len(p.tcap.Components) && broken == 0; i++ {
		c := &p.tcap.Components[i]
		if c.Type == tcap.Invoke {
			broken = f.screenInvoke(p, c, &submissions)
		}
	}
	if broken == 0 && submissions != nil {
		f.verify(p.clone(), submissions)
		return
	}
	f.conclude(p, broken)
}

// claimsHome tells whether a message from outside has a calling global title of the own network.
func (f *Firewall) claimsHome(p *packet) bool {
	home := &f.cfg.Home
	return home.Titles[p.calling()] != 0 || home.OperatorOf(p.calling()) == home.Name
}

// noteOpen keeps the IMSI of a MAP-OPEN, for a message that has only an LMSI.
func (f *Firewall) noteOpen(p *packet) {
	var pdu gsmmap.DialoguePDU
	if p.tcap.Type != tcap.Begin {
		return
	}
	f.recipient.take(p.dialogue())
	err := pdu.Parse(p.tcap.Dialogue.UserInformation)
	if err == nil && pdu.Open != nil && !pdu.Open.DestinationReference.IsZero() {
		f.recipient.put(p.dialogue(), pdu.Open.DestinationReference.Digits)
	}
}

// screenInvoke adds to submissions those that the HLR must confirm. An argument is read as
// version 3 has it, of which the older ones are a part.
func (f *Firewall) screenInvoke(p *packet, c *tcap.Component, submissions *[]submission) Rule {
	is := func(op *gsmmap.Operation) bool { return c.Code == tcap.LocalCode(int32(op.Code)) }
	switch {
	case is(gsmmap.SendRoutingInfoForSM.Operation):
		var arg gsmmap.RoutingInfoForSMArg
		if arg.Parse(c.Parameter, gsmmap.V3) != nil {
			return Unreadable
		}
		return f.screenQuery(p, &arg)
	case is(gsmmap.ReportSMDeliveryStatus.Operation):
		var arg gsmmap.ReportSMDeliveryStatusArg
		if arg.Parse(c.Parameter, gsmmap.V1) != nil {
			return Unreadable
		}
		return f.breaks(Faking, f.apart(p.calling(), arg.ServiceCentreAddress.Digits))
	case is(gsmmap.MTForwardSM.Operation), is(gsmmap.MOForwardSM.Operation):
		return f.screenForward(p, c, submissions)
	}
	return 0
}

// screenForward goes by sm-RP-DA, since versions 1 and 2 have one operation for both directions.
func (f *Firewall) screenForward(p *packet, c *tcap.Component, submissions *[]submission) Rule {
	var mo gsmmap.MOForwardSMArg
	var mt gsmmap.MTForwardSMArg
	if mo.Parse(c.Parameter, gsmmap.V3) == nil && !mo.DA.ServiceCentreAddress.IsZero() {
		*submissions = append(*submissions, submission{msisdn: mo.OA.MSISDN, centre: mo.DA.ServiceCentreAddress, imsi: mo.IMSI, tpdu: bytes.Clone(mo.UI)})
		return 0
	}
	if mt.Parse(c.Parameter, gsmmap.V3) != nil {
		return Unreadable
	}
	agreed := f.cfg.Home.Handshake[f.cfg.Home.OperatorOf(p.calling())]
	broken := cmp.Or(f.breaks(NoHandshake, agreed && p.tcap.Type == tcap.Begin), f.screenRoute(p, &mt))
	if broken != 0 {
		return broken
	}
	return f.screenDeliver(&mt)
}
