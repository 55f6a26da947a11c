package firewall

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sms/tpdu"
)

var _ load.Source = module{}

// Flows are honest (a message from another network, which must arrive) and faked (a request
// from there, which must not).
func (module) Flows() []load.Definition {
	needs := []lab.Role{Role, lab.HLR, lab.VMSC}
	return []load.Definition{
		{Name: "honest", Needs: needs, Origins: load.From(lab.VMSC), Foreign: true, Adds: addFirewall, Watches: true, Screened: true, New: newHonestFlow},
		{Name: "faked", Needs: needs, Origins: watchedRoles, Foreign: true, Adds: addFirewall, Watches: true, Screened: true, Spares: true, New: newFakedFlow},
	}
}

func addFirewall(cfg *lab.Config) string {
	if cfg.First(Role) != "" {
		return ""
	}
	return "elements: {fw: {role: firewall}}"
}

// honestFlow leaves it to the VMSC to tell of an arrival.
type honestFlow struct {
	foreign *load.Foreign
	gateway network.Gateway
}

// gatewayOwner is the running element of a GMSC.
type gatewayOwner interface{ Gateway() network.Gateway }

func newHonestFlow(g *load.Generator) load.Driver {
	foreign := g.Foreign()
	return &honestFlow{foreign, foreign.GMSC.Element().(gatewayOwner).Gateway()}
}

func (f *honestFlow) Bind(op *load.Operation) func() {
	return func() {
		op.MSISDN, op.IMSI = op.Pick()
		op.Sender = f.foreign.Sender(op)
		message, err := deliverTPDU(f.foreign, op.Sender, op.AppendText(nil))
		if err != nil {
			op.Fail(err.Error())
			return
		}
		request := network.MTData{SC: f.foreign.SMSC, MSISDN: gsmmap.International(op.MSISDN), TPDU: message}
		f.gateway.ForwardMT(&request, answerNoter(op.Honest()))
	}
}

// answerNoter words the GMSC's report.
type answerNoter func(answer string)

func (note answerNoter) Reply(report *network.Report) {
	switch {
	case report.Cause == 0:
		note("a success")
	case report.MAPError != 0:
		note(report.MAPError.String())
	default:
		note(report.Cause.String())
	}
}

func deliverTPDU(foreign *load.Foreign, from bcd.Digits, text []byte) ([]byte, error) {
	data, err := tpdu.NewUserData(0, nil, text)
	if err != nil {
		return nil, err
	}
	now := tpdu.NewTimestamp(foreign.GMSC.Loop().Now().UTC())
	m := tpdu.Deliver{NoMoreMessages: true, OA: tpdu.International(from), SCTS: now, UserData: data}
	return m.Append(nil)
}
