package stp

import (
	"github.com/smslab/smslab/elements/stp/internal/stp"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

type element struct{ node *node.Node }

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	n := e.node
	point := &stp.STP{PointCode: cfg.Elements[n.Name()].PointCode, Links: n.M3UA(), SCCP: n.SCCP().Receive, Now: n.Loop().Now, Log: env.Log}
	n.M3UA().SetUser(point.Receive)
	return nil
}

func (*element) Stop() {}

func (*element) Routes(*node.RouteTable) {}
