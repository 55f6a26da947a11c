package node

import "github.com/smslab/smslab/internal/lab"

// Program is what a binary can play. The linker keeps the procedures of every registered role
// in a binary that calls AllRoles, and leaves the other roles out of one that does not.
type Program struct {
	NewElement func(n *Node) (Element, error)
	OpenAPI    func() []byte // describes the control API of all roles
}

// AllRoles plays any role that is registered.
func AllRoles() Program { return Program{newElement, OpenAPI} }

// Listen is Program.Listen for any role.
func Listen(cfg *lab.Config, name string, opts Options) (*Node, error) {
	return AllRoles().Listen(cfg, name, opts)
}
