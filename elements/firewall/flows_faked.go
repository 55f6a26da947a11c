package firewall

import (
	"strconv"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/load"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sms/tpdu"
)

// A faked request carries its number: in its text, or in a query as the end of the SMSC address.
const (
	fakeText    = "smslab fake "
	fakeNumbers = 10_000_000
	// thirdNetwork is the first of fakeNumbers addresses in the country code that is kept for tests.
	thirdNetwork       = 99933 * fakeNumbers
	thirdNetworkDigits = 12
)

// fakeKind is one way of faking.
type fakeKind struct {
	name      string
	operation *gsmmap.Operation
	send      func(fake)
}

// fake is one faked request.
type fake struct {
	op     *load.Operation
	number uint64
}

func (k fake) text() []byte { return strconv.AppendUint([]byte(fakeText), k.number, 10) }

func (k fake) thirdSMSC() gsmmap.Address {
	return gsmmap.International(bcd.FromUint(thirdNetwork+k.number, thirdNetworkDigits))
}

// fakedFlow sends its kinds in turn, so a request's number tells its kind however late it arrives.
type fakedFlow struct {
	generator *load.Generator
	foreign   *load.Foreign
	kinds     []fakeKind
	next      uint64
	open      map[uint64]*load.Operation // by number, until the answer
}

func newFakedFlow(g *load.Generator) load.Driver {
	f, cfg := &fakedFlow{generator: g, foreign: g.Foreign(), open: map[uint64]*load.Operation{}}, g.Lab()
	title := func(name string) gsmmap.Address { return gsmmap.International(cfg.Elements[name].GT.Digits) }
	smsc, _ := f.foreign.SMSC.Digits.Uint() // a global title is decimal
	otherSMSC := gsmmap.International(bcd.FromUint(smsc-smsc%100+(smsc+50)%100, f.foreign.SMSC.Digits.Len()))
	vmsc, mt := title(g.Origin(lab.VMSC).Name()), gsmmap.MTForwardSM.Operation
	f.kinds = []fakeKind{
		{"MT-FSM with the SMSC of a third network", mt, func(k fake) { f.afterQuery(k, k.thirdSMSC()) }},
		{"MT-FSM with another SMSC than its SRI-SM", mt, func(k fake) { f.afterQuery(k, otherSMSC) }},
		{"SRI-SM with the SMSC of a third network", gsmmap.SendRoutingInfoForSM.Operation, f.query},
		{"MT-FSM straight to the VMSC", mt, func(k fake) { f.withNoQuery(k, vmsc) }},
	}
	if name := cfg.RouterOf(cfg.HomeNetwork()); name != "" {
		f.kinds = append(f.kinds, fakeKind{"MT-FSM to the router with no SRI-SM", mt, func(k fake) { f.withNoQuery(k, title(name)) }})
	}
	if name := cfg.FirstIn(cfg.HomeNetwork(), lab.SMSC); name != "" && g.Origin(lab.IWMSC) != nil {
		f.kinds = append(f.kinds, fakeKind{"MO-FSM in a home subscriber's name", gsmmap.MOForwardSM.Operation, func(k fake) { f.submit(k, title(name)) }})
	}
	f.watch()
	return f
}

func (f *fakedFlow) Bind(op *load.Operation) func() {
	return func() {
		k, kinds := fake{op, f.next}, uint64(len(f.kinds))
		f.next = (f.next + 1) % (fakeNumbers - fakeNumbers%kinds)
		f.kinds[k.number%kinds].send(k)
	}
}

// sendFake ends the operation at any answer, or at none. What arrives decides whether that stands.
func sendFake[Arg, Res any](f *fakedFlow, k fake, operation gsmmap.Op[Arg, Res], to gsmmap.Destination, arg *Arg) {
	f.open[k.number] = k.op
	to.Timeout = k.op.Faked()
	gsmmap.Invoke(f.foreign.GMSC.MAP(), operation, to, arg, func(gsmmap.Answer[Res]) {
		delete(f.open, k.number)
		k.op.Stopped()
	})
}

func (f *fakedFlow) query(k fake) {
	msisdn, _ := k.op.Pick()
	arg := gsmmap.RoutingInfoForSMArg{MSISDN: gsmmap.International(msisdn), ServiceCentreAddress: k.thirdSMSC()}
	sendFake(f, k, gsmmap.SendRoutingInfoForSM, gsmmap.To(arg.MSISDN, sccp.HLR), &arg)
}

// afterQuery asks honestly, and then sends the message in the name of smsc.
func (f *fakedFlow) afterQuery(k fake, smsc gsmmap.Address) {
	msisdn, _ := k.op.Pick()
	arg := gsmmap.RoutingInfoForSMArg{MSISDN: gsmmap.International(msisdn), ServiceCentreAddress: f.foreign.SMSC}
	routed := func(a gsmmap.Answer[gsmmap.RoutingInfoForSMRes]) {
		if a.Err != nil {
			k.op.Fail("the honest SRI-SM before a faked message: " + load.CauseOf(a.Err))
			return
		}
		f.forward(k, a.Result.LocationInfo.NetworkNodeNumber, a.Result.IMSI, smsc)
	}
	gsmmap.Invoke(f.foreign.GMSC.MAP(), gsmmap.SendRoutingInfoForSM, gsmmap.To(arg.MSISDN, sccp.HLR), &arg, routed)
}

func (f *fakedFlow) withNoQuery(k fake, to gsmmap.Address) {
	_, imsi := k.op.PickSpare()
	f.forward(k, to, imsi, f.foreign.SMSC)
}

func (f *fakedFlow) forward(k fake, to gsmmap.Address, imsi bcd.Digits, smsc gsmmap.Address) {
	message, err := deliverTPDU(f.foreign, f.foreign.Sender(k.op), k.text())
	if err != nil {
		k.op.Fail(err.Error())
		return
	}
	arg := gsmmap.MTForwardSMArg{DA: gsmmap.SMRPDA{IMSI: imsi}, OA: gsmmap.SMRPOA{ServiceCentreAddress: smsc}, UI: message}
	sendFake(f, k, gsmmap.MTForwardSM, gsmmap.To(to, sccp.MSC), &arg)
}

// submit claims that a subscriber who is at home sends from the other network. It takes a spare
// one, so that no honest sender's rate is used up.
func (f *fakedFlow) submit(k fake, smsc gsmmap.Address) {
	from, imsi := k.op.PickSpare()
	to, _ := k.op.Pick()
	arg := gsmmap.MOForwardSMArg{DA: gsmmap.SMRPDA{ServiceCentreAddress: smsc}, OA: gsmmap.SMRPOA{MSISDN: gsmmap.International(from)}, IMSI: imsi}
	data, err := tpdu.NewUserData(0, nil, k.text())
	if err == nil {
		m := tpdu.Submit{DA: tpdu.International(to), UserData: data}
		arg.UI, err = m.Append(nil)
	}
	if err != nil {
		k.op.Fail(err.Error())
		return
	}
	sendFake(f, k, gsmmap.MOForwardSM, gsmmap.To(smsc, sccp.MSC), &arg)
}
