package yamlx

import (
	"slices"

	"github.com/smslab/smslab/internal/text/suggest"
)

// Bounds on reading a tree again and again.
const (
	maxRounds = 4 * MaxMistakes
	maxReread = 500_000 // values, over all rounds
)

// Read finds all that read refuses in n, although read stops at its first error: it leaves out the
// part that is blamed, and calls read again. What is then said against the parts around it only
// follows from that, and is dropped. Read tells whether the last call succeeded.
//
// Too much depends on the vital keys of n, and on their entries, to go on without one.
func (m *Mistakes) Read(n *Node, read func(*Node) error, vital ...string) bool {
	err := read(n)
	if err == nil {
		return true
	}
	rounds := min(maxRounds, maxReread/size(n))
	if n == nil || rounds < 2 || m.Full() {
		m.Add(err)
		m.partial = m.partial || rounds < 2
		return false
	}
	t := trial{parts: []part{{}}, vital: vital}
	root := t.copy(n, 0)
	for range rounds {
		err = read(root)
		if err == nil {
			return true
		}
		for _, e := range Each(err) {
			if !t.follows(placeOf(e)) {
				m.Add(e)
			}
		}
		for _, e := range Each(err) {
			if m.Full() || !t.leaveOut(placeOf(e).mark, m) {
				return false
			}
		}
	}
	m.partial = true
	return false
}

// size counts the values of n, with aliases written out.
func size(n *Node) int {
	count := 1
	if n == nil {
		return count
	}
	for _, item := range n.Items {
		count += size(item)
	}
	for _, p := range n.Pairs {
		count += 1 + size(p.Value)
	}
	return count
}

// trial is a copy of a tree, from which parts can be taken.
type trial struct {
	parts []part // by mark, of which 0 is none
	vital []string
}

const rootMark = 1

type part struct {
	node    *Node
	parent  int32
	damaged bool // something under it is left out
}

func (t *trial) copy(n *Node, parent int32) *Node {
	out := &Node{Kind: n.Kind, File: n.File, Line: n.Line, Text: n.Text, mark: int32(len(t.parts))}
	t.parts = append(t.parts, part{node: out, parent: parent})
	for _, item := range n.Items {
		out.Items = append(out.Items, t.copy(item, out.mark))
	}
	for _, p := range n.Pairs {
		out.Pairs = append(out.Pairs, Pair{t.copy(p.Key, out.mark), t.copy(p.Value, out.mark)})
	}
	return out
}

// follows tells whether an error may come from what is left out.
func (t *trial) follows(at Error) bool {
	if at.mark == 0 || int(at.mark) >= len(t.parts) { // a node that the reader has made
		return t.parts[rootMark].damaged && at.File == t.parts[rootMark].node.File
	}
	return t.parts[at.mark].damaged
}

// leaveOut removes the item or the pair that has a node, and tells whether the rest is worth reading.
func (t *trial) leaveOut(mark int32, m *Mistakes) bool {
	if mark <= rootMark || int(mark) >= len(t.parts) {
		return false
	}
	n, parent := t.parts[mark].node, t.parts[t.parts[mark].parent].node
	if t.isVital(n) || t.isVital(parent) {
		return false
	}
	for above := parent.mark; above != 0; above = t.parts[above].parent {
		t.parts[above].damaged = true
	}
	if i := slices.Index(parent.Items, n); i >= 0 {
		m.Skip(n)
		parent.Items = slices.Delete(parent.Items, i, i+1)
		for _, later := range parent.Items[i:] {
			later.skipped++
		}
	}
	if i := slices.IndexFunc(parent.Pairs, func(p Pair) bool { return p.Key == n || p.Value == n }); i >= 0 {
		m.Skip(&Node{Pairs: parent.Pairs[i : i+1]})
		parent.Pairs = slices.Delete(parent.Pairs, i, i+1)
	}
	return true
}

// isVital tells whether n is a vital key, however it is spelt, or the value of one.
func (t *trial) isVital(n *Node) bool {
	return len(t.vital) > 0 && slices.ContainsFunc(t.parts[rootMark].node.Pairs, func(p Pair) bool {
		if p.Key != n {
			return p.Value == n && slices.Contains(t.vital, p.Key.Text)
		}
		_, alike := suggest.Nearest(p.Key.Text, t.vital)
		return alike
	})
}
