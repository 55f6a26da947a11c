package cbc

import (
	"time"

	"github.com/smslab/smslab/elements/cbc/internal/cbc"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/node/cbsplink"
	"github.com/smslab/smslab/internal/proto/cbsp"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

var (
	_ node.LinkOwner    = (*element)(nil)
	_ node.ClockWatcher = (*element)(nil)
	_ cbsplink.Server   = (*element)(nil)
)

type element struct {
	node      *node.Node
	port      *cbsplink.Port
	cbc       *cbc.CBC
	keepAlive *cbsplink.KeepAlive
}

func (e *element) NewLinks(cfg *lab.Config) []node.Links {
	e.port = cbsplink.New(e.node, cfg, e)
	return []node.Links{e.port}
}

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	config := cbc.Config{Send: e.port.Send}
	for _, name := range cfg.BSCsOf(e.node.Name()) {
		bsc := cbc.BSC{Name: name}
		if cfg.PeriodCodingOf(name) == lab.PlainPeriod {
			bsc.Coding = cbsp.Plain
		}
		for _, c := range cfg.CellsOf(name) {
			bsc.Cells = append(bsc.Cells, cbc.Cell{Name: c.Name, LAC: c.LAC, CI: c.CI})
		}
		config.BSCs = append(config.BSCs, bsc)
	}
	e.cbc = cbc.New(env, config)
	err := e.cbc.Restore()
	if err != nil {
		return err
	}
	own := lab.KeysOf[keys](cfg.Elements[e.node.Name()])
	e.keepAlive, err = e.port.StartKeepAlive(time.Duration(own.KeepAlive))
	return err
}

func (e *element) Stop() {
	if e.cbc != nil {
		e.cbc.Close()
		e.keepAlive.Stop()
	}
}

func (e *element) CBSPUp(peer string)               { e.cbc.LinkUp(peer) }
func (e *element) CBSPDown(peer string)             { e.cbc.LinkDown(peer) }
func (e *element) CBSPIdentify(frame []byte) string { return e.cbc.Identify(frame) }
func (e *element) ClockSet(held bool)               { e.keepAlive.ClockSet(held) }

func (e *element) CBSPReceive(peer string, frame []byte) { e.cbc.Receive(peer, frame) }
