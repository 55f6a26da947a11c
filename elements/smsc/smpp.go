package smsc

import (
	"cmp"
	"fmt"
	"maps"
	"net"
	"slices"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/smsc/internal/server"
	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/control"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/proto/smpp"
)

// smppPort is an SMSC's SMPP port, as a node.Links. Its sessions outlive a reset.
type smppPort struct {
	node    *node.Node
	address string
	server  *server.Server // nil until Listen, and without a port

	centre   *smsc.SMSC
	accounts []server.Account
}

func (p *smppPort) Listen(cfg *lab.Config) error {
	n := p.node
	address := cfg.SMPPListen(n.Name())
	if address == lab.None {
		p.address = lab.None
		return nil
	}
	listener, err := net.Listen("tcp", node.OrLoopback(address))
	if err != nil {
		return fmt.Errorf("SMPP: %w; choose another address, or none, with the element's key smpp in the lab file", err)
	}
	p.address = listener.Addr().String()
	// No connection is served before the SMSC is attached, since that takes the loop too.
	n.Loop().Do(func() {
		p.server = server.New(listener, server.Config{
			Loop: n.Loop(), Log: n.Log(), Sync: n.Sync, Faults: faults{n},
			Trace: func(peer string, alphabets smpp.Alphabets, sent bool, pdu []byte) {
				n.Recorder().RecordSMPP(peer, alphabets, sent, maskPassword(pdu))
			},
		})
		p.serveAccounts()
	})
	n.Log().Info("listening for SMPP", "address", p.address)
	return nil
}

// attach puts the port in front of an SMSC that has just started.
func (p *smppPort) attach(own *lab.Element, centre *smsc.SMSC) {
	p.centre, p.accounts = centre, nil
	accounts := accountsOf(own)
	for _, id := range slices.Sorted(maps.Keys(accounts)) {
		a := accounts[id]
		p.accounts = append(p.accounts, server.Account{
			SystemID: id, Password: a.Password, Window: a.Window, Throttle: a.Throttle,
			Alphabets: a.alphabets(), MessageID: a.MessageID, ReceiptID: cmp.Or(a.ReceiptID, a.MessageID),
		})
	}
	if p.server != nil {
		p.serveAccounts()
	}
}

func (p *smppPort) serveAccounts() {
	p.server.Attach(p.centre, p.accounts)
	warnOfOpenAccounts(p.node.Log(), p.address, p.accounts)
}

// Connect does nothing: the applications connect.
func (*smppPort) Connect(*lab.Config) error { return nil }

func (p *smppPort) Describe(s *control.Status) { s.SMPP = p.address }

// Counts leaves SMPP out, since no element of the lab counts the other end.
func (*smppPort) Counts() (sent, received uint64) { return 0, 0 }

func (p *smppPort) Measure(m node.Metrics) {
	if p.server == nil {
		return
	}
	c := p.server.Counts()
	m.Add("smpp_connections", "Open SMPP connections, bound or not.", float64(c.Connections))
	m.Add("smpp_deliveries_total", "deliver_sm PDUs sent to applications.", float64(c.Delivered))
	for id, bound := range c.Bound {
		m.Add("smpp_sessions", "Bound SMPP sessions.", float64(bound), "system_id", id)
	}
	for a, count := range c.Answers {
		m.Add("smpp_responses_total", "Responses sent to SMPP clients.", float64(count), "command", a.Command.String(), "status", a.Status.String())
	}
}

// Reset leaves the sessions to attach, which knows the new accounts.
func (*smppPort) Reset() {}

func (p *smppPort) Close() {
	if p.server != nil {
		p.server.Close()
	}
}

// applicationRoutes gives each account's numbers to its application.
func applicationRoutes(e *lab.Element) (routes []smsc.Route) {
	for id, a := range accountsOf(e) {
		for _, prefix := range a.Numbers {
			routes = append(routes, smsc.Route{Prefix: prefix.Digits, Application: id})
		}
	}
	return routes
}

func shortCodes(e *lab.Element) map[bcd.Digits]string {
	codes := map[bcd.Digits]string{}
	for id, a := range accountsOf(e) {
		for _, code := range a.ShortCodes {
			codes[code.Digits] = id
		}
	}
	return codes
}
