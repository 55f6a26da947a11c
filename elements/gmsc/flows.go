package gmsc

import (
	"cmp"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sms/tpdu"
)

var (
	_ load.Source   = module{}
	_ load.Listener = module{}
)

// Flows are sri (SendRoutingInfoForSM), mt (that, and then MT-ForwardSM), inbound (mt from
// another network) and alert (ReportSM-DeliveryStatus, ReadyForSM and AlertServiceCentre).
func (module) Flows() []load.Definition {
	return []load.Definition{
		{Name: "sri", Needs: []lab.Role{lab.HLR}, Origins: load.From(Role), OnlyRouting: true, New: newRoutingFlow},
		{Name: "mt", Needs: []lab.Role{lab.HLR, lab.VMSC}, Origins: deliveryOrigins, New: newDeliveryFlow},
		{Name: "inbound", Needs: []lab.Role{lab.HLR, lab.VMSC}, Origins: load.From(), Foreign: true, New: newInboundFlow},
		{Name: "alert", Needs: []lab.Role{lab.HLR}, Origins: load.From(Role, lab.VMSC), Disturbs: true, New: newAlertFlow},
	}
}

func (module) ListenForLoad(g *load.Generator, n *node.Node) {
	gsmmap.Handle(n.MAP(), gsmmap.AlertServiceCentre, func(call gsmmap.Call[gsmmap.Empty], arg *gsmmap.AlertServiceCentreArg) {
		msisdn := arg.MSISDN.Digits
		call.Result(nil)
		if op := g.AwaitingFor(msisdn); op != nil {
			op.Arrived()
		}
	})
}

// smscOfLoad is the SMSC that messages are from. In a lab with none, it is the GMSC's own number.
func smscOfLoad(g *load.Generator) gsmmap.Address {
	name := g.Lab().FirstIn(g.Lab().HomeNetwork(), lab.SMSC)
	if name == "" || g.Lab().Elements[name].GT.IsZero() {
		name = originOfLoad(g).Name()
	}
	return gsmmap.International(g.Lab().Elements[name].GT.Digits)
}

// originOfLoad is the GMSC, or else the SMSC that stands before it.
func originOfLoad(g *load.Generator) *node.Node { return cmp.Or(g.Origin(Role), g.Origin(lab.SMSC)) }

// homeOf addresses the HLR by the subscriber's number, as a GMSC does.
func homeOf(op *load.Operation) gsmmap.Destination {
	return gsmmap.To(gsmmap.International(op.MSISDN), sccp.HLR)
}

type routingFlow struct {
	provider *gsmmap.Provider
	arg      gsmmap.RoutingInfoForSMArg // reused for each request
	// masked says that an SMS router answers, with a correlation ID for the IMSI (TS 23.040 8.1.4).
	masked bool
}

func newRoutingFlow(g *load.Generator) load.Driver {
	cfg := g.Lab()
	home := cfg.HomeNetwork()
	masked := home != "" && cfg.Networks[home].HomeRouting == lab.RouteAll && cfg.RouterOf(home) != ""
	return &routingFlow{g.Origin(Role).MAP(), gsmmap.RoutingInfoForSMArg{ServiceCentreAddress: smscOfLoad(g)}, masked}
}

func (f *routingFlow) Bind(op *load.Operation) func() {
	routed := func(a gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) {
		switch {
		case a.Err != nil:
			op.Fail(load.CauseOf(a.Err))
		case a.Result.IMSI != op.IMSI && !f.masked:
			op.Fail("the answer has another IMSI")
		case a.Result.LocationInfo.NetworkNodeNumber.IsZero():
			op.Fail("the answer has no serving node")
		default:
			op.Step()
		}
	}
	return func() {
		op.MSISDN, op.IMSI = op.Pick()
		f.arg.MSISDN = gsmmap.International(op.MSISDN)
		gsmmap.Invoke(f.provider, gsmmap.SendRoutingInfoForSM, homeOf(op), &f.arg, routed)
	}
}

// deliveryOrigins prefers the SMSC, so that the GMSC is measured in a process of its own.
func deliveryOrigins(p *load.Plan) []lab.Role {
	if len(p.Mix) == 1 && p.Shard.IsZero() && !p.Lab.HasExternal() && p.Lab.FirstIn(p.Lab.HomeNetwork(), lab.SMSC) != "" {
		return []lab.Role{lab.SMSC}
	}
	return []lab.Role{Role}
}

// deliveryFlow does as an SMSC does for one attempt.
type deliveryFlow struct {
	loop    *sched.Loop
	gateway network.Gateway
	sender  func(op *load.Operation) bcd.Digits
	// Reused for each request.
	request network.MTData
	text    []byte
}

// gatewayOwner is the running element of a GMSC or of an SMSC.
type gatewayOwner interface{ Gateway() network.Gateway }

func newDeliveryFlow(g *load.Generator) load.Driver {
	n := originOfLoad(g)
	centre := smscOfLoad(g)
	return deliveryFrom(n, centre, func(*load.Operation) bcd.Digits { return centre.Digits })
}

func newInboundFlow(g *load.Generator) load.Driver {
	foreign := g.Foreign()
	return deliveryFrom(foreign.GMSC, foreign.SMSC, foreign.Sender)
}

func deliveryFrom(n *node.Node, centre gsmmap.Address, sender func(*load.Operation) bcd.Digits) *deliveryFlow {
	return &deliveryFlow{loop: n.Loop(), gateway: n.Element().(gatewayOwner).Gateway(), sender: sender, request: network.MTData{SC: centre}}
}

func (f *deliveryFlow) Bind(op *load.Operation) func() {
	return func() {
		op.MSISDN, op.IMSI = op.Pick()
		err := f.compose(op)
		if err != nil {
			op.Fail(err.Error())
			return
		}
		f.gateway.ForwardMT(&f.request, loadReplier{op})
	}
}

func (f *deliveryFlow) compose(op *load.Operation) (err error) {
	f.text = op.AppendText(f.text[:0])
	m := tpdu.Deliver{NoMoreMessages: true, OA: tpdu.International(f.sender(op)), SCTS: tpdu.NewTimestamp(f.loop.Now().UTC())}
	m.UserData, err = tpdu.NewUserData(0, nil, f.text)
	if err != nil {
		return err
	}
	f.request.MSISDN = gsmmap.International(op.MSISDN)
	f.request.TPDU, err = m.Append(f.request.TPDU[:0])
	return err
}

// loadReplier ends an operation with the GMSC's report.
type loadReplier struct{ op *load.Operation }

func (r loadReplier) Reply(report *network.Report) {
	switch {
	case report.Cause == 0:
		r.op.Step()
	case report.MAPError != 0:
		r.op.Fail(report.MAPError.String())
	default:
		r.op.Fail(report.Cause.String())
	}
}

// alertFlow lists the GMSC's own number as a waiting SMSC, so that the alert comes back to it.
type alertFlow struct {
	gmsc, vmsc *gsmmap.Provider
	own        gsmmap.Address
	hlr        gsmmap.Address // if there is only one
}

func newAlertFlow(g *load.Generator) load.Driver {
	n, cfg := g.Origin(Role), g.Lab()
	f := &alertFlow{gmsc: n.MAP(), vmsc: g.Origin(lab.VMSC).MAP(), own: gsmmap.International(cfg.Elements[n.Name()].GT.Digits)}
	if len(cfg.NamesIn(cfg.HomeNetwork(), lab.HLR)) == 1 {
		f.hlr = node.TitleOf(cfg, lab.HLR)
	}
	return f
}

func (f *alertFlow) Bind(op *load.Operation) func() {
	ready := func(a gsmmap.Answer[gsmmap.Empty]) {
		if a.Err != nil {
			op.Fail(load.CauseOf(a.Err))
		} else {
			op.Step()
		}
	}
	reported := func(a gsmmap.Answer[gsmmap.ReportSMDeliveryStatusRes]) {
		if a.Err != nil {
			op.Fail(load.CauseOf(a.Err))
			return
		}
		to := homeOf(op)
		if !f.hlr.IsZero() {
			to = gsmmap.To(f.hlr, sccp.HLR)
		}
		to.CallingSSN = sccp.VLR
		op.Expect()
		// Even for an operation that was given up, so that its subscriber does not stay absent.
		gsmmap.Invoke(f.vmsc, gsmmap.ReadyForSM, to, &gsmmap.ReadyForSMArg{IMSI: op.IMSI, AlertReason: gsmmap.MSPresent}, ready)
	}
	return func() {
		found := op.Reserve()
		if !found {
			op.Fail("no subscriber is free for an alert: add subscribers, or lower --window")
			return
		}
		arg := gsmmap.ReportSMDeliveryStatusArg{
			MSISDN: gsmmap.International(op.MSISDN), ServiceCentreAddress: f.own, Outcome: gsmmap.OutcomeAbsentSubscriber,
		}
		gsmmap.Invoke(f.gmsc, gsmmap.ReportSMDeliveryStatus, homeOf(op), &arg, reported)
	}
}
