// Package field turns the codecs' structs into trees of named values, which
// scenarios match and reports print. It uses reflection, and is for cold paths.
package field

import (
	"encoding/hex"
	"reflect"
	"slices"
	"strings"

	"github.com/smslab/smslab/internal/text/suggest"
)

// Kind says how a node's value is written and compared.
type Kind uint8

// The kinds of node.
const (
	Group  Kind = iota // named children
	List               // children named 0, 1, ...
	Text               // free text, compared exactly
	Number             // decimal
	Bool               // true or false
	Bytes              // lower-case hex
	Enum               // a name that stands for a number
	Symbol             // another value with a text form: an address, a time
)

// Node is one field. A nil *Node is an empty tree.
type Node struct {
	Name     string
	Kind     Kind
	Value    string
	Children []*Node
	// Unread marks a value that may never have been on the wire: see OfParsed.
	Unread bool

	number string       // a named Enum's number, in decimal, if known
	source reflect.Type // reads what a user typed, if it can
}

// NewGroup returns a group of those children that are not nil.
func NewGroup(name string, children ...*Node) *Node {
	n := &Node{Name: name}
	n.Add(children...)
	return n
}

// Add appends those children that are not nil.
func (n *Node) Add(children ...*Node) {
	for _, c := range children {
		if c != nil {
			n.Children = append(n.Children, c)
		}
	}
}

// Remove drops the direct children with these names.
func (n *Node) Remove(names ...string) {
	n.Children = slices.DeleteFunc(n.Children, func(c *Node) bool {
		return slices.ContainsFunc(names, func(name string) bool { return SameName(c.Name, name) })
	})
}

// Child returns the direct child with this name, or nil.
func (n *Node) Child(name string) *Node {
	if n == nil {
		return nil
	}
	for _, c := range n.Children {
		if SameName(c.Name, name) {
			return c
		}
	}
	return nil
}

// SameName tells whether two names differ at most in letter case, hyphens and underscores.
func SameName(a, b string) bool { return a == b || suggest.SameFold(a, b) }

// Find returns the fields below n that path names, in the tree's order. A path
// is a name or several joined by dots, and each may lie at any depth below the
// one before: "imsi", "sm-RP-DA.imsi", "sccp.called.ssn".
func (n *Node) Find(path string) []*Node {
	if n == nil {
		return nil
	}
	return n.find(strings.Split(suggest.Fold(path), "."), nil)
}

func (n *Node) find(path []string, found []*Node) []*Node {
	for _, c := range n.Children {
		rest := path
		if suggest.SameFold(c.Name, path[0]) || c.Name == anyIndex && isDigits(path[0]) {
			if len(path) == 1 {
				found = append(found, c)
			} else {
				rest = path[1:]
			}
		}
		found = c.find(rest, found)
	}
	return found
}

// First returns the first field that Find gives, or nil.
func (n *Node) First(path string) *Node {
	if found := n.Find(path); len(found) > 0 {
		return found[0]
	}
	return nil
}

// Get returns the value of the first field that Find gives, or "".
func (n *Node) Get(path string) string {
	if f := n.First(path); f != nil {
		return f.sole().Value
	}
	return ""
}

// Bytes returns the octets of a Bytes node, and nil for any other.
func (n *Node) Bytes() []byte {
	if n == nil || n.Kind != Bytes {
		return nil
	}
	b, _ := hex.DecodeString(n.Value) // Of wrote it
	return b
}

// sole steps through groups of one field, so that a CHOICE stands for its alternative.
func (n *Node) sole() *Node {
	for n.Kind == Group && len(n.Children) == 1 {
		n = n.Children[0]
	}
	return n
}

// Names returns the names of all fields below n, each once, in the tree's order.
func (n *Node) Names() []string {
	var names []string
	var walk func(*Node)
	walk = func(parent *Node) {
		for _, c := range parent.Children {
			if parent.Kind != List && !slices.Contains(names, c.Name) {
				names = append(names, c.Name)
			}
			walk(c)
		}
	}
	if n != nil {
		walk(n)
	}
	return names
}

func isDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
