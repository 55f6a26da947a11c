package node

import (
	"fmt"
	"net"

	"github.com/smslab/smslab/internal/elements/smsc"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/proto/smpp/server"
)

// listenForSMPP opens a service centre's SMPP port. Like the links, its sessions outlive a reset.
func (n *Node) listenForSMPP(cfg *lab.Config) error {
	address := cfg.SMPPListen(n.name)
	if address == lab.None {
		n.smppAddress = cfg.Elements[n.name].SMPP
		return nil
	}
	listener, err := net.Listen("tcp", orLoopback(address))
	if err != nil {
		return fmt.Errorf("SMPP: %w; choose another address, or none, with the element's key smpp in the lab file", err)
	}
	n.smppAddress = listener.Addr().String()
	// No connection is served before the centre is attached, since that takes the loop too.
	n.loop.Do(func() {
		n.smpp = server.New(listener, server.Config{
			Loop: n.loop, Log: n.log, Sync: n.sync,
			Trace: func(sent bool, pdu []byte) { n.recorder.Record(trace.LayerSMPP, sent, trace.SME, maskPassword(pdu)) },
		})
		if r, ok := n.role.(*smscRole); ok {
			n.attachSMPP(cfg.Elements[n.name], r.smsc)
		}
	})
	n.log.Info("listening for SMPP", "address", n.smppAddress)
	return nil
}

func (n *Node) attachSMPP(e *lab.Element, centre *smsc.SMSC) {
	if n.smpp == nil {
		return
	}
	var accounts []server.Account
	for id, a := range e.SMPPAccounts() {
		accounts = append(accounts, server.Account{SystemID: id, Password: a.Password, Window: a.Window, Throttle: a.Throttle})
	}
	n.smpp.Attach(centre, accounts)
}

// applicationRoutes gives each account's numbers to its application.
func applicationRoutes(e *lab.Element) (routes []smsc.Route) {
	for id, a := range e.SMPPAccounts() {
		for _, prefix := range a.Numbers {
			routes = append(routes, smsc.Route{Prefix: prefix.Digits, Application: id})
		}
	}
	return routes
}
