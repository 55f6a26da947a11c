package vmsc

import (
	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/vmsc/internal/vmsc"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/load"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/sms/tpdu"
)

var (
	_ load.Source   = module{}
	_ load.Listener = module{}
)

// Flows are mo (a handset's message, until the SMSC has taken it) and mo-mt (until
// the other handset has it too). An SGSN has none.
func (m module) Flows() []load.Definition {
	if m.role != Role {
		return nil
	}
	define := func(name load.Flow, awaitsArrival bool) load.Definition {
		return load.Definition{
			Name: name, Needs: []lab.Role{lab.IWMSC, lab.SMSC}, Origins: load.From(Role), Watches: awaitsArrival,
			New: func(g *load.Generator) load.Driver {
				origin := g.Origin(Role).Element().(*element).vmsc
				origin.ForgetSent()
				return &submissionFlow{vmsc: origin, awaitsArrival: awaitsArrival}
			},
		}
	}
	return []load.Definition{define("mo", false), define("mo-mt", true)}
}

// ListenForLoad looks at each message that a handset gets.
func (module) ListenForLoad(g *load.Generator, n *node.Node) {
	var text []byte
	n.Element().(*element).vmsc.Watch(func(to bcd.Digits, m tpdu.Deliver) {
		text = m.AppendContent(text[:0])
		switch op := g.Awaiting(text); {
		case op == nil:
		case to != op.MSISDN || m.OA.Digits != op.Sender:
			// The answer to its submission may still be on the way.
			op.Abandon("the message arrived with another sender or recipient")
		default:
			op.ArrivedLater()
		}
	})
}

type submissionFlow struct {
	vmsc          *vmsc.VMSC
	awaitsArrival bool
	text          []byte // reused for each message
}

func (f *submissionFlow) Bind(op *load.Operation) func() {
	submitted := func(s vmsc.Submission) {
		if s.Err != nil {
			op.Abandon(s.Err.Error()) // its message may arrive all the same
		} else {
			op.Step()
		}
	}
	return func() {
		from, imsi := op.Pick()
		sender := f.vmsc.HandsetOf(imsi)
		op.Sender = from
		op.MSISDN, op.IMSI = op.Pick()
		if sender == nil {
			op.Fail("the sender is not at the VMSC")
			return
		}
		if f.awaitsArrival {
			op.Expect()
		}
		f.text = op.AppendText(f.text[:0])
		_, err := sender.Send(tpdu.International(op.MSISDN), network.Content{Text: string(f.text)}, submitted)
		if err != nil {
			op.Fail(err.Error())
		}
	}
}
