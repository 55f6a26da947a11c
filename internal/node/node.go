// Package node makes a running element of a role: it stacks the signalling layers under
// it, joins it to its neighbours, and serves its control API. It knows a role only as a Module.
package node

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"slices"
	"sync"

	"github.com/smslab/smslab/internal/control/guard"
	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node/store"
	"github.com/smslab/smslab/internal/spool"
	"github.com/smslab/smslab/internal/version"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/sched"
)

// Options are what a node takes besides its lab.
type Options struct {
	Log    *slog.Logger      // is called inside the loop, so it must not wait: see spool.Log
	Pcap   io.Writer         // optional
	Events func(trace.Event) // optional, in place of Pcap; is called inside the loop, so it must not wait
	Data   string            // the folder of its store; none keeps its state in memory
	Pprof  bool              // serve profiles on the control port
	// Token guards the HTTP ports beyond loopback, and opens the neighbours'. By default it is the process's.
	Token string
	// Together says that smslab starts the whole lab, so every element of it is there or will be.
	Together bool
	// LabFile says that the user wrote the lab down, so its elements are meant to come.
	LabFile bool
	// Loop, if set, is shared with other nodes, which must all be closed together and never reset.
	Loop *sched.Loop
}

// Node is one running element.
type Node struct {
	name     string
	role     lab.Role
	element  Element
	together bool
	labFile  bool
	pprof    bool
	log      *slog.Logger
	throttle *throttle
	loop     *sched.Loop
	recorder *trace.Recorder
	capture  *spool.Writer // nil without Options.Pcap
	token    string
	control  *guard.Server
	servers  []*guard.Server
	store    *store.Store   // nil without Options.Data
	waiting  sync.WaitGroup // the requests that have called Await and are not yet answered

	openAPI func() []byte

	links      []Links
	frameLinks int         // how many of links come before the element's own
	m3ua       *m3ua.Layer // nil in a role without signalling
	relays     *relayLinks
	watcher    func(gsmmap.Invocation, gsmmap.Parameter) // nil without WatchRequests

	// A reset replaces these, inside the loop.
	lab           *lab.Config
	stack         stack
	polled        polledLab
	countsAtReset counts
	run           context.Context // ends with the next reset, or with Close
	endRun        context.CancelCauseFunc
}

// Listen builds the element called name and opens its ports. Connect completes it.
func (p Program) Listen(cfg *lab.Config, name string, opts Options) (*Node, error) {
	self := cfg.Elements[name]
	if self == nil {
		return nil, fmt.Errorf("the lab has no element %q", name)
	}
	n := &Node{
		name: name, role: self.Role, together: opts.Together, labFile: opts.LabFile, pprof: opts.Pprof, token: cmp.Or(opts.Token, guard.Token()),
		throttle: newThrottle(opts.Log.With("element", name)),
		loop:     cmp.Or(opts.Loop, sched.New()), recorder: trace.NewRecorder(name, 0),
	}
	n.log, n.openAPI = n.throttle.logger(), p.OpenAPI
	n.run, n.endRun = context.WithCancelCause(context.Background())
	element, err := p.NewElement(n)
	if err != nil {
		return nil, err
	}
	n.element = element
	err = n.open(cfg, opts)
	if err != nil {
		n.Close()
		return nil, err
	}
	n.log.Info("started", "role", n.role, "version", version.String(), "control", n.control.Addr().String())
	return n, nil
}

func (n *Node) open(cfg *lab.Config, opts Options) (err error) {
	self := cfg.Elements[n.name]
	if err := n.openStore(opts.Data); err != nil {
		return err
	}
	n.recorder.SetSink(opts.Events)
	if err := n.startCapture(opts.Pcap, cfg); err != nil {
		return err
	}
	n.addLinks(cfg)
	n.loop.Do(func() { err = n.reset(cfg) })
	if err != nil {
		return err
	}
	if n.store != nil {
		n.store.Start()
	}
	for _, links := range n.links {
		err = links.Listen(cfg)
		if err != nil {
			return err
		}
	}
	n.control, err = n.listenForHTTP(self.Control, "control API", "with --control or in the lab file")
	if err != nil {
		return err
	}
	n.control.Serve(n.durably(n.routes()))
	return nil
}

// listenForHTTP opens a guarded port. what and how name it and its setting in errors.
func (n *Node) listenForHTTP(address, what, how string) (*guard.Server, error) {
	server, err := guard.Listen(OrLoopback(address), guard.Options{Token: n.token, Log: n.log})
	if _, unusable := errors.AsType[net.Error](err); unusable {
		return nil, fmt.Errorf("%s: %w; choose another address %s", what, err, how)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", what, err)
	}
	n.servers = append(n.servers, server)
	return server, nil
}

// OrLoopback fills in what an address leaves out: loopback, and a free port.
func OrLoopback(address string) string {
	switch {
	case address == "":
		return "127.0.0.1:0"
	case address[0] == ':':
		return "127.0.0.1" + address
	}
	return address
}

// Connect starts dialling the neighbours at their addresses in cfg. They need not be up yet.
func (n *Node) Connect(cfg *lab.Config) error {
	n.loop.Do(func() { n.lab = cfg })
	for _, links := range n.links {
		err := links.Connect(cfg)
		if err != nil {
			return err
		}
	}
	return nil
}

// Close stops the element and waits until it has let go of its sockets.
func (n *Node) Close() {
	n.interruptForClose()
	for _, server := range n.servers {
		server.Close()
	}
	defer n.throttle.flush()
	if n.control != nil {
		defer n.log.Info("stopped")
	}
	if n.store != nil {
		n.store.Close() // first: what fails only because the element stops is not an outcome to keep
	}
	// The element's own links call into it, so they end first. The frame's end last, so that
	// the element does not report their loss to its peers as failed deliveries.
	for _, links := range n.links[n.frameLinks:] {
		links.Close()
	}
	n.loop.Do(n.teardown)
	for _, links := range slices.Backward(n.links[:n.frameLinks]) {
		links.Close()
	}
	n.loop.Close()
	n.endCapture()
}
