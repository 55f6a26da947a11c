package smsc

import (
	"fmt"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/smsc/internal/smsc"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

var (
	_ node.LinkOwner = (*element)(nil)
	_ node.RelayUser = (*element)(nil)
	_ node.Measurer  = (*element)(nil)
)

type element struct {
	node *node.Node
	smsc *smsc.SMSC
	smpp *smppPort
}

var smscPriorities = map[priority]smsc.Priority{priorityAlways: smsc.PriorityAlways, priorityNever: smsc.PriorityNever}

func prefixDigits(prefixes []lab.Prefix) (digits []bcd.Digits) {
	for _, p := range prefixes {
		digits = append(digits, p.Digits)
	}
	return digits
}

func (e *element) NewLinks(*lab.Config) []node.Links {
	e.smpp = &smppPort{node: e.node}
	return []node.Links{e.smpp}
}

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	n := e.node
	gateway := n.Relays()[cfg.Gateway(n.Name(), lab.GMSC)]
	if gateway == nil {
		return fmt.Errorf("%s needs a gmsc that smslab plays: add one, or mark %[1]s external", n.Name())
	}
	own := cfg.Elements[n.Name()]
	k := lab.KeysOf[keys](own)
	retry := make([]time.Duration, len(k.Retry))
	for i, pause := range k.Retry {
		retry[i] = time.Duration(pause)
	}
	e.smsc = smsc.New(env, smsc.Config{
		Address: gsmmap.International(own.GT.Digits), Gateway: gateway, Dialling: cfg.DiallingPlan(n.Name()),
		Capacity: k.Capacity, Retry: retry, Validity: time.Duration(k.Validity), MaxAttempts: k.MaxAttempts,
		Priority: smscPriorities[k.Priority], InterimReports: k.InterimReports,
		Senders: prefixDigits(k.Senders), BarredDestinations: prefixDigits(k.BarredDestinations),
		Routes: applicationRoutes(own), ShortCodes: shortCodes(own),
		Fate: faults{n}.fate,
	})
	for _, link := range n.Relays() {
		link.ServeCentre(e.smsc)
	}
	e.smpp.attach(own, e.smsc)
	return e.smsc.Restore()
}

func (e *element) Stop() {
	if e.smsc != nil {
		e.smsc.Close()
	}
}

func (e *element) RelayUp(string) { e.smsc.Resume() }

func (*element) DialsRelays() bool { return true }

// Gateway is where a load generator hands in its messages: the link to the SMSC's GMSC.
func (e *element) Gateway() network.Gateway {
	return e.node.Relays()[e.node.Lab().Gateway(e.node.Name(), lab.GMSC)]
}

func (e *element) Measure(m node.Metrics) {
	g := e.smsc.Gauges()
	m.Add("queue_messages", "Messages that the SMSC holds.", float64(g.Held))
	m.Add("queue_capacity", "The most messages that the SMSC can hold.", float64(g.Capacity))
	m.Add("delivery_attempts", "Delivery attempts in progress.", float64(g.Attempts))
	for id, backlog := range g.Backlogs {
		m.Add("application_queue_messages", "Messages and delivery receipts held for an application.", float64(backlog), "system_id", id)
	}
}
