package firewall

import (
	"cmp"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/tcap"
)

// asker is who sent a routing query: a gateway's global title, and its SMSC's address.
type asker struct{ title, centre bcd.Digits }

// route is an IMSI or a correlation ID, and whom it was given to.
type route struct {
	imsi bcd.Digits
	asker
}

// planE164 is the numbering plan of an MSISDN. A global title's form may leave it out.
const planE164 = 1

func (f *Firewall) apart(a, b bcd.Digits) bool {
	return f.cfg.Home.OperatorOf(a) != f.cfg.Home.OperatorOf(b)
}

func (f *Firewall) screenQuery(p *packet, arg *gsmmap.RoutingInfoForSMArg) Rule {
	called, centre := &p.sccp.Called.GlobalTitle, arg.ServiceCentreAddress.Digits
	byNumber := !called.Digits.IsZero() && called.NumberingPlan <= planE164 && f.cfg.Home.Titles[called.Digits] == 0
	broken := cmp.Or(f.breaks(Faking, f.apart(p.calling(), centre)), f.breaks(Bypass, !byNumber))
	if broken == 0 {
		f.queries.put(p.dialogue(), asker{p.calling(), centre})
	}
	return broken
}

// watchAnswer notes what the own network tells a gateway that asked.
func (f *Firewall) watchAnswer(p *packet) {
	t := &p.transfers[0]
	whole, err := f.outbound.Add(t.OPC, t.DPC, &p.sccp)
	if err != nil || whole == nil || whole.Type.IsService() || p.tcap.Parse(whole.Data) != nil {
		return
	}
	key := dialogue{whole.Called.GlobalTitle.Digits, p.tcap.DTID}
	who, asked := f.queries.get(key)
	if !asked {
		return
	}
	if p.tcap.Type != tcap.Continue {
		f.queries.take(key)
	}
	for _, c := range p.tcap.Components {
		var result gsmmap.RoutingInfoForSMRes
		if c.Type == tcap.ReturnResultLast && result.Parse(c.Parameter, gsmmap.V3) == nil {
			f.routed.put(result.IMSI, struct{}{})
			f.routedTo.put(route{result.IMSI, who}, struct{}{})
		}
	}
}

// screenRoute compares a terminated message with the query that led to it.
func (f *Firewall) screenRoute(p *packet, arg *gsmmap.MTForwardSMArg) Rule {
	home, who := &f.cfg.Home, asker{p.calling(), arg.OA.ServiceCentreAddress.Digits}
	imsi := arg.DA.IMSI
	if imsi.IsZero() {
		imsi, _ = f.recipient.get(p.dialogue())
	}
	if arg.DA.None && arg.OA.None { // the node has these addresses only if the first message was let in
		return 0
	}
	toServingNode := home.Titles[p.sccp.Called.GlobalTitle.Digits] != OtherNode
	_, routed := f.routed.get(imsi)
	_, routedToSender := f.routedTo.get(route{imsi, who})
	visitor := toServingNode && !imsi.IsZero() && !home.hasIMSI(imsi)
	// A visitor's own SMS router relays the messages of any SMSC.
	homeRouted := visitor && home.OperatorOf(who.title) == home.IssuerOf(imsi)
	broken := f.breaks(Faking, !arg.OA.None && !homeRouted && f.apart(who.title, who.centre))
	switch {
	case broken != 0:
		return broken
	case visitor: // whose own HLR was asked
	case toServingNode && home.HasRouter:
		broken = f.breaks(Bypass, true)
	case !routed:
		broken = f.breaks(Unsolicited, true)
	default:
		broken = f.breaks(Faking, !routedToSender && !arg.OA.None)
	}
	if broken == 0 && arg.MoreMessagesToSend {
		f.recipient.put(p.dialogue(), imsi)
	}
	return broken
}
