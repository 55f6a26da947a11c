package bsc

import (
	"github.com/smslab/smslab/elements/bsc/internal/bsc"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/network/cellbroadcast"
	"github.com/smslab/smslab/internal/network/mobile"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/node/cbsplink"
	"github.com/smslab/smslab/internal/proto/cbsp"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

var _ node.LinkOwner = (*element)(nil)

type element struct {
	node *node.Node
	port *cbsplink.Port
	bsc  *bsc.BSC
	met  bool // the CBC has been connected, so a reset of the lab empties both
}

func (e *element) NewLinks(cfg *lab.Config) []node.Links {
	e.port = cbsplink.New(e.node, cfg, e)
	return []node.Links{e.port}
}

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	n := e.node
	self, cbc := cfg.Elements[n.Name()], cfg.CBCOf(n.Name())
	k := lab.KeysOf[keys](self)
	settings := bsc.Config{
		Capacity: k.CellCapacity, Requests: k.RSL == rslRequest,
		Known: e.met && !cfg.Elements[cbc].External,
		Send:  func(frame []byte) error { return e.port.Send(cbc, frame) },
		RSL:   func(cell string, message []byte) { n.Recorder().Record(trace.LayerRSL, true, cell, message) },
		CBCH:  func(subscriber string, block []byte) { n.Recorder().Record(trace.LayerCBCH, true, subscriber, block) },
	}
	if cfg.PeriodCodingOf(n.Name()) == lab.PlainPeriod {
		settings.Coding = cbsp.Plain
	}
	own := map[string]bool{}
	for _, c := range cfg.CellsOf(n.Name()) {
		settings.Cells, own[c.Name] = append(settings.Cells, bsc.Cell(c)), true
	}
	e.bsc = bsc.New(env, settings)
	for _, name := range cfg.SubscriberNames() {
		s := cfg.Subscribers[name]
		state := cellbroadcast.ReceiverState{Cell: cfg.CellOf(s), On: !s.Detached && !s.Unregistered(), Covered: s.Radio != mobile.NoCoverage}
		if own[state.Cell] {
			if err := e.bsc.SetReceiver(name, state, s.BroadcastIDs.Has); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e *element) Stop() {
	if e.bsc != nil {
		e.bsc.Close()
	}
}

func (e *element) CBSPUp(string) {
	e.met = true
	e.bsc.LinkUp()
}

func (e *element) CBSPReceive(_ string, frame []byte) { e.node.Faults().CBSP(frame, e.bsc) }
