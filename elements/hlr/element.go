package hlr

import (
	"cmp"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/hlr/internal/hlr"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/script/fault"
)

func (module) NewElement(n *node.Node) node.Element { return NewElement(n) }

// NewElement is for hlr-sim, which links no other role's element.
func NewElement(n *node.Node) node.Element { return &element{node: n} }

var (
	_ node.Measurer  = (*element)(nil)
	_ fault.Register = (*element)(nil)
)

type element struct {
	node *node.Node
	hlr  *hlr.HLR
}

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	own := cfg.Elements[e.node.Name()]
	config := hlr.Config{Whereabouts: cfg.Whereabouts(e.node.Name()), Number: own.GT.Digits}
	given := lab.KeysOf[keys](own)
	if given.MaxWaitingSCs != nil {
		config.MaxWaitingSCs = *given.MaxWaitingSCs
	}
	if given.RaceTimer != nil {
		config.RaceTimer = cmp.Or(time.Duration(*given.RaceTimer), hlr.NoRaceTimer)
	}
	e.hlr = hlr.New(env, config)
	isOurs := func(s *lab.Subscriber) bool { return cfg.SameNode(e.node.Name(), cfg.Home(s)) }
	title := func(name string) bcd.Digits {
		if other := cfg.Elements[name]; other != nil {
			return other.GT.Digits
		}
		return bcd.Digits{}
	}
	subscriber := func(s *lab.Subscriber) hlr.Subscriber {
		camel, _ := s.CAMEL.Resolve(cfg) // the lab has been checked
		return hlr.Subscriber{
			MSISDN: s.MSISDN.Digits, IMSI: s.IMSI.Digits, MSISDNAlert: s.MSISDNAlert.Digits, Services: s.Services(),
			MSC: title(cfg.Serving(s)), SGSN: title(s.SGSN), CAMEL: camel,
		}
	}
	for _, block := range cfg.Slices() {
		if !isOurs(&block.Subscriber) {
			continue
		}
		if err := e.hlr.ProvisionRange(subscriber(&block.Subscriber), block.Count); err != nil {
			return fmt.Errorf("the range from +%s: %w", block.MSISDN, err)
		}
	}
	err := cfg.EachSubscriber(func(name string, s *lab.Subscriber) error {
		if !isOurs(s) {
			return nil
		}
		if err := e.hlr.Provision(subscriber(s)); err != nil {
			return fmt.Errorf("subscriber %s: %w", cmp.Or(name, s.MSISDN.String()), err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if cfg.SubscribersCSV != "" {
		defer debug.FreeOSMemory() // the file's text, which an idle HLR would keep for minutes
	}
	e.takeNewcomers(cfg)
	return e.hlr.Restore()
}

func (e *element) Stop() {
	if e.hlr != nil {
		e.hlr.Close()
	}
}

func (e *element) Measure(m node.Metrics) { m.AddSubscribers(e.hlr.Len()) }

func (e *element) Numbers(id bcd.Digits) (msisdn, imsi bcd.Digits) {
	s, _ := e.hlr.Subscriber(id)
	return s.MSISDN, s.IMSI
}
