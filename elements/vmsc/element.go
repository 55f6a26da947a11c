package vmsc

import (
	"time"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/elements/vmsc/internal/vmsc"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/script/fault"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/optional"
)

func (module) NewElement(n *node.Node) node.Element { return &element{node: n} }

var (
	_ node.Measurer  = (*element)(nil)
	_ fault.Register = (*element)(nil)
)

type element struct {
	node *node.Node
	vmsc *vmsc.VMSC
}

func (e *element) Start(env network.Env, cfg *lab.Config) error {
	self := cfg.Elements[e.node.Name()]
	own := lab.KeysOf[keys](self)
	settings := vmsc.Config{Number: gsmmap.International(self.GT.Digits), SGSN: self.Role == lab.SGSN, LMSI: own.LMSI, SC: e.node.TitleBeside(lab.SMSC)}
	settings.Tssf, settings.Locate = time.Duration(own.Tssf), locator(cfg)
	settings.RepeatAfterError, settings.RealTime = own.RepeatAfterError, time.Now
	if own.SubmitRepeats != nil {
		settings.SubmitRepeats = optional.Some(uint8(*own.SubmitRepeats))
	}
	if len(cfg.NamesIn(cfg.NetworkOf(e.node.Name()), lab.HLR)) == 1 { // of several, each subscriber's number finds the right one
		settings.HLR = e.node.TitleBeside(lab.HLR)
	} else if cfg.Interworks() {
		settings.HLRByIMSI = hlrsOfNamed(cfg)
	}
	settings.CountryCode, settings.Visitors = cfg.DiallingPlan(e.node.Name()).CountryCode, visitors(cfg, cfg.NetworkOf(e.node.Name()))
	e.vmsc = vmsc.New(env, settings)
	for _, numbers := range cfg.Slices() {
		if cfg.Hosts(e.node.Name(), &numbers.Subscriber) {
			e.vmsc.AddRange(numbers.Numbers(), numbers.Services(), func(h *vmsc.Handset) { prepare(h, cfg, &numbers.Subscriber) })
		}
	}
	err := cfg.EachSubscriber(func(name string, s *lab.Subscriber) error {
		if !cfg.Hosts(e.node.Name(), s) {
			return nil
		}
		h, err := e.vmsc.AddHandset(vmsc.Subscriber{Name: name, MSISDN: s.MSISDN.Digits, IMSI: s.IMSI.Digits, Services: s.Services()})
		if err == nil {
			prepare(h, cfg, s)
		}
		return err
	})
	if err != nil {
		return err
	}
	if cfg.AnyNumber {
		e.vmsc.TakeNewcomers(cfg.NewcomerLimit() * len(cfg.Names(lab.HLR)))
	}
	return e.vmsc.Restore()
}

// hlrsOfNamed gives the global title of each named subscriber's HLR. Their MSISDN may be ported
// while the lab runs, and then leads to another network.
func hlrsOfNamed(cfg *lab.Config) map[bcd.Digits]bcd.Digits {
	titles := map[bcd.Digits]bcd.Digits{}
	for _, s := range cfg.Subscribers {
		if hlr := cfg.Elements[cfg.Home(s)]; hlr != nil {
			titles[s.IMSI.Digits] = hlr.GT.Digits
		}
	}
	return titles
}

// visitors knows the subscribers of other networks by their IMSIs.
func visitors(cfg *lab.Config, own string) func(bcd.Digits) (vmsc.Home, bool) {
	if !cfg.Interworks() {
		return nil
	}
	return func(imsi bcd.Digits) (home vmsc.Home, visits bool) {
		name := cfg.NetworkOfIMSI(imsi)
		if name == own {
			return home, false
		}
		n := cfg.Networks[name]
		home = vmsc.Home{HLR: n.HLRTitle(imsi, cfg.Variant), CountryCode: n.CountryCode}
		if smsc := cfg.Elements[cfg.FirstIn(name, lab.SMSC)]; smsc != nil {
			home.SC = gsmmap.International(smsc.GT.Digits)
		}
		return home, true
	}
}

func prepare(h *vmsc.Handset, cfg *lab.Config, s *lab.Subscriber) {
	if s.CAMEL != nil {
		camel, _ := s.CAMEL.Resolve(cfg) // the lab has been checked
		h.SetCAMEL(camel)
	}
	h.SetRadio(s.Radio)
	if s.Memory != nil {
		h.SetMemory(*s.Memory)
	}
	if s.Unregistered() {
		h.Unregister()
	} else if s.Detached {
		h.Detach()
	}
}

func (e *element) Stop() {
	if e.vmsc != nil {
		e.vmsc.Close()
	}
}

func (e *element) Measure(m node.Metrics) { m.AddSubscribers(e.vmsc.Len()) }

func (e *element) Numbers(id bcd.Digits) (msisdn, imsi bcd.Digits) {
	h := e.vmsc.Handset(id.String())
	if h == nil {
		return msisdn, imsi
	}
	s := h.Status()
	return s.MSISDN, s.IMSI
}
