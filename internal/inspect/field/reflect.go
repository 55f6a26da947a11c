package field

import (
	"encoding"
	"encoding/hex"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// anyIndex names the one item of a list in a Shape.
const anyIndex = "#"

var marshaler = reflect.TypeFor[encoding.TextMarshaler]()

// Of returns the tree of v, named and ordered by its json tags. The tree shares
// no memory with v. It is nil for a nil v.
func Of(name string, v any) *Node { return build(name, reflect.ValueOf(v), false) }

// OfParsed is Of for what a parser has filled in. After an error, a zero cannot be told
// from a field that the parser never reached, so each is marked as unread.
func OfParsed(name string, v any, err error) *Node {
	return build(name, reflect.ValueOf(v), err != nil)
}

func build(name string, v reflect.Value, partial bool) *Node {
	for v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if !v.IsValid() {
		return nil
	}
	if isOptional(v.Type()) {
		if !v.Field(1).Bool() {
			return nil
		}
		return build(name, v.Field(0), partial)
	}
	n := &Node{Name: name, Kind: kindOf(v.Type()), Unread: partial && v.IsZero()}
	switch n.Kind {
	case Enum, Symbol:
		n.source = v.Type()
		n.Value = textOf(v)
		// Some enums keep their zero for "none", and so hold another number than the
		// wire's. Only a number that the type reads back is the standard's.
		if n.Kind == Enum && !isNumber(n.Value) && n.reads(numberOf(v)) == n.Value {
			n.number = numberOf(v)
		}
	case Text:
		n.Value = v.String()
	case Number:
		n.Value = numberOf(v)
	case Bool:
		n.Value = strconv.FormatBool(v.Bool())
	case Bytes:
		n.Value = hex.EncodeToString(addressOf(v).Elem().Bytes())
	case List:
		for i := range v.Len() {
			n.Add(build(strconv.Itoa(i), v.Index(i), partial))
		}
	case Group:
		for _, m := range members(v.Type()) {
			if f, err := v.FieldByIndexErr(m.index); err == nil && !m.omits(f) {
				n.Add(build(m.name, f, partial))
			}
		}
	}
	return n
}

// Shape returns a tree without values of every field that a value of type t can
// have. Find and Names on it tell a valid name from a misspelt one.
func Shape(name string, t reflect.Type) *Node { return shape(name, t, nil) }

func shape(name string, t reflect.Type, outer []reflect.Type) *Node {
	if t == nil {
		return nil
	}
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if isOptional(t) {
		return shape(name, t.Field(0).Type, outer)
	}
	n := &Node{Name: name, Kind: kindOf(t), source: t}
	if slices.Contains(outer, t) {
		return n
	}
	outer = append(outer, t)
	switch n.Kind {
	case List:
		n.Add(shape(anyIndex, t.Elem(), outer))
	case Group:
		for _, m := range members(t) {
			n.Add(shape(m.name, t.FieldByIndex(m.index).Type, outer))
		}
	default: // a scalar has no fields
	}
	return n
}

func kindOf(t reflect.Type) Kind {
	zero := reflect.Zero(t)
	integer := zero.CanInt() || zero.CanUint()
	switch hasText := reflect.PointerTo(t).Implements(marshaler); {
	case hasText && integer:
		return Enum
	case hasText:
		return Symbol
	case integer, zero.CanFloat():
		return Number
	}
	switch t.Kind() {
	case reflect.String:
		return Text
	case reflect.Bool:
		return Bool
	case reflect.Slice, reflect.Array:
		if t.Elem().Kind() == reflect.Uint8 && kindOf(t.Elem()) == Number {
			return Bytes
		}
		return List
	}
	return Group
}

// isOptional tells whether t is a presence type: struct{ Value T; Present bool }.
func isOptional(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() == 2 && t.Field(0).Name == "Value" &&
		t.Field(1).Name == "Present" && t.Field(1).Type.Kind() == reflect.Bool
}

func addressOf(v reflect.Value) reflect.Value {
	if v.CanAddr() {
		return v.Addr()
	}
	p := reflect.New(v.Type())
	p.Elem().Set(v)
	return p
}

func textOf(v reflect.Value) string {
	text, err := addressOf(v).Interface().(encoding.TextMarshaler).MarshalText()
	if err != nil {
		return fmt.Sprint(v.Interface())
	}
	return string(text)
}

func numberOf(v reflect.Value) string {
	if v.CanFloat() {
		return strconv.FormatFloat(v.Float(), 'f', -1, v.Type().Bits())
	}
	if v.CanInt() {
		return strconv.FormatInt(v.Int(), 10)
	}
	return strconv.FormatUint(v.Uint(), 10)
}

// member is a struct field as its json tag describes it.
type member struct {
	name                string
	index               []int
	omitZero, omitEmpty bool
}

func (m member) omits(v reflect.Value) bool {
	if m.omitEmpty && (v.IsZero() || v.Kind() == reflect.Slice && v.Len() == 0) {
		return true
	}
	if !m.omitZero {
		return false
	}
	if z, ok := addressOf(v).Interface().(interface{ IsZero() bool }); ok {
		return z.IsZero()
	}
	return v.IsZero()
}

// The slice is shared, and must not be changed.
func members(t reflect.Type) []member {
	all, known := membersByType.Load(t)
	if !known {
		all = findMembers(t)
		membersByType.Store(t, all)
	}
	return all.([]member)
}

var membersByType sync.Map

func findMembers(t reflect.Type) []member {
	if t.Kind() != reflect.Struct {
		return nil
	}
	var all []member
	for i := range t.NumField() {
		f := t.Field(i)
		name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
		switch {
		case name == "" && f.Anonymous && f.Type.Kind() == reflect.Struct:
			for _, m := range members(f.Type) {
				m.index = append([]int{i}, m.index...)
				all = append(all, m)
			}
		case name != "-" && f.IsExported():
			if name == "" {
				name = f.Name
			}
			all = append(all, member{name, []int{i}, strings.Contains(options, "omitzero"), strings.Contains(options, "omitempty")})
		}
	}
	return all
}
