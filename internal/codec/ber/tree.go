package ber

import (
	"errors"
	"fmt"
	"slices"
)

// Tree is a run of values taken apart, for the cold paths that compare or edit encodings.
type Tree struct {
	Values []*Value
	Rest   []byte // from where the run could not be read
}

// Value is a primitive value with its Contents, or a constructed one with its Tree.
type Value struct {
	Tag      Tag
	Contents []byte // as they were read
	Tree
}

// ReadTree takes b apart as far as it can be read. The tree aliases b.
func ReadTree(b []byte) Tree { return readTree(b, 0) }

func readTree(b []byte, depth int) (t Tree) {
	r := NewReader(b)
	for depth < maxDepth && r.Next() {
		v := &Value{Tag: r.Tag(), Contents: r.Bytes()}
		if v.Tag.IsConstructed() {
			v.Tree = readTree(v.Contents, depth+1)
		}
		t.Values = append(t.Values, v)
	}
	t.Rest = b[r.next:]
	return t
}

// Append appends the values with the shortest definite lengths, and then the rest.
func (t *Tree) Append(dst []byte) []byte {
	for _, v := range t.Values {
		if !v.Tag.IsConstructed() {
			dst = Append(dst, v.Tag, v.Contents)
			continue
		}
		inner, mark := Open(dst, v.Tag)
		dst = Close(v.Append(inner), mark)
	}
	return append(dst, t.Rest...)
}

// Definite returns b with the shortest definite lengths, so that encodings can be compared.
func Definite(b []byte) []byte {
	t := ReadTree(b)
	return t.Append(nil)
}

// Shorten returns what there is of an encoding that was cut, with lengths that fit it.
// The primitive value that was cut is left out, unless partial is set.
func Shorten(b []byte, partial bool) []byte { return appendShortened(nil, b, partial, 0) }

func appendShortened(dst, b []byte, partial bool, depth int) []byte {
	r := NewReader(b)
	for r.Next() {
		dst = append(dst, r.Raw()...)
	}
	tag, from, _, err := Header(b, r.next)
	if err != nil || depth == maxDepth || !tag.IsConstructed() && !partial {
		return dst
	}
	if !tag.IsConstructed() {
		return Append(dst, tag, b[from:])
	}
	dst, mark := Open(dst, tag)
	return Close(appendShortened(dst, b[from:], partial, depth+1), mark)
}

// Unknown is a field of a parameter that has no name here. Tags are identifier octets.
type Unknown struct {
	// Within has the tags of the values around it, outermost first, without the parameter's own.
	Within []byte `json:"within,omitempty"`
	Tag    []byte `json:"tag"`
	Value  []byte `json:"value"`
}

// Insert returns parameter with each of fields at the end of the value that it belongs to.
func Insert(parameter []byte, fields []Unknown) ([]byte, error) {
	t := ReadTree(parameter)
	if len(t.Values) != 1 || !t.Values[0].Tag.IsConstructed() {
		return nil, errors.New("the parameter is no SEQUENCE, so no field can be added: send it as raw")
	}
	for _, f := range fields {
		tag, rest, ok := cutTag(f.Tag)
		if !ok || len(rest) > 0 {
			return nil, fmt.Errorf("tag %q is not one BER identifier: write it in hex, like 9e or bf1f", fmt.Sprintf("%x", f.Tag))
		}
		outer := t.Values[0].find(f.Within)
		if outer == nil {
			return nil, fmt.Errorf("within %x: the parameter has no constructed value with these tags", f.Within)
		}
		outer.Rest = Append(slices.Clip(outer.Rest), tag, f.Value)
	}
	return t.Append(nil), nil
}

// find follows a run of identifiers to a constructed value, or returns nil.
func (v *Value) find(path []byte) *Value {
	if len(path) == 0 {
		return v
	}
	tag, rest, ok := cutTag(path)
	i := slices.IndexFunc(v.Values, func(inner *Value) bool { return inner.Tag == tag })
	if !ok || i < 0 || !tag.IsConstructed() {
		return nil
	}
	return v.Values[i].find(rest)
}

func cutTag(b []byte) (tag Tag, rest []byte, ok bool) {
	size := 1
	if len(b) > 0 && b[0]&highNumber == highNumber {
		size = 2 + slices.IndexFunc(b[1:], func(c byte) bool { return c < 0x80 })
	}
	if size > len(b) {
		return 0, nil, false
	}
	tag, _, _, err := Header(append(b[:size:size], 0), 0)
	return tag, b[size:], err == nil
}
