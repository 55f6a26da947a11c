package iwmsc

import (
	"github.com/smslab/smslab/elements/iwmsc/internal/iwmsc"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

var _ node.RelayUser = (*element)(nil)

type element struct {
	node  *node.Node
	iwmsc *iwmsc.IWMSC
	heard map[string]bool // the SMSCs that are expected, or have ever connected
}

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	e.iwmsc = iwmsc.New(env)
	n := e.node
	expectsCentre := n.Together() || n.Durable() || n.HasLabFile()
	for peer := range n.Relays() {
		if expectsCentre || e.heard[peer] {
			e.setCentre(cfg, peer)
		}
	}
	if n.Durable() && !n.Together() {
		e.iwmsc.StopRecording() // records are not stored
	}
	if e.iwmsc.Recording() {
		n.Log().Info("no SMSC is connected: messages and alerts are acknowledged and listed at /v1/records, and never delivered. " +
			"To refuse them instead, start with --data, or with a --lab file that has an SMSC")
	}
	return nil
}

// RelayUp ends the recording of an IWMSC that ran alone. An SMSC that goes
// away again stays set, so that nothing is acknowledged in its name.
func (e *element) RelayUp(peer string) { e.setCentre(e.node.Lab(), peer) }

func (e *element) setCentre(cfg *lab.Config, peer string) {
	if e.heard == nil {
		e.heard = map[string]bool{}
	}
	e.heard[peer] = true
	e.iwmsc.SetCentre(gsmmap.International(cfg.Elements[peer].GT.Digits), e.node.Relays()[peer])
}

func (*element) DialsRelays() bool { return false }

func (*element) Stop() {}
