package yamlx

import (
	"encoding"
	"encoding/hex"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/smslab/smslab/internal/codec/duration"
	"github.com/smslab/smslab/internal/text/suggest"
)

// Unmarshaler is a type that reads itself from a node.
type Unmarshaler interface {
	UnmarshalNode(n *Node) error
}

// Decode merges n into the value that into points to. Struct fields go by their json
// tags. Fields and map entries that n does not name keep their values, and those that
// it names are decoded over; maps and pointers are copied first, so that a shallow copy
// of a value can be decoded over without changing the original. A list replaces a
// slice, and a lone value counts as a list of one. []byte is hex, a time.Duration is
// as duration.Parse reads it, and a *Node takes the node itself. A nil n changes nothing.
func Decode(n *Node, into any) error {
	if n == nil {
		return nil
	}
	return decode(n, reflect.ValueOf(into).Elem(), "")
}

// decode fills v. Its errors start with key, the name under which n stands.
func decode(n *Node, v reflect.Value, key string) error {
	err := fill(n, v, key)
	if _, placed := errors.AsType[*Error](err); err == nil || placed {
		return err
	}
	if key == "" {
		return n.Errorf("%w", err)
	}
	return n.Errorf("%s: %w", key, err)
}

func fill(n *Node, v reflect.Value, key string) error {
	switch into := v.Addr().Interface().(type) {
	case **Node:
		*into = n
		return nil
	case Unmarshaler:
		return into.UnmarshalNode(n)
	case encoding.TextUnmarshaler:
		if n.Kind == Map && v.Kind() == reflect.Struct && len(fields(v.Type())) > 0 {
			return fillStruct(n, v)
		}
		if n.Kind != Scalar {
			return wrongKind(n, Scalar)
		}
		return into.UnmarshalText([]byte(n.Text))
	case *time.Duration, *[]byte:
		return fillScalar(n, v)
	}
	switch v.Kind() {
	case reflect.Pointer:
		return fill(n, own(v), key)
	case reflect.Struct:
		return fillStruct(n, v)
	case reflect.Map:
		return fillMap(n, v)
	case reflect.Slice:
		items := n.AsList()
		v.Set(reflect.MakeSlice(v.Type(), 0, min(len(items), 1024)))
		for i, item := range items {
			v.Grow(1) // not all at once, as the first item may be refused
			v.SetLen(i + 1)
			if err := decode(item, v.Index(i), key); err != nil {
				return err
			}
		}
		v.SetCap(v.Len()) // shallow copies must not append into one array
		return nil
	}
	return fillScalar(n, v)
}

// own points p at a copy of what it pointed to, and returns the copy.
func own(p reflect.Value) reflect.Value {
	fresh := reflect.New(p.Type().Elem())
	if !p.IsNil() {
		fresh.Elem().Set(p.Elem())
	}
	p.Set(fresh)
	return fresh.Elem()
}

func wrongKind(n *Node, want Kind) error {
	if n.Kind == Scalar {
		return ShapeError{fmt.Errorf("expected %v, found %.80q: write it like %s", want, n.Text, want.example())}
	}
	return ShapeError{fmt.Errorf("expected %v, found %v: write it like %s", want, n.Kind, want.example())}
}

func (k Kind) example() string {
	if k == Map {
		return "{key: value}"
	}
	return "key: value"
}

// ShapeError is a value of the wrong kind, or an unknown key. Nothing further on in a file can put it right.
type ShapeError struct{ Err error }

func (e ShapeError) Error() string { return e.Err.Error() }

// fields maps each key of a struct to its index path. Outer fields hide embedded ones.
// The map is shared, and must not be changed.
func fields(t reflect.Type) map[string][]int {
	paths, known := fieldsByType.Load(t)
	if !known {
		paths = findFields(t)
		fieldsByType.Store(t, paths)
	}
	return paths.(map[string][]int)
}

var fieldsByType sync.Map

func findFields(t reflect.Type) map[string][]int {
	paths := map[string][]int{}
	for f := range t.Fields() {
		name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		inner := f.Type
		if inner.Kind() == reflect.Pointer {
			inner = inner.Elem()
		}
		switch {
		case name == "" && f.Anonymous && inner.Kind() == reflect.Struct:
			for key, path := range fields(inner) {
				if paths[key] == nil {
					paths[key] = slices.Concat(f.Index, path)
				}
			}
		case name != "" && name != "-" && f.IsExported():
			paths[name] = f.Index
		}
	}
	return paths
}

// Fields gives the type under each key that Decode takes for a struct.
func Fields(t reflect.Type) map[string]reflect.Type {
	types := map[string]reflect.Type{}
	for key, path := range fields(t) {
		types[key] = t.FieldByIndex(path).Type
	}
	return types
}

// Keys lists the keys that Decode takes for a struct.
func Keys[T any]() []string { return keys(fields(reflect.TypeFor[T]())) }

func keys[V any](m map[string]V) []string { return slices.Collect(maps.Keys(m)) }

func fillStruct(n *Node, v reflect.Value) error {
	if n.Kind != Map && n.Kind != Null {
		return wrongKind(n, Map)
	}
	paths := fields(v.Type())
	for i, p := range n.Pairs {
		path, ok := paths[p.Key.Text]
		if !ok && p.Value.Kind == Null && p.Value.Text == "" && i > 0 && n.Pairs[i-1].Key.Line == p.Key.Line {
			return p.Key.Errorf("unknown key %.80q: inside { }, text with a comma needs quotes", p.Key.Text)
		} else if !ok {
			return p.Key.Errorf("%w", ShapeError{suggest.Unknown("key", p.Key.Text, keys(paths))})
		}
		field := v
		for _, index := range path {
			if field.Kind() == reflect.Pointer {
				field = own(field)
			}
			field = field.Field(index)
		}
		if err := decode(p.Value, field, p.Key.Text); err != nil {
			return err
		}
	}
	return nil
}

func fillMap(n *Node, v reflect.Value) error {
	if n.Kind != Map && n.Kind != Null {
		return wrongKind(n, Map)
	}
	m := reflect.MakeMap(v.Type())
	for key, value := range v.Seq2() {
		m.SetMapIndex(key, value)
	}
	for _, p := range n.Pairs {
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		if err := decode(p.Key, key, ""); err != nil {
			return err
		}
		if old := m.MapIndex(key); old.IsValid() {
			value.Set(old)
		}
		if err := decode(p.Value, value, strings.Trim(strconv.Quote(p.Key.Text), `"`)); err != nil {
			return err
		}
		m.SetMapIndex(key, value)
	}
	v.Set(m)
	return nil
}

func fillScalar(n *Node, v reflect.Value) error {
	if v.Kind() == reflect.String && (n.Kind > Scalar || n.Kind == Null && n.Text == "") {
		return ShapeError{fmt.Errorf("%w, and put a text that starts with one of # & [ { - in quotes", wrongKind(n, Scalar))}
	}
	if n.Kind > Scalar || n.Kind == Null && n.Text == "" {
		return wrongKind(n, Scalar)
	}
	digits, base := n.Text, 10 // a leading zero does not mean octal
	if rest, ok := strings.CutPrefix(strings.ToLower(digits), "0x"); ok {
		digits, base = rest, 16
	}
	switch {
	case v.Type() == reflect.TypeFor[time.Duration]():
		d, err := duration.Parse(n.Text)
		v.SetInt(int64(d))
		return err
	case v.Kind() == reflect.Slice:
		b, err := hex.DecodeString(strings.Join(strings.Fields(strings.ReplaceAll(digits, ":", " ")), ""))
		if err != nil {
			return fmt.Errorf("%.80q is not hex: write two digits an octet, such as 01ff", n.Text)
		}
		v.SetBytes(append([]byte{}, b...))
	case v.Kind() == reflect.String:
		v.SetString(n.Text)
	case v.Kind() == reflect.Bool:
		switch strings.ToLower(n.Text) {
		case "true", "yes", "on":
			v.SetBool(true)
		case "false", "no", "off":
			v.SetBool(false)
		default:
			return fmt.Errorf("%.80q is neither true nor false", n.Text)
		}
	case v.CanInt():
		i, err := strconv.ParseInt(digits, base, v.Type().Bits())
		if errors.Is(err, strconv.ErrRange) {
			return fmt.Errorf("%.80s is too large", n.Text)
		} else if err != nil {
			return fmt.Errorf("%.80q is not a whole number", n.Text)
		}
		v.SetInt(i)
	case v.CanUint():
		u, err := strconv.ParseUint(digits, base, v.Type().Bits())
		if err != nil {
			return fmt.Errorf("%.80q is not a whole number from 0 to %d", n.Text, ^uint64(0)>>(64-v.Type().Bits()))
		}
		v.SetUint(u)
	case v.CanFloat():
		f, err := strconv.ParseFloat(n.Text, v.Type().Bits())
		if err != nil {
			return fmt.Errorf("%.80q is not a number", n.Text)
		}
		v.SetFloat(f)
	default:
		return fmt.Errorf("a %v cannot be read from YAML", v.Type())
	}
	return nil
}
