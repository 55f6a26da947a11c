package lab

import (
	"fmt"
	"iter"
	"slices"

	gsmcap "github.com/smslab/smslab/internal/proto/cap"
	gsmmap "github.com/smslab/smslab/map"
)

// Module is a role, as its folder registers it. The other packages of the frame find their
// parts of it as optional interfaces, with Providers.
type Module interface{ Describe() Description }

// Description is all that the frame knows of a role.
type Description struct {
	Role    Role
	Title   string // as the standards call it
	Summary string // for help texts
	Binary  string
	Order   int // its place on a message's journey
	Place   Place

	// Usual has its default numbers and addresses. A role that is not InDefaultLab gets them
	// when its binary is started with a lab that lacks it.
	Usual        Element
	InDefaultLab bool
	// TakesUsualNumbers lets a lab file leave out the first element's gt and point_code.
	TakesUsualNumbers bool
	Companions        []Role // without which it is of no use

	NeedsGT      bool
	M3UA         bool
	Relays       bool    // it is an STP
	Border       bool    // it relays between its network's STPs and the other networks
	TakesQueries bool    // its network's STPs give it the routing queries of other networks
	Subsystems   []uint8 // TS 23.003 8.1; first the one that it calls from
	// Calls and CalledBy say who connects to whom in a lab with no STP. Either end may say it.
	Calls, CalledBy []Role

	// Serves and Sends have the newest form of each operation, which stands for the older ones too.
	Serves, Sends       []*gsmmap.Operation
	ServesCAP, SendsCAP []gsmcap.OpCode
	ServesCBSP          bool

	Uses    []SharedKey
	NewKeys func() Keys // nil if it has no keys of its own
}

type registration struct {
	Description
	module Module
}

// registry is filled as the program starts, and is in the order of a message's journey.
var registry []*registration

// Register adds a role. It is called from the init of the role's package.
func Register(m Module) {
	d := m.Describe()
	switch {
	case d.Role == "" || d.Title == "" || d.Summary == "" || d.Binary == "" || d.Order == 0:
		panic(fmt.Sprintf("lab: the description of %T needs a role, a title, a summary, a binary and an order", m))
	case d.Role.Module() != nil:
		panic(fmt.Sprintf("lab: the role %s is registered twice", d.Role))
	case len(d.Subsystems) > 0 && !d.M3UA:
		panic(fmt.Sprintf("lab: the role %s has subsystems, and so needs M3UA", d.Role))
	}
	d.Usual.Role = d.Role
	registry = append(registry, &registration{d, m})
	slices.SortStableFunc(registry, func(a, b *registration) int { return a.Order - b.Order })
}

// Roles lists the roles in the order of a message's journey.
func Roles() []Role {
	return RolesThat(func(*Description) bool { return true })
}

// RolesThat lists the roles whose descriptions fit.
func RolesThat(fits func(*Description) bool) (roles []Role) {
	for _, r := range registry {
		if fits(&r.Description) {
			roles = append(roles, r.Role)
		}
	}
	return roles
}

// Providers yields the modules that implement an optional interface.
func Providers[T any]() iter.Seq2[Role, T] {
	return func(yield func(Role, T) bool) {
		for _, r := range registry {
			if provider, ok := r.module.(T); ok && !yield(r.Role, provider) {
				return
			}
		}
	}
}

var unregistered registration

func (r Role) registration() *registration {
	for _, known := range registry {
		if known.Role == r {
			return known
		}
	}
	return &unregistered
}

// Description is the zero one for an unknown role. The caller must not change it.
func (r Role) Description() *Description { return &r.registration().Description }

// Module is nil for an unknown role.
func (r Role) Module() Module { return r.registration().module }
