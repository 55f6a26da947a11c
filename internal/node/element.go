package node

import (
	"fmt"
	"log/slog"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/network"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/m3ua"
	"github.com/smslab/smslab/sigtran/sccp"
	"github.com/smslab/smslab/sigtran/sched"
)

// Module is a role that can be run.
type Module interface {
	lab.Module
	// NewElement only keeps n. OpenAPI calls it with a node that never runs, to read the routes.
	NewElement(n *Node) Element
}

// Register makes a role known. A role's package calls it from init.
func Register(m Module) { lab.Register(m) }

// Element joins a role's procedures to the lab and the control API. It lives as long as its node.
// It may also be a LinkOwner, a RelayUser, a Measurer, a ClockWatcher or a fault.Register.
type Element interface {
	// Start runs inside the loop, at first and after each reset.
	Start(env network.Env, cfg *lab.Config) error
	// Stop runs inside the loop before each Start, the first too, and when the node closes.
	Stop()
	// Routes adds the role's own routes. It is called outside the loop.
	Routes(t *RouteTable)
}

// ClockWatcher is an Element that is told, inside the loop, of each POST /v1/clock.
type ClockWatcher interface{ ClockSet(held bool) }

func newElement(n *Node) (Element, error) {
	module, ok := n.role.Module().(Module)
	if !ok {
		return nil, fmt.Errorf("%s has the role %q, which this program cannot run: register it with node.Register, and import its package in elements/all", n.name, n.role)
	}
	return module.NewElement(n), nil
}

// Element is the running element, which its role's package may assert to its own type.
// Its state belongs to the loop.
func (n *Node) Element() Element { return n.element }

// Name is the element's name in the lab.
func (n *Node) Name() string { return n.name }

// Role is the element's role.
func (n *Node) Role() lab.Role { return n.role }

// Lab is called inside the loop. A reset replaces what it gives.
func (n *Node) Lab() *lab.Config { return n.lab }

// Loop owns all state of the element.
func (n *Node) Loop() *sched.Loop { return n.loop }

// Log names the element in each line, and drops the repeats of a flood.
func (n *Node) Log() *slog.Logger { return n.log }

// Recorder keeps the element's trace.
func (n *Node) Recorder() *trace.Recorder { return n.recorder }

// Together is Options.Together.
func (n *Node) Together() bool { return n.together }

// HasLabFile is Options.LabFile.
func (n *Node) HasLabFile() bool { return n.labFile }

// Durable tells whether the element has a store.
func (n *Node) Durable() bool { return n.store != nil }

// M3UA is nil in a role without signalling.
func (n *Node) M3UA() *m3ua.Layer { return n.m3ua }

// SCCP is called inside the loop. A reset replaces what it gives.
func (n *Node) SCCP() *sccp.Layer { return n.stack.sccp }

// MAP is called inside the loop. A reset replaces what it gives.
func (n *Node) MAP() *gsmmap.Provider { return n.stack.mapp }
