package node

import (
	"strings"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	"github.com/smslab/smslab/internal/script/fault"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/tcap"
)

// stack is the layers above M3UA. A reset replaces them, so that no dialogue, segment or
// timer reaches from one scenario into the next.
type stack struct {
	sccp *sccp.Layer
	tcap *tcap.Provider
	mapp *gsmmap.Provider
	cap  *gsmcap.Provider

	faults *fault.Injector
}

// reset gives the element the clean state that cfg describes. Its links stay up.
func (n *Node) reset(cfg *lab.Config) error {
	n.interruptForReset()
	n.teardown()
	n.loop.Rewind()
	n.loop.Release()
	if n.store != nil && n.lab != nil { // not as it starts
		n.store.Clear()
	}
	if err := n.restoreClock(); err != nil {
		return err
	}
	n.recorder.Clear()
	n.recorder.SetEnabled(cfg.Traced())
	n.throttle.flush()
	n.lab, n.countsAtReset = cfg, n.counts()
	if n.m3ua != nil {
		n.stack = n.newStack(cfg)
		n.m3ua.SetUser(n.stack.sccp.Receive)
	} else {
		n.stack.faults = n.newInjector(cfg)
	}
	return n.element.Start(network.Env{Loop: n.loop, MAP: n.stack.mapp, CAP: n.stack.cap, Log: n.log, Trace: n.traceRP, Untraced: n.untraced, Step: n.traceStep, Store: n.roleStore()}, cfg)
}

func (n *Node) untraced() bool { return !n.recorder.Enabled() }

func (n *Node) traceRP(sent bool, subscriber string, rp []byte) {
	n.recorder.Record(trace.LayerRP, sent, subscriber, rp)
}

func (n *Node) traceStep(name, outcome string) {
	if n.recorder.Enabled() {
		n.recorder.Record(trace.LayerInternal, false, "", []byte(strings.TrimSpace(name+" "+outcome)))
	}
}

func (n *Node) newStack(cfg *lab.Config) (s stack) {
	self := cfg.Elements[n.name]
	var routes []sccp.Route
	for _, r := range cfg.RoutesAt(n.name) {
		routes = append(routes, r.SCCP(cfg))
	}
	for _, newcomer := range cfg.Newcomers(self.Role) {
		routes = append(routes, sccp.Route{Prefix: newcomer.GT.Digits, DPC: newcomer.PointCode})
	}
	s.sccp = sccp.New(n.loop, sccp.Config{
		PointCode: self.PointCode, NI: mtp3.NetworkIndicator(cfg.NetworkIndicator), Variant: cfg.Variant, Routes: routes, Log: n.log,
		Relay: len(n.role.Subsystems()) == 0, Learn: true, LUDT: self.LUDT, Reachable: n.m3ua.Available,
	}, n.m3ua)
	n.m3ua.SetObserver(func(i mtp3.Indication) {
		if i.Event == mtp3.Resume {
			s.sccp.Resume(i.Affected)
		}
	})
	s.faults = n.newInjector(cfg)
	if len(n.role.Subsystems()) == 0 {
		return s
	}
	n.m3ua.SetUndelivered(s.sccp.Undelivered)
	var ssns []sccp.SSN
	for _, ssn := range self.Role.Subsystems() {
		ssns = append(ssns, sccp.SSN(ssn))
	}
	s.tcap = tcap.New(n.loop, s.sccp, tcap.Config{Log: n.log})
	config := self.MAPConfig()
	config.Address, config.SSNs, config.Log = sccp.E164(self.GT.Digits, ssns[0]), ssns[1:], n.log
	self.CallingTitle.Apply(&config.Address)
	faults := s.faults
	config.Incoming = func(call gsmmap.Invocation, arg gsmmap.Parameter) {
		if n.watcher != nil {
			n.watcher(call, arg)
		}
		faults.Incoming(call, arg)
	}
	config.Outgoing = withTitleKind(self.CalledTitle, s.faults.Outgoing)
	s.mapp = gsmmap.NewProvider(n.loop, s.tcap, config)
	if self.Role.SpeaksCAP() { // after MAP, from which it takes its subsystem
		s.cap = gsmcap.NewProvider(n.loop, s.tcap, gsmcap.Config{Address: sccp.E164(self.GT.Digits, gsmcap.SSN), Log: n.log, Screen: s.faults.Screen})
	}
	return s
}

// WatchRequests shows f each MAP request before the element has it. Both are called inside the loop.
func (n *Node) WatchRequests(f func(gsmmap.Invocation, gsmmap.Parameter)) { n.watcher = f }

type outgoing = func(*gsmmap.Operation, *gsmmap.Destination, gsmmap.Parameter) error

// withTitleKind changes the called titles that are plain E.164, and so not chosen by a procedure or a user.
func withTitleKind(kind *lab.TitleKind, next outgoing) outgoing {
	if kind == nil {
		return next
	}
	return func(op *gsmmap.Operation, to *gsmmap.Destination, arg gsmmap.Parameter) error {
		if to.Called == sccp.E164(to.Called.GlobalTitle.Digits, to.Called.SSN) {
			kind.Apply(&to.Called)
		}
		return next(op, to, arg)
	}
}

func (n *Node) teardown() {
	for _, links := range n.links {
		links.Reset()
	}
	n.element.Stop()
	if n.stack.faults != nil {
		n.stack.faults.Close()
	}
	if s := n.stack; s.mapp != nil {
		s.mapp.Close()
		if s.cap != nil {
			s.cap.Close()
		}
		s.tcap.Close()
	}
	if n.stack.sccp != nil {
		n.stack.sccp.Close()
	}
}
