package load

import (
	"errors"

	"github.com/smslab/smslab/internal/lab"
	"github.com/smslab/smslab/internal/node"
	"github.com/smslab/smslab/internal/text/suggest"
	gsmmap "github.com/smslab/smslab/map"
	"github.com/smslab/smslab/sigtran/sccp"
)

// Flow names one kind of operation.
type Flow string

// DefaultFlow is what runs unless another is asked for.
const DefaultFlow Flow = "sri"

// Source is the module of a role that has flows.
type Source interface{ Flows() []Definition }

// Listener is the module of a role at which operations end.
type Listener interface {
	// ListenForLoad is called inside the loop, for each origin of that role.
	ListenForLoad(g *Generator, n *node.Node)
}

// Definition says what a flow needs, and how its operations start.
type Definition struct {
	Name  Flow
	Needs []lab.Role // which the lab must have, and which may be external
	// Origins are the roles that it drives. One element of each runs in the generator's process.
	Origins func(p *Plan) []lab.Role
	// Foreign says that it starts at the GMSC of another network, which runs in that process too.
	Foreign bool
	// Adds, unless nil, gives a lab file with what else a lab of one network gets for a Foreign flow.
	Adds func(cfg *lab.Config) string
	// Watches says that it must see what arrives at its VMSC. Nothing arrives at a shard's.
	Watches bool
	// Screened says that it counts a firewall's wrong passes or wrong stops.
	Screened bool
	// Spares says that it needs subscribers whom no query names. See [Operation.PickSpare].
	Spares bool
	// Disturbs says that its subscribers are of no use to other flows for a moment. In a mix,
	// such flows have the upper half to themselves.
	Disturbs bool
	// OnlyRouting says that it touches nothing but its origin and the HLRs.
	OnlyRouting bool
	// New is called inside the loop, once the lab is up.
	New func(g *Generator) Driver
}

// Driver plays one flow, inside the loop.
type Driver interface {
	// Bind returns what starts the flow on op. That is called again and again, so callbacks
	// that are made here cost nothing later.
	Bind(op *Operation) (start func())
}

// From is the Origins of a flow that always starts at the same roles.
func From(roles ...lab.Role) func(*Plan) []lab.Role {
	return func(*Plan) []lab.Role { return roles }
}

// definitions are those of all roles, in the order of a message's journey.
func definitions() (all []Definition) {
	for _, source := range lab.Providers[Source]() {
		all = append(all, source.Flows()...)
	}
	return all
}

// FlowNames lists what --flow takes.
func FlowNames() (names []string) {
	for _, d := range definitions() {
		names = append(names, string(d.Name))
	}
	return names
}

func (f Flow) definition() (Definition, error) {
	for _, d := range definitions() {
		if d.Name == f {
			return d, nil
		}
	}
	return Definition{}, suggest.Unknown("flow", string(f), FlowNames())
}

// CauseOf names the failure of a MAP operation, for [Operation.Fail].
func CauseOf(err error) string {
	if failure, ok := errors.AsType[gsmmap.UserError](err); ok {
		return failure.Code().String()
	}
	// Without the called address, which would make a cause of each subscriber.
	if unsent, ok := errors.AsType[*sccp.Error](err); ok {
		if unsent.Err != nil {
			return unsent.Err.Error()
		}
		return "sccp: " + unsent.Cause.String()
	}
	return err.Error()
}
