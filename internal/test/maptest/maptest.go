// Package maptest joins MAP providers in memory for tests. Each has its own TCAP and
// SCCP, and all share one loop.
package maptest

import (
	"fmt"
	"log/slog"
	"slices"
	"testing"
	"time"

	"github.com/smslab/smslab/bcd"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/mtp3"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
	"github.com/smslab/smslab/sigtran/tcap"
)

// relay is the point code to which nodes send every global title.
const relay mtp3.PointCode = 1000

// Network delivers each message in order, after the work that sent it. It returns
// one for a number that nobody has, as a signalling relay would.
type Network struct {
	Loop *sched.Loop
	// Tap, if set, sees each SCCP message before it is delivered, and loses it by
	// returning false.
	Tap func(*mtp3.Transfer) bool

	log     *slog.Logger
	nodes   map[mtp3.PointCode]*sccp.Layer
	numbers map[bcd.Digits]mtp3.PointCode
	queue   []mtp3.Transfer // the entries past the length keep their buffers
	drain   func()
	current mtp3.Transfer
	message sccp.Message
}

// New returns an empty network, whose nodes log to t.
func New(t testing.TB) *Network {
	n := &Network{
		Loop:    sched.New(),
		log:     slog.New(slog.NewTextHandler(t.Output(), nil)),
		nodes:   map[mtp3.PointCode]*sccp.Layer{},
		numbers: map[bcd.Digits]mtp3.PointCode{},
	}
	n.drain = n.deliverAll
	n.nodes[relay] = sccp.New(n.Loop, sccp.Config{PointCode: relay, Log: n.log}, n)
	t.Cleanup(n.Loop.Close)
	return n
}

// Provider adds a node with a number and its subsystems. It calls from the first.
func (n *Network) Provider(number gsmmap.Address, ssns ...sccp.SSN) *gsmmap.Provider {
	return n.providerWith(gsmmap.Config{Address: sccp.E164(number.Digits, ssns[0]), SSNs: ssns})
}

// providerWith adds a node whose number is the global title of cfg.Address.
func (n *Network) providerWith(cfg gsmmap.Config) *gsmmap.Provider {
	if cfg.Log == nil {
		cfg.Log = n.log
	}
	return gsmmap.NewProvider(n.Loop, n.TCAP(gsmmap.International(cfg.Address.GlobalTitle.Digits)), cfg)
}

// TCAP adds a node with no MAP, to play a peer by hand.
func (n *Network) TCAP(number gsmmap.Address) *tcap.Provider {
	pc := mtp3.PointCode(len(n.nodes))
	n.nodes[pc] = sccp.New(n.Loop, sccp.Config{PointCode: pc, Routes: []sccp.Route{{DPC: relay}}, Log: n.log}, n)
	n.numbers[number.Digits] = pc
	return tcap.New(n.Loop, n.nodes[pc], tcap.Config{Log: n.log})
}

// Route gives a further number to the node that has the number to.
func (n *Network) Route(number, to gsmmap.Address) { n.numbers[number.Digits] = n.numbers[to.Digits] }

// Do runs f in the loop, and returns when no message is left to deliver.
func (n *Network) Do(f func()) { n.Loop.Do(f) }

// Advance moves the clock on, and delivers what its timers send.
func (n *Network) Advance(d time.Duration) { n.Do(func() { n.Loop.Advance(d) }) }

// Send implements mtp3.Sender.
func (n *Network) Send(t *mtp3.Transfer) error {
	if n.nodes[t.DPC] == nil {
		return fmt.Errorf("no node has point code %v", t.DPC)
	}
	last := len(n.queue)
	if last == 0 {
		n.Loop.Defer(n.drain)
	}
	n.queue = slices.Grow(n.queue, 1)[:last+1]
	data := append(n.queue[last].Data[:0], t.Data...)
	n.queue[last] = *t
	n.queue[last].Data = data
	return nil
}

func (n *Network) deliverAll() {
	for i := 0; i < len(n.queue); i++ {
		n.current = n.queue[i]
		t := &n.current
		if t.DPC == relay && n.message.Parse(t.Data) == nil {
			if pc := n.numbers[n.message.Called.GlobalTitle.Digits]; pc != 0 {
				t.DPC = pc
			}
		}
		if n.Tap == nil || n.Tap(t) {
			n.nodes[t.DPC].Receive(t)
		}
		clear(t.Data) // shows up whoever keeps what it was lent
	}
	n.queue = n.queue[:0]
}
