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
	heard map[string]bool // the service centres that have ever connected
}

func (e *element) Start(env network.Env, _ *lab.Config) error {
	e.iwmsc = iwmsc.New(env)
	for peer := range e.node.Relays() {
		if e.node.Together() || e.heard[peer] {
			e.RelayUp(peer)
		}
	}
	return nil
}

// RelayUp ends the recording of an IWMSC that ran alone. A service centre that goes
// away again stays set, so that nothing is acknowledged in its name.
func (e *element) RelayUp(peer string) {
	if e.heard == nil {
		e.heard = map[string]bool{}
	}
	e.heard[peer] = true
	e.iwmsc.SetCentre(gsmmap.International(e.node.Lab().Elements[peer].GT.Digits), e.node.Relays()[peer])
}

func (*element) DialsRelays() bool { return false }

func (*element) Stop() {}
