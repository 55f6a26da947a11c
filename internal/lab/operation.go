package lab

import (
	"slices"

	gsmcap "github.com/smslab/smslab/internal/proto/cap"

	"github.com/smslab/smslab/internal/inspect/trace"
	"github.com/smslab/smslab/internal/text/suggest"
	gsmmap "github.com/smslab/smslab/map"
)

// Serves tells whether op is one that the role is asked to perform.
func (r Role) Serves(op *gsmmap.Operation) bool { return standsFor(r.Description().Serves, op) }

// Invokes tells whether op is one that the role sends of its own accord.
func (r Role) Invokes(op *gsmmap.Operation) bool { return standsFor(r.Description().Sends, op) }

// standsFor tells whether op is one of the newest, or an older form of one.
func standsFor(newest []*gsmmap.Operation, op *gsmmap.Operation) bool {
	return op != nil && slices.ContainsFunc(newest, func(n *gsmmap.Operation) bool {
		return n == op || n.In(gsmmap.V2) == op || n.In(gsmmap.V1) == op
	})
}

// SpeaksCAP tells whether the role is an smsSSF or a gsmSCF.
func (r Role) SpeaksCAP() bool { return r.Description().ServesCAP != nil }

// ControlsMessages tells whether the role is a gsmSCF, which serving nodes ask about short messages.
func (r Role) ControlsMessages() bool {
	return slices.Contains(r.Description().ServesCAP, gsmcap.InitialDPSMS)
}

// controllers lists the gsmSCFs, the default one first.
func (c *Config) controllers() (names []string) {
	for _, role := range Roles() {
		first := c.First(role)
		if role.ControlsMessages() && first != "" {
			others := slices.DeleteFunc(c.Names(role), func(name string) bool { return name == first })
			names = slices.Concat(names, []string{first}, others)
		}
	}
	return names
}

// OperationNamed finds a MAP operation, or suggests one.
func OperationNamed(name string) (*gsmmap.Operation, error) {
	op, ok := gsmmap.OperationByName(name)
	if !ok {
		return nil, suggest.Unknown("operation", name, append(trace.Operations(), trace.CAPOperations()...))
	}
	return op, nil
}
