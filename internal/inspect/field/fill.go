package field

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/smslab/smslab/bcd"
	"github.com/smslab/smslab/internal/text/number"
	"github.com/smslab/smslab/internal/text/suggest"
	"github.com/smslab/smslab/internal/text/yamlx"
)

// Values are fields as a user typed them, in YAML or JSON, for a struct that is chosen later.
type Values struct{ Node *yamlx.Node }

// UnmarshalNode implements yamlx.Unmarshaler.
func (v *Values) UnmarshalNode(n *yamlx.Node) error {
	v.Node = n
	return nil
}

// MarshalJSON writes every scalar as a string, so that leading zeros survive.
func (v Values) MarshalJSON() ([]byte, error) { return json.Marshal(plain(v.Node)) }

func plain(n *yamlx.Node) any {
	switch {
	case n == nil || n.Kind == yamlx.Null && n.Text == "":
		return nil
	case n.Kind == yamlx.List:
		items := []any{}
		for _, item := range n.Items {
			items = append(items, plain(item))
		}
		return items
	case n.Kind == yamlx.Map:
		pairs := map[string]any{}
		for _, p := range n.Pairs {
			pairs[p.Key.Text] = plain(p.Value)
		}
		return pairs
	}
	return n.Text
}

// UnmarshalJSON implements json.Unmarshaler.
func (v *Values) UnmarshalJSON(data []byte) error {
	dec := json.NewDecoder(bytes.NewReader(data))
	dec.UseNumber()
	var value any
	err := dec.Decode(&value)
	v.Node = nodeOf(value)
	return err
}

func nodeOf(value any) *yamlx.Node {
	n := &yamlx.Node{}
	switch v := value.(type) {
	case nil:
	case []any:
		n.Kind = yamlx.List
		for _, item := range v {
			n.Items = append(n.Items, nodeOf(item))
		}
	case map[string]any:
		n.Kind = yamlx.Map
		for _, key := range slices.Sorted(maps.Keys(v)) {
			n.Pairs = append(n.Pairs, yamlx.Pair{Key: nodeOf(key), Value: nodeOf(v[key])})
		}
	default:
		n.Kind, n.Text = yamlx.Scalar, fmt.Sprint(v)
	}
	return n
}

// Unplaced drops the file and line from an error about values that came from no file.
func Unplaced(err error) error {
	if placed, ok := errors.AsType[*yamlx.Error](err); ok && placed.File == "" {
		return placed.Err
	}
	return err
}

// Place puts an error at n's line, unless it has a place or n is nil.
func Place(n *yamlx.Node, err error) error {
	err = Unplaced(err)
	if _, placed := errors.AsType[*yamlx.Error](err); err == nil || placed || n == nil {
		return err
	}
	return n.Errorf("%w", err)
}

// Fill sets the fields that n names in the struct that into points to. Names are
// those that Of gives. One that lies deeper is found if there is only one like it.
func Fill(into any, n *yamlx.Node) error {
	if n == nil || n.Kind == yamlx.Null {
		return nil
	}
	return fill(reflect.ValueOf(into).Elem(), "with", n)
}

func fill(v reflect.Value, name string, n *yamlx.Node) error {
	if !isGroup(v.Type()) {
		n, err := plainNumber(n, v.Type())
		if err != nil {
			return err
		}
		// As the value of its name, so that an error has that name in it.
		holder := reflect.New(reflect.StructOf([]reflect.StructField{{Name: "F", Type: v.Type(), Tag: reflect.StructTag(`json:"` + name + `"`)}}))
		err = yamlx.Decode(&yamlx.Node{Kind: yamlx.Map, Pairs: []yamlx.Pair{{Key: nodeOf(name), Value: n}}}, holder.Interface())
		v.Set(holder.Elem().Field(0))
		return err
	}
	v = allocate(v)
	if n.Kind != yamlx.Map {
		return n.Errorf("%s has fields: write it like {NAME: VALUE}, with %s", name, strings.Join(Shape("", v.Type()).Names(), ", "))
	}
	for _, p := range n.Pairs {
		f, name := v, ""
		for part := range strings.SplitSeq(p.Key.Text, ".") {
			path, err := locate(f.Type(), part)
			if err != nil {
				return p.Key.Errorf("%w", err)
			}
			for _, m := range path {
				f, name = allocate(f).FieldByIndex(m.index), m.name
			}
		}
		if err := fill(f, name, p.Value); err != nil {
			return err
		}
	}
	return nil
}

// plainNumber takes the punctuation out of a number, for a type that holds digits. An
// address, which has more than digits, cannot be an IMSI.
func plainNumber(n *yamlx.Node, t reflect.Type) (*yamlx.Node, error) {
	digits, out := reflect.TypeFor[bcd.Digits](), *n
	t = pointee(t)
	if t == digits {
		out.Text = number.Plain(n.Text)
	} else if t.Kind() == reflect.Struct && slices.ContainsFunc(reflect.VisibleFields(t), func(f reflect.StructField) bool { return f.Type == digits }) {
		out.Text = number.Dialled(n.Text)
	} else {
		return n, nil
	}
	if err := number.Damaged(n.Text); err != nil {
		return nil, n.Errorf("%w", err)
	}
	return &out, nil
}

func pointee(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

func isGroup(t reflect.Type) bool { return kindOf(pointee(t)) == Group }

func allocate(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Pointer && v.IsNil() {
		v.Set(reflect.New(v.Type().Elem()))
	}
	return reflect.Indirect(v)
}

func locate(t reflect.Type, name string) ([]member, error) {
	paths := pathsTo(t, name)
	switch len(paths) {
	case 1:
		return paths[0], nil
	case 0:
		names := Shape("", t).Names()
		if len(names) == 0 {
			return nil, fmt.Errorf("unknown field %.80q: there are no fields here", name)
		}
		return nil, suggest.Unknown("field", name, names)
	}
	return nil, fmt.Errorf("several fields are called %s: write it like %s.%[1]s", name, paths[0][0].name)
}

func pathsTo(t reflect.Type, name string) (paths [][]member) {
	t = pointee(t)
	if !isGroup(t) {
		return nil
	}
	for _, m := range members(t) {
		if SameName(m.name, name) {
			return [][]member{{m}}
		}
		for _, rest := range pathsTo(t.FieldByIndex(m.index).Type, name) {
			paths = append(paths, append([]member{m}, rest...))
		}
	}
	return paths
}

// Mandatory lists the fields of the struct that v points to which are always sent, and
// have no value yet.
func Mandatory(v any) (names []string) {
	s := reflect.ValueOf(v).Elem()
	for _, m := range members(s.Type()) {
		if !m.omitZero && !m.omitEmpty && s.FieldByIndex(m.index).IsZero() {
			names = append(names, m.name)
		}
	}
	return names
}

// Set is Fill for one field.
func Set(into any, path, text string) error {
	return Unplaced(Fill(into, nodeOf(map[string]any{path: text})))
}

// Hex is octets that are hex in both YAML and JSON.
type Hex []byte

// MarshalText implements encoding.TextMarshaler.
func (h Hex) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "%x", []byte(h)), nil }

// UnmarshalText reads hex in any case and spacing. Empty text is no octets, but not nil.
func (h *Hex) UnmarshalText(text []byte) error {
	return Unplaced(yamlx.Decode(nodeOf(string(text)), (*[]byte)(h)))
}
