package firewall

import (
	"cmp"
	"errors"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/firewall/internal/firewall"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

var _ node.Measurer = (*element)(nil)

type element struct {
	node     *node.Node
	firewall *firewall.Firewall
}

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	n := e.node
	if !cfg.Interworks() {
		return errors.New("a firewall needs a second network: add `networks: {abroad: {}}` to the lab")
	}
	self := cfg.Elements[n.Name()]
	own := lab.KeysOf[keys](self)
	policy := firewall.Policy{
		Off: own.Off, StopBy: own.StopBy, MaxPerMinute: cmp.Or(own.MaxPerMinute, defaultRate), Spam: own.Spam,
		QueryLifetime: cmp.Or(time.Duration(own.QueryLifetime), defaultLifetime),
	}
	if own.Spam == nil {
		policy.Spam = []string{defaultText}
	}
	e.firewall = firewall.New(env, firewall.Config{
		PointCode: self.PointCode, Variant: cfg.Variant, Links: n.M3UA(), SCCP: n.SCCP().Receive,
		Home: homeOf(cfg, cfg.NetworkOf(n.Name())), Policy: policy,
	})
	n.M3UA().SetUser(e.firewall.Receive)
	return nil
}

func homeOf(cfg *lab.Config, own string) firewall.Home {
	home := firewall.Home{
		Name: own, OperatorOf: cfg.OperatorOf, CountryCode: cfg.Networks[own].CountryCode, HasRouter: cfg.RouterOf(own) != "",
		IssuerOf:   cfg.NetworkOfIMSI,
		PointCodes: map[mtp3.PointCode]bool{}, Titles: map[bcd.Digits]firewall.Node{}, Handshake: map[string]bool{},
	}
	for _, name := range cfg.NamesIn(own) {
		e := cfg.Elements[name]
		home.PointCodes[e.PointCode] = e.Role.Signalling()
		home.Titles[e.GT.Digits] = firewall.OtherNode
		if e.Role == lab.VMSC || e.Role == lab.SGSN {
			home.Titles[e.GT.Digits] = firewall.ServingNode
		}
	}
	delete(home.Titles, bcd.Digits{})
	for _, name := range cfg.Names(lab.GMSC) {
		if cfg.Elements[name].MAPConfig().Handshake == gsmmap.HandshakeAlways {
			home.Handshake[cfg.NetworkOf(name)] = true
		}
	}
	return home
}

func (*element) Stop() {}

func (*element) Routes(*node.RouteTable) {}

func (e *element) Measure(m node.Metrics) {
	passed, stopped := e.firewall.Counts()
	m.Add("firewall_passed_total", "Messages from other networks that the firewall passed.", float64(passed))
	for rule, count := range stopped {
		m.Add("firewall_stopped_total", "Messages from other networks that the firewall stopped.", float64(count), "rule", rule.String())
	}
}
