// Package yamlx reads YAML into a tree that remembers lines and keeps every scalar as
// it was typed, so that 001010000000101, +4477 and no stay text.
package yamlx

import "fmt"

// Kind is the shape of a node.
type Kind uint8

// The kinds. Null is a value left out, or a bare null or ~.
const (
	Null Kind = iota
	Scalar
	List
	Map
)

func (k Kind) String() string {
	return [...]string{"nothing", "a single value", "a list", "keys and values"}[k]
}

// Node is one value. Aliases share nodes, so a tree is never changed in place.
type Node struct {
	Kind Kind
	Cut  bool // in an outline, something under it is left out
	// Only in the copies that Mistakes.Read makes:
	skipped uint16 // items before it that are left out
	mark    int32  // by which an error names it

	File  string
	Line  int
	Text  string  // of a Scalar or a Null, as typed
	Items []*Node // of a List
	Pairs []Pair  // of a Map, in the file's order
}

// Pair is a key, which is always a Scalar, and its value.
type Pair struct{ Key, Value *Node }

// Get returns the value of a key, or nil if n is nil, is no map or lacks the key.
func (n *Node) Get(key string) *Node {
	if n == nil {
		return nil
	}
	for _, p := range n.Pairs {
		if p.Key.Text == key {
			return p.Value
		}
	}
	return nil
}

// AsList returns the items of a list, or a lone value as a list of one.
func (n *Node) AsList() []*Node {
	switch {
	case n == nil || n.Kind == Null:
		return nil
	case n.Kind == List:
		return n.Items
	}
	return []*Node{n}
}

// Number is the place, from 1, that the item at index i of a list has in the file.
func (n *Node) Number(i int) int { return i + 1 + int(n.skipped) }

// Errorf returns an *Error at n's line.
func (n *Node) Errorf(format string, args ...any) error {
	return &Error{File: n.File, Line: n.Line, Err: fmt.Errorf(format, args...), mark: n.mark}
}

// Error is a fault at a line of a file.
type Error struct {
	File string
	Line int
	Err  error

	mark    int32 // of the node that is to blame
	guessed bool  // what the line was meant to say is only a guess
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err) }

func (e *Error) Unwrap() error { return e.Err }
