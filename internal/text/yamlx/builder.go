package yamlx

import (
	"errors"

	"github.com/smslab/smslab/internal/text/suggest"
)

// anchor is a named node and the count of values in it.
type anchor struct {
	node *Node
	size int
}

// builder makes the nodes of one file. A nil node is one that an outline leaves out.
type builder struct {
	file       string
	linesAbove int // the text that the library is reading
	anchors    map[string]anchor
	redefined  int // anchors that took the name of another
	values     int // built so far, with aliases written out
	aliased    int // of those, the ones that came through aliases
}

func tooDeep(at *Node) error {
	return at.Errorf("nested more than %d deep: close each [ and {, or use fewer levels", maxDepth)
}

// define names a node, which began when before values had been built.
func (b *builder) define(name string, n *Node, before int) {
	if _, taken := b.anchors[name]; taken {
		b.redefined++
	}
	b.anchors[name] = anchor{n, b.values - before}
}

func (b *builder) alias(at *Node, name string) (*Node, error) {
	a, ok := b.anchors[name]
	if !ok {
		if len(b.anchors) == 0 {
			return nil, at.Errorf("unknown anchor %.80q: put text that starts with * in quotes", name)
		}
		return nil, at.Errorf("%w", suggest.Unknown("anchor", name, keys(b.anchors)))
	}
	b.values += a.size
	b.aliased += a.size
	if b.aliased > maxAliased {
		return nil, at.Errorf("aliases expand to more than %d values: use fewer aliases, or split the file", maxAliased)
	}
	return a.node, nil
}

func (n *Node) addItem(item *Node) {
	switch {
	case n == nil:
	case item == nil:
		n.Cut = true
	default:
		n.Items, n.Cut = append(n.Items, item), n.Cut || item.Cut
	}
}

var errDuplicate = errors.New("remove one")

// shortMap is the length up to which a search of the keys is quicker than an index.
const shortMap = 16

// mapping gathers the entries of a map.
type mapping struct {
	node   *Node
	lines  map[string]int // of the keys, once there are many
	merged []*Node
}

// lineOf returns 0 for a new key.
func (m *mapping) lineOf(key string) int {
	if m.lines != nil {
		return m.lines[key]
	}
	for _, p := range m.node.Pairs {
		if p.Key.Text == key {
			return p.Key.Line
		}
	}
	return 0
}

func (m *mapping) put(p Pair) {
	m.node.Pairs, m.node.Cut = append(m.node.Pairs, p), m.node.Cut || p.Value.Cut
	if m.lines != nil {
		m.lines[p.Key.Text] = p.Key.Line
	} else if len(m.node.Pairs) > shortMap {
		m.lines = map[string]int{}
		for _, p := range m.node.Pairs {
			m.lines[p.Key.Text] = p.Key.Line
		}
	}
}

func (m *mapping) add(key, value *Node) error {
	switch {
	case m.node == nil:
		return nil
	case key == nil || value == nil:
		m.node.Cut = true
		return nil
	case key.Kind > Scalar:
		return key.Errorf("a key must be text, not %v", key.Kind)
	case key.Kind == Null:
		key = &Node{Kind: Scalar, File: key.File, Line: key.Line, Text: key.Text}
	}
	if first := m.lineOf(key.Text); first != 0 {
		return key.Errorf("key %.80q is already on line %d: %w", key.Text, first, errDuplicate)
	}
	m.put(Pair{key, value})
	return nil
}

// merge takes the value of a << key.
func (m *mapping) merge(value *Node) {
	switch {
	case m.node == nil:
	case value == nil || value.Cut:
		m.node.Cut = true
	default:
		m.merged = append(m.merged, value.AsList()...)
	}
}

// finish adds the merged keys that the map does not have itself.
func (m *mapping) finish() error {
	if m.node == nil || m.node.Cut { // a key that is left out may override a merged one
		return nil
	}
	for _, from := range m.merged {
		if from.Kind != Map {
			return m.node.Errorf("<< merges keys and values, not %v", from.Kind)
		}
		for _, p := range from.Pairs {
			if m.lineOf(p.Key.Text) == 0 {
				m.put(p)
			}
		}
	}
	return nil
}
